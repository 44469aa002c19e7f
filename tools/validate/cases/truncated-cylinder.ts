import { amplitudes, ORDINALS, run, type Outcome, type Row, type Run } from '../case.js';

const PUBLISHED = [
  { reference: 13.64, range: [13.2, 14.1] },
  { reference: 10.85, range: [10.8, 16.7] },
  { reference: 25.36, range: [22, 31] },
] as const;

const [K, STEEPNESS] = [0.22, 0.133];

/** The radius is 1 m. */
export function runColumn(resolution: string, periods: number): Promise<Run> {
  const length = (2 * Math.PI) / K;
  const waves = { type: 'regular', height: (2 * STEEPNESS) / K, length };
  const bodies = [{ name: 'column', shape: 'cylinder', radius: 1, draft: 3 }];
  return run({ resolution, tank: { radius: 2 * length, depth: length / 2 }, waves, bodies }, periods);
}

const scaled = (result: Run, periods?: readonly [number, number]): number[] =>
  amplitudes(result.fit('column.fx', periods)).map((force, n) => force / (9810 * STEEPNESS ** (n + 1)));

export const harmonicRows = (result: Run): Row[] =>
  scaled(result, [6, 9]).map((value, n) => ({ quantity: `${ORDINALS[n]} harmonic`, value, ...PUBLISHED[n] }));

export async function validate(): Promise<Outcome> {
  const result = await runColumn('normal', 11);
  const rows = harmonicRows(result);
  const others = [];
  for (const resolution of ['coarse', 'fine']) {
    others.push({
      quantity: `Third harmonic, ${resolution}, periods 3–5`,
      value: scaled(await runColumn(resolution, 5))[2],
    });
  }
  return {
    rows: [...rows, ...others],
    chart: { x: 't/T', y: 'F / (ρgR³)', series: [{ label: 'Wave', points: result.trace('column.fx', 9810) }] },
  };
}
