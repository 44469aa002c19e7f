import { depthAt, type Basin, type Flow, type Neighbour, type TankProblem } from '@wave/fields';
import { dampingProfile, followingStrength } from '@wave/theory';
import { sampleWaves } from './zones.js';

/** The nodes of a surface. A flume's have no y. */
export interface SurfaceNodes {
  readonly x: Float64Array;
  readonly y?: Float64Array;
  readonly z: Float64Array;
  readonly potential: Float64Array;
  /** The lines of nodes across the tank by rising x, each by rising y. Needed only near a joined end. */
  readonly lines: readonly (readonly number[])[];
}

/** A viscous flow is noisy at its surface. So its velocity there comes from this share of its height down, and twice that. */
const UNDER_SURFACE = 0.15;
/** A wall closes the zone. The velocity that is followed falls to nought over this share of it, lest water heap up there. */
const SLOWING = 0.3;
/** The zone is this much stronger than the lattice's, to absorb what that sends back. */
const STRONGER = 2.5;

type Joined = TankProblem & { readonly tank: Basin };
type Line = readonly number[];

/** By the trapezoidal rule. */
function meanAcross({ y }: SurfaceNodes, line: Line, value: (node: number, place: number) => number): number {
  if (!y) return value(line[0], 0);
  const width = (k: number): number => y[line[k + 1] ?? line[k]] - y[line[k - 1] ?? line[k]];
  return (
    line.reduce((total, n, k) => total + width(k) * value(n, k), 0) / (2 * (y[line[line.length - 1]] - y[line[0]]))
  );
}

/** A flow's elevation above some lines, and the rise of its potential between two of their nodes: ∫ u·dx. */
function sampleNeighbour(
  { bed }: Joined,
  { flow, length, wall }: Neighbour & { readonly wall: number },
  time: number,
  { x, y }: SurfaceNodes,
  nodes: Line,
) {
  const [elevation, plan] = [new Float64Array(nodes.length), nodes.map((n) => [x[n], y?.[n] ?? 0] as const)];
  flow.sampleSurface(time, Float64Array.from(plan.flat()), { elevation });
  const [near, far] = [UNDER_SURFACE, 2 * UNDER_SURFACE].map((share) => {
    const down = (k: number): number => share * Math.min(depthAt(bed, plan[k]) + elevation[k], length / 6);
    const velocity = new Float64Array(3 * nodes.length);
    flow.sample(time, Float64Array.from(plan.flatMap((place, k) => [...place, elevation[k] - down(k)])), { velocity });
    return velocity;
  });
  const kept = plan.map(([at]) => Math.sin((Math.PI / 2) * Math.min(1, Math.abs(at - wall) / (SLOWING * length))) ** 2);
  const velocity = near.map((part, k) => kept[Math.floor(k / 3)] * (2 * part - far[k]));
  const index = new Map(nodes.map((n, k) => [n, k]));
  const at = (node: number): number => index.get(node) ?? NaN;
  const rise = (from: number, to: number): number => {
    const [a, b] = [at(from), at(to)];
    const path = [plan[b][0] - plan[a][0], plan[b][1] - plan[a][1], elevation[b] - elevation[a]];
    return path.reduce(
      (total, part, axis) => total + (part * (velocity[3 * a + axis] + velocity[3 * b + axis])) / 2,
      0,
    );
  };
  return { elevation: (node: number): number => elevation[at(node)], rise };
}

/**
 * Relaxes the elevation and the velocity on some `lines`, which run outwards, by their `shares`. Along the tank the
 * potential changes by ∫ share × ∂φ/∂x dx of its mean excess, as in any zone; across it, by its share of the rest.
 */
function relaxLines(
  nodes: SurfaceNodes,
  lines: Line[],
  shares: number[],
  target: ReturnType<typeof sampleNeighbour>,
): void {
  const [{ z, potential }, before] = [nodes, nodes.potential.slice()];
  const excess = (from: number, to: number): number => before[to] - before[from] - target.rise(from, to);
  let pressure = 0;
  lines.forEach((line, k) => {
    if (k > 0)
      pressure += ((shares[k] + shares[k - 1]) / 2) * meanAcross(nodes, line, (n, j) => excess(lines[k - 1][j], n));
    const across = [0];
    for (let j = 1; j < line.length; j++) across.push(across[j - 1] + excess(line[j - 1], line[j]));
    const mean = meanAcross(nodes, line, (_, j) => across[j]);
    line.forEach((n, j) => {
      z[n] -= shares[k] * (z[n] - target.elevation(n));
      potential[n] -= pressure + shares[k] * (across[j] - mean);
    });
  });
}

/** A smooth hump of a mean `height`, on the lines whose `fractions` lie between 0 and 1. */
function addHump({ z }: SurfaceNodes, fractions: readonly number[], lines: readonly Line[], height: number): void {
  fractions.forEach((fraction, k) => {
    if (fraction > 0 && fraction < 1) for (const n of lines[k]) z[n] += 2 * height * Math.sin(Math.PI * fraction) ** 2;
  });
}

/**
 * Makes each joined end of a surface follow its neighbour for one step, as an exact decay. It comes before the step,
 * as a neighbour knows only its present. `wavelength` is that of the longest waves.
 */
export function followNeighbours(
  problem: Joined,
  wavelength: number,
  { time, step }: Record<'time' | 'step', number>,
  nodes: SurfaceNodes,
): void {
  const { tank, bed, water, neighbours } = problem;
  neighbours?.forEach((neighbour, end) => {
    if (!neighbour) return;
    const [{ length }, outward, wall] = [neighbour, 2 * end - 1, tank.start + end * tank.length];
    const all = end === 0 ? nodes.lines.toReversed() : nodes.lines;
    const fractions = all.map((line) => 1 + (outward * (meanAcross(nodes, line, (n) => nodes.x[n]) - wall)) / length);
    const first = fractions.findLastIndex((fraction) => fraction <= 0) + 1;
    const strength = followingStrength({ wavelength, length, depth: depthAt(bed, [wall, 0]), gravity: water.gravity });
    const shares = fractions
      .slice(first)
      .map((fraction) => -Math.expm1(-STRONGER * strength * dampingProfile(fraction) * step));
    const lines = all.slice(first);
    relaxLines(nodes, lines, shares, sampleNeighbour(problem, { ...neighbour, wall }, time, nodes, lines.flat()));
    const ahead = fractions.map((fraction) => -2 * fraction);
    addHump(nodes, ahead, all, (neighbour.owed?.() ?? 0) / ((length / 2) * (tank.width ?? 1)));
  });
}

/** The elevation of a flow above some nodes, and its potential there. Those that it does not reach continue the next. */
export function takeSurface(flow: Flow, time: number, { x, y, z, potential, lines }: SurfaceNodes): void {
  const found = sampleWaves(flow, time, x, y);
  z.set(found.z);
  potential.set(found.potential);
  for (const order of [lines, lines.toReversed()])
    for (let k = 1; k < order.length; k++) order[k].forEach((n, j) => (potential[n] ||= potential[order[k - 1][j]]));
}
