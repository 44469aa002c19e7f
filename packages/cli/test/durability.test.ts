import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { resume } from '../src/commands/resume.js';
import { run } from '../src/commands/run.js';

/** From the write numbered `failing`, each stops halfway. After a `kill` nothing more reaches the disk. */
const disk = vi.hoisted(() => ({ writes: 0, failing: Infinity, code: 'ENOSPC', kill: false }));

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  const dead = (): boolean => disk.kill && disk.writes > disk.failing;
  const fail = (): never => {
    throw Object.assign(new Error(disk.code), { code: disk.code });
  };
  const unlessDead =
    <Values extends unknown[], Result>(action: (...values: Values) => Promise<Result>) =>
    async (...values: Values) =>
      dead() ? fail() : action(...values);
  const open = async (...values: Parameters<typeof real.open>) => {
    if (disk.code === 'EACCES') fail();
    const file = await real.open(...values);
    const [write, truncate] = [file.writeFile.bind(file), file.truncate.bind(file)];
    file.writeFile = unlessDead(async (content: string | Uint8Array) => {
      if (disk.writes++ < disk.failing) return write(content);
      await write(content.slice(0, content.length >> 1));
      fail();
    });
    return Object.assign(file, { truncate: unlessDead(truncate), datasync: () => Promise.resolve() });
  };
  return { ...real, open: unlessDead(open), rename: unlessDead(real.rename), rm: unlessDead(real.rm) };
});
vi.mock('@wave/report', () => ({ renderReport: () => 'A report.' }));
vi.mock('../src/progress.js', () => ({ startProgress: () => ({ update: () => undefined, stop: () => undefined }) }));

const folder = mkdtempSync(join(tmpdir(), 'wave-disk-'));
afterAll(() => {
  rmSync(folder, { recursive: true });
  // Later files share this worker.
  vi.doUnmock('node:fs/promises');
  vi.doUnmock('@wave/report');
  vi.resetModules();
});
const CASE = join(folder, 'case.yaml');
const FILES = ['gauges.csv', 'probes.csv', 'fields.pvd', 'fields/surface-00001.vtu', 'results.nc', 'report.html'];
const contents = (out: string): (string | undefined)[] =>
  FILES.map((name) => (existsSync(join(out, name)) ? readFileSync(join(out, name), 'latin1') : undefined));

let [whole, writes]: [ReturnType<typeof contents>, number] = [[], 0];
beforeAll(async () => {
  for (const stream of ['log', 'error'] as const) vi.spyOn(console, stream).mockReturnValue();
  writeFileSync(
    CASE,
    `solver: spectral
tank: { length: 2, depth: 1 }
initial: [{ type: standing, amplitude: 0.01 }]
gauges: { a: 0.3 }
probes: { p: [0.5, 0, -0.3] }
time: { duration: 0.2 }
output: { every: 0.05, fields: 0.2, checkpoint: 0.1 }`,
  );
  await run(CASE, { out: join(folder, 'whole'), threads: 1 });
  [whole, writes] = [contents(join(folder, 'whole')), disk.writes];
});

it.each([
  ['a full disk', false],
  ['a kill', true],
])('goes on to the same files after %s in any write', async (_, kill) => {
  let resumed = 0;
  for (let failing = 0; failing < writes; failing++) {
    const out = join(folder, `${kill}-${failing}`);
    Object.assign(disk, { writes: 0, failing, kill });
    await expect(run(CASE, { out, threads: 1 })).rejects.toThrow(kill ? /./ : /^Cannot write .*: the disk is full\./);
    Object.assign(disk, { failing: Infinity });
    const [gauges = '', probes = '', , ...others] = contents(out);
    expect([whole[0]?.startsWith(gauges), whole[1]?.startsWith(probes)]).toEqual([true, true]);
    if (!kill) expect(gauges + probes, 'no row is cut short').toMatch(/(^|\n)$/);
    others.forEach((content, k) => expect([undefined, whole[3 + k]]).toContain(content));
    const saved = existsSync(join(out, 'run.checkpoint'));
    await (saved ? resume(out, { threads: 1 }) : run(CASE, { out, threads: 1, force: true }));
    expect(contents(out)).toEqual(whole);
    resumed += Number(saved);
  }
  expect(resumed).toBeGreaterThan(writes / 2);
});

it('refuses an unwritable folder before it removes or computes anything', async () => {
  Object.assign(disk, { code: 'EACCES', kill: false });
  const out = join(folder, 'whole');
  await expect(run(CASE, { out, force: true })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(/^Cannot write in .*whole: permission is denied/),
  });
  expect(contents(out)).toEqual(whole);
});

it.skipIf(process.platform === 'win32')("meets the system's own limit on a file with a message, and resumes", () => {
  const [command, out] = [fileURLToPath(new URL('../bin/wave.js', import.meta.url)), join(folder, 'limited')];
  const words = [process.execPath, command, 'run', CASE, '--out', out];
  const { status, stderr } = spawnSync('bash', ['-c', 'ulimit -f 30; exec "$@"', 'bash', ...words], {
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/error: Cannot write .*: it is too large.*wave resume/)]);
  expect(spawnSync(process.execPath, [command, 'resume', out]).status).toBe(0);
  expect(contents(out).slice(0, -1)).toEqual(whole.slice(0, -1));
});
