import { steepWave } from '../../validate/steep-wave.js';
import { atMost, type Outcome, type Row } from '../outcome.js';

const [MARKERS, STEPS, REPEATS] = [256, 400, 2];
/** Machane and Canot (1997). */
const PUBLISHED = { 2: 0.5, 4: 0.25 };

export async function bench(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const order of [2, 4] as const) {
    const runs: Awaited<ReturnType<typeof steepWave>>[] = [];
    for (let repeat = 0; repeat < 2 * REPEATS; repeat++)
      runs.push(
        await steepWave({ markers: 'vertical', integrator: `${repeat % 2 ? 'rk' : 'taylor'}${order}` }, STEPS, MARKERS),
      );
    const [taylor, rungeKutta] = [0, 1].map((parity) =>
      runs.filter((_, i) => i % 2 === parity).reduce((a, b) => (b.seconds < a.seconds ? b : a)),
    );
    const ratio = taylor.seconds / rungeKutta.seconds;
    rows.push({
      Order: order,
      'Taylor, ms a step': (1000 * taylor.seconds) / taylor.steps,
      'Runge–Kutta, ms a step': (1000 * rungeKutta.seconds) / rungeKutta.steps,
      'Ratio of errors': taylor.error / rungeKutta.error,
      'Ratio of times at equal error': atMost(ratio * (taylor.error / rungeKutta.error) ** (1 / order), 1),
      Published: PUBLISHED[order],
    });
  }
  return { tables: [rows] };
}
