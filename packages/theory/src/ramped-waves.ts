import type { PotentialSamples, SurfaceSamples, Wave } from '@wave/fields';
import { ramp } from './ramp.js';

function scale(arrays: object, factor: number): void {
  for (const values of Object.values(arrays) as (Float64Array | undefined)[]) {
    if (values) for (let i = 0; i < values.length; i++) values[i] *= factor;
  }
}

/** Waves times a ramp, or still water if there are none. Rates leave out the ramp's own, and there is no pressure. */
export class RampedWaves {
  constructor(
    readonly waves: Wave | undefined,
    readonly duration: number,
  ) {}

  sampleSurface(time: number, points: Float64Array, out: SurfaceSamples): void {
    this.waves?.sampleSurface(time, points, out);
    if (time < this.duration) scale(out, ramp(time, this.duration).value);
  }

  sample(time: number, points: Float64Array, out: Omit<PotentialSamples, 'pressure'>): void {
    this.waves?.sample(time, points, out);
    if (time < this.duration) scale(out, ramp(time, this.duration).value);
  }
}

/** Waves on their own surface, above some points of the plane. */
export class WaveSurface {
  readonly elevation: Float64Array;
  readonly slope: Float64Array;
  readonly flow: Record<'potential' | 'potentialRate' | 'velocity', Float64Array>;
  private readonly places: Float64Array;
  private time = NaN;

  constructor(
    private readonly waves: RampedWaves,
    private readonly points: Float64Array,
  ) {
    const array = (components: number): Float64Array => new Float64Array((components * points.length) / 2);
    [this.elevation, this.slope] = [array(1), array(2)];
    this.flow = { potential: array(1), potentialRate: array(1), velocity: array(3) };
    this.places = array(3);
  }

  at(time: number): this {
    return time === this.time ? this : this.moveTo(time);
  }

  /** As `at`, once the points have moved. */
  moveTo(time: number): this {
    this.time = time;
    this.waves.sampleSurface(time, this.points, { elevation: this.elevation, slope: this.slope });
    this.elevation.forEach((eta, i) => {
      this.places[3 * i] = this.points[2 * i];
      this.places[3 * i + 1] = this.points[2 * i + 1];
      this.places[3 * i + 2] = eta;
    });
    this.waves.sample(time, this.places, this.flow);
    return this;
  }
}
