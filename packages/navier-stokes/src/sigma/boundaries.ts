import { Opening } from '../tank/forcing.js';
import type { Layout } from '../tank/layout.js';
import { SIDES } from '../tank/plan.js';
import type { Rim, SigmaGrid } from './grid.js';

interface OpenSide {
  readonly rims: readonly Rim[];
  readonly inlet: boolean;
  readonly opening: Opening;
  /** Of its nodes, rim after rim. */
  readonly points: Float64Array;
  readonly heights: Float64Array;
  readonly velocity: Float64Array;
}

/** The conditions on the velocity at the bed, the walls and the open sides. */
export class Boundaries {
  /** The nodes that are held at rest. */
  readonly resting: number[] = [];
  /** Inlets come last, so that they have their way at corners. */
  private readonly open: OpenSide[];
  /** The places in the velocity of components that are normal to a wall. */
  private readonly blocked: number[] = [];

  constructor(
    private readonly grid: SigmaGrid,
    layout: Layout,
  ) {
    const [{ levels, columns, rims }, { sides, friction }] = [grid, layout];
    const walls = rims.filter(({ side }) => side >= SIDES || sides[side] === 'wall');
    for (const { column, axis, outward } of walls) {
      // Water passes round the corner of a box.
      const passes = (outward > 0 ? grid.plane[axis].after : grid.plane[axis].before)[column] >= 0;
      for (let node = column * levels; node < (column + 1) * levels; node++)
        if (friction.walls === 'noSlip') this.resting.push(node);
        else if (!passes) this.blocked.push(3 * node + axis);
    }
    if (friction.bed === 'noSlip') for (let column = 0; column < columns; column++) this.resting.push(column * levels);
    this.open = (['outlet', 'inlet'] as const).flatMap((kind) =>
      sides.flatMap((own, side) => (own === kind ? [this.openSide(layout, side)] : [])),
    );
  }

  private openSide(layout: Layout, side: number): OpenSide {
    const { levels, points: all, surface } = this.grid;
    const rims = this.grid.rims.filter((rim) => rim.side === side);
    const [points, heights, velocity] = [3, 1, 3].map((width) => new Float64Array(width * levels * rims.length));
    rims.forEach(({ column }, n) => {
      points.set(all.subarray(3 * column * levels, 3 * (column + 1) * levels), 3 * n * levels);
      surface.open[column] = 1;
    });
    return {
      rims,
      points,
      heights,
      velocity,
      inlet: layout.sides[side] === 'inlet',
      opening: new Opening(layout, side, points),
    };
  }

  /** Finds the velocities at the open sides, for the present place of the grid. */
  prescribe(time: number, flow: Float64Array): void {
    const { levels, points: all, totals, depths } = this.grid;
    for (const { rims, opening, points, heights, velocity } of this.open) {
      rims.forEach(({ column, inner }, n) => {
        points.set(all.subarray(3 * column * levels, 3 * (column + 1) * levels), 3 * n * levels);
        velocity.set(flow.subarray(3 * inner * levels, 3 * (inner + 1) * levels), 3 * n * levels);
        heights.fill(totals[column] - depths[column], n * levels, (n + 1) * levels);
      });
      opening.apply(time, points, heights, velocity);
    }
  }

  addOutflow(out: Float64Array): void {
    const { levels, shares, totals } = this.grid;
    for (const { rims, velocity } of this.open)
      rims.forEach(({ column, axis, outward, width }, n) => {
        for (let k = 0; k < levels; k++)
          out[column * levels + k] +=
            outward * width * shares[k] * totals[column] * velocity[3 * (n * levels + k) + axis];
      });
  }

  enforce(flow: Float64Array): void {
    const { grid } = this;
    const { levels, columns } = grid;
    for (const { rims, velocity, inlet } of this.open)
      rims.forEach(({ column, axis }, n) => {
        for (let at = inlet ? 0 : axis; at < 3 * levels; at += inlet ? 1 : 3)
          flow[3 * column * levels + at] = velocity[3 * n * levels + at];
      });
    for (let column = 0; column < columns; column++) {
      // w = −u·∇h, by taking away the normal part.
      const at = 3 * column * levels;
      const x = grid.slope(column, 0, 0);
      const y = grid.slope(column, 1, 0);
      const through = (flow[at + 2] - x * flow[at] - y * flow[at + 1]) / (1 + x * x + y * y);
      flow[at] += x * through;
      flow[at + 1] += y * through;
      flow[at + 2] -= through;
    }
    for (const at of this.blocked) flow[at] = 0;
    this.hold(flow);
  }

  hold(flow: Float64Array): void {
    for (const node of this.resting) flow.fill(0, 3 * node, 3 * node + 3);
  }
}
