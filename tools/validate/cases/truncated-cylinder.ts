import { amplitudes, ORDINALS, run, type Outcome } from '../case.js';

const PUBLISHED = [
  { reference: 13.64, range: [13.2, 14.1] },
  { reference: 10.85, range: [10.8, 16.7] },
  { reference: 25.36, range: [22, 31] },
] as const;

export async function validate(): Promise<Outcome> {
  const [radius, k, steepness] = [1, 0.22, 0.133];
  const length = (2 * Math.PI) / k;
  const waves = { type: 'regular', height: (2 * steepness) / k, length };
  const bodies = [{ name: 'column', shape: 'cylinder', radius, draft: 3 * radius }];
  const result = await run({ tank: { radius: 2 * length, depth: length / 2 }, waves, bodies }, 11);
  const scaled = amplitudes(result.fit('column.fx', [6, 9])).map(
    (force, n) => force / (9810 * radius ** 3 * steepness ** (n + 1)),
  );
  return {
    rows: PUBLISHED.map((published, n) => ({ quantity: `${ORDINALS[n]} harmonic`, value: scaled[n], ...published })),
    chart: {
      x: 't/T',
      y: 'F / (ρgR³)',
      series: [{ label: 'Wave', points: result.trace('column.fx', 9810 * radius ** 3) }],
    },
  };
}
