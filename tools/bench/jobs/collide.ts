import { openWasm } from '../../../packages/lbm-webgpu/src/backends/wasm.js';
import { countPlanes } from '../../../packages/lbm-webgpu/src/lattice/background.js';
import { findBoundaries } from '../../../packages/lbm-webgpu/src/lattice/boundaries.js';
import { Grid } from '../../../packages/lbm-webgpu/src/lattice/grid.js';
import { PLANE } from '../../../packages/lbm-webgpu/src/lattice/layout.js';
import type { LatticeOptions } from '../../../packages/lbm-webgpu/src/lattice/options.js';
import { placeTables, startParameters } from '../../../packages/lbm-webgpu/src/lattice/parameters.js';
import { writeStart } from '../../../packages/lbm-webgpu/src/lattice/start.js';
import { Tables } from '../../../packages/lbm-webgpu/src/lattice/tables.js';
import { ZoneTables } from '../../../packages/lbm-webgpu/src/lattice/zones.js';

type Collision = NonNullable<LatticeOptions['collision']>;

/** Millions of cells a second for each collision: the fused pass alone, without boundaries, as lbmpy's kernel is timed. */
export async function job(input: {
  size: number;
  steps: number;
  threads: number;
  collisions: Collision[];
}): Promise<{ rates: number[] }> {
  const { size, steps, threads, collisions } = input;
  const options: LatticeOptions = { counts: [size, size, size], spacing: 1, step: 1, viscosity: 0.01 };
  const grid = new Grid(options);
  const [backend, boundaries, zones, tables] = [
    await openWasm([{ grid, planes: countPlanes(grid, options) }], threads),
    findBoundaries(grid, options),
    new ZoneTables(grid, options),
    new Tables(),
  ];
  const places = placeTables(tables, grid, options, boundaries, zones);
  const [store] = await backend.prepare([startParameters(grid, options, boundaries, zones, places)], tables.words);
  store.writePlanes(0, PLANE.POPULATIONS, (words) => writeStart(grid, options, boundaries, words));
  const rates = collisions.map((collision) => {
    const parameters = startParameters(grid, { ...options, collision }, boundaries, zones, places);
    const run = (count: number): void => {
      for (let step = 0; step < count; step++)
        store.run(['collide'], { ...parameters, parity: step % 2, keepsMoments: 0 });
    };
    store.writePlanes(PLANE.POPULATIONS, grid.directions, (words) => words.fill(1e-3));
    run(2);
    const start = performance.now();
    run(steps);
    return (size ** 3 * steps) / (performance.now() - start) / 1e3;
  });
  backend.dispose();
  return { rates };
}
