import { createHash } from 'node:crypto';
import { availableParallelism, cpus, hostname } from 'node:os';
import { joinWorld, launchedRanks, type World } from '@wave/cluster/mpi';
import { InputError } from '@wave/fields';
import type { RunPlan, Summary } from '@wave/tank';
import { EXIT, reportError } from './exit.js';

/** What a rank adds to the options of a plan. */
export interface RankOptions {
  readonly communicator?: World;
  readonly threads?: number;
}

/** For each rank, whether its text is the same as ours. */
function sharedBy(world: World, text: string): boolean[] {
  const digest = createHash('sha256').update(text).digest().readUIntBE(0, 6);
  return world.gather(Float64Array.of(digest)).map(([other]) => other === digest);
}

/** The cores that this rank may use, but no more than its share of its machine. */
function threadsOf(world: World): number {
  const neighbours = sharedBy(world, hostname()).filter(Boolean).length;
  return Math.max(1, Math.min(availableParallelism(), Math.floor(cpus().length / neighbours)));
}

/** Does something that may fail on any rank. The first that fails throws; the others then get nothing. */
async function together<Result>(world: World, action: () => Promise<Result>): Promise<[Result] | undefined> {
  const [outcome] = await Promise.allSettled([action()]);
  const first = world.gather(Float64Array.of(Number(outcome.status === 'rejected'))).findIndex(([failed]) => failed);
  if (outcome.status === 'fulfilled') return first < 0 ? [outcome.value] : undefined;
  if (first === world.rank) throw outcome.reason;
  return undefined;
}

function requireSameCase(world: World, { case: definition }: RunPlan): Promise<void> {
  const other = sharedBy(world, JSON.stringify(definition)).indexOf(false);
  const remedy = 'Give all the same one, or set WAVE_MPI=off to run them apart.';
  return other < 0
    ? Promise.resolve()
    : Promise.reject(new InputError(`Ranks ${world.rank} and ${other} were given different cases. ${remedy}`));
}

interface Stages<Planned> {
  plan(options: RankOptions): Promise<Planned>;
  /** On rank 0 alone, before any rank runs. */
  prepare?(): Promise<void>;
  run(planned: Planned, world?: World): Promise<void> | void;
}

async function runStages<Planned extends { plan: RunPlan }>(
  world: World,
  threads: number | undefined,
  stages: Stages<Planned>,
): Promise<void> {
  const share = threadsOf(world);
  const [planned] =
    (await together(world, () => stages.plan({ communicator: world, threads: threads ?? share }))) ?? [];
  if (!planned || !(await together(world, () => requireSameCase(world, planned.plan)))) return;
  if (!(await together(world, async () => (world.rank === 0 ? stages.prepare?.() : undefined)))) return;
  try {
    await stages.run(planned, world);
  } catch (error) {
    // The others are waiting for this rank, and would do so for ever.
    reportError(error, `error on rank ${world.rank}`);
    world.abort(EXIT.other);
  }
}

/** Carries out a command alone, or as one of the ranks that a launcher started. A fault in the input is told once. */
export async function onEachRank<Planned extends { plan: RunPlan }>(
  { threads }: { threads?: number },
  stages: Stages<Planned>,
): Promise<void> {
  if (launchedRanks() === 1) {
    const planned = await stages.plan({ threads });
    await stages.prepare?.();
    return stages.run(planned);
  }
  const world = await joinWorld();
  await runStages(world, threads, stages).finally(() => world.leave());
}

/** Every rank must call this. */
export function rankCosts(world: World, threads = 1): NonNullable<Summary['ranks']> {
  const { seconds, ...counts } = world.traffic;
  const own = { threads, peakBytes: 1024 * process.resourceUsage().maxRSS, communicationSeconds: seconds, ...counts };
  return world
    .gather(Float64Array.from(Object.values(own)))
    .map((values) => Object.fromEntries(Object.keys(own).map((name, k) => [name, values[k]])));
}
