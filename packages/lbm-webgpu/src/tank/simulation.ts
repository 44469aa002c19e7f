import {
  createField,
  InputError,
  prefixedState,
  type Budget,
  type Flow,
  type QualityMeasure,
  type SavedState,
  type Simulation,
  type SurfaceMesh,
  type SurfaceSnapshot,
  type Vector,
} from '@wave/fields';
import { extractSurface } from '@wave/vof';
import type { Lattice } from '../lattice/lattice.js';
import type { Totals } from '../lattice/survey.js';
import { DividedLattice } from '../ranks/divided-lattice.js';
import { partPrefix, readParts } from '../ranks/parts.js';
import type { Domain } from './domain.js';
import { moves } from './moving.js';
import type { BasinProblem } from './scales.js';
import { hasShore, Shoreline } from './shoreline.js';

/** One call of `step` updates about this many wet cells, so that progress shows and signals get through. */
const UPDATES_PER_STEP = 1e7;
/** The worst of each that a run has seen. */
const EXTREMES = ['massDrift', 'compression', 'latticeSpeed', 'cappedShare', 'lidShare'] as const;

/** For all ranks but the first. */
const NO_SURFACE: SurfaceMesh = {
  kind: 'surface',
  points: new Float64Array(),
  cornersPerFace: 4,
  faces: new Uint32Array(),
};

export class LbmSimulation implements Simulation {
  time: number;
  readonly delay: number;
  readonly bounds: readonly [Vector, Vector];
  private readonly start: number;
  private readonly shore?: Shoreline;
  private readonly divided?: DividedLattice;
  private first: Pick<Totals, 'mass' | 'volume' | 'addedVolume'>;
  private readonly extremes = new Float64Array(EXTREMES.length);
  /** A flume's loads and totals are per metre of width. */
  private readonly perWidth: number;

  constructor(
    private readonly problem: BasinProblem,
    private readonly domain: Domain,
    private readonly lattice: Lattice | DividedLattice,
  ) {
    const { counts, spacing, origin, smoothing, step } = domain;
    this.time = this.start = problem.takeover?.time ?? 0;
    if (lattice instanceof DividedLattice) this.divided = lattice;
    if (hasShore(problem)) this.shore = new Shoreline(problem, domain);
    // A sensor reads the links of the step that has just been taken.
    this.delay = problem.bodies.length + (problem.probes?.length ?? 0) > 0 ? smoothing + step : 0;
    this.bounds = [
      origin,
      [origin[0] + counts[0] * spacing, origin[1] + counts[1] * spacing, origin[2] + counts[2] * spacing],
    ];
    [this.first, this.perWidth] = [lattice.totals, counts[1] === 1 ? 1 / spacing : 1];
  }

  /** The lattice's step is fixed, so `limit` is met to within half of one. */
  async step(limit: number): Promise<void> {
    const [{ lattice }, { step, spacing }] = [this, this.domain];
    const left = Math.max(0, Math.round((limit - this.start) / step) - lattice.steps);
    const most = Math.max(32, Math.round(UPDATES_PER_STEP / (1e3 + lattice.totals.volume / spacing ** 3)));
    // A neighbour is known at `limit` only.
    const steps = this.problem.neighbours ? left : Math.min(left, most);
    await lattice.advance(steps);
    this.time = steps === left ? limit : this.start + lattice.steps * step;
    this.shore?.observe(await (this.divided?.ownFlow() ?? lattice.flow()), this.divided?.slab);
    this.noteExtremes();
  }

  private noteExtremes(): void {
    const [{ mass, volume, fastest, cappedVolume, topVolume }, { first, domain }] = [this.lattice.totals, this];
    const closed = this.problem.tank.ends.every((end) => end === 'wall' || end === 'periodic');
    const share = (part: number, whole: number): number => (whole > 0 ? Math.abs(part / whole) : 0);
    const found: Record<(typeof EXTREMES)[number], number> = {
      massDrift: closed ? share(mass - first.mass, first.mass) : 0,
      compression: share(
        mass / this.problem.water.density - volume,
        Math.max(volume, first.volume, 100 * domain.spacing ** 3),
      ),
      latticeSpeed: (fastest * domain.step) / domain.spacing,
      cappedShare: share(cappedVolume, volume),
      lidShare: share(topVolume, volume),
    };
    EXTREMES.forEach((name, k) => (this.extremes[k] = Math.max(this.extremes[k], found[name])));
  }

  flow(): Promise<Flow> {
    return this.lattice.flow();
  }

  async loads(): Promise<Float64Array> {
    return (await this.lattice.loads()).map((load) => load * this.perWidth);
  }

  motions(): Promise<Float64Array> {
    return this.lattice.motions();
  }

  pressures(): Promise<Float64Array> {
    return this.lattice.pressures();
  }

  /** The volume is that which the mass would have at its starting pressure. */
  budget(): Promise<Budget> {
    const [{ mass, kineticEnergy, potentialEnergy, bodyEnergy }, { first, perWidth }, { counts, spacing }] = [
      this.lattice.totals,
      this,
      this.domain,
    ];
    return Promise.resolve({
      volume: perWidth * (first.addedVolume + (mass - first.mass) / this.problem.water.density),
      energy: perWidth * (kineticEnergy + potentialEnergy + bodyEnergy),
      area: perWidth * counts[0] * counts[1] * spacing ** 2,
    });
  }

  async snapshot(): Promise<SurfaceSnapshot> {
    const volume = await this.lattice.fields();
    const mesh = volume.length > 0 ? extractSurface(this.domain, volume[0].values) : NO_SURFACE;
    const elevation = Float64Array.from({ length: mesh.points.length / 3 }, (_, n) => mesh.points[3 * n + 2]);
    return { mesh, fields: [createField('elevation', mesh, elevation)], volume };
  }

  statistics(): Readonly<Record<string, number>> {
    const extremes = Object.fromEntries(EXTREMES.map((name, k) => [name, this.extremes[k]]));
    return {
      steps: this.lattice.steps,
      spacing: this.domain.spacing,
      webgpu: Number(this.lattice.backend === 'webgpu'),
      ...(this.divided && { recuts: this.divided.recuts }),
      ...extremes,
    };
  }

  runUp = (): number | undefined => this.shore?.highest;

  measures(): QualityMeasure[] {
    const [{ compression, cappedShare, lidShare }, { freeboard }] = [this.statistics(), this.problem.tank];
    const shorter = `Shorten time.step from its ${this.domain.step.toPrecision(2)} s.`;
    const thin = 'It moves the water as if it were two cells thick, and a cell wider. Use a finer resolution.';
    const lid = 'The water meets a lid that the tank does not have. Give a higher tank.freeboard.';
    return [
      { name: 'Compression of the water', value: compression, limit: 0.02, advice: shorter },
      { name: 'Share of the water held to the speed limit', value: cappedShare, limit: 0.005, advice: shorter },
      {
        name: 'Share of the water at the lid',
        value: lidShare,
        limit: 0.005,
        advice:
          freeboard === undefined
            ? lid
            : 'The walls end in a lid at tank.freeboard, so nothing spills. Raise it, unless the tank has a roof.',
      },
      ...(this.problem.bodies.some(moves)
        ? [
            {
              name: 'Share of a moving body that is under two cells thick',
              value: this.lattice.thinShare,
              limit: 0.02,
              advice: thin,
            },
          ]
        : []),
    ];
  }

  async save(): Promise<SavedState> {
    const { mass, volume, addedVolume } = this.first;
    const own = {
      run: Float64Array.of(this.time, ...this.extremes),
      first: Float64Array.of(mass, volume, addedVolume),
      ...(this.shore && { shore: Float64Array.of(this.shore.highest) }),
    };
    return {
      ...(await this.lattice.save()),
      ...prefixedState(own, this.divided ? partPrefix(this.divided.slab.own) : ''),
    };
  }

  async restore(whole: SavedState): Promise<void> {
    const [count, foreign] = [this.domain.counts[0], new InputError('The saved state is not one of the solver lbm.')];
    if (!Object.keys(whole).some((name) => name.split('.').at(-1) === 'run')) throw foreign;
    await this.lattice.restore(whole);
    const [{ state }] = readParts(whole, count, this.divided?.slab.own ?? [0, count]);
    const run: Float64Array | undefined = state.run;
    if (run?.length !== 1 + EXTREMES.length) throw foreign;
    this.time = run[0];
    const [first, shore] = [state.first, state.shore] as (Float64Array | undefined)[];
    if (first) this.first = { mass: first[0], volume: first[1], addedVolume: first[2] };
    if (shore && this.shore) this.shore.highest = shore[0];
    this.extremes.set(run.subarray(1));
  }

  dispose(): void {
    this.lattice.dispose();
  }
}
