import { InputError, type Flow, type FlowSamples, type SurfaceSamples } from '@wave/fields';
import { apparentGravity } from './forcing.js';
import type { Layout } from './layout.js';
import type { Locator, Place } from './locator.js';
import { SAMPLE, type Model } from './model.js';

/** Points this share of the depth beyond the surface or the bed count as on it. */
const SLACK = 1e-3;

/** The flow of a model at one time. */
export class ColumnFlow implements Flow {
  private readonly samplers: ReturnType<Model['sampler']>[] = [];
  private readonly values = new Float64Array(SAMPLE.size);
  private readonly gravity: readonly number[];

  constructor(
    readonly layout: Layout,
    readonly locator: Locator,
    private readonly model: Model,
    readonly time: number,
  ) {
    this.gravity = apparentGravity(layout, time);
  }

  find(x: number, y: number): Place | undefined {
    return this.locator.find(x, this.layout.problem.tank.width ? y : 0);
  }

  heightAt = (place: Place): number => this.locator.interpolate(place, this.model.surface.heights, this.model.nodeOf);

  depthAt = ({ x, y }: Place): number => this.layout.depthAt(x, y, this.time);

  /** At a σ, with the pressure in Pa. The array is valid until the next call. */
  at(place: Place, level: number, gradient = false): Float64Array {
    const { values, gravity, layout } = this;
    (this.samplers[Number(gradient)] ??= this.model.sampler(this.time, gradient))(place, level, values);
    const z = level * this.heightAt(place) - (1 - level) * this.depthAt(place);
    const potential = gravity[0] * place.x + gravity[1] * place.y + gravity[2] * z;
    values[SAMPLE.pressure] = layout.problem.water.density * (values[SAMPLE.pressure] - potential);
    return values;
  }

  private check(time: number): void {
    if (Math.abs(time - this.time) > 1e-9 * Math.abs(time))
      throw new InputError(`This flow is that of t = ${this.time} s, and cannot be sampled at ${time} s.`);
  }

  /** Over one spacing, or half of it beside a wall. */
  private slopeAt(place: Place, axis: number): number {
    const reach = this.layout.finest / 2;
    const [low, high] = [-reach, reach].map(
      (by) => this.find(place.x + (axis ? 0 : by), place.y + (axis ? by : 0)) ?? place,
    );
    return (this.heightAt(high) - this.heightAt(low)) / (high.x - low.x + high.y - low.y || 1);
  }

  sampleSurface(time: number, points: Float64Array, { elevation, slope }: SurfaceSamples): void {
    this.check(time);
    for (let n = 0; 2 * n < points.length; n++) {
      const place = this.find(points[2 * n], points[2 * n + 1]);
      if (elevation) elevation[n] = place ? this.heightAt(place) : 0;
      for (let axis = 0; slope && axis < 2; axis++) slope[2 * n + axis] = place ? this.slopeAt(place, axis) : 0;
    }
  }

  sample(time: number, points: Float64Array, { velocity, velocityGradient, pressure, fill }: FlowSamples): void {
    this.check(time);
    for (let n = 0; 3 * n < points.length; n++) {
      const place = this.find(points[3 * n], points[3 * n + 1]);
      const level = place
        ? (points[3 * n + 2] + this.depthAt(place)) / (this.heightAt(place) + this.depthAt(place))
        : NaN;
      const wet = place !== undefined && level > -SLACK && level < 1 + SLACK;
      const values = wet
        ? this.at(place, Math.max(0, Math.min(1, level)), velocityGradient !== undefined)
        : this.values.fill(0);
      velocity?.set(values.subarray(SAMPLE.velocity, SAMPLE.velocity + 3), 3 * n);
      velocityGradient?.set(values.subarray(SAMPLE.gradient), 9 * n);
      if (pressure) pressure[n] = values[SAMPLE.pressure];
      if (fill) fill[n] = Number(wet);
    }
  }
}
