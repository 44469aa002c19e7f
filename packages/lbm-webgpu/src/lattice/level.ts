import { InputError, type SavedState } from '@wave/fields';
import { ramp } from '@wave/theory';
import type { Backend, GridStore } from '../backends/backend.js';
import { MOVE_STEPS, type Fleet } from '../moving/fleet.js';
import { MovingWalls } from '../moving/moving-walls.js';
import { Halo } from '../ranks/halo.js';
import type { Part } from '../ranks/parts.js';
import { GHOSTS, together, type Columns } from '../ranks/slab.js';
import { sampleBackground } from './background.js';
import type { Boundaries } from './boundaries.js';
import type { Grid } from './grid.js';
import { BACKGROUND, FORM, FRICTION, PLANE, SENSOR, SURVEY, TRACKER } from './layout.js';
import type { Parameters, Pass } from './layout.js';
import { hasTurbulentWall, type LatticeOptions } from './options.js';
import { setForcing } from './parameters.js';
import { Samples, spanOf } from './samples.js';
import { listCells, packSingles, restorePlanes, savePlanes, unpackRecords } from './saved.js';
import { writePlaces, writeStart } from './start.js';
import { addRows, addSlabs, countOpenCells, divergence, hasDiverged, type Totals } from './survey.js';
import { wallStresses } from './wall-stress.js';
import type { ZoneTables } from './zones.js';

/** The surface moves by this share of a cell in one update at most (Janßen et al. 2013, eq. 4.4). */
const SURFACE_COURANT = { [TRACKER.EXCHANGE]: 0.5, [TRACKER.PLIC]: 0.35 };
/** Longer intervals would refill many cells at once, and so make noise. */
const LONGEST_INTERVAL = 8;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
const CONVERSION: readonly Pass[] = ['decide', 'concede', 'share', 'gather', 'commit'];
const STATE_VERSION = 1;
/** The columns over which each stage of a step carries anything. The panels of a moving body read one of ghosts besides. */
const REACH = { plic: 2, conversion: 4, links: 1, friction: 4, shift: 1, panels: 1 };

/** What is known of a grid before it has a back end. */
export interface LevelPlan {
  readonly grid: Grid;
  readonly options: LatticeOptions;
  readonly boundaries: Boundaries;
  readonly zones: ZoneTables;
  readonly fleet?: Fleet;
  readonly parameters: Parameters;
}

/** One grid of a lattice, on its back end. A step is `stream`, whatever other grids bring, and `collide`. */
export class Level {
  steps = 0;
  readonly grid: Grid;
  readonly options: LatticeOptions;
  readonly parameters: Parameters;
  readonly sensors: Boundaries['sensors'];
  readonly moving?: MovingWalls;
  private readonly friction: Boundaries['friction'];
  private readonly openCells: number[];
  private readonly target?: Samples;
  private readonly background?: Samples;
  private readonly queued: Pass[] = [];
  private readonly halo?: Halo;
  private readonly linksReach: number;
  private planes?: Float32Array[];

  /** A `blank` one is to be restored, and not started. */
  constructor(
    { grid, options, boundaries, zones, fleet, parameters }: LevelPlan,
    private readonly device: Backend,
    private readonly store: GridStore,
    blank: boolean,
  ) {
    [this.grid, this.options, this.parameters, this.sensors] = [grid, options, parameters, boundaries.sensors];
    [this.friction, this.openCells] = [boundaries.friction, countOpenCells(grid, boundaries.owners)];
    store.writePlanes(0, PLANE.POPULATIONS, (words) =>
      blank ? writePlaces(boundaries.places, words) : writeStart(grid, options, fleet?.frozen() ?? boundaries, words),
    );
    if (grid.slab && store.columns) this.halo = new Halo(grid, grid.slab, store.columns);
    this.linksReach = hasTurbulentWall(options) ? REACH.friction : REACH.links;
    if (fleet) this.moving = new MovingWalls(fleet, parameters, device, store);
    const { step, background } = options;
    if (options.zones?.target)
      this.target = new Samples(
        spanOf(options.zones.target.every, step),
        (steps) => zones.sampleTarget(this.timeAt(steps)),
        (slot, words) => device.writeTables(slot ? parameters.lateAt : parameters.earlyAt, words),
      );
    if (!background) return;
    const open = listCells(grid, (cell) => !boundaries.owners[cell]);
    this.background = new Samples(
      spanOf(background.every, step),
      (steps) => sampleBackground(grid, options, open, this.timeAt(steps)),
      (slot, words) => store.writePlanes(this.backgroundPlane(slot), BACKGROUND.PLANES, (planes) => planes.set(words)),
    );
  }

  private timeAt(steps: number): number {
    return (this.options.time ?? 0) + steps * this.options.step;
  }

  private backgroundPlane(slot: number): number {
    return PLANE.POPULATIONS + this.grid.directions + slot * this.parameters.latePlane;
  }

  private resetSamples(): void {
    [this.target, this.background].forEach((samples) => samples?.reset(this.steps));
    this.parameters.blend = this.target?.blendAt(this.steps, this.steps) ?? 0;
    this.parameters.backgroundBlend = this.background?.blendAt(this.steps, this.steps) ?? 0;
  }

  /** Makes the populations, and starts the sensors' filters without moving any mass. */
  async start(): Promise<void> {
    this.resetSamples();
    this.setTime();
    this.run(['start']);
    this.needGhosts(GHOSTS);
    await this.moving?.start();
    this.run(['links', 'friction', 'walls', 'sense'], { exchange: 0, smoothing: 1 });
    if (this.halo) this.halo.depth = 0;
  }

  /** Makes sure that some columns of ghosts are right, for passes that will spoil `spoiled` of them. */
  needGhosts(depth: number, spoiled = 0): void {
    const { halo } = this;
    if (!halo) return;
    if (halo.depth < depth) {
      if (this.queued.length > 0) this.run([]);
      halo.refresh({ ...this.parameters, parity: this.steps % 2 });
      this.run(['commit']);
    }
    halo.depth -= spoiled;
  }

  private queue(passes: readonly Pass[], reach: number, spare = 0): void {
    this.needGhosts(reach + spare, reach);
    this.queued.push(...passes);
  }

  /** Between two steps. */
  async move(): Promise<void> {
    this.needGhosts(REACH.shift, REACH.shift);
    await this.moving?.move(this.steps);
  }

  /** The parameters that change from step to step, for the step that starts now. */
  private setTime(): void {
    const { options, parameters, steps } = this;
    parameters.parity = steps % 2;
    parameters.drive = ramp(this.timeAt(steps + 0.5), options.ramp ?? 0).value;
    parameters.chance = ((steps / parameters.interval) * GOLDEN_RATIO) % 1;
    if (options.forcing) setForcing(parameters, this.grid, options.step, options.forcing(this.timeAt(steps + 1)));
  }

  /** Runs the passes that wait, and then these. */
  run(passes: readonly Pass[], changes?: Partial<Parameters>): void {
    this.store.run(
      [...this.queued.splice(0), ...passes],
      changes ? { ...this.parameters, ...changes } : this.parameters,
    );
  }

  /** `end` is the step at which the present `advance` ends. */
  stream(end: number): void {
    const { parameters, queued, steps } = this;
    this.setTime();
    if (this.target) parameters.blend = this.target.blendAt(steps + 1, end);
    if (this.background) parameters.backgroundBlend = this.background.blendAt(steps + 1, end);
    if (parameters.tracker !== TRACKER.NONE && steps % parameters.interval === 0) {
      if (parameters.tracker === TRACKER.PLIC) this.queue(['reconstruct', 'advect'], REACH.plic);
      this.queue(CONVERSION, REACH.conversion);
    }
    this.queue(['links'], this.linksReach, this.moving ? REACH.panels : 0);
    if (parameters.frictionCount > 0) queued.push('friction');
    if (parameters.wallCount > 0) queued.push('walls');
    if (this.moving) queued.push('press');
  }

  /** `read` says that a survey follows. */
  collide(read: boolean): void {
    const { parameters, queued } = this;
    const { tracker, form, wallCount, sensorCount, frictionCount, skinCount } = parameters;
    if (sensorCount > 0) queued.push('sense');
    if (form === FORM.FORCE) queued.push('interact');
    parameters.keepsMoments = Number(
      read ||
        tracker !== TRACKER.NONE ||
        form === FORM.FORCE ||
        wallCount + sensorCount + frictionCount + skinCount > 0,
    );
    this.run(['collide']);
    this.steps++;
  }

  /** Throws `SimulationStopped` if the flow has diverged. `paces` sets the interval of the surface's updates anew. */
  async survey(paces: boolean): Promise<Totals> {
    const { device, grid, options, parameters } = this;
    this.planes = undefined;
    this.run(['survey']);
    const rows = await device.readTables(parameters.surveyAt, grid.rows * SURVEY.WORDS);
    const whole = addSlabs(grid, addRows(grid, options, this.openCells, rows));
    const totals = (await this.moving?.correct(this.steps, whole)) ?? whole;
    if (hasDiverged(options, totals)) throw divergence(grid, options, this.timeAt(this.steps), await this.readPlanes());
    if (!paces || parameters.tracker === TRACKER.NONE) return totals;
    const longest = (SURFACE_COURANT[parameters.tracker] * options.spacing) / (totals.fastest * options.step);
    // The cells that a move uncovers are converted at once.
    const most = this.moving ? MOVE_STEPS : LONGEST_INTERVAL;
    parameters.interval = Math.max(1, Math.min(most, 2 ** Math.floor(Math.log2(longest))));
    return totals;
  }

  /** Those that outputs need, each at its own index, with any background added. */
  async readPlanes(): Promise<Float32Array[]> {
    if (this.planes) return this.planes;
    const [{ store, parameters }, planes] = [this, [] as Float32Array[]];
    planes[PLANE.FILL] = await store.readPlane(PLANE.FILL);
    for (let k = 0; k < 4; k++) {
      const own = (planes[PLANE.DENSITY + k] = await store.readPlane(PLANE.DENSITY + k));
      if (!this.background) continue;
      const [early, late] = await Promise.all([0, 1].map((slot) => store.readPlane(this.backgroundPlane(slot) + k)));
      planes[PLANE.DENSITY + k] = own.map(
        (value, cell) => value + early[cell] + parameters.backgroundBlend * (late[cell] - early[cell]),
      );
    }
    return (this.planes = planes);
  }

  readSensors(): Promise<Float32Array> {
    return this.device.readTables(this.parameters.sensorsAt, this.parameters.sensorCount * SENSOR.WORDS);
  }

  async wallStresses(): Promise<ReturnType<typeof wallStresses>> {
    const records = await this.device.readTables(this.parameters.frictionsAt, this.friction.length * FRICTION.WORDS);
    return wallStresses(this.grid, this.options, this.friction, records);
  }

  /** Those of the form `FORCE` that outlast a step. */
  private get forcePlanes(): number[] {
    const { form, forcePlane } = this.parameters;
    return form === FORM.FORCE ? [3, 4, 5].map((k) => this.backgroundPlane(0) + forcePlane + k) : [];
  }

  /** Of its own columns, or some of them. */
  async save(columns: Columns = this.grid.own): Promise<SavedState> {
    return {
      clock: Float64Array.of(STATE_VERSION, this.steps, this.parameters.interval),
      sensors: packSingles(this.sensors.save(await this.readSensors(), columns)),
      ...(await savePlanes(this.grid, this.steps, this.store, this.forcePlanes, columns)),
      ...(await this.moving?.save()),
    };
  }

  private readParts(parts: readonly Part[]): void {
    const [{ parameters }, [version, steps, interval] = []] = [this, parts[0].state.clock as Float64Array | undefined];
    if (version !== STATE_VERSION)
      throw new InputError(`The saved lattice has format ${version}; this release reads ${STATE_VERSION}.`);
    const sensors = this.sensors.restore(
      parts.map(({ columns, state }) => ({ columns, saved: unpackRecords(state, 'sensors', SENSOR.WORDS) })),
    );
    this.moving?.restore(steps, parts);
    restorePlanes(this.grid, steps, this.store, parts, this.forcePlanes);
    this.device.writeTables(parameters.sensorsAt, sensors);
    [this.steps, parameters.interval] = [steps, interval];
  }

  /** From the parts that have its own columns. */
  restore(parts: readonly Part[]): void {
    together(this.grid.slab, () => this.readParts(parts));
    this.moving?.countSkin();
    this.resetSamples();
    if (this.halo) this.halo.depth = 0;
    this.needGhosts(GHOSTS);
    this.run(['friction'], { exchange: 0 });
  }
}
