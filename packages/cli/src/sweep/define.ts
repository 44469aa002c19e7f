/**
 * A case's folder is named by a digest of all that its results depend on: the case, the content of its files, and any
 * plugins. So results are found again whatever else the sweep holds, and are never taken for those of another case.
 */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { exclusively } from '@wave/cluster';
import { InputError } from '@wave/fields';
import { designSweep, namedFiles, planRun, SWEEP_LIMITS } from '@wave/tank';
import type { Case, CaseFiles, SweepDesign, SweepManifest } from '@wave/tank';
import { readAtMost, writeAtomically } from '../files.js';
import { overridesOf, withCase, type CaseOptions } from '../load-case.js';
import { locatePlugin } from '../plugins.js';
import { FILES } from '../results-folder.js';
import { CASE_FILE, CASE_FOLDER, INPUT_FOLDER, type SweepFolder } from './folder.js';

export interface DesignOptions extends CaseOptions {
  readonly vary?: readonly string[];
  readonly table?: string;
}

export interface DefinedSweep {
  readonly manifest: SweepManifest;
  /** By their paths in the sweep's folder: each case, and a copy of each file that it names. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
}

const NOTICE_MILLISECONDS = 5000;

const digestOf = (...parts: (string | Uint8Array)[]): string =>
  parts
    .reduce((hash, part) => hash.update(part), createHash('sha256'))
    .digest('hex')
    .slice(0, 12);

/** The case as it is stored, naming the copies. A job that starts days later runs what was submitted. */
function frozen(definition: Case, files: CaseFiles): { text: string; copies: [string, Uint8Array][] } {
  const stored = structuredClone(definition);
  const copies = namedFiles(definition).map(({ name, path }): [string, Uint8Array] => {
    const bytes = files.get(name) ?? new Uint8Array();
    const place = `${INPUT_FOLDER}/${digestOf(bytes)}/${basename(name)}`;
    const holder = path.slice(0, -1).reduce<object>((parent, key) => Reflect.get(parent, key) as object, stored);
    Reflect.set(holder, path[path.length - 1], `../../${place}`);
    return [place, bytes];
  });
  return { text: `${JSON.stringify(stored)}\n`, copies };
}

async function readDesign(options: DesignOptions): Promise<SweepDesign> {
  const { table: file, vary } = options;
  const content = file === undefined ? '' : await readAtMost(file, SWEEP_LIMITS.tableBytes, 'Give a CSV file.');
  return designSweep({ vary, fixed: overridesOf(options), table: file === undefined ? undefined : { file, content } });
}

/** Checks every case. One that is refused is kept with the cause, unless all are. It writes nothing. */
export async function defineSweep(
  file: string,
  options: DesignOptions,
  earlier?: SweepManifest,
): Promise<DefinedSweep> {
  const { parameters, cases } = await readDesign(options);
  const plugins = await Promise.all((options.plugin ?? []).map((name) => readFile(locatePlugin(name))));
  const known = new Map(earlier?.cases.flatMap((own) => ('id' in own ? [[own.id, own] as const] : [])));
  const [files, names] = [new Map<string, string | Uint8Array>(), new Set<string | undefined>()];
  const entryOf = ({ values, overrides }: SweepDesign['cases'][0]) =>
    withCase(file, { ...options, threads: 1, set: [...(options.set ?? []), ...overrides] }, (definition, given) => {
      const { text, copies } = frozen(definition, given.files ?? new Map());
      const id = digestOf(text, ...plugins);
      const { seconds, bytes } = known.get(id) ?? planRun(definition, given).estimate;
      for (const [place, content] of [...copies, [`${CASE_FOLDER}/${id}/${CASE_FILE}`, text] as const])
        files.set(place, content);
      names.add(definition.name);
      return { values, id, seconds, bytes };
    }).catch((error: unknown) => {
      if (error instanceof InputError) return { values, refusal: error.message };
      throw error;
    });
  const entries: SweepManifest['cases'] = [];
  let noticed = performance.now();
  for (const own of cases) {
    entries.push(await entryOf(own));
    if (performance.now() < noticed + NOTICE_MILLISECONDS) continue;
    console.error(`Checked ${entries.length} of ${cases.length} cases`);
    noticed = performance.now();
  }
  if (files.size === 0 && 'refusal' in entries[0]) throw new InputError(entries[0].refusal);
  const name = (names.size === 1 && [...names][0]) || parse(file).name;
  return { manifest: { version: 1, name, parameters, cases: entries }, files };
}

/** Those of the folder's sweep that the new one lacks. Work is thrown away only by force, and never from under a run. */
async function dropOthers(folder: SweepFolder, manifest: SweepManifest, force: boolean): Promise<void> {
  const kept = new Set(folder.tasksOf(manifest).map((task) => task.folder));
  const dropped = [...(await folder.survey(await folder.readManifest()))].filter(([place]) => !kept.has(place));
  const count = (...statuses: string[]): number => dropped.filter(([, { status }]) => statuses.includes(status)).length;
  const holds = (cases: number, state: string): string =>
    `${folder.path} holds another sweep: the case, its files or the values have changed, and ${cases} ${state} ${cases > 1 ? 'cases are' : 'case is'} not in this one.`;
  if (count('running', 'queued') > 0)
    throw new InputError(
      `${holds(count('running', 'queued'), 'running or queued')} Stop that sweep, or choose another --out.`,
    );
  if (count('done') > 0 && !force)
    throw new InputError(
      `${holds(count('done'), 'finished')} Choose another --out, or add --force to delete what is not.`,
    );
  for (const name of [FILES.sweepTable, FILES.sweepData, FILES.report])
    await rm(join(folder.path, name), { force: true });
  for (const [place] of dropped) await rm(place, { recursive: true, force: true });
}

/** Makes the folder hold this sweep, and keeps the cases that it has in common with one before. */
export async function storeSweep(folder: SweepFolder, { manifest, files }: DefinedSweep, force = false): Promise<void> {
  await folder.create();
  await exclusively(folder.path, async () => {
    if (existsSync(join(folder.path, FILES.sweep))) await dropOthers(folder, manifest, force);
    else await folder.prepare(force);
    for (const [name, content] of files) {
      const place = join(folder.path, name);
      if (existsSync(place)) continue;
      await mkdir(dirname(place), { recursive: true });
      await writeAtomically(place, content);
    }
    await folder.write(FILES.sweep, `${JSON.stringify(manifest)}\n`);
  });
}
