import { below, ORDINALS, type Outcome } from '../case.js';
import { runMonopile, scaledHarmonics } from '../monopile.js';

export async function validate(): Promise<Outcome> {
  const result = await runMonopile(0.15, 20);
  const [middle, end] = [[8, 10] as const, [18, 20] as const].map((periods) => scaledHarmonics(result, 0.15, periods));
  return {
    rows: ORDINALS.flatMap((ordinal, n) => [
      { quantity: `${ordinal} harmonic, periods 18–20`, value: end[n] },
      { quantity: 'Its change since periods 8–10', value: Math.abs(end[n] / middle[n] - 1), ...below(0.02) },
    ]),
    chart: { x: 't/T', y: 'Force (N)', series: [{ label: 'kA = 0.15', points: result.trace('pile.fx') }] },
  };
}
