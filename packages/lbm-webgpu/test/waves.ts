/** Lattices under a wave that drives them; for the tests and the validation. */
import { airyWave } from '@wave/theory';
import type { Background, LatticeOptions } from '../src/index.js';
import { given, PERIODIC, using } from './flows.js';

export const UNDISTURBED = { stream: [0, 0, 0] } as const;
const wave = airyWave({ height: 0.1, length: 2, depth: 0.5, gravity: 9.81 });
const OMEGA = (2 * Math.PI) / wave.period;

/** The fastest perturbation in a period without a body, over the wave's own speed. */
export function wavePerturbation(form: Background['form'], smagorinsky: number): Promise<number> {
  const options: LatticeOptions = {
    ...{ counts: [40, 1, 16], spacing: 0.025, origin: [0, 0, -0.5], step: wave.period / 320, viscosity: 1e-6 },
    sides: { x: [UNDISTURBED, UNDISTURBED], z: ['slip', UNDISTURBED] },
    background: { flow: wave, every: wave.period / 32, gravity: 9.81, form },
    smagorinsky,
  };
  return using(options, (lattice) => lattice.advance(320).then(() => lattice.totals.fastest / (0.05 * OMEGA)));
}

/** A long wave's flow, sin ωt, over a bed that does not slip. Its boundary layer is 8 cells thick. */
export const stokesLayer = (form: Background['form']): LatticeOptions => ({
  ...{ counts: [4, 1, 64], spacing: 1 / 8, step: Math.PI / 1000, viscosity: 0.5, density: 1, smagorinsky: 0 },
  sides: { x: PERIODIC, z: ['noSlip', 'slip'] },
  start: given((_, __, z) => [Math.exp(-z) * Math.sin(z), 0, 0]),
  background: {
    form,
    every: Math.PI / 100,
    flow: {
      sample: (time, _, { velocity }) => velocity?.forEach((_, k) => (velocity[k] = k % 3 ? 0 : Math.sin(time))),
    },
  },
});
