import { InputError, partOfState, piecewiseFlow, prefixedState } from '@wave/fields';
import type { Field, Flow, Quantity, SavedState, VolumeGrid } from '@wave/fields';
import { MOST_QUEUED, type Backend } from '../backends/backend.js';
import { openBackend } from '../backends/choose.js';
import { MOVE_STEPS } from '../moving/fleet.js';
import { readParts } from '../ranks/parts.js';
import { assemble } from './assemble.js';
import { checkOptions } from './check.js';
import { LatticeFlow } from './flow.js';
import type { Joint } from './joint.js';
import type { Level } from './level.js';
import { findTiers, tierAt, type Tier } from './nesting.js';
import type { LatticeOptions } from './options.js';
import { addTotals, type Totals } from './survey.js';
import { volumeFields } from './volume.js';
import type { WallStress } from './wall-stress.js';

/** Await each call before the next. What a call returns is valid until the next `advance`. */
export interface Lattice {
  readonly backend: 'wasm' | 'webgpu';
  /** Of the outermost grid. */
  readonly steps: number;
  /** With a background, speed and kinetic energy are those of the perturbation. All else is the total flow. */
  readonly totals: Totals;
  /** Of the surface of any moving solid: the share that is under two cells thick, and blocks the flow as if it were not. */
  readonly thinShare: number;
  /** Throws `SimulationStopped` if the flow diverges. */
  advance(steps: number): Promise<void>;
  flow(): Promise<Flow>;
  /**
   * Fill, pressure and velocity at the centres of the cells, for each grid from the outermost in. The fill is NaN in a
   * solid, and deep under a finer grid.
   */
  fields(): Promise<Field<Quantity, VolumeGrid>[]>;
  /** fx, fy, fz, mx, my, mz on each solid that has a `reference`, hydrostatics included. */
  loads(): Promise<Float64Array>;
  /**
   * The six displacements of each free solid, in metres and degrees, then their six rates. These and the loads on moving
   * solids lag by one step more than `smoothing`, and by six at least.
   */
  motions(): Promise<Float64Array>;
  /** At each of the `probes`; zero in the air. */
  pressures(): Promise<Float64Array>;
  /** On the `turbulent` walls of the innermost grid. */
  wallStresses(): Promise<WallStress[]>;
  save(): Promise<SavedState>;
  restore(state: SavedState): Promise<void>;
  dispose(): void;
}

/** Steps between two surveys. Each sets the interval of the surface's updates, a power of two that divides this. */
const SURVEY_STEPS = MOST_QUEUED / 2;

/** The names in a saved state start with this. */
const prefixOf = (depth: number): string => (depth === 0 ? '' : `nested${depth}.`);

export class Stepper implements Lattice {
  totals!: Totals;
  private readonly finest: Level;

  constructor(
    private readonly device: Backend,
    private readonly tiers: readonly Tier[],
    private readonly levels: readonly Level[],
    private readonly joints: readonly Joint[],
  ) {
    this.finest = levels[levels.length - 1];
  }

  get backend(): Lattice['backend'] {
    return this.device.name;
  }

  get steps(): number {
    return this.levels[0].steps;
  }

  get thinShare(): number {
    return this.finest.moving?.fleet.thinShare ?? 0;
  }

  /** Streams a grid, and brings those within it to the same time. Only the collision is then left of its step. */
  private stream(depth: number, end: number, read: boolean): void {
    const joint = this.joints.at(depth);
    this.levels[depth].stream(end);
    if (!joint) return;
    joint.offerInward();
    for (let part = 1; part <= joint.ratio; part++) {
      const last = part === joint.ratio;
      this.stream(depth + 1, end * joint.ratio, read && last);
      joint.acceptInward(part);
      if (last) joint.passOutward();
      this.levels[depth + 1].collide(read && last);
    }
  }

  async survey(): Promise<void> {
    const totals: Totals[] = [];
    for (const level of [...this.levels].reverse()) totals.push(await level.survey(this.steps % SURVEY_STEPS === 0));
    const widths = this.levels.map(({ grid }) => (grid.directions === 9 ? this.finest.grid.spacing / grid.spacing : 1));
    this.totals = addTotals(totals.reverse(), widths);
  }

  async advance(steps: number): Promise<void> {
    if (!(Number.isInteger(steps) && steps >= 0))
      throw new InputError(`steps is ${steps}, but must be a whole number from 0 up.`);
    for (const end = this.steps + steps; this.steps < end;) {
      const read = this.steps + 1 === end || (this.steps + 1) % SURVEY_STEPS === 0;
      this.stream(0, end, read);
      this.levels[0].collide(read);
      if (this.finest.moving && this.steps % MOVE_STEPS === 0) await this.finest.move();
      if (read) await this.survey();
    }
  }

  async flow(): Promise<Flow> {
    const flows: Flow[] = [];
    for (const level of this.levels) flows.push(new LatticeFlow(level.grid, level.options, await level.readPlanes()));
    return flows.length === 1 ? flows[0] : piecewiseFlow(flows, (point) => tierAt(this.tiers, point));
  }

  async fields(): Promise<Field<Quantity, VolumeGrid>[]> {
    const fields: Field<Quantity, VolumeGrid>[] = [];
    for (const level of this.levels) fields.push(...volumeFields(level.grid, level.options, await level.readPlanes()));
    return fields;
  }

  async loads(): Promise<Float64Array> {
    const { finest } = this;
    const fixed = [...finest.sensors.loads(await finest.readSensors(), await finest.wallStresses())];
    const moving = [...(finest.moving?.fleet.loads(this.steps) ?? [])];
    const loaded = this.tiers[0].options.solids?.filter(({ reference }) => reference) ?? [];
    return Float64Array.from(loaded.flatMap(({ moves }) => (moves ? moving : fixed).splice(0, 6)));
  }

  motions(): Promise<Float64Array> {
    return Promise.resolve(this.finest.moving?.fleet.motions(this.steps) ?? new Float64Array());
  }

  async pressures(): Promise<Float64Array> {
    const found: Float64Array[] = [];
    for (const level of this.levels) found.push(level.sensors.pressures(await level.readSensors()));
    return Float64Array.from(this.finest.options.probes ?? [], (probe, n) => found[tierAt(this.tiers, probe)][n]);
  }

  wallStresses(): Promise<WallStress[]> {
    return this.finest.wallStresses();
  }

  async save(): Promise<SavedState> {
    const state: Record<string, Float64Array> = {};
    for (const [depth, level] of this.levels.entries()) {
      const own = { ...(await level.save()), ...(await this.joints.at(depth)?.save()) };
      Object.assign(state, prefixedState(own, prefixOf(depth)));
    }
    return state;
  }

  async restore(state: SavedState): Promise<void> {
    for (const [depth, level] of this.levels.entries()) {
      const own = partOfState(state, prefixOf(depth));
      level.restore(readParts(own, level.grid.counts[0], level.grid.own));
      this.joints.at(depth)?.restore(own);
    }
    await this.survey();
  }

  dispose(): void {
    this.device.dispose();
  }
}

/** A lattice Boltzmann flow, in SI units. */
export async function createLattice(options: LatticeOptions): Promise<Lattice> {
  checkOptions(options);
  const tiers = findTiers(options);
  const device = await openBackend(tiers, options);
  try {
    const { levels, joints } = await assemble(tiers, device);
    const lattice = new Stepper(device, tiers, levels, joints);
    for (const level of levels) await level.start();
    await lattice.survey();
    return lattice;
  } catch (error) {
    device.dispose();
    throw error;
  }
}
