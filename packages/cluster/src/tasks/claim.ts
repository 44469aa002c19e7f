/**
 * One process at a time may hold a folder, on any number of nodes. Claims are numbered files, and the highest counts.
 * Whoever finds it released, or its holder dead, creates the next: the file system lets only one do so. Nothing expires,
 * so a process that is suspended or in a long step keeps its claim, and a killed one loses it at once.
 */
import { readFileSync } from 'node:fs';
import { readdir, rm, stat, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '@wave/fields';
import { ownJob, queryJobs, type Jobs } from '../slurm/queue.js';
import { hasCode, ifAbsent, readNote } from './files.js';

interface Holder {
  readonly host: string;
  readonly pid: number;
  /** Tells the process from a later one of the same number. */
  readonly started?: string;
  readonly job?: string;
}

const [PREFIX, RELEASED] = ['.claim-', 'released'];
/** A claim that is still empty after this long is that of a process which died as it wrote it. */
const WRITING_MILLISECONDS = 30_000;
const WAITING = { milliseconds: 100, times: 3000 };

/** In clock ticks since the boot, from Linux's table of processes. Undefined on other systems. */
function startOf(pid: number): string | undefined {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return fields[0] === 'Z' ? 'ended' : fields[19];
  } catch {
    return undefined;
  }
}

function runsHere({ pid, started }: Holder): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (!hasCode(error, 'EPERM')) return false;
  }
  return (startOf(pid) ?? started) === started;
}

/** Of another host's process, only Slurm can tell. */
async function isAlive(holder: Holder, known?: Jobs): Promise<boolean> {
  if (holder.host === hostname()) return runsHere(holder);
  if (!holder.job) return true;
  // An array's task has one node. So this claim is from before it was requeued.
  if (holder.job === ownJob() && holder.job.includes('_')) return false;
  const job = known?.get(holder.job) ?? (await queryJobs([holder.job])).get(holder.job);
  return job?.phase === 'running';
}

const numbersIn = async (folder: string): Promise<number[]> =>
  (await readdir(folder).catch(ifAbsent([])))
    .filter((name) => name.startsWith(PREFIX))
    .map((name) => Number(name.slice(PREFIX.length)))
    .filter(Number.isInteger);

async function holderIn(folder: string, name: string, known?: Jobs): Promise<string | undefined> {
  const text = await readNote(folder, name);
  if (text === undefined || text === RELEASED) return undefined;
  let holder: Holder;
  try {
    holder = JSON.parse(text) as Holder;
  } catch {
    const written = await stat(join(folder, name)).then(({ mtimeMs }) => mtimeMs, ifAbsent(0));
    return Date.now() - written < WRITING_MILLISECONDS ? 'a process that is starting' : undefined;
  }
  if (!(await isAlive(holder, known))) return undefined;
  const doubt = holder.host === hostname() || holder.job ? '' : ` (if that has ended, delete ${join(folder, name)})`;
  return `process ${holder.pid} on ${holder.host}${doubt}`;
}

/** In words; undefined if the folder is free. */
export async function holderOf(folder: string, known?: Jobs): Promise<string | undefined> {
  return holderIn(folder, PREFIX + Math.max(0, ...(await numbersIn(folder))), known);
}

/** Gives the function that releases the folder; or undefined if another process holds it. */
export async function claim(folder: string): Promise<(() => Promise<void>) | undefined> {
  const last = Math.max(0, ...(await numbersIn(folder)));
  if (await holderIn(folder, PREFIX + last)) return undefined;
  const file = join(folder, PREFIX + (last + 1));
  const holder: Holder = { host: hostname(), pid: process.pid, started: startOf(process.pid), job: ownJob() };
  try {
    await writeFile(file, JSON.stringify(holder), { flag: 'wx' });
  } catch (error) {
    if (hasCode(error, 'EEXIST')) return undefined;
    throw error;
  }
  // Old claims are cleared away. So a slow process can create a number that others have already passed.
  const numbers = await numbersIn(folder);
  const newest = Math.max(...numbers);
  for (const old of numbers) if (old < newest) await rm(join(folder, PREFIX + old), { force: true });
  return newest === last + 1 ? () => writeFile(file, RELEASED) : undefined;
}

/** Does something brief to a folder while no other process does, after waiting for its turn. */
export async function exclusively<Result>(folder: string, action: () => Promise<Result>): Promise<Result> {
  for (let times = 0; times < WAITING.times; times++) {
    const release = await claim(folder);
    if (release) return action().finally(release);
    await setTimeout(WAITING.milliseconds);
  }
  throw new InputError(`${folder} is held by ${(await holderOf(folder)) ?? 'other processes'}. Try again later.`);
}
