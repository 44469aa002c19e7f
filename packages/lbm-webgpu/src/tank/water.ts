import { depthAt, inflowDepth, type Block, type Flow, type Wave } from '@wave/fields';
import type { Domain } from './domain.js';
import type { BasinProblem } from './scales.js';

const overlap = (low: number, high: number, [from, to]: readonly [number, number]): number =>
  Math.max(0, Math.min(high, to) - Math.max(low, from));

/** Cells along x for which the surface is sampled at once. A rank asks for its own only. */
const STRIP = 64;

/** The summed surface of the starting waves over each upright line of cells. */
function startLevels({ initial }: BasinProblem, { spacing, counts, origin }: Domain): (i: number, j: number) => number {
  const strips: (Float64Array | undefined)[] = [];
  const sample = (first: number): Float64Array => {
    const points = Float64Array.from({ length: 2 * STRIP * counts[1] }, (_, k) => {
      const [axis, n] = [k % 2, k >> 1];
      const index = axis === 0 ? Math.min(counts[0] - 1, first + (n % STRIP)) : Math.floor(n / STRIP);
      return origin[axis] + spacing * (0.5 + index);
    });
    const [levels, elevation] = [new Float64Array(points.length / 2), new Float64Array(points.length / 2)];
    for (const wave of initial) {
      wave.sampleSurface(0, points, { elevation });
      elevation.forEach((eta, n) => (levels[n] += eta));
    }
    return levels;
  };
  return (i, j) => (strips[Math.floor(i / STRIP)] ??= sample(i - (i % STRIP)))[(i % STRIP) + STRIP * j];
}

/** The share of water in each cell: under the surface of the starting waves, and in the blocks. */
export function startFill(problem: BasinProblem, domain: Domain): (x: number, y: number, z: number) => number {
  const [{ spacing, origin }, levelAt, half] = [domain, startLevels(problem, domain), domain.spacing / 2];
  // A block that reaches a side wall reaches that of the grid, whose width is a whole number of cells.
  const side = (problem.tank.width ?? 0) / 2;
  const blocks = (problem.blocks ?? []).map(({ x, y = [-side, side], z }): Required<Block> => ({
    x,
    y: [y[0] > -side ? y[0] : -Infinity, y[1] < side ? y[1] : Infinity],
    z,
  }));
  return (x, y, z) => {
    const level = levelAt(Math.floor((x - origin[0]) / spacing), Math.floor((y - origin[1]) / spacing));
    let volume = overlap(z - half, z + half, [-Infinity, level]) * spacing ** 2;
    for (const block of blocks)
      volume +=
        overlap(x - half, x + half, block.x) *
        overlap(y - half, y + half, block.y) *
        overlap(Math.max(level, z - half), z + half, block.z);
    return Math.min(1, volume / spacing ** 3);
  };
}

/** The sum of some waves' velocities and of their departures from hydrostatic pressure. */
export function summedFlow(
  { water, bed }: BasinProblem,
  waves: readonly Wave[],
  { spacing }: Domain,
): Pick<Flow, 'sample'> {
  const weight = water.density * water.gravity;
  return {
    sample(time, points, out) {
      const [count, near] = [points.length / 3, points.slice()];
      const [elevation, pressure, velocity] = [1, 1, 3].map((components) => new Float64Array(components * count));
      const plan = Float64Array.from({ length: 2 * count }, (_, k) => points[3 * (k >> 1) + (k & 1)]);
      out.pressure?.forEach((_, n, all) => (all[n] = -weight * points[3 * n + 2]));
      for (const wave of waves) {
        // A theory holds from its bed to a little above its own surface.
        wave.sampleSurface(time, plan, { elevation });
        elevation.forEach(
          (eta, n) =>
            (near[3 * n + 2] = Math.max(
              -depthAt(bed, [points[3 * n], 0]),
              Math.min(points[3 * n + 2], eta + 2 * spacing),
            )),
        );
        wave.sample(time, near, { pressure, velocity });
        out.pressure?.forEach((_, n, all) => (all[n] += pressure[n] + weight * near[3 * n + 2]));
        out.velocity?.forEach((_, k, all) => (all[k] += velocity[k]));
      }
    },
  };
}

/** The inflow's side of the lattice. Its height is taken from the bed as the grid has it, which keeps the discharge. */
export function inflowSide(
  problem: BasinProblem,
  { spacing, origin }: Domain,
  index: number,
): { inflow: number; below: number } {
  const { tank, bed } = problem;
  const [depth, ground] = [
    inflowDepth(problem),
    -depthAt(bed, [tank.start + spacing / 2 + index * (tank.length - spacing), 0]),
  ];
  return {
    inflow: (tank.inflow?.discharge ?? 0) / depth,
    below: origin[2] + spacing * Math.round((ground - origin[2]) / spacing) + depth,
  };
}
