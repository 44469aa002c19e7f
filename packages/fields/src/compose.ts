import type { Flow, FlowSamples, SurfaceSamples } from './flow.js';

const COMPONENTS = { elevation: 1, slope: 2, velocity: 3, velocityGradient: 9, pressure: 1, fill: 1 };

type Samples = FlowSamples & SurfaceSamples;

function scatter(
  owners: (point: Float64Array) => number,
  points: Float64Array,
  size: number,
  out: Samples,
  sample: (owner: number, points: Float64Array, out: Samples) => void,
): void {
  const lists: number[][] = [];
  for (let n = 0; size * n < points.length; n++)
    (lists[owners(points.subarray(size * n, size * (n + 1)))] ??= []).push(n);
  const keys = (Object.keys(COMPONENTS) as (keyof typeof COMPONENTS)[]).filter((key) => out[key]);
  lists.forEach((list, owner) => {
    const own = Object.fromEntries(keys.map((key) => [key, new Float64Array(COMPONENTS[key] * list.length)]));
    const places = new Float64Array(size * list.length);
    list.forEach((n, k) => places.set(points.subarray(size * n, size * (n + 1)), size * k));
    sample(owner, places, { ...own, rough: out.rough });
    for (const key of keys) {
      const width = COMPONENTS[key];
      list.forEach((n, k) => out[key]?.set(own[key].subarray(width * k, width * (k + 1)), width * n));
    }
  });
}

/** One flow from several. `choose` gives the index of the one that holds a point: x, y, and z unless it is on the surface. */
export const piecewiseFlow = (flows: readonly Flow[], choose: (point: Float64Array) => number): Flow => ({
  sampleSurface: (time, points, out) =>
    scatter(choose, points, 2, out, (owner, places, own) => flows[owner].sampleSurface(time, places, own)),
  sample: (time, points, out) =>
    scatter(choose, points, 3, out, (owner, places, own) => flows[owner].sample(time, places, own)),
});
