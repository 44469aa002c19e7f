import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Summary } from '@wave/tank';
import { afterAll, expect, it } from 'vitest';
import { root } from '../wasm/sources.js';
import { findMpirun, runRanks, startRanks } from './mpirun.js';
import { itWith } from './needs.js';

const folder = mkdtempSync(join(tmpdir(), 'wave ranks '));
afterAll(() => rmSync(folder, { recursive: true }));
const [WAVE, CASE] = [join(root, 'bin/wave.js'), join(folder, 'pile.yaml')];
writeFileSync(
  CASE,
  `solver: { method: bem, products: multipole }
resolution: coarse
tank: { radius: 4, depth: 1 }
waves: { type: regular, height: 0.1, period: 1.6 }
initial: [{ type: waves }]
bodies: [{ name: pile, shape: cylinder, radius: 0.5 }]
time: { duration: 0.8 }
output: { every: 0.08, checkpoint: 0.16, fields: 0.4 }
`,
);
const run = (out: string, ...more: string[]): string[] => [
  WAVE,
  'run',
  CASE,
  '--threads',
  '1',
  '--out',
  join(folder, out),
  ...more,
];
const resume = (out: string): string[] => [WAVE, 'resume', join(folder, out), '--threads', '1', '--json'];
const loads = (out: string): string =>
  existsSync(join(folder, out, 'loads.csv')) ? readFileSync(join(folder, out, 'loads.csv'), 'utf8') : '';
const ranksOf = (launcher?: number): number[] =>
  execFileSync('ps', ['-o', 'pid=', '--ppid', String(launcher)], { encoding: 'utf8' })
    .trim()
    .split(/\s+/)
    .map(Number);

/** Starts two ranks, and returns once they have made a few records. The run is far too long to end by itself. */
async function underWay(out: string): Promise<ReturnType<typeof startRanks>> {
  const started = startRanks(2, run(out, '--set', 'time.duration=1e3'));
  while (loads(out).split('\n').length < 4 && started.launcher.exitCode === null) await setTimeout(10);
  return started;
}

itWith('Open MPI', findMpirun(), 'a dead rank ends the job, which resumes to the same series', async () => {
  const whole = await runRanks(2, run('whole', '--json'));
  expect(whole.status, whole.stderr).toBe(0);
  const { ranks } = JSON.parse(whole.stdout) as Summary;
  expect(ranks?.map(({ messageBytes, peakBytes }) => messageBytes > 0 && peakBytes > 0)).toEqual([true, true]);
  expect(['report.html', 'fields/surface-00002.vtu'].map((name) => existsSync(join(folder, 'whole', name)))).toEqual([
    true,
    true,
  ]);

  const { launcher, ended } = startRanks(2, run('killed'));
  while (loads('killed').split('\n').length < 5 && launcher.exitCode === null) await setTimeout(2);
  process.kill(ranksOf(launcher.pid)[1], 'SIGKILL');
  expect((await ended).status).toBe(128 + 9);
  expect((await runRanks(2, resume('killed'))).status).toBe(0);
  expect(loads('killed')).toBe(loads('whole'));
});

itWith('Open MPI', findMpirun(), 'a signal to one rank stops all at a checkpoint', async () => {
  const { launcher, ended } = await underWay('signalled');
  process.kill(ranksOf(launcher.pid)[1], 'SIGUSR2');
  const { status, stderr } = await ended;
  expect([status, stderr.match(/^interrupted: /gm)?.length]).toEqual([1, 1]);
});

itWith('Open MPI', findMpirun(), 'an error on one rank alone ends the job, and names the rank', async () => {
  const plugin = join(folder, 'faulty.mjs');
  writeFileSync(
    plugin,
    `export const faulty = {
      name: 'faulty', divisible: true, refusals: () => [],
      estimate: () => ({ unknowns: 1, step: 0.1, bytes: 1, seconds: 1, choices: {}, warnings: [] }),
      async create(_, { communicator }) {
        if (communicator.rank === 1) throw new Error('The disk is full.');
        communicator.sum(new Float64Array(1));
      },
    };`,
  );
  const { status, stderr } = await runRanks(2, run('faulty', '--plugin', plugin, '--set', 'solver={ method: faulty }'));
  expect([status, stderr]).toEqual([1, expect.stringContaining('error on rank 1: The disk is full.')]);
});

itWith('Open MPI', findMpirun(), 'bad input is told once', async () => {
  const { status, stderr } = await runRanks(2, run('refused', '--set', 'solver=mfs'));
  expect([status, stderr.match(/^error: .*/gm)]).toEqual([
    2,
    [expect.stringContaining('mfs cannot share a run among 2 ranks')],
  ]);
});

const launched = (variables: Record<string, string>, words: string[]) =>
  spawnSync(process.execPath, words, {
    encoding: 'utf8',
    env: { ...process.env, OMPI_COMM_WORLD_SIZE: '2', ...variables },
  });

it('says what is missing without an MPI library', () => {
  const { status, stderr } = launched({ WAVE_MPI_LIBRARY: join(folder, 'absent.so') }, run('absent'));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/needs an MPI library.*absent\.so.*Install Open MPI/)]);
});

it('refuses to repeat another command on every rank, unless told to', () => {
  expect(launched({}, [WAVE, 'init']).stderr).toContain('wave init was started on 2 ranks');
  expect(launched({ WAVE_MPI: 'off' }, [WAVE, 'init']).status).toBe(0);
});

it('estimates for ranks that are not started', () => {
  const [one, four] = ['1', '4'].map((ranks) => {
    const words = [WAVE, 'check', CASE, '--json', '--threads', '1', '--ranks', ranks];
    return JSON.parse(spawnSync(process.execPath, words, { encoding: 'utf8' }).stdout) as {
      bytes: number;
      choices: object;
    };
  });
  expect(four.bytes).toBeLessThan(one.bytes);
  expect(four.choices).toMatchObject({ products: 'multipole, on 4 ranks of 1 thread' });
});
