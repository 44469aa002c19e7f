import { planRun, readCase, runCase, type Results } from '@wave/tank';
import { threads } from './case.js';

/** Pairs that are written as "a,b a,b". */
export const pairsOf = (text: string): [number, number][] =>
  text
    .trim()
    .split(/\s+/)
    .map((pair) => pair.split(',').map(Number))
    .map(([a, b]) => [a, b]);

interface Definition extends Record<string, unknown> {
  readonly tank: Record<'start' | 'length' | 'width', number>;
}

/** Runs a basin whose bed is given as a user would give it: as an XYZ file, here with points 5 cm apart. */
export async function runOver(depth: (x: number, y: number) => number, definition: Definition): Promise<Results> {
  const { start, length, width } = definition.tank;
  const [along, across] = [length, width].map((side) => 2 * Math.round(side / 0.1));
  const lines = Array.from({ length: (along + 1) * (across + 1) }, (_, n) => {
    const [x, y] = [start + (length * (n % (along + 1))) / along, width * (Math.floor(n / (along + 1)) / across - 0.5)];
    return `${x} ${y} ${depth(x, y)}`;
  });
  const text = JSON.stringify({ ...definition, tank: { ...definition.tank, bed: { file: 'bed.xyz' } } });
  const files = new Map([['bed.xyz', new TextEncoder().encode(lines.join('\n'))]]);
  const planned = planRun(readCase(text).case, { threads, files });
  console.error(planned.estimate);
  const results = await runCase(planned);
  const { summary } = results;
  if (summary.status !== 'finished') throw new Error(summary.reason);
  console.error(summary.cost, summary.warnings);
  return results;
}
