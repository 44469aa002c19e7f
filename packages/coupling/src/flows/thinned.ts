import { depthAt, type Bed, type Flow, type FlowSamples, type SurfaceSamples, type Vector } from '@wave/fields';
import { Box } from './box.js';

export interface Thinning {
  readonly bed: Bed;
  readonly water: { readonly density: number; readonly gravity: number };
  /** The lowest and highest x and y that will be asked for. In a flume both y are 0. */
  readonly plan: readonly [low: readonly [number, number], high: readonly [number, number]];
  /** Of the points that will be asked for. Where no polynomial spans several, each is sampled itself. */
  readonly spacing: number;
  /** The error allowed in velocity, in m/s. That in pressure is this times ρ√(gh). */
  readonly tolerance: number;
  /** A box that is no longer than this is taken as it is, whatever its error. */
  readonly shortest?: number;
}

/** Values at a node: velocity, then p/ρ + gz, then the velocity's gradient. */
const [HEAD, GRADIENT, WIDTH] = [3, 4, 13];

/** Where the flow is a polynomial, `values` are its nodes'. A cell with neither these nor `halves` is sampled directly. */
interface Cell {
  readonly box: Box;
  fit?: { values?: Float64Array; axis?: number; halves?: Cell[] };
}

/** Towards the neighbours of a cell of a lattice, in half cells. */
const OFFSETS = [0, -1, 1]
  .flatMap((x) => [0, -1, 1].flatMap((y) => [-1, 0, 1].map((z) => [x, y, z])))
  .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))
  .slice(1);

/**
 * One instant of a flow that is dear to sample, for the many points of a lattice. It is fitted by polynomials in boxes of
 * x, y and the share σ of the water's height, which are halved until they meet the tolerance. Points that are up to a
 * cell out of the water, as the centres of surface cells are, get the flow of the water beside them.
 */
export class ThinnedFlow implements Flow {
  private readonly roots = new Map<number, Cell>();
  private readonly elevations = new Map<number, Map<number, number>>();
  private readonly point = [0, 0, 0];

  constructor(
    private readonly flow: Flow,
    private readonly time: number,
    private readonly setting: Thinning,
  ) {}

  sampleSurface(_: number, points: Float64Array, out: SurfaceSamples): void {
    this.flow.sampleSurface(this.time, points, out);
  }

  private elevation(x: number, y: number): number {
    const row = this.elevations.get(y) ?? new Map<number, number>();
    let found = row.get(x);
    if (found === undefined) {
      const elevation = new Float64Array(1);
      this.flow.sampleSurface(this.time, Float64Array.of(x, y), { elevation });
      this.elevations.set(y, row.set(x, (found = elevation[0])));
    }
    return found;
  }

  /** The first `width` values at each point, and whether it is wet. */
  private ask(points: Float64Array, width: number, pressed: boolean): { values: Float64Array; fill: Float64Array } {
    const [count, { density, gravity }] = [points.length / 3, this.setting.water];
    const [fill, pressure, velocity, gradient, values] = [1, 1, 3, 9, width].map((n) => new Float64Array(n * count));
    this.flow.sample(this.time, points, {
      ...{ fill: fill.fill(1), velocity },
      ...(pressed && { pressure }),
      ...(width > GRADIENT && { velocityGradient: gradient }),
    });
    for (let n = 0; n < count; n++) {
      values.set(velocity.subarray(3 * n, 3 * n + 3), width * n);
      if (pressed) values[width * n + HEAD] = pressure[n] / density + gravity * points[3 * n + 2];
      if (width > GRADIENT) values.set(gradient.subarray(9 * n, 9 * n + 9), width * n + GRADIENT);
    }
    return { values, fill };
  }

  private fit(box: Box, width: number, pressed: boolean): NonNullable<Cell['fit']> {
    const { bed, water, spacing, tolerance, shortest = 0 } = this.setting;
    const columns = Array.from({ length: box.size }, (_, node) => {
      const [x, y, share] = box.node(node);
      const depth = depthAt(bed, [x, y]);
      const height = Math.max(0, depth + this.elevation(x, y));
      return { place: [x, y, share * height - depth], height };
    });
    const height = Math.max(...columns.map((column) => column.height));
    const lengths = box.low.map((low, axis) => (box.high[axis] - low) * (axis === 2 ? height : 1));
    const cells = lengths.reduce((product, length) => product * Math.max(1, length / spacing), 1);
    if (cells < 2 * box.size) return {};
    const { values, fill } = this.ask(Float64Array.from(columns.flatMap(({ place }) => place)), width, pressed);
    const scales = [1, 1, 1, 1 / Math.sqrt(water.gravity * height)];
    const errors = lengths.map((_, axis) =>
      Math.max(...scales.map((scale, part) => scale * box.roughness(axis, (node) => values[width * node + part]))),
    );
    const wet = !fill.includes(0) && columns.every((column) => column.height > 0);
    const worst = wet
      ? errors.map((error, axis) => (lengths[axis] > Math.max(spacing, shortest) ? error : 0))
      : lengths;
    if (wet && Math.max(...worst) <= tolerance) return { values };
    const axis = worst.indexOf(Math.max(...worst));
    return box.counts[axis] === 1 ? {} : { axis, halves: box.halves(axis).map((half) => ({ box: half })) };
  }

  /** Interpolates into `found`, unless the point must be sampled directly. */
  private interpolate([x, y, z]: Vector, root: Cell, pressed: boolean, found: Float64Array): boolean {
    const [{ point }, depth] = [this, depthAt(this.setting.bed, [x, y])];
    const height = depth + this.elevation(x, y);
    if (!(height > this.setting.spacing)) return false;
    [point[0], point[1], point[2]] = [
      x,
      y,
      Math.max(0, Math.min(1 + this.setting.spacing / height, (z + depth) / height)),
    ];
    for (let cell = root; ;) {
      const { values, axis = 0, halves } = (cell.fit ??= this.fit(cell.box, found.length, pressed));
      if (values) cell.box.interpolate(values, point, found);
      if (!halves) return values !== undefined;
      cell = halves[Number(point[axis] > cell.box.middle(axis))];
    }
  }

  /** Each at its own place if that is wet, or else at the nearest wet place within a cell. */
  private askNear(places: Vector[], width: number, pressed: boolean): (Float64Array | undefined)[] {
    const { bed, spacing, plan } = this.setting;
    const results: (Float64Array | undefined)[] = places.map(() => undefined);
    const steps = OFFSETS.filter(([, y]) => y === 0 || plan[0][1] < plan[1][1]);
    let waiting = [...places.keys()];
    for (const offset of [[0, 0, 0], ...steps, ...steps.map((step) => step.map((part) => 2 * part))]) {
      if (waiting.length === 0) break;
      const points = waiting.flatMap((n) => {
        const [x, y, z] = places[n].map((part, axis) => part + (offset[axis] * spacing) / 2);
        return [x, y, Math.max(-depthAt(bed, [x, y]), Math.min(z, this.elevation(x, y)))];
      });
      const { values, fill } = this.ask(Float64Array.from(points), width, pressed);
      waiting.forEach((n, k) => fill[k] > 0 && (results[n] = values.subarray(width * k, width * (k + 1))));
      waiting = waiting.filter((n) => !results[n]);
    }
    return results;
  }

  sample(_: number, points: Float64Array, { velocity, velocityGradient, pressure }: FlowSamples): void {
    const [{ water, plan }, width, pressed] = [
      this.setting,
      velocityGradient ? WIDTH : GRADIENT,
      pressure !== undefined,
    ];
    const key = width + Number(pressed);
    const root = this.roots.get(key) ?? { box: new Box([...plan[0], 0], [...plan[1], 1]) };
    this.roots.set(key, root);
    const write = (n: number, found?: Float64Array): void => {
      for (let axis = 0; axis < 3 && velocity; axis++) velocity[3 * n + axis] = found?.[axis] ?? 0;
      for (let k = 0; k < 9 && velocityGradient; k++) velocityGradient[9 * n + k] = found?.[GRADIENT + k] ?? 0;
      if (pressure) pressure[n] = found ? water.density * (found[HEAD] - water.gravity * points[3 * n + 2]) : 0;
    };
    const [found, left] = [new Float64Array(width), [] as number[]];
    const placeOf = (n: number): Vector => [
      points[3 * n],
      plan[0][1] < plan[1][1] ? points[3 * n + 1] : 0,
      points[3 * n + 2],
    ];
    for (let n = 0; 3 * n < points.length; n++) {
      if (this.interpolate(placeOf(n), root, pressed, found)) write(n, found);
      else left.push(n);
    }
    this.askNear(left.map(placeOf), width, pressed).forEach((values, k) => write(left[k], values));
  }
}
