import { loadKernel, type HeapArray, type Kernel } from '@wave/runtime';

interface Exports {
  plan(along: number, across: number): void;
  add_pairs(addresses: number, along: number, across: number, dx: number, dy: number, reach: number): void;
  transform(grid: number, spectrum: number, columns: number, inverse: boolean): void;
}

/** A periodic box. Without a second dimension it has one row. */
export interface Box {
  readonly origin: readonly [x: number, y: number];
  readonly lengths: readonly [x: number, y: number];
  readonly counts: readonly [x: number, y: number];
}

/** The real and imaginary parts of each kept mode, in turn: f = Σ f̂ e^(ik·(x − origin)) over those and their conjugates. */
export type Spectrum = Float64Array;
/** At each point, with x running fastest. */
export type Values = Float64Array;

/**
 * Transforms between the points and the lower half of their wavenumbers. With that twofold padding, a product of three
 * fields has no alias among the kept modes (Fructus, Clamond, Grue and Kristiansen 2005).
 */
export class Grid {
  readonly size: number;
  /** 0, and 1 if there is a second dimension. */
  readonly axes: readonly number[];
  /** Of each kept mode: its wavenumber along each axis, the size of that, and 2 if it also stands for its conjugate. */
  readonly along: readonly Float64Array[];
  readonly k: Float64Array;
  readonly weights: Float64Array;
  /** The size of every wavenumber of the padded grid. */
  readonly everyK: Float64Array;
  transforms = 0;
  private readonly kept: Int32Array;
  private readonly columns: number;
  private readonly width: number;
  private readonly spectrum: HeapArray<Float64Array>;
  private readonly addresses: HeapArray<Uint32Array>;
  private readonly pool: Values[] = [];
  private taken = 0;

  private constructor(
    private readonly kernel: Kernel<Exports>,
    readonly box: Box,
  ) {
    const [[nx, ny], [length, width]] = [box.counts, box.lengths];
    [this.size, this.axes, this.width, this.columns] = [nx * ny, ny > 1 ? [0, 1] : [0], nx / 2 + 1, nx / 4];
    const row = (n: number): number => ((Math.floor(n / this.width) + (ny >> 1)) % ny) - (ny >> 1);
    const along = [
      (n: number) => (2 * Math.PI * (n % this.width)) / length,
      (n: number) => (2 * Math.PI * row(n)) / width,
    ];
    this.everyK = new Float64Array(this.width * ny).map((_, n) => Math.hypot(along[0](n), along[1](n)));
    this.kept = Int32Array.from(this.everyK.keys()).filter(
      (n) => n % this.width < this.columns && 4 * Math.abs(row(n)) < ny,
    );
    this.along = along.map((part) => Float64Array.from(this.kept, part));
    this.k = Float64Array.from(this.kept, (n) => this.everyK[n]);
    this.weights = this.along[0].map((kx) => (kx > 0 ? 2 : 1));
    this.spectrum = kernel.allocate(Float64Array, 2 * this.everyK.length);
    this.addresses = kernel.allocate(Uint32Array, 5);
    kernel.call((exports) => exports.plan(nx, ny));
  }

  static async create(box: Box): Promise<Grid> {
    return new Grid(await loadKernel(new URL('../wasm/spectral.wasm', import.meta.url), { threads: 1 }), box);
  }

  placeOf(point: number, axis: number): number {
    const { origin, lengths, counts } = this.box;
    return origin[axis] + (lengths[axis] * (axis ? Math.floor(point / counts[0]) : point % counts[0])) / counts[axis];
  }

  /** Room for values, of any content, until the innermost `scope` ends. Only these can be transformed. */
  take(): Values {
    return (this.pool[this.taken++] ??= this.kernel.allocate(Float64Array, this.size).view);
  }

  scope<Result>(action: () => Result): Result {
    const { taken } = this;
    try {
      return action();
    } finally {
      this.taken = taken;
    }
  }

  zeros = (): Spectrum => new Float64Array(2 * this.k.length);

  /** To or from the module's own spectrum, of which only the first `columns` count. */
  transform(values: Values, columns: number, inverse: boolean): Values {
    this.kernel.call((exports) => exports.transform(values.byteOffset, this.spectrum.address, columns, inverse));
    this.transforms++;
    return values;
  }

  /** Of the modes times `factors`, and with `turned` times i as well, which makes a derivative of `along`. */
  valuesOf(modes: Spectrum, factors?: Float64Array, turned = false): Values {
    const [{ kept, width, columns }, { view }] = [this, this.spectrum];
    for (let first = 0; first < view.length; first += 2 * width) view.fill(0, first, first + 2 * columns);
    for (let n = 0; n < kept.length; n++) {
      const factor = factors ? factors[n] : 1;
      view[2 * kept[n]] = factor * (turned ? -modes[2 * n + 1] : modes[2 * n]);
      view[2 * kept[n] + 1] = factor * (turned ? modes[2 * n] : modes[2 * n + 1]);
    }
    return this.transform(this.take(), columns, true);
  }

  gradientOf = (modes: Spectrum): Values[] => this.axes.map((axis) => this.valuesOf(modes, this.along[axis], true));

  private addKept(out: Spectrum, scale: number, factors?: Float64Array, turned = false): Spectrum {
    const [{ kept }, { view }] = [this, this.spectrum];
    for (let n = 0; n < kept.length; n++) {
      const factor = (factors ? factors[n] * scale : scale) / this.size;
      out[2 * n] += factor * (turned ? -view[2 * kept[n] + 1] : view[2 * kept[n]]);
      out[2 * n + 1] += factor * (turned ? view[2 * kept[n]] : view[2 * kept[n] + 1]);
    }
    return out;
  }

  /** Adds the modes of some values to `out`, times `scale` and as for `valuesOf`. The values are spoilt. */
  addModes(values: Values, out: Spectrum, scale = 1, factors?: Float64Array, turned = false): Spectrum {
    this.transform(values, this.columns, false);
    return this.addKept(out, scale, factors, turned);
  }

  /** Multiplies every mode of some values, in place. No mode is dropped, or the large terms of a product would not cancel. */
  multiply(values: Values, everyFactor: Float64Array): Values {
    const { view } = this.spectrum;
    this.transform(values, this.width, false);
    for (let n = 0; n < view.length; n++) view[n] *= everyFactor[n >> 1] / this.size;
    return this.transform(values, this.width, true);
  }

  /** Of the local integrals, from η, V and the two slopes of φ, to the last of the `fields`. */
  addPairs(fields: readonly Values[], reach: number): void {
    const { counts, lengths } = this.box;
    this.addresses.view.set(fields.map(({ byteOffset }) => byteOffset));
    this.kernel.call((exports) =>
      exports.add_pairs(this.addresses.address, ...counts, lengths[0] / counts[0], lengths[1] / counts[1], reach),
    );
  }

  product(a: Values, b: Values): Values {
    const out = this.take();
    for (let n = 0; n < out.length; n++) out[n] = a[n] * b[n];
    return out;
  }

  /** The mean over the box of the product of two fields, with a factor for each mode. */
  meanProduct(a: Spectrum, b: Spectrum, factors?: Float64Array): number {
    let total = 0;
    for (let n = 0; n < a.length; n++) total += this.weights[n >> 1] * a[n] * b[n] * (factors ? factors[n >> 1] : 1);
    return total;
  }

  dispose(): void {
    this.kernel.dispose();
  }
}
