import { depthAt, type Block } from '@wave/fields';
import type { Domain } from '../../tank/domain.js';
import type { BasinProblem } from '../../tank/scales.js';

type Distance = (x: number, y: number, z: number) => number;

/** The height above the surface of the starting waves, over the length of its normal. */
function surfaceDistance({ initial }: BasinProblem, { spacing, counts, origin }: Domain): Distance {
  const points = Float64Array.from({ length: 2 * counts[0] * counts[1] }, (_, k) => {
    const index = k % 2 === 0 ? (k >> 1) % counts[0] : Math.floor(k / 2 / counts[0]);
    return origin[k % 2] + spacing * (index + 0.5);
  });
  const [levels, slopes] = [new Float64Array(points.length / 2), new Float64Array(points.length)];
  for (const wave of initial) {
    const [elevation, slope] = [levels.slice(), slopes.slice()];
    wave.sampleSurface(0, points, { elevation, slope });
    elevation.forEach((eta, n) => (levels[n] += eta));
    slope.forEach((part, n) => (slopes[n] += part));
  }
  return (x, y, z) => {
    const n = Math.floor((x - origin[0]) / spacing) + counts[0] * Math.floor((y - origin[1]) / spacing);
    return (z - levels[n]) / Math.hypot(1, slopes[2 * n], slopes[2 * n + 1]);
  };
}

/** A face that lies on a wall, on the bed, on still water or on another block is no surface, and is moved away. */
function blockDistance(block: Block, problem: BasinProblem, { spacing, counts, origin }: Domain): Distance {
  const [{ tank, bed, blocks = [] }, half] = [problem, (problem.tank.width ?? 0) / 2];
  const sides = ({ x, y = [-half, half], z }: Block) => [x, y, z];
  const limits = [
    [origin[0], origin[0] + counts[0] * spacing],
    [-half, half],
  ];
  const ground = Math.max(0, Math.min(...block.x.map((x) => -depthAt(bed, [x, 0]))));
  const ranges = sides(block).map((range, axis) =>
    range.map((place, end) => {
      const outward = 2 * end - 1;
      const covers = (other: Block): boolean =>
        sides(other).every(
          ([low, high], along) => along === axis || (low <= sides(block)[along][0] && high >= sides(block)[along][1]),
        );
      const touching = blocks.find(
        (other) => covers(other) && Math.abs(sides(other)[axis][1 - end] - place) < spacing / 2,
      );
      const walled =
        axis === 2 ? end === 0 && place < ground + spacing / 2 : outward * (place - limits[axis][end]) > -spacing / 2;
      const wraps = axis === 0 && tank.ends[0] === 'periodic' && block.x[1] - block.x[0] < tank.length - spacing;
      return walled && !wraps ? outward * Infinity : touching ? sides(touching)[axis][end] : place;
    }),
  );
  const within: Distance = (...point) => {
    const beyond = ranges.map(([low, high], axis) => Math.max(low - point[axis], point[axis] - high));
    return Math.min(0, Math.max(...beyond)) + Math.hypot(...beyond.map((part) => Math.max(0, part)));
  };
  const shifts = tank.ends[0] === 'periodic' ? [-tank.length, 0, tank.length] : [0];
  return (x, y, z) => Math.min(...shifts.map((shift) => within(x + shift, y, z)));
}

/** From the surface of the starting waves and the blocks. */
export function waterDistance(problem: BasinProblem, domain: Domain): Distance {
  const blocks = (problem.blocks ?? []).map((block) => blockDistance(block, problem, domain));
  const parts = [...(domain.scales.floor < 0 ? [surfaceDistance(problem, domain)] : []), ...blocks];
  return (x, y, z) => parts.reduce((least, part) => Math.min(least, part(x, y, z)), 1e3 * domain.spacing);
}
