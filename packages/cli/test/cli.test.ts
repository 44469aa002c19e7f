import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { planRun, readCase } from '@wave/tank';
import { afterAll, beforeAll, expect, it } from 'vitest';

const COMMAND = fileURLToPath(new URL('../bin/wave.js', import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'wave é '));
const asGiven = (...words: string[]) => spawnSync(process.execPath, [COMMAND, ...words], { cwd, encoding: 'utf8' });
/** Other tests run meanwhile, so these take one thread. */
const wave = (...words: string[]) =>
  asGiven(...words, ...(['run', 'resume'].includes(words[0]) ? ['--threads', '1'] : []));
const read = (...path: string[]): string => readFileSync(join(cwd, ...path), 'utf8');
const SERIES = ['gauges.csv', 'probes.csv', 'loads.csv', 'fields.pvd', 'fields/surface-00002.vtu'];

let whole: ReturnType<typeof wave>;
beforeAll(() => {
  writeFileSync(
    join(cwd, 'pile.yaml'),
    `resolution: { spacing: 0.8 }
tank: { radius: 4, depth: 1 }
waves: { type: regular, height: 0.1, period: 1.6 }
bodies: [{ name: pile, shape: cylinder, radius: 0.5 }]
gauges: { front: [-0.5, 0], "a,b": 1 }
probes: { side: [0, 0.5, -0.3] }
time: { duration: 3.2, ramp: 1.6 }
output: { fields: 1.6, checkpoint: 0.5 }
`,
  );
  whole = asGiven('run', 'pile.yaml', '--json');
});
afterAll(() => rmSync(cwd, { recursive: true }));

it('runs a case and writes every result', () => {
  expect([whole.status, whole.stderr]).toEqual([0, expect.stringContaining('100%')]);
  expect(JSON.parse(whole.stdout)).toEqual(JSON.parse(read('results/pile/summary.json')));
  expect(JSON.parse(whole.stdout)).toMatchObject({
    version: 1,
    status: 'finished',
    solver: 'bem',
    case: { name: 'pile' },
    packages: { '@wave/fmm': expect.any(String) },
  });
  expect(SERIES.slice(0, 3).map((name) => read('results/pile', name).split('\n')[0])).toEqual([
    'time,front,"a,b"',
    'time,side.pressure,side.u,side.v,side.w',
    'time,pile.fx,pile.fy,pile.fz,pile.mx,pile.my,pile.mz',
  ]);
  expect(read('results/pile/gauges.csv')).toMatch(/\n0,0,0\n0\.08,[^]*\n3\.2,.*\n$/);
  expect(read('results/pile/report.html')).toContain('Loads on pile');
});

it.each([
  ['SIGKILL', null],
  ['SIGTERM', 1],
] as const)('resumes after %s to the same series', async (signal, status) => {
  const child = spawn(process.execPath, [COMMAND, 'run', 'pile.yaml', '--out', signal, '--threads', '1'], {
    cwd,
    stdio: 'ignore',
  });
  const exit = once(child, 'exit');
  const rows = (): number =>
    existsSync(join(cwd, signal, 'loads.csv')) ? read(signal, 'loads.csv').split('\n').length : 0;
  while (rows() < 13 && child.exitCode === null) await setTimeout(5);
  child.kill(signal);
  expect([(await exit)[0], rows() < 43]).toEqual([status, true]);
  expect(wave('resume', signal).status).toBe(0);
  expect(SERIES.map((name) => read(signal, name))).toEqual(SERIES.map((name) => read('results/pile', name)));
});

it('keeps earlier results unless forced, and then touches only its own files', () => {
  const short = ['run', 'pile.yaml', '--out', 'twice', '--set', 'time.duration=0.2', '--set', 'output={}'];
  expect(wave(...short, '--set', 'output.fields=0.1').status).toBe(0);
  writeFileSync(join(cwd, 'twice', 'notes.txt'), 'mine');
  expect(wave(...short)).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(wave(...short, '--force', '--set', 'probes={}').status).toBe(0);
  expect(readdirSync(join(cwd, 'twice'), { recursive: true }).sort()).toEqual([
    'fields',
    'gauges.csv',
    'loads.csv',
    'notes.txt',
    'report.html',
    'results.nc',
    'run.checkpoint',
    'summary.json',
  ]);
  truncateSync(join(cwd, 'twice', 'run.checkpoint'), 5000);
  expect(wave('resume', 'twice')).toMatchObject({ status: 2, stderr: expect.stringContaining('is truncated') });
});

it('stops with status 3 when a wave breaks, and reports what it has', () => {
  writeFileSync(
    join(cwd, 'break.yaml'),
    `solver: bem
resolution: coarse
tank: { length: 14, width: 0.6, depth: 1 }
initial: [{ type: solitary, height: 0.7, crest: 4 }, { type: solitary, height: 0.7, crest: 10, heading: 180 }]
gauges: { middle: 7 }
time: { duration: 3 }`,
  );
  expect(wave('run', 'break.yaml')).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/At t = .* near x = .*the wave breaks/),
  });
  expect(JSON.parse(read('results/break/summary.json')).series.gauges.middle.max).toBeGreaterThan(1.4);
  expect(read('results/break/report.html')).toContain('the wave breaks');
});

it.each(['bem', 'hpc'])('stops a flume by %s with status 3 where a wave breaks on a shoal', (solver) => {
  writeFileSync(
    join(cwd, 'breaker.yaml'),
    `resolution: { spacing: 0.15 }
tank: { length: 16, bed: [[7, 1], [10, 0.35]] }
initial: [{ type: solitary, height: 0.6, crest: 5 }]
gauges: { toe: 7 }
time: { duration: 4 }`,
  );
  const { status, stderr } = wave('run', 'breaker.yaml', '--solver', solver, '--out', solver);
  const [, place] = /stopped: At t = .* near x = ([\d.]+).*the wave breaks.*use the solver coupled/.exec(stderr) ?? [];
  expect([status, Number(place)], stderr).toEqual([3, expect.closeTo(11, -0.6)]);
  expect(JSON.parse(read(solver, 'summary.json')).series.gauges.toe.max).toBeGreaterThan(0.55);
  expect(read(solver, 'report.html')).toMatch(/the wave breaks[^]*<canvas id="profile"/);
});

it('writes the motions of forced bodies only', () => {
  const heave = { heave: { amplitude: 0.01, period: 1, phase: 90 } };
  const bodies = [
    { name: 'still', shape: 'circle', radius: 0.3, at: [1, 0] },
    { name: 'hull', shape: 'circle', radius: 0.3, at: [3, 0], motion: heave },
  ];
  const flume = { resolution: 'coarse', tank: { length: 4, depth: 1 }, bodies, time: { duration: 0.1, ramp: 0 } };
  writeFileSync(join(cwd, 'forced.json'), JSON.stringify(flume));
  expect(wave('run', 'forced.json').status).toBe(0);
  expect(read('results/forced/motions.csv').split('\n').slice(0, 2)).toEqual([
    'time,hull.surge,hull.sway,hull.heave,hull.roll,hull.pitch,hull.yaw',
    '0,0,0,0.01,0,0,0',
  ]);
  expect(wave('run', 'forced.json', '--force', '--set', 'bodies[1].motion=fixed').status).toBe(0);
  expect(existsSync(join(cwd, 'results/forced/motions.csv'))).toBe(false);
});

it('writes the volume of a lattice run beside its surface', () => {
  const dam = 'tank: { length: 1, depth: 0 }, initial: [{ type: block, x: [0, 0.3], z: [0, 0.3] }]';
  writeFileSync(
    join(cwd, 'dam.yaml'),
    `{ resolution: coarse, ${dam}, time: { duration: 0.1 }, output: { fields: 0.1 } }`,
  );
  expect(wave('run', 'dam.yaml').status).toBe(0);
  expect(read('results/dam/fields.pvd')).toContain('part="1" file="fields/volume-00001.vti"');
  const volume = read('results/dam/fields/volume-00000.vti');
  const bytes = Buffer.from(/Name="fill"[^>]*>([^<]*)/.exec(volume)?.[1] ?? '', 'base64');
  const cells = Array.from({ length: bytes.readUInt32LE(0) / 4 }, (_, n) => bytes.readFloatLE(4 + 4 * n));
  expect(cells.reduce((a, b) => a + b) * Number(/Spacing="(\S+)/.exec(volume)?.[1]) ** 2).toBeCloseTo(0.09, 6);
});

it.each([
  [['run', 'pile.yaml', '--set', 'waves.hieght=1'], 'Did you mean height?'],
  [['run', 'pile.yaml', '--set', 'tank.depth=-1'], 'tank.depth is -1'],
  [['run', 'pile.yaml', '--set', 'waves.height=2'], 'breaking limit'],
  [['run', 'pile.yaml', '--set', 'gauges.g=[0, 0.1]'], 'inside the body pile'],
  [['run', 'pile.yaml', '--resolution', '0.001'], 'too large for memory'],
  [['run', 'pile.yaml', '--out', 'pile.yaml'], 'Cannot create'],
  [['check', 'pile.yaml', '--threads', 'two'], 'whole number'],
  [['check', 'absent.yaml'], 'no such file'],
  [['resume', '.'], 'Cannot read the checkpoint'],
  [['init', 'absent'], 'monopile'],
  [['walk'], 'unknown command'],
])('answers %j with a message and status 2', (words, message) => {
  const { status, stderr } = wave(...words);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toMatch(/\n\s+at /);
});

it('reports on a mesh, with the volume that it has once repaired', () => {
  writeFileSync(
    join(cwd, 'wedge.obj'),
    'v 0 0 0\nv 300 0 0\nv 0 200 0\nv 0 0 100\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 4 3\n',
  );
  expect(JSON.parse(wave('mesh', 'wedge.obj', '--units', 'cm', '--waterline', '0.5', '--json').stdout)).toMatchObject({
    panels: 4,
    area: expect.closeTo(9, 9),
    volume: expect.closeTo(1, 9),
    bounds: { min: [0, 0, 0], max: [3, 2, 1] },
    defects: [{ kind: 'reversed', note: 'Turned 1 triangle that faced inwards at [100, 66.667, 33.333].' }],
    hydrostatics: { volume: expect.closeTo(7 / 8, 9), waterplane: { area: expect.closeTo(0.75, 9) } },
  });
});

it('lists only valid examples, and writes one but never over a file', () => {
  const names = wave('init').stdout.match(/(?<=^ {2})\S+/gm) ?? [];
  expect(names).toContain('monopile');
  for (const name of names) {
    const example = readFileSync(new URL(`../examples/${name}.yaml`, import.meta.url));
    expect(planRun(readCase(example).case).estimate.warnings, name).toEqual([]);
  }
  expect(wave('init', 'monopile').status).toBe(0);
  expect(JSON.parse(wave('check', 'monopile.yaml', '--json').stdout)).toMatchObject({ solver: 'bem', warnings: [] });
  expect(wave('init', 'monopile').status).toBe(2);
});
