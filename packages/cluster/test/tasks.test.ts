import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { exclusively, planArray, runTasks, surveyTasks, type Task } from '../src/index.js';
import { bundleTasks } from '../src/slurm/array.js';
import { parseTime } from '../src/slurm/limits.js';
import { shellWord } from '../src/slurm/script.js';
import { claim } from '../src/tasks/claim.js';

const scratch = mkdtempSync(join(tmpdir(), 'wave tasks '));
afterAll(() => rmSync(scratch, { recursive: true }));

/** It notes each start and end in the folder above, and does what its task's name says. */
const worker = [
  '--input-type=module',
  '--eval',
  `import { appendFileSync, writeFileSync } from 'node:fs';
  import { basename } from 'node:path';
  import { setTimeout } from 'node:timers/promises';
  import { OUTCOME_FILE, serveTasks } from ${JSON.stringify(new URL('../dist/index.js', import.meta.url))};
  serveTasks(async (folder) => {
    const name = basename(folder);
    appendFileSync(folder + '/../events', '+' + name + ' ');
    if (name === 'throws') throw new Error('No water.');
    if (name === 'exits') writeFileSync(2, 'Error: last words\\n    at somewhere'), process.exit(7);
    await setTimeout(name.startsWith('large') ? 200 : 5);
    appendFileSync(folder + '/../events', '-' + name + ' ');
    writeFileSync(folder + '/' + OUTCOME_FILE, '{}');
    return 'done';
  });`,
];

function create(names: string[], bytes = 0) {
  const parent = mkdtempSync(join(scratch, 'tasks'));
  const tasks = names.map((name): Task => ({ folder: join(parent, name), seconds: 1, bytes }));
  for (const { folder } of tasks) mkdirSync(folder);
  const events = (): string[] => readFileSync(join(parent, 'events'), 'utf8').trim().split(' ');
  return { tasks, folders: tasks.map(({ folder }) => folder), events };
}

it('runs each task once, though three schedulers race for it', async () => {
  const names = Array.from({ length: 60 }, (_, k) => `task${k}`);
  const { tasks, events } = create(names);
  await Promise.all([1, 1, 2].map((jobs) => runTasks(tasks, { worker, jobs })));
  expect(events().sort()).toEqual(names.flatMap((name) => [`+${name}`, `-${name}`]).sort());
});

it('goes on past failures, and keeps their causes', async () => {
  const { tasks, folders } = create(['throws', 'exits', 'good']);
  expect(await runTasks(tasks, { worker, jobs: 1 })).toBe(true);
  expect(await surveyTasks(folders)).toEqual([
    { status: 'failed', detail: 'No water.' },
    { status: 'failed', detail: 'Its process ended with status 7. Error: last words' },
    { status: 'done' },
  ]);
});

it('runs tasks in turn that do not fit in memory together, or even alone', async () => {
  const { tasks, events } = create(['large1', 'large2'], 2 ** 30);
  await runTasks(tasks, { worker, jobs: 2, memory: 2 ** 30 });
  expect(events()).toEqual(['+large1', '-large1', '+large2', '-large2']);
});

it.each([
  ['a dead process', { host: hostname(), pid: 2 ** 30 }, false],
  [
    'a process whose number is used again',
    { host: hostname(), pid: process.pid, started: '0' },
    process.platform !== 'linux',
  ],
  ['another host', { host: `not-${hostname()}`, pid: 2 ** 30 }, true],
])('judges the claim of %s', async (_, holder, held) => {
  const { folders } = create(['task']);
  writeFileSync(join(folders[0], '.claim-4'), JSON.stringify(holder));
  expect([(await surveyTasks(folders))[0].status, await claim(folders[0])]).toEqual(
    held ? ['running', undefined] : ['waiting', expect.any(Function)],
  );
});

it('lets one at a time hold a folder', async () => {
  const [folder] = create(['task']).folders;
  const inside: number[] = [];
  let count = 0;
  const visit = async (): Promise<void> => {
    inside.push(++count);
    await new Promise((resolve) => setTimeout(resolve, 5));
    count--;
  };
  await Promise.all(Array.from({ length: 8 }, () => exclusively(folder, visit)));
  expect(inside).toEqual(Array(8).fill(1));
});

it.skipIf(process.platform === 'win32')('keeps any text one word in a script', () => {
  const unit = fc.constantFrom(...`'"\\$()\`{}*?~!#;&|<> \n\t-=%aé`);
  const words = fc.sample(fc.string({ unit }), { seed: 3, numRuns: 500 });
  const printed = execFileSync('sh', ['-c', `printf '%s\\0' ${words.map(shellWord).join(' ')}`], { cwd: scratch });
  expect(String(printed).split('\0').slice(0, -1)).toEqual(words);
});

it("reads Slurm's times", () => {
  const times = {
    90: 5400,
    '1:30': 90,
    '1:30:05': 5405,
    '2-12': 216_000,
    '1-0:30': 88_200,
    '1-0:0:1': 86_401,
    0: Infinity,
    UNLIMITED: Infinity,
    '2h': NaN,
  };
  expect(Object.keys(times).map(parseTime)).toEqual(Object.values(times));
});

it('shares tasks evenly among no more jobs than an array may have, and joins short ones', () => {
  const lengths = fc.array(fc.integer({ min: 0, max: 500 }), { minLength: 1, maxLength: 60 });
  const property = fc.property(lengths, fc.integer({ min: 1, max: 20 }), (all, most) => {
    const tasks = all.map((seconds, k) => ({ folder: String(k), seconds, bytes: 0 }));
    const bundles = bundleTasks(tasks, most);
    const totals = bundles.map((own) => own.reduce((sum, { seconds }) => sum + seconds, 0));
    expect(bundles.flat().sort((a, b) => Number(a.folder) - Number(b.folder))).toEqual(tasks);
    expect(bundles.length <= most && bundles.every((own) => own.length > 0)).toBe(true);
    expect(Math.max(...totals) - Math.min(...totals)).toBeLessThanOrEqual(Math.max(...all));
  });
  fc.assert(property, { seed: 5 });
  const alike = (seconds: number): number =>
    bundleTasks(Array(40).fill({ folder: '', seconds, bytes: 0 }), 1001).length;
  expect([alike(600), alike(0.625)]).toEqual([40, 3]);
});

it.each([
  [{ time: '2 hours' }, 'Give it as Slurm does'],
  [{ memory: '1.5G' }, 'as in 1500M or 4G'],
  [{ extra: ['--array=1-3'] }, 'cannot be passed on'],
  [{ extra: ['script.sh'] }, 'cannot be passed on'],
])('refuses %j before it asks Slurm', async (options, message) => {
  await expect(planArray([], { root: scratch, worker, ...options })).rejects.toThrow(message);
});
