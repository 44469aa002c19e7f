import { prefixedState, type Communicator, type Flow, type SavedState } from '@wave/fields';
import { openWasm, type WasmBackend } from '../backends/wasm.js';
import { isMoving } from '../moving/check.js';
import { assemble } from '../lattice/assemble.js';
import { countPlanes } from '../lattice/background.js';
import { checkOptions } from '../lattice/check.js';
import { COST } from '../lattice/cost.js';
import { LatticeFlow } from '../lattice/flow.js';
import { Grid } from '../lattice/grid.js';
import { Stepper, type Lattice } from '../lattice/lattice.js';
import { PLANE } from '../lattice/layout.js';
import type { Level } from '../lattice/level.js';
import type { LatticeOptions } from '../lattice/options.js';
import { balancedCuts, mostWork, type Sharing } from './cuts.js';
import { DividedFlow } from './flow.js';
import { migrate } from './migrate.js';
import { partPrefix, readParts, savedCuts, type Part } from './parts.js';
import { GHOSTS, Slab, together } from './slab.js';
import { countWork } from './work.js';

/** Steps between two looks at the balance. A survey falls on each anyway. */
const BALANCE_STEPS = 64;

/** How a grid is cut at the start. */
export interface Division extends Sharing {
  readonly communicator: Communicator;
  readonly cuts: readonly number[];
}

/** A lattice with a surface on several ranks, each with a slab of it. Every call is made by all of them. */
export class DividedLattice implements Omit<Lattice, 'wallStresses'> {
  readonly backend = 'wasm';
  slab!: Slab;
  /** How often the cuts have moved. */
  recuts = 0;
  private stepper!: Stepper;
  private level!: Level;
  /** The nanoseconds that better cuts would have saved since they last moved. */
  private lost = 0;
  /** Moving bodies would have to be sampled again. */
  private readonly fixedCuts: boolean;

  private constructor(
    private readonly options: LatticeOptions,
    private readonly division: Division,
    private readonly device: WasmBackend,
  ) {
    this.fixedCuts = options.solids?.some(isMoving) ?? false;
  }

  static async create(options: LatticeOptions, division: Division): Promise<DividedLattice> {
    checkOptions(options);
    const lattice = new DividedLattice(options, division, await openWasm([], options.threads));
    try {
      await lattice.build(division.cuts, false);
      await lattice.level.start();
      await lattice.stepper.survey();
      return lattice;
    } catch (error) {
      lattice.dispose();
      throw error;
    }
  }

  private slabOf(cuts: readonly number[]): Slab {
    return new Slab(this.division.communicator, cuts, this.division.ring);
  }

  private async build(cuts: readonly number[], blank: boolean): Promise<void> {
    const { options, device } = this;
    this.slab = this.slabOf(cuts);
    const tiers = [{ grid: new Grid(options, this.slab), options }];
    device.resize(tiers.map(({ grid }) => ({ grid, planes: countPlanes(grid, options) })));
    const { levels } = await assemble(tiers, device, blank);
    [this.level, this.stepper] = [levels[0], new Stepper(device, tiers, levels, [])];
  }

  private async load(parts: readonly Part[]): Promise<void> {
    this.level.restore(parts);
    await this.stepper.survey();
  }

  /** Moves the cuts once their imbalance has cost as much as that will, which is never far from the best policy. */
  private async balance(): Promise<void> {
    const { level, slab, division } = this;
    // Ghosts share groups with its own cells.
    level.needGhosts(GHOSTS);
    const work = countWork(level.grid, this.options, (await level.readPlanes())[PLANE.FILL]);
    const [cuts, { counts }] = [balancedCuts(work, division), level.grid];
    this.lost += BALANCE_STEPS * Math.max(0, mostWork(work, slab.cuts, slab.ring) - mostWork(work, cuts, slab.ring));
    const widest = Math.max(...cuts.slice(1).map((to, rank) => to - cuts[rank]));
    if (this.lost < COST.setUp[Number(counts[1] > 1)] * widest * counts[1] * counts[2]) return;
    const parts = await migrate(level, slab, this.slabOf(cuts));
    await this.build(cuts, true);
    await this.load(parts);
    [this.lost, this.recuts] = [0, this.recuts + 1];
  }

  get steps(): number {
    return this.stepper.steps;
  }

  get totals(): Lattice['totals'] {
    return this.stepper.totals;
  }

  get thinShare(): number {
    return this.stepper.thinShare;
  }

  async advance(steps: number): Promise<void> {
    for (const end = this.steps + steps; this.steps < end;) {
      await this.stepper.advance(Math.min(end - this.steps, BALANCE_STEPS - (this.steps % BALANCE_STEPS)));
      if (this.steps % BALANCE_STEPS === 0 && !this.fixedCuts) await this.balance();
    }
  }

  /** Right at points in this rank's own columns only. */
  async ownFlow(): Promise<LatticeFlow> {
    this.level.needGhosts(GHOSTS);
    return new LatticeFlow(this.level.grid, this.options, await this.level.readPlanes());
  }

  async flow(): Promise<Flow> {
    const own = await this.ownFlow();
    return new DividedFlow(this.slab, own, own.owns);
  }

  fields: Lattice['fields'] = () => this.stepper.fields();
  loads: Lattice['loads'] = () => this.stepper.loads();
  motions: Lattice['motions'] = () => this.stepper.motions();
  pressures: Lattice['pressures'] = () => this.stepper.pressures();

  /** This rank's part. */
  async save(): Promise<SavedState> {
    const own = { ...(await this.level.save()), balance: Float64Array.of(this.lost, this.recuts) };
    return prefixedState(own, partPrefix(this.slab.own));
  }

  /** On as many ranks as before it takes the saved cuts, so that even its sums go on as they would have. */
  async restore(state: SavedState): Promise<void> {
    const count = this.options.counts[0];
    const cuts = savedCuts(state, count);
    const same = cuts.length === this.slab.cuts.length && !this.fixedCuts;
    if (same && cuts.join() !== this.slab.cuts.join()) await this.build(cuts, true);
    const parts = together(this.slab, () => readParts(state, count, this.slab.own));
    [this.lost = 0, this.recuts = 0] = (same && (parts[0].state.balance as Float64Array | undefined)) || [];
    await this.load(parts);
  }

  dispose(): void {
    this.device.dispose();
  }
}
