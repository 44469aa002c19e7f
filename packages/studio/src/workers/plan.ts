import { InputError, shortNumber } from '@wave/fields';
import { namedFiles, planRun, readCase, type RunPlan } from '@wave/tank';
import type { CaseText, Fault } from '../messages.js';

export const baseName = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;

export function planOf({ text, files }: CaseText): RunPlan {
  const source = readCase(text);
  try {
    const named = namedFiles(source.case).map(({ name, path, mostBytes }) => {
      const bytes = files.get(baseName(name));
      if (!bytes) throw new InputError(`${name} is not here yet. Drop it on the page.`, path);
      if (bytes.length > mostBytes)
        throw new InputError(`${name} has over ${mostBytes / 2 ** 20} MiB, which is the most.`, path);
      return [name, bytes] as const;
    });
    return planRun(source.case, { files: new Map(named) });
  } catch (error) {
    throw error instanceof InputError ? source.locate(error) : error;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The reader puts `case:line:` before each. */
export const faultsOf = (error: unknown): Fault[] =>
  messageOf(error)
    .split(/\n(?=case:)/)
    .map((text) => ({
      line: Number(/^case:(\d+):/.exec(text)?.[1] ?? 1),
      message: text.replace(/^case(:\d+)?: /, ''),
    }));

export function factsOf({ solver, estimate: { unknowns, seconds, choices } }: RunPlan): string {
  const time = seconds < 100 ? `${Math.ceil(seconds)} s` : `${shortNumber(seconds / 60, 2)} min`;
  const machine = Object.values(choices)
    .map((choice) => /\d+ threads?|WebGPU/.exec(choice)?.[0])
    .find(Boolean);
  return [
    solver.name,
    `${unknowns.toLocaleString('en')} unknowns`,
    ...(machine ? [machine] : []),
    `about ${time}`,
  ].join(' · ');
}
