import { createDrop, type DropOptions } from '../src/index.js';

/** Of a small oscillation, from its first two zeros. `guess` only sets the times at which it is sampled. */
export async function period(options: DropOptions, mode: number, guess: number): Promise<number> {
  const drop = await createDrop({ ...options, shape: { [mode]: 0.001 } });
  const zeros = [0.25, 0.75].map((share) => {
    const [before, after] = [-0.004, 0.004].map(
      (shift) => (drop.advance((share + shift) * guess), drop.amplitude(mode)),
    );
    return (share + 0.004 - (0.008 * after) / (after - before)) * guess;
  });
  drop.dispose();
  return zeros[0] + zeros[1];
}
