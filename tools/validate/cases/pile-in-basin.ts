import { macCamyFuchs } from '@wave/theory';
import { amplitudes, run, within, type Outcome } from '../case.js';
import { groupForces } from '../interaction.js';

export async function validate(): Promise<Outcome> {
  const [depth, width, radius, waves] = [1, 2.4, 0.4, { height: 0.002, length: 5 }];
  const bodies = [{ name: 'pile', shape: 'cylinder', radius }];
  const result = await run(
    { tank: { start: -1.5, length: 3, width, depth }, waves: { type: 'regular', ...waves }, bodies },
    11,
  );
  // The walls mirror the pile into an endless row. The middle of a finite row swings about that limit as the row grows.
  const middles = Array.from({ length: 12 }, (_, i) => 6 + i).map((half) => {
    const row = Array.from({ length: 2 * half + 1 }, (_, i) => ({ radius, at: [0, (i - half) * width] }));
    return groupForces((2 * Math.PI) / waves.length, 0, row, 3)[half][0];
  });
  const value = amplitudes(result.fit('pile.fx'))[0] / macCamyFuchs({ ...waves, depth, radius }).force;
  return {
    rows: [
      {
        quantity: 'Force ÷ force in open sea',
        value,
        ...within(middles.reduce((a, b) => a + b) / middles.length, 0.015),
      },
    ],
  };
}
