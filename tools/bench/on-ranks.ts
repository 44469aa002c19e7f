import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Summary } from '@wave/tank';
import { runRanks } from '../test/mpirun.js';
import { root } from '../wasm/sources.js';
import { timed } from './measure.js';

export interface RankRun {
  /** Of the whole command. */
  readonly seconds: number;
  /** The peak of the largest rank. */
  readonly mebibytes: number;
  readonly summary: Summary;
  /** The gauges, and the forces. */
  readonly series: readonly number[][];
}

const TELL_PEAK = `data:text/javascript,process.on('exit',()=>console.error('peak '+process.resourceUsage().maxRSS))`;

function readColumns(file: string, wanted: RegExp): number[] {
  const [headings, ...rows] = readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.flatMap((row) => row.filter((_, k) => k > 0 && wanted.test(headings[k])).map(Number));
}

/** `wave run` on ranks of one thread. The case needs a gauge and a body. */
export async function runOnRanks(definition: object, ranks: number): Promise<RankRun> {
  const folder = mkdtempSync(join(tmpdir(), 'wave-bench-'));
  try {
    writeFileSync(join(folder, 'case.json'), JSON.stringify(definition));
    const command = [
      join(root, 'bin/wave.js'),
      'run',
      join(folder, 'case.json'),
      '--out',
      folder,
      '--threads',
      '1',
      '--json',
    ];
    const { seconds, result } = await timed(() => runRanks(ranks, ['--import', TELL_PEAK, ...command]));
    if (result.status !== 0) throw new Error(result.stderr);
    return {
      seconds,
      mebibytes: Math.max(...[...result.stderr.matchAll(/peak (\d+)/g)].map(([, peak]) => Number(peak) / 1024)),
      summary: JSON.parse(result.stdout) as Summary,
      series: [readColumns(join(folder, 'gauges.csv'), /./), readColumns(join(folder, 'loads.csv'), /\.f[xyz]$/)],
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Two piles off the centre line of a basin, so that no plane of symmetry helps. */
export const pilesInBasin = (length: number, duration: number): object => ({
  solver: { method: 'bem', products: 'multipole' },
  tank: { length, width: length / 2, depth: 1 },
  waves: { type: 'regular', height: 0.06, period: 1.3 },
  initial: [{ type: 'waves' }],
  bodies: [
    { name: 'a', shape: 'cylinder', radius: 0.25, at: [0.375 * length, 1] },
    { name: 'b', shape: 'cylinder', radius: 0.3, at: [0.55 * length, -1.5] },
  ],
  gauges: { one: [length / 3, 0], two: [0.7 * length, 1] },
  time: { duration },
  output: { every: 0.054 },
});

export const wavesOnColumn = (spacing: number, duration: number): object => ({
  solver: { method: 'lbm', backend: 'wasm' },
  resolution: { spacing },
  tank: { length: 4, width: 0.6, depth: 0.4 },
  waves: { type: 'regular', height: 0.06, period: 1 },
  bodies: [{ name: 'column', shape: 'cylinder', radius: 0.08, at: [2, 0] }],
  gauges: { before: [1, 0], behind: [3, 0] },
  time: { duration },
});
