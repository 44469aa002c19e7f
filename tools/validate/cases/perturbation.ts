import { carriedVortices, crossingVortex, largestDifference } from '../../../packages/lbm-webgpu/test/vortices.js';
import { wavePerturbation } from '../../../packages/lbm-webgpu/test/waves.js';
import { below, observedOrder, type Outcome, type Row } from '../case.js';

export async function validate(): Promise<Outcome> {
  const [whole, force] = [[] as [number, number][], [] as [number, number][]];
  const rows: Row[] = [];
  for (const form of ['equilibrium', 'force'] as const)
    rows.push({
      quantity: `No body, ${form}: fastest perturbation ÷ the wave's speed`,
      value: await wavePerturbation(form, 0),
      ...below(1e-6),
    });
  rows.push({ quantity: 'The same by force, with an eddy viscosity', value: await wavePerturbation('force', 0.16) });
  for (const cells of [16, 32, 64]) {
    const { found, exact } = await carriedVortices(cells, 'whole');
    whole.push([cells, largestDifference(found, exact)]);
    force.push([cells, largestDifference((await carriedVortices(cells, 'force')).found, found)]);
  }
  const [ordinary, perturbed] = await Promise.all(
    (['whole', 'equilibrium'] as const).map((form) => carriedVortices(32, form, { rows: 32 })),
  );
  rows.push(
    {
      quantity: 'Vortices on 32³ cells, equilibrium: difference from the whole flow',
      value: largestDifference(perturbed.found, ordinary.found),
      ...below(3e-5),
    },
    { quantity: 'Vortices, force: order of that difference', value: observedOrder(force), range: [1.8, Infinity] },
    { quantity: 'Vortices, whole flow: order of its error', value: observedOrder(whole), range: [1.8, Infinity] },
  );
  const uniform = await crossingVortex(10);
  for (const ratio of [2, 3, 4] as const) {
    const { vortex, wake, sound } = await crossingVortex(10, ratio);
    const label = `Crossing, ratio ${ratio}`;
    rows.push(
      { quantity: `${label}: error in the vortex`, value: vortex, reference: uniform.vortex, ...below(0.03) },
      { quantity: `${label}: velocity left behind`, value: wake, reference: uniform.wake, ...below(0.005) },
      { quantity: `${label}: pressure left behind`, value: sound, reference: uniform.sound, ...below(0.005) },
    );
  }
  return { rows };
}
