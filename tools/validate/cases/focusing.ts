import { runCase } from '@wave/tank';
import { planOf, within, type Outcome } from '../case.js';

const PERIOD = (2 * Math.PI) / 0.8971;

export async function validate(): Promise<Outcome> {
  const { summary, breaking } = await runCase(
    planOf({
      tank: { length: 368, width: 600, depth: 20 },
      waves: {
        ...{ type: 'paddle', kind: 'flap', amplitude: 0.2, period: PERIOD },
        ...{ headings: { from: -45, to: 45, count: 30 }, focus: [250, 0] },
      },
      time: { duration: 9 * PERIOD, ramp: 3 * PERIOD },
      output: { every: PERIOD / 4 },
    }),
  );
  console.error(summary.reason, summary.cost);
  const { time = NaN, x = NaN, z = NaN } = summary.breaking.onset ?? {};
  const series = breaking.map(({ kind, profile }) => ({
    label: kind,
    points: Array.from({ length: profile.length / 2 }, (_, i) => [profile[2 * i], profile[2 * i + 1]] as const),
  }));
  return {
    rows: [
      { quantity: 'Onset: x (m)', value: x, reference: 211, range: [175, 250] },
      { quantity: 'Onset: crest (m)', value: z, ...within(7.16, 0.1) },
      { quantity: 'Onset: periods from the start', value: time / PERIOD, reference: 6.89 },
    ],
    chart: { x: 'x (m)', y: 'z (m)', series },
  };
}
