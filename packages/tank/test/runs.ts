import { readFileSync } from 'node:fs';
import { planRun, readCase, readCheckpoint, runCase, type Results, type RunPlan } from '../src/index.js';

export const plan = (text: string, ...overrides: string[]): RunPlan =>
  planRun(readCase(text, { overrides }).case, { threads: 1 });

const runs = new Map<string, Promise<Results>>();

/** For a case that several tests read. */
export function runOnce(text: string, ...overrides: string[]): Promise<Results> {
  const key = JSON.stringify([text, overrides]);
  const results = runs.get(key) ?? runCase(plan(text, ...overrides));
  runs.set(key, results);
  return results;
}

export const seriesOf = ({ tables }: Results, name: string): number[] =>
  tables.flatMap(({ columns }) => columns).find((column) => column.name === name)?.values ?? [];

/** Runs until a time has passed, and gives the checkpoint that the interruption leaves. */
export async function interrupt(planned: RunPlan, after: number): Promise<{ results: Results; bytes: Uint8Array }> {
  const controller = new AbortController();
  let bytes: Uint8Array = new Uint8Array();
  const observer = {
    checkpoint: (saved: Uint8Array) => void (bytes = saved),
    progress: (time: number) => (time > after ? controller.abort() : undefined),
  };
  return { results: await runCase(planned, { observer, signal: controller.signal }), bytes };
}

export function resume(bytes: Uint8Array): Promise<Results> {
  const checkpoint = readCheckpoint(bytes);
  return runCase(planRun(checkpoint.case, { threads: 1, files: checkpoint.files }), { checkpoint });
}

export const resumeFixture = (name: string): Promise<Results> =>
  resume(readFileSync(new URL(`fixtures/${name}.checkpoint`, import.meta.url)));
