import type { Flow } from '@wave/fields';
import type { TwoPhaseLattice, TwoPhaseLatticeOptions } from '../src/index.js';
import { centred } from './two-fluids.js';

const block: TwoPhaseLatticeOptions = {
  ...centred([13, 6, 18], 0.02),
  gravity: 1e-3,
  surfaceTension: 0.01,
  distance: (x, y, z) => z + 0.3 * x - 0.2 * y,
  sides: { y: ['slip', 'noSlip'], z: ['noSlip', 'slip'] },
  solids: [{ distance: (x, y, z) => Math.hypot(x - 2, y, z + 3) - 2.5 }],
};

const swell: Flow = {
  sampleSurface: (time, _, { elevation }) => void elevation?.fill(Math.sin(time / 10)),
  sample: (time, _, { velocity }) => void velocity?.fill(0.01 * Math.cos(time / 10)),
};

/** Small flows that use every pass between them, on grids of odd sizes. */
export const SCENES: Record<string, TwoPhaseLatticeOptions> = {
  'a turning basin with a body': {
    ...block,
    forcing: () => ({
      uniform: [2e-4, 0, 0],
      gradient: [
        [1e-5, 0, 2e-5],
        [0, 1e-5, 0],
        [0, 0, 0],
      ],
      spin: [0, 0.002, 0.005],
    }),
  },
  'zones, capillary stress and the Poisson lattice': {
    ...centred([10, 1, 12]),
    ...{ surfaceTension: 0.01, drive: [1e-6, 0, 0], settling: 5 },
    capillarity: 'stress',
    air: { density: 0.1, viscosity: 0 },
    gravity: 1e-3,
    pressure: 'lattice',
    distance: (x, _, z) => z + 0.2 * x,
    zones: { rate: (x) => 0.01 * Math.abs(x), target: { flow: swell, x: [-5, 0], every: 4, ramp: 0 } },
  },
};

/** The phase, pressure and velocity after some steps. */
export async function fieldsAfter(lattice: TwoPhaseLattice, steps: number): Promise<Float64Array[]> {
  await lattice.advance(1e9, steps);
  return (await lattice.flow()).fields().map(({ values }) => values.map((value) => value || 0));
}

/** The greatest difference in any field, over that field's greatest value. */
export const worstDifference = (found: Float64Array[], expected: Float64Array[]): number =>
  Math.max(
    ...expected.map(
      (own, k) => Math.max(...own.map((value, n) => Math.abs(value - found[k][n]))) / Math.max(...own.map(Math.abs)),
    ),
  );
