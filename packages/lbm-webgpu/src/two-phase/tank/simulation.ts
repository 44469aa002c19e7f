import { createField, InputError } from '@wave/fields';
import type { Budget, Flow, QualityMeasure, SavedState, Simulation, SurfaceSnapshot, Vector } from '@wave/fields';
import { extractSurface } from '@wave/vof';
import type { TwoPhaseLattice } from '../lattice.js';
import { DEFAULT_WIDTH, type TwoPhaseLatticeOptions } from '../options.js';
import { sharpened } from '../profile.js';
import { loadsOf } from './loads.js';

/** One call of `step` updates about this many cells, so that progress shows and signals get through. */
const UPDATES_PER_STEP = 2e6;

export class TwoPhaseSimulation implements Simulation {
  readonly bounds: readonly [Vector, Vector];
  /** A flume's loads and totals are per metre of width. */
  private readonly perWidth: number;
  private readonly loadsIn: ReturnType<typeof loadsOf>;
  /** The worst that a record has seen. */
  private lidShare = 0;

  constructor(
    private readonly options: TwoPhaseLatticeOptions,
    private readonly lattice: TwoPhaseLattice,
  ) {
    const { counts, spacing, origin = [0, 0, 0] } = options;
    const [x, y, z] = counts.map((count, axis) => origin[axis] + count * spacing);
    [this.bounds, this.perWidth, this.loadsIn] = [
      [origin, [x, y, z]],
      counts[1] === 1 ? 1 / spacing : 1,
      loadsOf(options),
    ];
  }

  get time(): number {
    return this.lattice.time;
  }

  step(limit: number): Promise<void> {
    return this.lattice.advance(limit, Math.ceil(UPDATES_PER_STEP / this.options.counts.reduce((a, b) => a * b)));
  }

  flow(): Promise<Flow> {
    return this.lattice.flow();
  }

  async loads(): Promise<Float64Array> {
    return this.loadsIn(await this.flow()).map((load) => load * this.perWidth);
  }

  async budget(): Promise<Budget> {
    const [{ perWidth }, { counts, spacing }] = [this, this.options];
    const { volume, addedVolume, topVolume, kineticEnergy, potentialEnergy, surfaceEnergy } = (
      await this.lattice.flow()
    ).totals();
    this.lidShare = Math.max(this.lidShare, topVolume / volume);
    return {
      volume: perWidth * addedVolume,
      energy: perWidth * (kineticEnergy + potentialEnergy + surfaceEnergy),
      area: perWidth * counts[0] * counts[1] * spacing ** 2,
    };
  }

  async snapshot(): Promise<SurfaceSnapshot> {
    const [volume, { width = DEFAULT_WIDTH }] = [(await this.lattice.flow()).fields(), this.options];
    const mesh = extractSurface(
      this.options,
      volume[0].values.map((phase) => sharpened(phase, width)),
    );
    const elevation = mesh.points.filter((_, k) => k % 3 === 2);
    return { mesh, fields: [createField('elevation', mesh, elevation)], volume };
  }

  statistics(): Readonly<Record<string, number>> {
    const [{ steps, iterations, backend }, { lidShare }] = [this.lattice, this];
    return { steps, iterations, spacing: this.options.spacing, webgpu: Number(backend === 'webgpu'), lidShare };
  }

  measures(): QualityMeasure[] {
    const advice = 'The grid ends in a lid, so nothing spills. Raise tank.freeboard, unless the tank has a roof.';
    return [{ name: 'Share of the water at the lid', value: this.lidShare, limit: 0.005, advice }];
  }

  async save(): Promise<SavedState> {
    return { ...(await this.lattice.save()), lidShare: Float64Array.of(this.lidShare) };
  }

  async restore(state: SavedState): Promise<void> {
    if (state.lidShare?.length !== 1) throw new InputError('The saved state is not one of the solver two-phase.');
    await this.lattice.restore(state);
    this.lidShare = state.lidShare[0];
  }

  dispose(): void {
    this.lattice.dispose();
  }
}
