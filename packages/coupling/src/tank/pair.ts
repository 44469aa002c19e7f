import { partOfState, piecewiseFlow, prefixedState, shortNumber, SimulationStopped } from '@wave/fields';
import type { Budget, Flow, SavedState, Simulation, SolverSettings, SurfaceSnapshot, Takeover } from '@wave/fields';
import { lbm } from '@wave/lbm-webgpu';
import { PresentFlow } from '../driver.js';
import { isClosed, VolumeAccount } from './account.js';
import { latticeSettings, potentialSettings, type CoupledOptions, type Potential } from './options.js';
import { probePressures } from './readings.js';
import { sharedBudget, sharedVolume } from './shared-budget.js';
import { mergeSnapshots } from './snapshots.js';
import { FOLLOWING, inLattice, partOf, type BasinProblem, type Split } from './split.js';

/** The error of the velocity that the lattice follows, over √(g × height). */
const TOLERANCE = 3e-3;

interface Outer {
  readonly split: Split;
  readonly problem: BasinProblem;
  readonly simulation: Simulation;
  /** Its own flow as the lattice sees it, and the lattice's as it does. */
  readonly offered: PresentFlow;
  readonly followed: PresentFlow;
  /** Absent if a zone at an end of the tank holds the level. */
  readonly account?: VolumeAccount;
}

/** The tank after the hand-over: a lattice, and potential flow beside it, each of which follows the other at its edge. */
export class Pair {
  /** The outer solver's loads and pressures, each after its time, kept for as long as the lattice's lag. */
  private readings: Float64Array[] = [];

  private constructor(
    private readonly problem: BasinProblem,
    readonly lattice: Simulation,
    readonly outer?: Outer,
  ) {}

  /** `takeovers` are for the outer solver and for the lattice. */
  static async create(
    problem: BasinProblem,
    { solver }: Potential,
    settings: SolverSettings<CoupledOptions>,
    split: Split | undefined,
    [exact, thinned]: readonly Takeover[],
  ): Promise<Pair> {
    const offered = new PresentFlow(split && Pair.thinning(problem, split, exact.height));
    let outer: Outer | undefined;
    if (split) {
      const followed = new PresentFlow();
      const account = isClosed(problem) ? new VolumeAccount() : undefined;
      const own = partOf(problem, split, false, exact, { flow: followed, owed: () => account?.owed ?? 0 });
      outer = {
        account,
        split,
        offered,
        followed,
        problem: own,
        simulation: await solver.create(own, potentialSettings(own, settings)),
      };
    }
    try {
      if (outer) await offered.follow(outer.simulation);
      const lattice = await lbm.create(
        partOf(problem, split, true, thinned, { flow: offered }),
        latticeSettings(settings),
      );
      const pair = new Pair(problem, lattice, outer);
      await pair.noteReadings();
      return pair;
    } catch (error) {
      outer?.simulation.dispose();
      throw error;
    }
  }

  private static thinning({ tank, bed, water }: BasinProblem, { outer, inner }: Split, height: number) {
    const [half, length] = [(tank.width ?? 0) / 2, Math.abs(outer - inner)];
    const edge = outer + FOLLOWING * (inner - outer);
    return {
      water,
      bed: bed.kind === 'level' ? ({ kind: 'level', depth: Math.min(bed.depth, length / 2) } as const) : bed,
      plan: [
        [Math.min(outer, edge), -half],
        [Math.max(outer, edge), half],
      ] as const,
      spacing: height / 20,
      shortest: length / 2,
      tolerance: TOLERANCE * Math.sqrt(water.gravity * height),
    };
  }

  get time(): number {
    return this.lattice.time;
  }

  private async noteReadings(): Promise<void> {
    if (!this.outer) return;
    const { simulation, problem } = this.outer;
    const reading = [simulation.time, ...(await simulation.loads()), ...(await probePressures(simulation, problem))];
    const oldest = simulation.time - 2 * (this.lattice.delay ?? 0);
    this.readings = [...this.readings.filter(([time]) => time >= oldest), Float64Array.from(reading)];
  }

  private async volume({ simulation, split, offered, followed }: Outer): Promise<number> {
    const [own, inner] = [await simulation.budget(), await this.lattice.budget()];
    return own.volume + inner.volume - sharedVolume(this.problem, split, [offered, followed], this.time);
  }

  async step(limit: number): Promise<void> {
    const { lattice, outer } = this;
    // The step to the lattice's lagging loads is too short to be worth one of potential flow.
    const lagging = outer && Math.abs(outer.simulation.time + (lattice.delay ?? 0) - limit) < 1e-12 * limit;
    if (!outer || lagging) return lattice.step(limit);
    await outer.followed.follow(lattice);
    outer.account?.settle(await this.volume(outer));
    await outer.simulation.step(limit).catch((error: unknown) => {
      if (!(error instanceof SimulationStopped)) throw error;
      const remedy = `Set solver.edge farther from the breakers than its x = ${shortNumber(outer.split.inner)} m.`;
      throw new SimulationStopped(
        `a wave breaks in the potential flow beside the lattice. ${remedy}`,
        error.time,
        error.place,
      );
    });
    await outer.offered.follow(outer.simulation);
    await lattice.step(outer.simulation.time);
    await this.noteReadings();
  }

  /** `dress` may wrap the outer solver's flow. */
  async flow(dress: (flow: Flow, problem: BasinProblem) => Flow): Promise<Flow> {
    const [{ outer }, inner] = [this, await this.lattice.flow()];
    if (!outer) return inner;
    const flows = [dress(await outer.simulation.flow(), outer.problem), inner];
    return piecewiseFlow(flows, ([x]) => Number(inLattice(outer.split, x)));
  }

  /** For each place in turn, `width` values from the solver that holds it. The outer solver's start at `first`. */
  private merge(
    places: readonly (readonly number[])[],
    width: number,
    inner: Float64Array,
    first: number,
  ): Float64Array {
    const lag = ([time]: Float64Array): number => Math.abs(time - this.time + (this.lattice.delay ?? 0));
    const outer = this.readings
      .reduce((a, b) => (lag(b) < lag(a) ? b : a), this.readings[0] ?? inner)
      .subarray(1 + first);
    const [sources, next] = [
      [outer, inner],
      [0, 0],
    ];
    return Float64Array.from(
      places.flatMap(([x]) => {
        const own = Number(inLattice(this.outer?.split, x));
        return [...sources[own].subarray(width * next[own], width * ++next[own])];
      }),
    );
  }

  async loads(): Promise<Float64Array> {
    const places = this.problem.bodies.map(({ reference }) => reference);
    return this.merge(places, 6, await this.lattice.loads(), 0);
  }

  async pressures(): Promise<Float64Array> {
    const inner = (await this.lattice.pressures?.()) ?? new Float64Array();
    return this.merge(this.problem.probes ?? [], 1, inner, 6 * (this.outer?.problem.bodies.length ?? 0));
  }

  async budget(): Promise<Budget> {
    const [{ outer }, inner] = [this, await this.lattice.budget()];
    if (!outer) return inner;
    const [own, shared] = [
      await outer.simulation.budget(),
      sharedBudget(this.problem, outer.split, [outer.offered, await this.lattice.flow()], this.time),
    ];
    const total = (key: keyof Budget): number => inner[key] + own[key] - shared[key];
    return { volume: total('volume'), energy: total('energy'), area: total('area') };
  }

  async snapshot(): Promise<SurfaceSnapshot> {
    const [{ outer }, inner] = [this, await this.lattice.snapshot()];
    return outer ? mergeSnapshots(inner, await outer.simulation.snapshot(), (x) => inLattice(outer.split, x)) : inner;
  }

  async save(): Promise<SavedState> {
    return {
      ...prefixedState(await this.lattice.save(), 'lattice.'),
      ...prefixedState((await this.outer?.simulation.save()) ?? {}, 'outer.'),
      ...(this.outer?.account && { account: this.outer.account.save() }),
      readings: Float64Array.from(this.readings.flatMap((reading) => [...reading])),
    };
  }

  async restore(state: SavedState): Promise<void> {
    const [{ outer }, width] = [this, this.readings.at(0)?.length ?? 1];
    await outer?.simulation.restore(partOfState(state, 'outer.'));
    await outer?.offered.follow(outer.simulation);
    await this.lattice.restore(partOfState(state, 'lattice.'));
    if ('account' in state) outer?.account?.restore(state.account);
    this.readings = Array.from({ length: state.readings.length / width }, (_, k) =>
      state.readings.slice(width * k, width * (k + 1)),
    );
  }

  dispose(): void {
    this.lattice.dispose();
    this.outer?.simulation.dispose();
  }
}
