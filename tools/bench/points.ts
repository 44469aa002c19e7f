import { directSum, seededRandom, strengths, type Sum } from '../../packages/fmm/test/clouds.js';

export type Shape = 'tank' | 'cube';

const SIZE = [8, 2, 1];
/** The plastic number, whose multiples spread points evenly over a square. */
const PLASTIC = 1.324717957244746;

/** Evenly spread, like the nodes of a mesh, over a tank's walls, its bed and a wavy surface. */
function onTank(count: number): Float64Array {
  const [points, areas] = [new Float64Array(3 * count), [0, 0, 1, 1, 2, 2].map((axis) => 1 / SIZE[axis])];
  const total = areas.reduce((a, b) => a + b);
  let [index, covered] = [0, 0];
  areas.forEach((area, face) => {
    const [axis, first, second] = [0, 1, 2].map((k) => ((face >> 1) + k) % 3);
    const longer = Math.max(SIZE[first], SIZE[second]);
    covered += area;
    for (let k = 0; index < Math.round((count * covered) / total); k++) {
      const point = [0, 0, 0].with(axis, (face & 1) * SIZE[axis]);
      [point[first], point[second]] = [1, 2].map((power) => longer * ((0.5 + k / PLASTIC ** power) % 1));
      if (point[first] > SIZE[first] || point[second] > SIZE[second]) continue;
      points.set(point.with(2, point[2] * (1 + 0.1 * Math.cos(Math.PI * point[0]))), 3 * index++);
    }
  });
  return points;
}

/** With random charges and dipoles of either sign. */
export function sumOn(shape: Shape, count: number): Required<Omit<Sum, 'targets'>> {
  const random = seededRandom(1);
  const sources = shape === 'tank' ? onTank(count) : new Float64Array(3 * count).map(random);
  return { sources, ...strengths(count, random) };
}

/** Errors are measured at every so many points. */
export const strideFor = (count: number): number => count / 500;

export const exactSamples = (sum: Sum): number[] =>
  Array.from({ length: 500 }, (_, sample) => directSum(sum, sample * strideFor(sum.sources.length / 3))[0]);

export const relativeError = (found: readonly number[], exact: readonly number[]): number =>
  Math.hypot(...exact.map((value, i) => found[i] - value)) / Math.hypot(...exact);
