import { depthAt, type Basin, type Neighbour, type TankProblem, type Takeover } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import { wavenumber } from '@wave/theory';

export type BasinProblem = TankProblem & { readonly tank: Basin };

/** Potential flow goes on from the end `side` to `inner`; the lattice from `outer` to the other end. They share the rest. */
export interface Split {
  readonly side: number;
  readonly outer: number;
  readonly inner: number;
}

/** The depth, over the breaker's height, in which waves are safe from breaking. Those of a train may grow after the first breaks. */
const SAFE_DEPTH = { solitary: 1, train: 1.8 };
/** The shared stretch starts this many heights behind the breaker, and is this many depths or wavelengths long. */
const [BEHIND, SHARED] = [4, { depths: 7, wavelengths: 1.5 }];
/** Each solver follows the other in this share of it. */
export const FOLLOWING = 2 / 3;
const [SAMPLES, LANES] = [2000, 41];

export const wavesOf = ({ waves, initial }: TankProblem) => (waves ? [waves, ...initial] : initial);

/** The end from which waves come: that which makes them, or else the deeper one, or else the one behind the crest. */
function seawardEnd({ tank, bed }: BasinProblem, speed: number): number {
  const [low, high] = [0, 1].map((end) => depthAt(bed, [tank.start + end * tank.length, 0]));
  return tank.ends.includes('waves')
    ? tank.ends.indexOf('waves')
    : low === high
      ? Number(speed < 0)
      : Number(high > low);
}

function sharedLength(problem: BasinProblem, depth: number): number {
  const periods = wavesOf(problem).map(({ period }) => period);
  const k = wavenumber((2 * Math.PI) / Math.max(...periods), depth, problem.water.gravity);
  return Math.min(SHARED.depths * depth, (SHARED.wavelengths * 2 * Math.PI) / k);
}

/**
 * Where the two solvers meet, for a wave of a `height` that breaks at `x` with a `speed` along the tank. All that lies
 * beyond the breaker goes to the lattice. Undefined if potential flow would be left with next to nothing.
 */
export function findSplit(
  problem: BasinProblem,
  breaker: { x: number; height: number; speed: number },
  edge?: number,
): Split | undefined {
  const [{ tank, bed, bodies, waves }, side] = [problem, seawardEnd(problem, breaker.speed)];
  if (wavesOf(problem).length === 0 || tank.ends[0] === 'periodic' || tank.motion) return undefined;
  const [outward, end] = [2 * side - 1, tank.start + side * tank.length];
  const from = edge ?? breaker.x + outward * BEHIND * breaker.height;
  const places = Array.from({ length: SAMPLES }, (_, k) => from + ((end - from) * k) / SAMPLES);
  const across = Array.from({ length: tank.width ? LANES : 1 }, (_, j) => (tank.width ?? 0) * (j / (LANES - 1) - 0.5));
  const depthOf = (x: number): number => Math.min(...across.map((y) => depthAt(bed, [x, y])));
  const safe = Math.min(
    depthOf(end),
    breaker.height * (waves && waves.kind !== 'solitary' ? SAFE_DEPTH.train : SAFE_DEPTH.solitary),
  );
  // A bar farther out would break the waves before they reach the lattice.
  const shallow = edge === undefined ? places.findLastIndex((x) => depthOf(x) < safe) : -1;
  for (const inner of places.slice(shallow + 1)) {
    if (!(depthOf(inner) > 0)) continue;
    const length = sharedLength(problem, Math.max(depthOf(inner), breaker.height));
    const outer = inner + outward * length;
    if (outward * (end - outer) < length / 4) return undefined;
    const [low, high] = [Math.min(inner, outer) - length / 4, Math.max(inner, outer) + length / 4];
    if (bodies.map(bodyBounds).every(([left, right]) => right[0] < low || left[0] > high))
      return { side, outer, inner };
  }
  return undefined;
}

/** Whether the lattice answers for a place. */
export const inLattice = (split: Split | undefined, x: number): boolean =>
  !split || (x - (split.outer + split.inner) / 2) * (split.inner - split.outer) > 0;

/** The part of a problem that goes to the lattice, or to potential flow. */
export function partOf(
  problem: BasinProblem,
  split: Split | undefined,
  lattice: boolean,
  takeover: Takeover,
  other: Omit<Neighbour, 'length'>,
): BasinProblem {
  if (!split) return { ...problem, takeover };
  const [{ tank }, joined, cut] = [problem, lattice ? split.side : 1 - split.side, lattice ? split.outer : split.inner];
  const [start, end] = joined === 0 ? [cut, tank.start + tank.length] : [tank.start, cut];
  const neighbour = { ...other, length: FOLLOWING * Math.abs(split.outer - split.inner) };
  const holds = ([x]: readonly number[]): boolean => inLattice(split, x) === lattice;
  return {
    ...problem,
    takeover,
    tank: {
      ...tank,
      start,
      length: end - start,
      ends: joined === 0 ? ['beach', tank.ends[1]] : [tank.ends[0], 'beach'],
    },
    neighbours: joined === 0 ? [neighbour, undefined] : [undefined, neighbour],
    paddle: lattice ? undefined : problem.paddle,
    bodies: problem.bodies.filter(({ reference }) => holds(reference)),
    sensors: problem.sensors.filter(holds),
    probes: problem.probes?.filter(holds),
  };
}
