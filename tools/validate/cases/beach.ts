import { separateReflection } from '@wave/analysis';
import { below, run, within, type Outcome, type Row } from '../case.js';

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const k of [0.5, 1, 6]) {
    const [length, height] = [(2 * Math.PI) / k, 0.04 * Math.min(1, 1 / k)];
    const places = [0.1, 0.25, 0.4, 0.55, 0.7, 0.85].map((share) => share * length);
    const gauges = Object.fromEntries(places.map((x, i) => [`g${i}`, x]));
    const result = await run(
      {
        solver: 'bem',
        tank: { length, width: length / 4, depth: 1 },
        waves: { type: 'regular', height, length },
        gauges,
      },
      22,
    );
    const { incident, reflected } = separateReflection(
      places.map((x, i) => ({ x, ...result.fit(`g${i}`).harmonics[0] })),
      k,
    );
    const drift = Math.abs(result.fit('g2').mean - result.fit('g2', [12, 14]).mean) / height;
    rows.push(
      { quantity: `kh = ${k}: reflection`, value: reflected / incident, reference: 0, ...below(0.02) },
      { quantity: `kh = ${k}: incident height ÷ H`, value: (2 * incident) / height, ...within(1, 0.01) },
      { quantity: `kh = ${k}: change of mean level ÷ H over 8 periods`, value: drift, reference: 0, ...below(1e-3) },
    );
  }
  return { rows };
}
