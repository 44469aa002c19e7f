/** Runs cases of the solver lbm on several ranks and on one, and measures how they differ. Every rank calls it. */
import { SimulationStopped, type Communicator, type SavedState, type Simulation } from '@wave/fields';
import { planRun, readCase, type RunPlan } from '@wave/tank';

export interface Difference {
  readonly name: string;
  /** Words of the cells' saved state that differ at the end, and the largest difference in any, in the lattice's units. */
  readonly words: number;
  readonly state: number;
  /** For each kind of output, its largest difference as a share of its largest value. */
  readonly outputs: Record<string, number>;
  /** The same for all outputs of runs resumed halfway: on as many ranks, on one fewer, on one, and on all from one. */
  readonly resumed: { same: number; onFewer: number; onOne: number; fromOne: number };
  readonly recuts: number;
  /** Why each run stopped early, if it did. */
  readonly stops: [divided: string, whole: string];
}

type Outputs = Record<string, number[]>;

const RECORDS = 3;
const POINTS = 150;

/** Spread evenly through the box of the water, and a little beyond it. */
function samplePoints({
  bounds: [low, high] = [
    [0, 0, 0],
    [0, 0, 0],
  ],
}: Simulation): Float64Array {
  return new Float64Array(3 * POINTS).map((_, k) => {
    const [axis, share] = [k % 3, (Math.floor(k / 3) * [0.8191725, 0.6710436, 0.5497005][k % 3]) % 1];
    return low[axis] + (1.02 * share - 0.01) * (high[axis] - low[axis]);
  });
}

async function observe(simulation: Simulation): Promise<Record<string, Iterable<number>>> {
  const [points, flow, { time }] = [samplePoints(simulation), await simulation.flow(), simulation];
  const [elevation, slope, fill, pressure, velocity, velocityGradient] = [1, 2, 1, 1, 3, 9].map(
    (components) => new Float64Array(components * POINTS),
  );
  flow.sampleSurface(
    time,
    points.filter((_, k) => k % 3 < 2),
    { elevation, slope },
  );
  flow.sample(time, points, { fill, pressure, velocity, velocityGradient });
  const [{ volume, energy, area }, [low, high] = []] = [await simulation.budget(), simulation.bounds];
  // Both are measured from still water, so they are judged beside those of a full tank.
  const height = (high?.[2] ?? 0) - (low?.[2] ?? 0);
  return {
    ...{ elevation, slope, fill, pressure, velocity, velocityGradient },
    volume: [volume, area * height],
    energy: [energy, 4905 * area * height ** 2],
    loads: await simulation.loads(),
    motions: (await simulation.motions?.()) ?? [],
    probes: (await simulation.pressures?.()) ?? [],
    runUp: [simulation.runUp?.() ?? 0],
  };
}

interface Stretch {
  readonly outputs: Outputs;
  readonly stop: string;
}

/** Through the first or the second `half` of a case. */
async function advance(simulation: Simulation, { problem }: RunPlan, half: number): Promise<Stretch> {
  const outputs: Outputs = {};
  try {
    for (let record = 1; record <= RECORDS; record++) {
      const time = (problem.duration * (half + record / RECORDS)) / 2;
      while (simulation.time < time) await simulation.step(time);
      for (const [name, values] of Object.entries(await observe(simulation))) (outputs[name] ??= []).push(...values);
    }
    return { outputs, stop: '' };
  } catch (error) {
    if (error instanceof SimulationStopped) return { outputs, stop: error.message };
    throw error;
  }
}

/** NaN matches only NaN. */
function difference(one: ArrayLike<number>, other: ArrayLike<number>, relative = true): number {
  let [most, size] = [one.length === other.length ? 0 : Infinity, 0];
  for (let k = 0; k < one.length; k++) {
    if (!Object.is(one[k], other[k])) most = Math.max(most, Math.abs(one[k] - other[k]));
    size = Math.max(size, Math.abs(other[k]) || 0);
  }
  return Math.min(Number.MAX_VALUE, Number.isNaN(most) ? Infinity : most && most / (relative ? size : 1));
}

const differences = (one: Outputs, other: Outputs): Record<string, number> =>
  Object.fromEntries(
    Object.keys({ ...one, ...other }).map((name) => [name, difference(one[name] ?? [], other[name] ?? [])]),
  );

const largest = (one: Stretch, other: Stretch): number =>
  Math.max(Number(one.stop !== other.stop), ...Object.values(differences(one.outputs, other.outputs)));

function gatherText(world: Communicator, text: string): string[] {
  const codes = world.gather(Float64Array.from(new TextEncoder().encode(text)));
  return codes.map((own) => new TextDecoder().decode(Uint8Array.from(own)));
}

/** The parts of all ranks, as a checkpoint would hold them. Singles are packed in pairs, so each goes as it is. */
function unite(world: Communicator, own: SavedState): SavedState {
  const names = gatherText(world, JSON.stringify(Object.keys(own))).map((text) => JSON.parse(text) as string[]);
  return Object.fromEntries(
    Object.values(own).flatMap((values, k) => world.gather(values).map((part, rank) => [names[rank][k], part])),
  );
}

/** All ranks but the last, which need not take part in their calls. */
function withoutLast(world: Communicator): Communicator {
  const [{ rank }, size] = [world, world.size - 1];
  const swap = (own: Float64Array, lengths: readonly number[]): Float64Array[] => {
    const all = lengths.map((length, other) => (other === rank ? own.slice() : new Float64Array(length)));
    const others = all.map((part, other) => (other === rank ? undefined : part));
    world.exchange(
      others.map((part) => part && own),
      others,
    );
    return all;
  };
  const gather = (own: Float64Array): Float64Array[] =>
    swap(
      own,
      swap(Float64Array.of(own.length), new Array<number>(size).fill(1)).map(([length]) => length),
    );
  const sum = (values: Float64Array): void => {
    const all = gather(values);
    values.forEach((_, k) => (values[k] = all.reduce((total, part) => total + part[k], 0)));
  };
  return { rank, size, gather, sum, exchange: (outgoing, incoming) => world.exchange(outgoing, incoming) };
}

async function withSimulation<Result>(
  { solver, problem, settings }: RunPlan,
  state: SavedState | undefined,
  action: (simulation: Simulation) => Promise<Result>,
): Promise<Result> {
  const simulation = await solver.create(problem, settings);
  if (state) await simulation.restore(state);
  return action(simulation).finally(() => simulation.dispose());
}

async function runWhole(plan: RunPlan, join: (state: SavedState) => SavedState) {
  return withSimulation(plan, undefined, async (simulation) => {
    const first = await advance(simulation, plan, 0);
    const middle = first.stop ? undefined : join(await simulation.save());
    const second = middle ? await advance(simulation, plan, 1) : first;
    const { mesh, volume = [] } = await simulation.snapshot();
    const snapshot = [...mesh.points, ...mesh.faces, ...volume.flatMap(({ values }) => [...values])];
    const end = second.stop ? undefined : join(await simulation.save());
    return { first, second, middle, end, snapshot, recuts: simulation.statistics().recuts };
  });
}

const cellWords = (state: SavedState = {}): number[] =>
  Object.entries(state).flatMap(([name, { buffer, byteOffset, length }]) =>
    /^(fill|mass|wet\d+)$/.test(name) ? [...new Float32Array(buffer, byteOffset, 2 * length)] : [],
  );

/** Does the work of all ranks, and returns the rest: that which rank 0 does alone. */
export async function compareCase(world: Communicator, name: string, text: string): Promise<() => Promise<Difference>> {
  const [shared, fewer, alone] = [world, withoutLast(world), undefined].map((communicator) =>
    planRun(readCase(text).case, { threads: 1, communicator }),
  );
  const resume = (plan: RunPlan, state?: SavedState): Promise<Stretch> =>
    state ? withSimulation(plan, state, (own) => advance(own, plan, 1)) : Promise.resolve(divided.second);
  const merge = async (state?: SavedState) => state && withSimulation(alone, state, (own) => own.save());
  const divided = await runWhole(shared, (state) => unite(world, state));
  const [same, fromOne] = [await resume(shared, divided.middle), await resume(shared, await merge(divided.middle))];
  const onFewer = world.size > 2 && world.rank < world.size - 1 ? await resume(fewer, divided.middle) : same;
  return async () => {
    const [whole, onOne] = [await runWhole(alone, (state) => state), await resume(alone, divided.middle)];
    const [found, wanted] = [cellWords(await merge(divided.end)), cellWords(whole.end)];
    const [outputs, reference] = [divided, whole].map(({ first, second, snapshot }): Outputs => {
      const both = Object.entries(first.outputs).map(([kind, own]) => [kind, own.concat(second.outputs[kind] ?? [])]);
      return { ...(Object.fromEntries(both) as Outputs), snapshot: second.stop ? [] : snapshot };
    });
    return {
      name,
      words: wanted.filter((word, k) => word !== found[k]).length,
      state: difference(found, wanted, false),
      outputs: differences(outputs, reference),
      resumed: {
        same: largest(same, divided.second),
        onFewer: largest(onFewer, divided.second),
        onOne: largest(onOne, divided.second),
        fromOne: largest(fromOne, divided.second),
      },
      recuts: divided.recuts,
      stops: [divided.second.stop, whole.second.stop],
    };
  };
}
