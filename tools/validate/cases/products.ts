import { below, run, type Outcome } from '../case.js';

export async function validate(): Promise<Outcome> {
  const [radius, k] = [0.03, 0.378 / 0.03];
  const forces: number[][] = [];
  for (const products of ['dense', 'multipole']) {
    const waves = { type: 'regular', height: 0.1 / k, length: (2 * Math.PI) / k };
    const bodies = [{ name: 'pile', shape: 'cylinder', radius }];
    const solver = { method: 'bem', products, filter: false };
    forces.push(
      (await run({ solver, resolution: 'coarse', tank: { radius: 1, depth: 0.6 }, waves, bodies }, 8)).series(
        'pile.fx',
      ),
    );
  }
  const peak = Math.max(...forces[0].map(Math.abs));
  const difference = Math.max(...forces[0].map((force, i) => Math.abs(force - forces[1][i])));
  return { rows: [{ quantity: 'Largest difference of force ÷ peak force', value: difference / peak, ...below(1e-4) }] };
}
