import { InputError } from '@wave/fields';
import { together } from '../ranks/slab.js';
import { partnerOf, type Boundaries } from './boundaries.js';
import type { Grid } from './grid.js';
import { FILL, FLAG, PLANE } from './layout.js';
import type { LatticeOptions } from './options.js';
import { solvePressure } from './start-pressure.js';

/** Less water than this in a cell is rounding. */
const TRACE = 1e-6;

function startFills(
  grid: Grid,
  { surface }: LatticeOptions,
  boundaries: Boundaries,
  fill: Float32Array,
  mass: Float32Array,
): void {
  fill.fill(FILL.SOLID);
  grid.forEach((cell, i, j, k) => {
    if (boundaries.owners[cell]) return;
    const share = surface?.fill(grid.coordinate(0, i), grid.coordinate(1, j), grid.coordinate(2, k)) ?? 1;
    if (Number.isNaN(share)) throw new InputError(`The fill at [${grid.centre(cell).join(', ')}] is NaN.`, ['surface']);
    const wet = share > TRACE || boundaries.places[cell] & FLAG.INLET;
    fill[cell] = share > 1 - TRACE ? FILL.FLUID : wet ? Math.max(0, share) : FILL.GAS;
  });
  if (!surface) return;
  grid.forEach((cell) => {
    for (let link = 1; link < grid.directions && fill[cell] === FILL.FLUID; link++) {
      if (fill[partnerOf(boundaries, cell, link)] === FILL.GAS) fill[cell] = 1;
    }
    if (fill[cell] >= 0 && fill[cell] <= 1) mass[cell] = fill[cell];
  });
}

/** Samples the starting flow at the wet cells, a layer at a time. */
function startFlow(grid: Grid, options: LatticeOptions, plane: (index: number) => Float32Array): void {
  const { start, spacing, step, density = 1000, surface } = options;
  const [fill, speed, densities] = [plane(PLANE.FILL), spacing / step, plane(PLANE.DENSITY)];
  const velocities = [0, 1, 2].map((axis) => plane(PLANE.VELOCITY + axis));
  for (let k = 0; k < grid.counts[2]; k++) {
    const [cells, z] = [[] as number[], grid.coordinate(2, k)];
    const first = grid.first + k * grid.layer;
    for (let cell = first; cell < first + grid.layer; cell++) if (fill[cell] >= 0) cells.push(cell);
    const points = new Float64Array(3 * cells.length);
    cells.forEach((cell, n) => points.set(grid.centre(cell), 3 * n));
    const [velocity, pressure] = [new Float64Array(points.length), new Float64Array(cells.length)];
    start?.sample(options.time ?? 0, points, { velocity, pressure });
    cells.forEach((cell, n) => {
      densities[cell] = (3 * (pressure[n] / density + (surface?.gravity ?? 0) * z)) / speed ** 2;
      for (const axis of grid.directions === 9 ? [0, 2] : [0, 1, 2])
        velocities[axis][cell] = velocity[3 * n + axis] / speed;
    });
  }
}

export const writePlaces = (places: Int32Array, plane: Float32Array): void =>
  new Int32Array(plane.buffer, plane.byteOffset, places.length).set(places);

/** Writes the planes that come before the populations, from which the pass `start` makes those. */
export function writeStart(grid: Grid, options: LatticeOptions, boundaries: Boundaries, words: Float32Array): void {
  const plane = (index: number): Float32Array => words.subarray(index * grid.stride, (index + 1) * grid.stride);
  const { start, surface, spacing, step } = options;
  writePlaces(boundaries.places, plane(PLANE.PLACE));
  together(grid.slab, () => {
    startFills(grid, options, boundaries, plane(PLANE.FILL), plane(PLANE.MASS));
    if (start) startFlow(grid, options, plane);
  });
  if (surface && (surface.solvePressure ?? !start))
    solvePressure(
      grid,
      boundaries,
      (3 * surface.gravity * step ** 2) / spacing ** 2,
      plane(PLANE.FILL),
      plane(PLANE.DENSITY),
    );
}
