import type { Flow, FlowSamples, SurfaceSamples } from '@wave/fields';
import type { Slab } from './slab.js';

type Samples = Record<string, Float64Array | undefined>;

/** A flow that all ranks sample together. Each point is sampled by the rank that `owns` its x. */
export class DividedFlow implements Flow {
  constructor(
    private readonly slab: Slab,
    private readonly near: Flow,
    private readonly owns: (x: number) => boolean,
  ) {}

  /** `width` is the number of a point's coordinates. */
  private share(points: Float64Array, width: number, out: Samples, sample: (own: Float64Array, out: Samples) => void) {
    const [count, chosen] = [points.length / width, [] as number[]];
    for (let n = 0; n < count; n++) if (this.owns(points[width * n])) chosen.push(n);
    const own = new Float64Array(width * chosen.length);
    chosen.forEach((n, k) => {
      for (let axis = 0; axis < width; axis++) own[width * k + axis] = points[width * n + axis];
    });
    const wanted = Object.entries(out).flatMap(([name, all]) => {
      const components = { slope: 2, velocity: 3, velocityGradient: 9 }[name] ?? 1;
      return all && count > 0 ? [{ name, all, components, found: new Float64Array(components * chosen.length) }] : [];
    });
    sample(own, Object.fromEntries(wanted.map(({ name, found }) => [name, found])));
    for (const { all, components, found } of wanted) {
      all.fill(0, 0, components * count);
      chosen.forEach((n, k) => {
        for (let part = 0; part < components; part++) all[components * n + part] = found[components * k + part];
      });
      this.slab.ranks.sum(all.subarray(0, components * count));
    }
  }

  sampleSurface(time: number, points: Float64Array, { elevation, slope }: SurfaceSamples): void {
    this.share(points, 2, { elevation, slope }, (own, out) => this.near.sampleSurface(time, own, out));
  }

  sample(time: number, points: Float64Array, { velocity, velocityGradient, pressure, fill }: FlowSamples): void {
    this.share(points, 3, { velocity, velocityGradient, pressure, fill }, (own, out) =>
      this.near.sample(time, own, out),
    );
  }
}
