import { RigidBody, type Pose } from '@wave/bodies';
import { InputError, shortNumber, SimulationStopped, type SavedState } from '@wave/fields';
import { norm } from '@wave/fields/vector';
import type { Boundaries } from '../lattice/boundaries.js';
import type { Grid } from '../lattice/grid.js';
import { LIMIT, PATTERN, READING, SKIN } from '../lattice/layout.js';
import { gravityOf, type LatticeOptions, type MovingSolid } from '../lattice/options.js';
import { stillShare, type Totals } from '../lattice/survey.js';
import { Account } from './account.js';
import { Cover } from './cover.js';
import { DistanceTable } from './distance-table.js';
import { History } from './history.js';
import { Mover } from './mover.js';
import { Skin } from './skin.js';
import { Surface, type Surroundings } from './surface.js';

/** Steps between two moves. It is even, which cancels the lattice's alternating mode in the loads. */
export const MOVE_STEPS = 4;
/** Loads are means over a move, and are interpolated between the last two. That takes as long as this smoothing, in steps. */
export const LEAST_SMOOTHING = MOVE_STEPS + 1;
/** Mass that the walls make or lose seeps back through them over this many steps, at no more than that speed. */
const SEEPAGE = { steps: 256, speed: 1e-3 };

/** The moving bodies of a grid: where they are, what that makes of its cells, and what the water does to them. */
export class Fleet {
  readonly skin: Skin;
  /** The largest share of a body's surface that is thinner than the grid can hold. */
  readonly thinShare: number;
  private readonly tables: DistanceTable[];
  private readonly movers: Mover[];
  private readonly surfaces: Surface[];
  private readonly cover: Cover;
  private readonly account: Account;
  private readonly loadHistory: History;
  private readonly motionHistory: History;
  /** In steps. */
  private readonly delay: number;
  /** The mass that the walls have made, and the speed at which it seeps back. */
  private readonly ledger = new Float64Array(2);
  private buried: number[] = [];
  /** At the middle of the present interval. */
  private poses: Pose[] = [];

  constructor(
    readonly grid: Grid,
    private readonly options: LatticeOptions,
    private readonly boundaries: Boundaries,
    solids: readonly MovingSolid[],
  ) {
    this.tables = solids.map((solid) => new DistanceTable(grid, solid));
    this.thinShare = Math.max(...this.tables.map(({ thinShare }) => thinShare));
    this.movers = solids.map((solid) => new Mover(solid, options, MOVE_STEPS * options.step));
    this.surfaces = solids.map((solid, body) => new Surface(grid, solid, body));
    this.cover = new Cover(grid, boundaries.owners);
    const capacity = this.tables.reduce((total, { skinCells }) => total + skinCells, 0);
    this.skin = new Skin(
      grid,
      boundaries,
      this.cover,
      solids.map(({ wall }) => wall === 'slip'),
      capacity,
    );
    this.jump(
      solids.map(({ reference }) => new RigidBody({ name: '', reference }, { gravity: 0, ramp: 0 }).pose(0, [])),
    );
    this.account = new Account(grid, options, this.cover, this.skin);
    this.balance();
    this.jump(this.posesAt(0, 0.5));
    const smoothing = Math.max(LEAST_SMOOTHING, (options.smoothing ?? 0) / options.step);
    this.delay = smoothing + 1;
    this.loadHistory = new History(6 * solids.length, 2, (smoothing - LEAST_SMOOTHING) / MOVE_STEPS);
    this.motionHistory = new History(this.presentMotions(0).length, 2 + Math.ceil(this.delay / MOVE_STEPS));
  }

  /** At a `share` of the interval that starts after some steps. */
  private posesAt(steps: number, share: number): Pose[] {
    return this.movers.map((mover) => mover.pose((this.options.time ?? 0) + steps * this.options.step, share));
  }

  private presentMotions(steps: number): number[] {
    const poses = this.posesAt(steps, 0);
    return this.movers.flatMap(({ solid, rigid }, body) => (solid.moves.free ? rigid.motions(poses[body]) : []));
  }

  private place(poses: Pose[]): void {
    this.poses = poses;
    this.cover.move(this.tables, poses);
    this.skin.rebuild();
    this.skin.setVelocities(poses, this.options.step, this.ledger[1]);
  }

  /** As if the bodies had been there before. */
  private jump(poses: Pose[]): void {
    [0, 1].forEach(() => this.cover.move(this.tables, poses));
    this.skin.forget();
    this.place(poses);
  }

  /** The geometry as it is now, for the start. */
  frozen(): Boundaries {
    const [{ boundaries, cover, skin }, owners] = [this, this.boundaries.owners.slice()];
    for (const cell of cover.cells) owners[cell] ||= Number(cover.open[cell] === 0);
    return { ...boundaries, owners, places: skin.places(), patterns: boundaries.patterns.concat([...skin.patterns]) };
  }

  /** The words of `SKIN`, and those of the patterns with their place after the start of that table. */
  get words(): { records: Float32Array; patterns: Float32Array; offset: number } {
    const { records, patterns, count, cells } = this.skin;
    return {
      records: records.subarray(0, count * SKIN.WORDS),
      patterns: new Float32Array(patterns.buffer, 0, cells.length * PATTERN.WORDS),
      offset: this.boundaries.patterns.length,
    };
  }

  private surroundings(readings: Float32Array, first: number, steps: number): Surroundings {
    const [{ cover, skin }, { spacing, step }] = [this, this.options];
    const gravity = (gravityOf(this.options) * step ** 2) / spacing;
    return { cover, skin, fixed: this.boundaries.owners, readings, first, steps, gravity };
  }

  private balance(): void {
    const [{ grid, skin }, readings] = [this, new Float32Array(this.skin.count * READING.WORDS)];
    skin.cells.forEach(
      (cell, index) => (readings[index * READING.WORDS + READING.WET_NOW] = stillShare(grid, grid.indices(cell)[2])),
    );
    const still = this.surroundings(readings, READING.WET_NOW, 1);
    this.surfaces.forEach((surface, body) => surface.balance(this.poses[body], still));
  }

  /** In SI units. */
  private measure(readings: Float32Array, first: number, steps: number): number[] {
    const [around, { spacing, step, density = 1000 }] = [this.surroundings(readings, first, steps), this.options];
    const force = (density * spacing ** 4) / step ** 2;
    return this.surfaces.flatMap((surface, body) => {
      surface.measure(this.poses[body], around);
      return Array.from(surface.load, (value, mode) => value * force * (mode < 3 ? 1 : spacing));
    });
  }

  start(readings: Float32Array): void {
    this.loadHistory.start(this.measure(readings, READING.WET_NOW, 1));
    this.motionHistory.start(this.presentMotions(0));
    this.buried = this.surfaces.map(({ buried }) => buried);
  }

  /** A flume's bodies have their mass for each metre of width. */
  private get width(): number {
    return this.grid.directions === 9 ? this.grid.spacing : 1;
  }

  /** Ends an interval, after some steps in all, and begins the next. */
  move(steps: number, readings: Float32Array): void {
    const [{ ledger, width }, { spacing, step, density = 1000 }] = [this, this.options];
    const loads = this.measure(readings, READING.WET, MOVE_STEPS);
    const unit = (at: number): number =>
      (density * spacing ** (3 + Number(at >= 18) + Number(at % 6 >= 3))) / (step * width);
    this.movers.forEach((mover, body) => {
      const load = Float64Array.from(loads.slice(6 * body, 6 * body + 6), (value) => value / width);
      mover.advance(
        this.poses[body],
        load,
        this.surfaces[body].impedance.map((value, at) => value * unit(at)),
      );
    });
    this.loadHistory.add(loads);
    this.motionHistory.add(this.presentMotions(steps));
    const [made, area, flux] = this.account.balance(readings);
    ledger[0] += made;
    // The cells are still covered as they were in the middle of the interval.
    const owed = (MOVE_STEPS / 2) * flux - ledger[0];
    ledger[1] = Math.max(-SEEPAGE.speed, Math.min(SEEPAGE.speed, owed / (SEEPAGE.steps * Math.max(1, area))));
    const poses = this.posesAt(steps, 0.5);
    poses.forEach((pose, body) => this.check(pose, body));
    this.place(poses);
  }

  private check({ velocity, spin, time }: Pose, body: number): void {
    const [{ spacing, step }, { radius, buried }] = [this.options, this.surfaces[body]];
    const stop = (cause: string): never => {
      throw new SimulationStopped(`${this.movers[body].solid.moves.name} ${cause}`, time, this.poses[body].origin);
    };
    const most = (LIMIT.SPEED * spacing) / step;
    if (!(norm(velocity) + norm(spin) * radius * spacing < most))
      stop(
        `moves faster than the ${shortNumber(most, 3)} m/s that the lattice can follow. Shorten the step of ${shortNumber(step, 3)} s.`,
      );
    if (buried > 1.01 * this.buried[body])
      stop('has met a wall, the bed or another body, and contact is not modelled. Moor it, or give it more room.');
  }

  /** On each body, with moments about its reference point as that moves. */
  loads(steps: number): Float64Array {
    return this.loadHistory.before(1 - ((steps % MOVE_STEPS) + 0.5) / MOVE_STEPS);
  }

  /** Of the free bodies, with the same delay. */
  motions(steps: number): Float64Array {
    return this.motionHistory.before((this.delay - (steps % MOVE_STEPS)) / MOVE_STEPS);
  }

  correct(steps: number, totals: Totals, readings: Float32Array): Totals {
    const energy = this.movers.reduce((total, { rigid }, body) => total + rigid.energy(this.poses[body]), 0);
    return {
      ...this.account.correct(totals, readings, MOVE_STEPS / 2 - (steps % MOVE_STEPS)),
      bodyEnergy: energy * this.width,
    };
  }

  private get lasting(): Record<string, Float64Array> {
    return {
      ledger: this.ledger,
      loadHistory: this.loadHistory.values,
      motionHistory: this.motionHistory.values,
      ...Object.fromEntries(this.movers.map(({ state }, body) => [`body${body}`, state])),
    };
  }

  save(): SavedState {
    return Object.fromEntries(Object.entries(this.lasting).map(([name, values]) => [name, values.slice()]));
  }

  restore(steps: number, state: SavedState): void {
    const parts = Object.entries(this.lasting);
    if (parts.some(([name, values]) => (state[name] as Float64Array | undefined)?.length !== values.length))
      throw new InputError('The saved state is not of this lattice: its moving bodies differ.');
    for (const [name, values] of parts) values.set(state[name]);
    this.jump(this.posesAt(steps - (steps % MOVE_STEPS), 0.5));
  }
}
