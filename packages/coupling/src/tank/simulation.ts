import { InputError, partOfState, prefixedState, SimulationStopped } from '@wave/fields';
import type { BreakingEvent, Budget, Flow, HandOver, QualityMeasure, SavedState, Simulation } from '@wave/fields';
import type { SolverSettings, SurfaceSnapshot, Vector } from '@wave/fields';
import { lbm } from '@wave/lbm-webgpu';
import { PresentFlow } from '../driver.js';
import { budgetChanges, handOverMeasures, measureBreaker, stillTakeovers, takeoversFrom } from './hand-over.js';
import type { CoupledOptions, Potential } from './options.js';
import { Pair } from './pair.js';
import { pictured } from './pictured.js';
import { probePressures } from './readings.js';
import { findSplit, inLattice, partOf, type BasinProblem, type Split } from './split.js';

/** What a run remembers of its potential flow once that has ended. */
interface Past {
  readonly time: number;
  readonly height: number;
  readonly split?: Split;
  /** Of volume and energy. */
  readonly changes: readonly number[];
  readonly runUp?: number;
  readonly steps: number;
  readonly events: readonly BreakingEvent[];
}

const NO_ROOM =
  'A paddle or a forced body must stay in potential flow, and the breaker leaves no room for that. Lengthen the deep part of the tank.';

const KINDS = ['onset', 'touchdown'] as const;

function savePast({ time, height, split, changes, runUp = NaN, steps, events }: Past): SavedState {
  const edges = split ? [split.side, split.outer, split.inner] : [];
  return {
    handOver: Float64Array.of(time, height, ...changes, runUp, steps, ...edges),
    ...Object.fromEntries(
      events.map((event) => [event.kind, Float64Array.of(event.time, ...event.place, ...event.profile)]),
    ),
  };
}

function readPast(state: SavedState): Past {
  const [time, height, volume, energy, runUp, steps, side, outer, inner] = state.handOver;
  const events = KINDS.filter((kind) => kind in state).map((kind): BreakingEvent => {
    const [at, x, y, z] = state[kind];
    return { kind, time: at, place: [x, y, z], profile: state[kind].slice(4) };
  });
  const split = state.handOver.length > 6 ? { side, outer, inner } : undefined;
  return {
    time,
    height,
    split,
    steps,
    events,
    changes: [volume, energy],
    runUp: Number.isNaN(runUp) ? undefined : runUp,
  };
}

/** Potential flow until it stops, and from its last sound state a lattice. */
export class CoupledSimulation implements Simulation {
  private later?: { readonly pair: Pair; readonly past: Past };

  private readonly first: Simulation;

  /** `start` may leave out some bodies. `speed` is that of the waves' water. */
  constructor(
    private readonly problem: BasinProblem,
    private readonly potential: Potential,
    private readonly settings: SolverSettings<CoupledOptions>,
    private readonly start: { readonly problem: BasinProblem; readonly simulation: Simulation },
    readonly bounds: readonly [Vector, Vector],
    private readonly speed: number,
  ) {
    this.first = start.simulation;
  }

  get time(): number {
    return (this.later?.pair ?? this.first).time;
  }

  get delay(): number {
    return this.later?.pair.lattice.delay ?? 0;
  }

  /** Whether a lattice with a surface now holds a place. */
  isViscous = (x: number): boolean => this.later !== undefined && inLattice(this.later.past.split, x);

  async step(limit: number): Promise<void> {
    if (this.later) return this.later.pair.step(limit);
    const { first } = this;
    const onset = this.settings.options?.handOver === 'onset' ? first.breaking?.().at(0) : undefined;
    if (onset) return this.handOverAt(onset.place, [onset], 'the wave begins to overturn.');
    const sound = await first.save();
    try {
      await first.step(limit);
    } catch (error) {
      if (!(error instanceof SimulationStopped)) throw error;
      const events = first.breaking?.() ?? [];
      await first.restore(sound);
      await this.handOverAt(events.at(0)?.place ?? error.place, events, 'potential flow ends.');
    }
  }

  private chooseSplit(breaker: ReturnType<typeof measureBreaker>): Split | undefined {
    const [{ problem }, [still]] = [this, stillTakeovers(this.time, breaker.height)];
    const split = findSplit(problem, breaker, this.settings.options?.edge);
    const [outer, inner] = [false, true].map((lattice) =>
      partOf(problem, split, lattice, still, { flow: new PresentFlow() }),
    );
    const { solver } = this.potential;
    return split && solver.joinable?.(outer) && solver.refusals(outer).length === 0 && lbm.joinable?.(inner)
      ? split
      : undefined;
  }

  private async handOverAt(place: Vector, events: BreakingEvent[], cause: string): Promise<void> {
    const [{ problem, first, time }, flow] = [this, await this.first.flow()];
    const breaker = measureBreaker(problem, flow, time, place);
    const [split, { height }] = [this.chooseSplit(breaker), breaker];
    const takeovers = takeoversFrom(problem, flow, time, height);
    const pair = await Pair.create(problem, this.potential, this.settings, split, takeovers).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      const moving = !split && (problem.paddle ?? problem.bodies.find(({ motion }) => motion));
      const reason = moving ? NO_ROOM : error.message;
      throw new SimulationStopped(`${cause} No lattice can take over. ${reason}`, time, place);
    });
    const changes = budgetChanges(problem, await first.budget(), await pair.budget());
    const past = { time, height, split, changes, events, runUp: first.runUp?.(), steps: first.statistics().steps };
    this.later = { pair, past };
  }

  async flow(): Promise<Flow> {
    const dress = (flow: Flow, problem: BasinProblem): Flow => pictured(flow, problem, -this.bounds[0][2], this.speed);
    return this.later ? this.later.pair.flow(dress) : dress(await this.first.flow(), this.problem);
  }

  async loads(): Promise<Float64Array> {
    if (this.later) return this.later.pair.loads();
    const [own, { bodies }, loads] = [
      await this.first.loads(),
      this.problem,
      new Float64Array(6 * this.problem.bodies.length),
    ];
    this.start.problem.bodies.forEach((body, k) => loads.set(own.subarray(6 * k, 6 * k + 6), 6 * bodies.indexOf(body)));
    return loads;
  }

  budget = (): Promise<Budget> => (this.later?.pair ?? this.first).budget();
  snapshot = (): Promise<SurfaceSnapshot> => (this.later?.pair ?? this.first).snapshot();
  pressures = (): Promise<Float64Array> => this.later?.pair.pressures() ?? probePressures(this.first, this.problem);
  breaking = (): BreakingEvent[] => [...(this.later?.past.events ?? this.first.breaking?.() ?? [])];

  runUp(): number | undefined {
    if (!this.later) return this.first.runUp?.();
    const found = [this.later.past.runUp, this.later.pair.lattice.runUp?.()].filter((z) => z !== undefined);
    return found.length > 0 ? Math.max(...found) : undefined;
  }

  handOver(): HandOver | undefined {
    if (!this.later) return undefined;
    const [{ time, split }, { start, length }] = [this.later.past, this.problem.tank];
    const [from, to] = [start, start + length].map((end, side) => (split?.side === side ? split.outer : end));
    return { time, from, to, spacing: this.later.pair.lattice.statistics().spacing };
  }

  statistics(): Readonly<Record<string, number>> {
    if (!this.later) return this.first.statistics();
    const [{ lattice, outer }, { steps, changes }] = [this.later.pair, this.later.past];
    const own = lattice.statistics();
    return {
      ...own,
      steps: steps + (outer?.simulation ?? lattice).statistics().steps,
      latticeSteps: own.steps,
      handOverVolume: changes[0],
      handOverEnergy: changes[1],
      ...(outer?.account && { restoredVolume: outer.account.restored }),
    };
  }

  measures(): QualityMeasure[] {
    if (!this.later) return this.first.measures?.() ?? [];
    const [{ lattice, outer }, { changes }] = [this.later.pair, this.later.past];
    return [...handOverMeasures(changes), ...(lattice.measures?.() ?? []), ...(outer?.simulation.measures?.() ?? [])];
  }

  async save(): Promise<SavedState> {
    if (!this.later) return prefixedState(await this.first.save(), 'potential.');
    return { ...savePast(this.later.past), ...(await this.later.pair.save()) };
  }

  async restore(state: SavedState): Promise<void> {
    this.later?.pair.dispose();
    this.later = undefined;
    if (!('handOver' in state)) return this.first.restore(partOfState(state, 'potential.'));
    const past = readPast(state);
    const takeovers = stillTakeovers(past.time, past.height);
    this.later = { past, pair: await Pair.create(this.problem, this.potential, this.settings, past.split, takeovers) };
    await this.later.pair.restore(state);
  }

  dispose(): void {
    this.first.dispose();
    this.later?.pair.dispose();
  }
}
