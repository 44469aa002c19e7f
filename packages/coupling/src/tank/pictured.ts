import { depthAt, type Flow, type FlowSamples } from '@wave/fields';
import { ThinnedFlow } from '../flows/thinned.js';
import type { BasinProblem } from './split.js';

/** Of a picture: the points along the tank, and the error of velocity over that of the waves' water. */
const [ACROSS, TOLERANCE] = [200, 0.03];

/** A potential flow that also gives `rough` samples, at little cost. */
export function pictured(flow: Flow, { tank, bed, water }: BasinProblem, depth: number, speed: number): Flow {
  const plan = [
    [tank.start, 0],
    [tank.start + tank.length, 0],
  ] as const;
  const floor = bed.kind === 'level' ? ({ kind: 'level', depth } as const) : bed;
  const sample = (time: number, points: Float64Array, { fill, velocity }: FlowSamples): void => {
    const count = points.length / 3;
    const [elevation, spacing] = [new Float64Array(count), tank.length / ACROSS];
    const places = Float64Array.from({ length: 2 * count }, (_, k) => points[3 * (k >> 1) + (k & 1)]);
    flow.sampleSurface(time, places, { elevation });
    const wet = [...elevation.keys()].filter((n) => {
      const [z, ground] = [points[3 * n + 2], -depthAt(bed, [places[2 * n], places[2 * n + 1]])];
      return z <= elevation[n] && z >= ground && elevation[n] > ground;
    });
    const drawn = wet.filter((n) => points[3 * n + 2] < elevation[n]);
    const found = new Float64Array(3 * drawn.length);
    new ThinnedFlow(flow, time, {
      bed: floor,
      water,
      plan,
      spacing: spacing / 64,
      shortest: 8 * spacing,
      tolerance: TOLERANCE * speed,
    }).sample(time, Float64Array.from(drawn.flatMap((n) => [...points.subarray(3 * n, 3 * n + 3)])), {
      velocity: found,
    });
    [fill, velocity].forEach((values) => values?.fill(0));
    wet.forEach((n) => fill?.set([1], n));
    drawn.forEach((n, k) => velocity?.set(found.subarray(3 * k, 3 * k + 3), 3 * n));
  };
  return {
    sampleSurface: (...given) => flow.sampleSurface(...given),
    sample: (time, points, out) => (out.rough ? sample(time, points, out) : flow.sample(time, points, out)),
  };
}
