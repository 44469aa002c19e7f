import type { Vector } from '@wave/fields';
import { addScaled, subtract, unit } from '@wave/fields/vector';
import type { Grid } from '../lattice/grid.js';
import type { MovingSolid } from '../lattice/options.js';

/** In cells: no link from further off than this ends in a cell that the body cuts. */
export const NEAR = 2.5;
/** Nodes to a cell. */
const DIVISIONS = 2;
/** A cell is cut only within this distance. */
const CUT = 0.75;
/** Beyond this, no node takes part in the share of a cell that is cut. */
const EXACT = 1.4;
/** A wall this thick covers a whole cell wherever it lies. */
export const SEALED = 2;

type Triple = [number, number, number];

/** A body's distance in its own frame, in cells from its reference point. Moving it then costs the same for any shape. */
export class DistanceTable {
  readonly low: Vector;
  readonly high: Vector;
  /** The share of its surface at which the body was too thin to be sealed, and has been thickened. */
  readonly thinShare: number;
  private readonly counts: Triple;
  private readonly values: Float32Array;
  private readonly exact: (point: Vector) => number;

  constructor(grid: Grid, solid: MovingSolid) {
    const [{ reference, bounds }, { spacing }, flat] = [solid, grid, grid.directions === 9];
    const corner = (side: number) => (axis: number) =>
      flat && axis === 1 ? 0 : (bounds[side][axis] - reference[axis]) / spacing + (2 * side - 1) * (NEAR + 1.5);
    this.low = [0, 1, 2].map(corner(0)) as Triple;
    this.counts = this.low.map((low, axis) => Math.ceil(DIVISIONS * (corner(1)(axis) - low) - 1e-6) + 1) as Triple;
    this.high = this.nodeAt(this.counts.map((count) => count - 1));
    this.values = new Float32Array(this.counts[0] * this.counts[1] * this.counts[2]);
    this.exact = (point) => solid.distance(...addScaled(reference, point, spacing)) / spacing;
    this.fill([0, 0, 0], this.counts);
    const middles = solid.panels.map(({ centre, area }) =>
      this.middleOfPlate(addScaled([0, 0, 0], subtract(centre, reference), 1 / spacing), unit(area)),
    );
    for (const middle of middles) if (middle) this.addBall(middle);
    this.thinShare = middles.filter(Boolean).length / (middles.length || 1);
  }

  private nodeAt([i, j, k]: readonly number[]): Vector {
    return addScaled(this.low, [i, j, k], 1 / DIVISIONS);
  }

  private visit(from: readonly number[], to: readonly number[], node: (at: number, place: Vector) => void): void {
    for (let k = from[2]; k < to[2]; k++)
      for (let j = from[1]; j < to[1]; j++)
        for (let i = from[0]; i < to[0]; i++)
          node(i + this.counts[0] * (j + this.counts[1] * k), this.nodeAt([i, j, k]));
  }

  /** A block of nodes far from the surface gets a bound, from one look at its middle. */
  private fill(from: Triple, to: Triple): void {
    const sizes = subtract(to, from);
    const middle = this.nodeAt(from.map((first, axis) => (first + to[axis] - 1) / 2));
    const [distance, radius] = [this.exact(middle), Math.hypot(...sizes.map((size) => size - 1)) / (2 * DIVISIONS)];
    if (radius === 0 || Math.abs(distance) - radius > (distance > 0 ? NEAR : EXACT))
      return this.visit(from, to, (at) => (this.values[at] = distance - Math.sign(distance) * radius));
    const axis = sizes.indexOf(Math.max(...sizes));
    const cut = from[axis] + (sizes[axis] >> 1);
    this.fill(from, to.with(axis, cut) as Triple);
    this.fill(from.with(axis, cut) as Triple, to);
  }

  /** Halfway to the far face, if that is near and nearly parallel. The tip of a blunt wedge is no plate. */
  private middleOfPlate(point: Vector, normal: Vector): Vector | undefined {
    const beneath = (depth: number): Vector => addScaled(point, normal, -depth);
    if (this.at(...beneath(SEALED / 2)) < -0.4 * SEALED) return undefined;
    let [inside, outside] = [0, 0.25];
    while (outside < SEALED && this.exact(beneath(outside)) < 0) [inside, outside] = [outside, outside + 0.25];
    if (outside >= SEALED) return undefined;
    const middle = beneath(inside / 2);
    return inside === 0 || this.exact(middle) < -0.45 * inside ? middle : undefined;
  }

  /** Panels are half a cell apart, so these are a little wider than the plate that they make. */
  private addBall(centre: Vector): void {
    const [radius, { counts, values }] = [0.55 * SEALED, this];
    const [from, to] = [-1, 1].map((side) =>
      counts.map((count, axis) => {
        const index = Math.round(DIVISIONS * (centre[axis] - this.low[axis] + side * (radius + NEAR)));
        return Math.max(0, Math.min(count, index + Math.max(0, side)));
      }),
    );
    this.visit(from, to, (at, [x, y, z]) => {
      const distance = Math.sqrt((x - centre[0]) ** 2 + (y - centre[1]) ** 2 + (z - centre[2]) ** 2);
      values[at] = Math.min(values[at], distance - radius);
    });
  }

  /** Linear between the nodes. Far from the surface it is only a bound. */
  at(x: number, y: number, z: number): number {
    const { low, counts, values } = this;
    const flat = counts[1] === 1;
    const a = DIVISIONS * (x - low[0]);
    const b = flat ? 0 : DIVISIONS * (y - low[1]);
    const c = DIVISIONS * (z - low[2]);
    if (!(a >= 0 && b >= 0 && c >= 0 && a < counts[0] - 1 && (flat || b < counts[1] - 1) && c < counts[2] - 1))
      return NEAR;
    const first = (a | 0) + counts[0] * ((b | 0) + counts[1] * (c | 0));
    let total = 0;
    for (let corner = 0; corner < 4; corner++) {
      const at = first + counts[0] * ((flat ? 0 : corner & 1) + counts[1] * (corner >> 1));
      const weight = Math.abs(b - (b | 0) - (~corner & 1)) * Math.abs(c - (c | 0) - (1 - (corner >> 1)));
      total += weight * (values[at] + (a - (a | 0)) * (values[at + 1] - values[at]));
    }
    return total;
  }

  /** The share outside the body of the cell with this centre and a `distance`: the mean over its eighths, or quarters. */
  openShare(x: number, y: number, z: number, distance: number): number {
    if (Math.abs(distance) >= CUT) return Number(distance > 0);
    const parts = this.counts[1] === 1 ? 4 : 8;
    let total = 0;
    for (let part = 0; part < parts; part++) {
      const own = this.at(x + (part & 1) / 2 - 0.25, y + (part >> 2) / 2 - 0.25, z + (part & 2) / 4 - 0.25);
      total += Math.max(0, Math.min(1, 0.5 + 2 * own));
    }
    return total / parts;
  }

  /** A bound on the cells near the surface at any pose, with those that a move has just left. */
  get skinCells(): number {
    const nodes = this.values.reduce((total, distance) => total + Number(distance > -2 && distance < NEAR + 0.5), 0);
    return 64 + Math.ceil(nodes / DIVISIONS ** (this.counts[1] === 1 ? 2 : 3));
  }
}
