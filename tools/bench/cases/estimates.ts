import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Estimate } from '@wave/fields';
import { withFolder } from '../measure.js';
import type { Checked, Outcome, Row } from '../outcome.js';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const example = (name: string): string => readFileSync(path(`../../../packages/cli/examples/${name}.yaml`), 'utf8');

const CASES: [name: string, text: string, threads: number][] = [
  ...['monopile', 'truncated-cylinder', 'pile-group', 'shoal', 'dam-break', 'sloshing', 'overfall'].map(
    (name): [string, string, number] => [name, example(name), 2],
  ),
  ['solitary', example('solitary'), 1],
  [
    'sloshing, many records',
    `solver: bem
tank: { length: 2, width: 1, depth: 0.5 }
initial: [{ type: standing, amplitude: 0.02, mode: 2 }]
probes: { wall: [0, 0, -0.2] }
output: { every: 0.005 }
time: { duration: 2 }`,
    2,
  ],
  [
    'two columns over a slope',
    `tank: { length: 40, width: 24, bed: [[5, 6], [35, 4]] }
waves: { type: regular, height: 0.4, period: 3.2 }
bodies:
  - { name: a, shape: cylinder, radius: 1.5, at: [15, 3] }
  - { name: b, shape: cylinder, radius: 2, draft: 2, at: [26, -4] }
resolution: coarse
time: { duration: 1.6 }`,
    2,
  ],
  [
    'wide basin',
    `solver: bem
tank: { length: 200, width: 240, depth: 4 }
waves: { type: regular, height: 0.3, length: 10 }
time: { duration: 1.2, ramp: 2 }`,
    2,
  ],
];

/** Makes the command print its peak memory, in bytes, as it ends. */
const PRINT_PEAK = 'data:text/javascript,process.on("exit", () => console.log(1024 * process.resourceUsage().maxRSS))';

const wave = (parameters: string[], flags: string[] = []): string =>
  execFileSync(process.execPath, [...flags, path('../../../bin/wave.js'), ...parameters], {
    encoding: 'utf8',
    stdio: 'pipe',
  });

const ratio = (value: number): Checked => ({ value, range: [0.5, 2] });

function compare([name, text, threads]: (typeof CASES)[0], folder: string): Row {
  const file = join(folder, 'case.yaml');
  writeFileSync(file, text);
  const estimate = JSON.parse(wave(['check', file, '--json', '--threads', String(threads)])) as Estimate;
  const start = performance.now();
  const output = wave(
    ['run', file, '--out', join(folder, 'results'), '--threads', String(threads)],
    ['--import', PRINT_PEAK],
  );
  const [seconds, bytes] = [(performance.now() - start) / 1000, Number(output.trim().split('\n').at(-1))];
  return {
    Case: name,
    Unknowns: estimate.unknowns,
    Products: estimate.choices.products,
    s: seconds,
    'Predicted ÷ taken': ratio(estimate.seconds / seconds),
    MiB: Math.round(bytes / 2 ** 20),
    'Predicted ÷ used': ratio(estimate.bytes / bytes),
  };
}

export const bench = (): Promise<Outcome> =>
  Promise.resolve({ tables: [CASES.map((each) => withFolder((folder) => compare(each, folder)))] });
