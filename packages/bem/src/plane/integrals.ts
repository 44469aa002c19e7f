import { polynomialAt } from '@wave/bspline';
import { gaussLegendre } from '@wave/numerics';
import { loadKernel, Scratch, type Kernel } from '@wave/runtime';
import { TARGET_SIZE, type Curves } from './curves.js';
import type { BandedRows } from './row-solver.js';
import { SPAN_SIZE, Spans } from './spans.js';

/** See `rust/src/plane/green.rs`. */
export interface Green {
  readonly kind: (typeof KINDS)[number];
  /** The length scale of the `free` plane, the height of a `strip`, or the period. */
  readonly size?: number;
  /** The z of a level bed, through which `strip` and `periodic` let nothing flow. */
  readonly floor?: number;
  /** Panels farther along x than this are left out. */
  readonly reach?: number;
  /**
   * For `free` and `ring`: the vortex potential against each function's derivative along the arc, in place of G, and
   * the derivative of G along the target's normal, in place of the panel's.
   */
  readonly adjoint?: boolean;
}

const KINDS = ['free', 'ring', 'strip', 'periodic'] as const;
/** With t = u⁴ a Gauss rule takes a logarithm at 0. */
const SINGULAR = { power: 4, points: 12 };

interface Exports {
  integrate_curves(arrays: number, kind: number, size: number, floor: number, adjoint: boolean): void;
}

/** Points and weights in fours, padded with points of no weight. */
function packs(rule: readonly { point: number; weight: number }[]): Float64Array {
  const out = new Float64Array(8 * Math.ceil(rule.length / 4));
  for (let i = 0; i < out.length / 2; i++) {
    const { point, weight } = rule[i] ?? { point: rule[0].point, weight: 0 };
    [out[i + 4 * (i >> 2)], out[i + 4 * (i >> 2) + 4]] = [point, weight];
  }
  return out;
}

/** Curves in one position, with their Green function. */
export class Placement {
  readonly spans: Spans;

  constructor(
    readonly curves: Curves,
    readonly geometry: Float64Array,
    readonly green: Green,
  ) {
    this.spans = new Spans(curves, geometry, green.reach ?? Infinity);
  }
}

/** For each target, ∫ G N ds and ∫ ∂G/∂n N ds side by side, for a run of columns. */
export class Influence {
  readonly count: number;

  constructor(
    readonly spans: Uint32Array,
    readonly values: Float64Array,
  ) {
    this.count = spans.length / SPAN_SIZE;
  }

  /** The first column of a row, and where its pairs start and end. */
  row(i: number): [column: number, start: number, end: number] {
    return [this.spans[SPAN_SIZE * i + 2], this.spans[SPAN_SIZE * i + 3], this.spans[SPAN_SIZE * i + 4]];
  }

  /** ∫ (G `single` − ∂G/∂n `double`) ds at each target. */
  product(single: Float64Array, double: Float64Array): Float64Array {
    const [{ values }, out] = [this, new Float64Array(this.count)];
    for (let i = 0; i < out.length; i++) {
      const [first, start, end] = this.row(i);
      let total = 0;
      for (let n = start, column = first; n < end; n++, column++)
        total += values[2 * n] * single[column] - values[2 * n + 1] * double[column];
      out[i] = total;
    }
    return out;
  }

  /** −∫ ∂G/∂n ds, the share of a small circle about a target that lies in the water. */
  wetShare(i: number): number {
    const [, start, end] = this.row(i);
    let total = 0;
    for (let n = start; n < end; n++) total -= this.values[2 * n + 1];
    return total;
  }

  /** Adds to ∂G/∂n the free term of targets on the curves: by default that with which a constant gives nothing. */
  addFreeTerms(
    { width, terms, shapes, columns }: Curves,
    targets: Float64Array,
    term = (i: number): number => this.wetShare(i),
  ): this {
    for (let i = 0; i < this.count; i++) {
      const [[first, start], share] = [this.row(i), term(i)];
      const [panel, t] = [targets[TARGET_SIZE * i + 4], targets[TARGET_SIZE * i + 5]];
      for (let k = panel * width; k < (panel + 1) * width; k++)
        this.values[2 * (start + columns[k] - first) + 1] += share * polynomialAt(shapes, k * terms, terms, t);
    }
    return this;
  }

  /** Writes to `matrix` G for the columns of kind 0, and ∂G/∂n for those of kind 1. */
  select(kinds: Uint8Array, matrix: Float64Array = new Float64Array(this.values.length / 2)): BandedRows {
    const [{ count, values }, firsts, starts] = [this, new Uint32Array(this.count), new Uint32Array(this.count + 1)];
    for (let i = 0; i < count; i++) {
      const [first, start, end] = this.row(i);
      [firsts[i], starts[i + 1]] = [first, end];
      for (let n = start, column = first; n < end; n++, column++) matrix[n] = values[2 * n + kinds[column]];
    }
    return { size: kinds.length, firsts, starts, values: matrix };
  }
}

/** The WebAssembly side of plane and axisymmetric boundary elements. */
export class CurveIntegrals {
  private readonly scratch: Scratch;
  private readonly rules: number[];
  private uploaded?: { placement: Placement; addresses: number[] };

  private constructor(
    private readonly kernel: Kernel<Exports>,
    gaussPoints: number,
  ) {
    this.scratch = new Scratch(kernel);
    const { power, points } = SINGULAR;
    const singular = gaussLegendre(Math.max(points, 3 * gaussPoints)).map(({ point, weight }) => ({
      point: point ** power,
      weight: power * weight * point ** (power - 1),
    }));
    this.rules = [gaussLegendre(gaussPoints), singular].flatMap((rule, k) => [
      this.scratch.upload(`rule ${k}`, packs(rule)).address,
      Math.ceil(rule.length / 4),
    ]);
  }

  /** A panel, or each part into which a near one is cut, takes `gaussPoints`. */
  static async load(gaussPoints: number, threads?: number): Promise<CurveIntegrals> {
    return new CurveIntegrals(
      await loadKernel(new URL('../../wasm/bem.wasm', import.meta.url), { threads }),
      gaussPoints,
    );
  }

  /** The result is valid until its `name` is used again. */
  integrate(name: string, placement: Placement, targets: Float64Array): Influence {
    const [{ scratch }, { curves, geometry, green }, spans] = [this, placement, placement.spans.of(targets)];
    if (this.uploaded?.placement !== placement) {
      const arrays = Object.entries({ geometry, shapes: curves.shapes, columns: curves.columns });
      this.uploaded = { placement, addresses: arrays.map(([key, values]) => scratch.upload(key, values).address) };
    }
    const entries = spans[spans.length - 1];
    const out = scratch.reserve(`out ${name}`, Float64Array, 2 * entries);
    const rows = [
      scratch.upload('targets', targets).address,
      spans.length / SPAN_SIZE,
      scratch.upload('spans', spans).address,
    ];
    const arrays = Uint32Array.of(
      curves.terms,
      curves.width,
      curves.panelCount,
      ...this.uploaded.addresses,
      ...this.rules,
      ...rows,
      out.address,
      entries,
    );
    const { address } = scratch.upload('arrays', arrays);
    this.kernel.call((exports) =>
      exports.integrate_curves(
        address,
        KINDS.indexOf(green.kind),
        green.size ?? 1,
        green.floor ?? 0,
        green.adjoint ?? false,
      ),
    );
    return new Influence(spans, out.view);
  }

  /** φ at points in the water or on its edge, given as x and z in turn, from φ and ∂φ/∂n on the curves. */
  potentials(
    placement: Placement,
    potential: Float64Array,
    flux: Float64Array,
    points: readonly number[],
  ): Float64Array {
    const targets = new Float64Array((TARGET_SIZE * points.length) / 2).fill(-1);
    for (let i = 0; 2 * i < points.length; i++) targets.set([points[2 * i], points[2 * i + 1]], TARGET_SIZE * i);
    const influence = this.integrate('interior', placement, targets);
    return influence.product(flux, potential).map((value, i) => value / influence.wetShare(i));
  }

  dispose(): void {
    this.kernel.dispose();
  }
}
