import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { SweepResults } from '@wave/tank';
import { angularFrequency } from '@wave/theory';
import { afterAll, expect, it } from 'vitest';
import { root } from '../wasm/sources.js';
import { itWith } from './needs.js';
import { hasSlurm, startSlurm, until } from './slurm.js';

const ODD = `it's "a" $(touch ran) \`touch ran\` 5%A <é>`;
const cwd = mkdtempSync(join(tmpdir(), 'wave sweep '));
const at = (...path: string[]): string => join(cwd, ...path);
const read = (...path: string[]): string => readFileSync(at(...path), 'utf8');
afterAll(() => rmSync(cwd, { recursive: true }));

/** The rows, from 0, that waits while there is a file `hold`, that kills its process, and that is refused. The plugin knows them by their density. */
const [HELD, CRASH, REFUSED] = [10, 19, 3];
const depthOf = (row: number): number => (row === REFUSED ? -1 : (60 + 2 * row) / 100);
const PLUGIN = `
import { existsSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { defaultHpcOptions as options, hpc } from '@wave/hpc';

export const gated = {
  name: 'gated',
  refusals: () => [],
  estimate: (problem, settings) => ({ ...hpc.estimate(problem, { ...settings, options }), seconds: 100 }),
  async create(problem, settings) {
    const depth = problem.water.density / 1000;
    if (depth === ${depthOf(CRASH)}) process.kill(process.pid, 'SIGKILL');
    const simulation = await hpc.create(problem, { ...settings, options });
    const step = simulation.step.bind(simulation);
    let steps = 0;
    simulation.step = async (limit) => {
      if (depth === ${depthOf(HELD)} && ++steps > 12 && existsSync(${JSON.stringify(at('hold'))})) {
        writeFileSync(${JSON.stringify(at('held'))}, '');
        while (existsSync(${JSON.stringify(at('hold'))}) && !told) await setTimeout(50);
      }
      return step(limit);
    };
    return simulation;
  },
};
let told = false;
if (process.send) process.on('message', (request) => (told ||= request === 'stop'));
`;
const rows = Array.from(
  { length: 20 },
  (_, k) =>
    `${k ? `row ${k}` : `"=${ODD.replaceAll('"', '""')}"`};${Math.round(100 * depthOf(k))};${Math.round(1000 * Math.abs(depthOf(k)))}`,
);
const FILES = {
  [`${ODD}.mjs`]: PLUGIN,
  'depths.csv': `Name;Depth (cm);water.density\n${rows.join('\n')}\n`,
  'tank.yaml': `solver: gated
resolution: coarse
tank: { length: 2, depth: 1 }
initial: [{ type: standing, amplitude: 0.001 }]
gauges: { wall: 0 }
time: { duration: 2.5 }
output: { checkpoint: 0.5 }
`,
};
for (const [name, content] of Object.entries(FILES)) writeFileSync(at(name), content);
symlinkSync(join(root, 'node_modules'), at('node_modules'), 'junction');
const GATED = ['--plugin', `${ODD}.mjs`, '--threads', '1'];
const SWEEP = ['tank.yaml', '--table', 'depths.csv', ...GATED];

/** In a process group of its own, and without Slurm unless `env` has it. */
function start(words: string[], env: NodeJS.ProcessEnv = { PATH: '' }) {
  const child = spawn(process.execPath, [join(root, 'bin/wave.js'), 'sweep', ...words], { cwd, env, detached: true });
  const ended = Promise.all([once(child, 'close'), text(child.stdout), text(child.stderr)]);
  return { pid: child.pid ?? NaN, ended: ended.then(([[status], stdout, stderr]) => ({ status, stdout, stderr })) };
}
const sweep = (words: string[], env?: NodeJS.ProcessEnv) => start(words, env).ended;

async function holding(): Promise<void> {
  await until('the case that is held', () => existsSync(at('held')));
  rmSync(at('held'));
}

/** For each case, the simulated time at which each of its attempts began. */
const startsOf = (out: string, { cases }: SweepResults): number[][] =>
  cases.map(({ folder }) =>
    folder ? (read(out, folder, 'log.txt').match(/(?<=^From t = )\S+/gm) ?? []).map(Number) : [],
  );
const others = <Item>(items: readonly Item[]): Item[] => items.filter((_, k) => ![HELD, CRASH, REFUSED].includes(k));

it('finishes 20 cases after a kill halfway, with two sweeps at once, and runs none twice', async () => {
  writeFileSync(at('hold'), '');
  const first = start([...SWEEP, '--out', 'here', '--jobs', '1']);
  await holding();
  process.kill(-first.pid, 'SIGKILL');
  await first.ended;
  rmSync(at('hold'));
  expect(readdirSync(at('here/cases')).filter((id) => existsSync(at('here/cases', id, 'outcome.json')))).toHaveLength(
    9,
  );
  const [again, beside] = await Promise.all([
    sweep([...SWEEP, '--out', 'here', '--jobs', '1', '--json']),
    sweep(['here', ...GATED, '--jobs', '1']),
  ]);
  expect([again.status, beside.status], again.stderr + beside.stderr).toEqual([1, 1]);
  const results = JSON.parse(again.stdout) as SweepResults;
  const starts = startsOf('here', results);
  expect(others(starts)).toEqual(Array(17).fill([0]));
  expect(starts[HELD]).toEqual([0, expect.toSatisfy((time: number) => time > 0)]);
  expect(beside.stdout).toMatch(
    /2 failed, 18 finished.*\n.*case 4 .*tank.depth is -1.*\n.*case 20 .*killed by SIGKILL/,
  );
});

it('gives each case its own figures, and keeps names as text', () => {
  const [headings, ...lines] = read('here/sweep.csv').trim().split('\n');
  expect(headings).toMatch(/^case,name,tank.depth \(m\),water.density,status,wall: lowest \(m\),.*folder$/);
  expect(lines[0]).toContain(`1,"'=${ODD.replaceAll('"', '""')}",0.6,600,finished,`);
  const column = headings.split(',').indexOf('wall: mean period (s)');
  const errors = lines.map(
    (line, k) =>
      (Number(line.split(',')[column]) * angularFrequency(Math.PI / 2, Math.abs(depthOf(k)), 9.81)) / (2 * Math.PI) - 1,
  );
  expect(Math.max(...[...others(errors), errors[HELD]].map(Math.abs))).toBeLessThan(1e-3);
  expect(read('here/report.html')).toMatch(/Response curves.*wall: mean period.*<svg.*5%A &#60;é&#62;/s);
});

itWith(
  'Slurm',
  hasSlurm() || undefined,
  'gives the same table through Slurm, requeued and cancelled on the way',
  async () => {
    const slurm = await startSlurm();
    try {
      const asked = ['--slurm', '--partition', 'short', '--account', 'a $(b)', '--memory', '1G'];
      writeFileSync(at('hold'), '');
      const waiting = sweep([...SWEEP, '--out', ODD, ...asked], slurm.env);
      await holding();
      const [job, ...more] = new Set(
        readdirSync(at(ODD, 'cases'))
          .map((id) => read(ODD, 'cases', id, 'job.txt').split('\n')[0])
          .sort(),
      );
      expect([job, ...more]).toEqual(['1_0', '1_1']);
      const { cases } = JSON.parse(read(ODD, 'sweep.json')) as { cases: { id: string }[] };
      const [held] = read(ODD, 'cases', cases[HELD].id, 'job.txt').split('\n');
      expect(slurm.call('squeue', '--noheader', `--jobs=${held}`, '--format=%P|%a|%m|%l')).toBe('short|a $(b)|1G|8:00');
      // The warning that Slurm gives before a time limit.
      slurm.call('scancel', '--batch', '--signal=USR2', held);
      await holding();
      expect(slurm.call('scontrol', 'show', 'job', held)).toContain('Restarts=1');
      slurm.call('scancel', held);
      expect((await waiting).stdout).toMatch(/case 11 .*failed: Slurm's job 1_\d ended as CANCELLED/);
      rmSync(at('hold'));
      const { stdout, stderr } = await sweep([ODD, ...GATED, '--slurm', '--time', '1:00:00', '--json'], slurm.env);
      expect(read(ODD, 'sweep.csv'), stderr).toBe(read('here/sweep.csv'));
      expect(readFileSync(at(ODD, 'sweep.nc'))).toEqual(readFileSync(at('here/sweep.nc')));
      const starts = startsOf(ODD, JSON.parse(stdout) as SweepResults);
      expect(others(starts)).toEqual(Array(17).fill([0]));
      expect(starts[HELD].map((time, k) => time > (starts[HELD][k - 1] ?? -1))).toEqual([true, true, true]);
      expect([cwd, at(ODD)].some((folder) => existsSync(join(folder, 'ran')))).toBe(false);
    } finally {
      await slurm.stop();
    }
  },
);

it('says that Slurm is missing, and writes nothing', async () => {
  const { status, stderr } = await sweep(['tank.yaml', '--vary', 'depth=1', ...GATED, '--slurm', '--out', 'none']);
  expect([status, stderr, existsSync(at('none'))]).toEqual([2, expect.stringContaining('Slurm is missing'), false]);
});

it('continues a sweep of format 1, and takes none of its results for a changed file', async () => {
  const fixture = join(root, 'packages/tank/test/fixtures/sweep-v1');
  cpSync(fixture, at('old'), { recursive: true });
  const words = ['old/case.yaml', '--out', 'old/results', '--threads', '1', '--vary', 'depth=0.5,-1,0.6'];
  expect((await sweep(words)).stderr).toContain('1 to run');
  const [before, after] = [join(fixture, 'results'), at('old/results')].map((folder) =>
    readFileSync(join(folder, 'sweep.csv'), 'utf8').split('\n'),
  );
  expect([after.slice(0, 2), after[3]]).toEqual([before.slice(0, 2), expect.stringMatching(/^3,0.6,finished,/)]);
  writeFileSync(at('old/waves.csv'), read('old/waves.csv').replace('0.005', '0.006'));
  expect(await sweep(words)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('2 finished cases are not in this one'),
  });
});
