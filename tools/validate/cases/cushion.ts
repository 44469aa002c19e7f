import { linearResistance } from '../../../packages/bem/test/cushion-theory.js';
import { run, within, type Outcome, type Row } from '../case.js';

const CUSHION = { name: 'hull', size: [1, 0.6], edge: [0.15, 0.15], pressure: 5 } as const;
const CHANNEL = { width: 3, depth: 1.5 };

export async function validate(): Promise<Outcome> {
  const [rows, series] = [[] as Row[], [] as { label: string; points: [number, number][] }[]];
  for (const speed of [1.4, 1.7, 2.2]) {
    // The start leaves a ripple of about this period in the resistance.
    const ripple = (8 * Math.PI * speed) / 9.81;
    const result = await run({
      tank: { ...CHANNEL, speed, start: -1.5, length: 5 },
      cushions: [CUSHION],
      time: { duration: 4.5 * ripple },
    });
    const theory = linearResistance({ ...CUSHION, centre: [0, 0] }, { ...CHANNEL, speed, gravity: 9.81 }) / 1000;
    const weights = result.time.map((time) => Math.sin((Math.PI * Math.max(0, time / ripple - 1.5)) / 3) ** 2);
    const total = result.series('hull.fx').reduce((sum, force, i) => sum + weights[i] * force, 0);
    rows.push({
      quantity: `${speed} m/s: resistance (mN)`,
      value: (1000 * total) / weights.reduce((a, b) => a + b),
      ...within(1000 * theory, 0.05),
    });
    series.push({
      label: `${speed} m/s`,
      points: result.series('hull.fx').map((force, i) => [result.time[i] / ripple, force / theory]),
    });
  }
  return { rows, chart: { x: 'Time ÷ (8πU/g)', y: 'Resistance ÷ linear theory', series } };
}
