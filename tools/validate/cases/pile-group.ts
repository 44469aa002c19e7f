import { macCamyFuchs } from '@wave/theory';
import { amplitudes, run, type Outcome } from '../case.js';
import { groupForces } from '../interaction.js';

const PILES = [
  { name: 'a', radius: 5, at: [-9, 3] },
  { name: 'b', radius: 3, at: [6, 9] },
  { name: 'c', radius: 4, at: [4, -7] },
];

export async function validate(): Promise<Outcome> {
  const [depth, heading, waves] = [15, 25, { height: 0.02, length: 60 }];
  const bodies = PILES.map((pile) => ({ ...pile, shape: 'cylinder' }));
  const result = await run(
    { resolution: 'coarse', tank: { radius: 60, depth }, waves: { type: 'regular', ...waves, heading }, bodies },
    7,
  );
  const exact = groupForces((2 * Math.PI) / waves.length, heading, PILES);
  const rows = PILES.flatMap(({ name, radius }, pile) =>
    ['fx', 'fy'].map((part, axis) => {
      const value = amplitudes(result.fit(`${name}.${part}`))[0] / macCamyFuchs({ ...waves, depth, radius }).force;
      const reference = exact[pile][axis];
      return {
        quantity: `${name}.${part} ÷ force on that pile alone`,
        value,
        reference,
        range: [reference - 0.02, reference + 0.02] as const,
      };
    }),
  );
  return { rows };
}
