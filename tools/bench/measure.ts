import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The peak resident memory of a whole process. */
export interface Peak {
  readonly mebibytes: number;
}

/** Runs a program whose last line of output is JSON. */
export function runForJson<Result>(program: string, parameters: string[], env = process.env): Result {
  const output = execFileSync(program, parameters, {
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(output.trim().split('\n').at(-1) ?? '') as Result;
}

/** Calls the function `job` of a file in jobs/, in a process of its own so that its peak memory is its own. */
export function runJob<Job extends (input: never) => Promise<object>>(
  name: string,
  input: Parameters<Job>[0],
  nodeFlags: readonly string[] = [],
): Awaited<ReturnType<Job>> & Peak {
  const script = fileURLToPath(new URL('run-job.ts', import.meta.url));
  return runForJson(process.execPath, [...process.execArgv, ...nodeFlags, script, name, JSON.stringify(input)]);
}

export async function timed<Result>(
  action: () => Result | Promise<Result>,
): Promise<{ seconds: number; result: Result }> {
  const start = performance.now();
  const result = await action();
  return { seconds: (performance.now() - start) / 1000, result };
}

export function withFolder<Result>(action: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'wave-bench-'));
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function bestOf<Result>(
  repeats: number,
  action: () => Result | Promise<Result>,
): ReturnType<typeof timed<Result>> {
  const runs = [];
  for (let repeat = 0; repeat < repeats; repeat++) runs.push(await timed(action));
  return runs.reduce((a, b) => (b.seconds < a.seconds ? b : a));
}

/** The processor time of an action on all its threads, which other programs on the machine hardly change. */
export async function processorSeconds(action: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await action();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}
