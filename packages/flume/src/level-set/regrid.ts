/** Markers graded along the level set's polygon (Garzon, Adalsteinsson, Gray and Sethian 2005, section 5.5). */
import { gradedNodes } from '@wave/mesh';
import { partOf, type Piece } from '../geometry/outline.js';
import { DEFAULT_GROWTH, type FlumeOptions } from '../options.js';
import type { Instant } from '../surface/dynamics.js';
import { runningSum } from '../surface/folds.js';
import { distance, type Point } from './contour.js';

export type Regrid = NonNullable<FlumeOptions['regrid']>;

/** The count of markers is kept while the grading asks for up to this share fewer. */
const SLACK = 0.06;

/** The marker of a piece about which it is graded. By default the highest, until the wave overturns; then the fastest. */
export function centreOf({ outline, surface }: Instant, index: number, { about }: Regrid): number {
  const { piece, folded } = outline.pieces[index];
  const [[u, w], [dx, dz]] = [surface.velocity, surface.tangent].map((pair) =>
    pair.map((part) => partOf(piece, part.term(0))),
  );
  const [ddx, ddz] = [dx, dz].map((values) => piece.line.differentiate(values));
  const values = {
    height: partOf(piece, outline.state.z),
    speed: u.map((own, i) => Math.hypot(own, w[i])),
    curvature: dx.map((own, i) => Math.abs(own * ddz[i] - dz[i] * ddx[i]) / Math.hypot(own, dz[i]) ** 3),
  }[about ?? (folded ? 'speed' : 'height')];
  return piece.first + values.indexOf(values.reduce((a, b) => Math.max(a, b)));
}

/** The point at an arc length of a polygon whose corners have the given `arcs`. */
function pointAt(polygon: readonly Point[], arcs: Float64Array, s: number): Point {
  let [low, high] = [0, arcs.length - 1];
  while (high - low > 1)
    [low, high] = arcs[(low + high) >> 1] <= s ? [(low + high) >> 1, high] : [low, (low + high) >> 1];
  const [[x, z], [nextX, nextZ], share] = [
    polygon[low],
    polygon[high],
    (s - arcs[low]) / (arcs[high] - arcs[low] || 1),
  ];
  return [x + share * (nextX - x), z + share * (nextZ - z)];
}

/**
 * Points of a polygon that stand d₀(1 + s(f₀ − 1)) apart at s metres from the corner nearest a `centre`, and at most
 * `widest`. All are stretched alike to reach the ends, and to keep the count of a `piece` if that is near enough.
 */
export function gradePolygon(
  polygon: readonly Point[],
  centre: Point,
  { spacing, growth = DEFAULT_GROWTH }: Regrid,
  widest: (x: number) => number,
  { line }: Pick<Piece, 'line'>,
): Record<'x' | 'z' | 'shares', number[]> {
  const arcs = runningSum(Float64Array.from(polygon.slice(1), (point, i) => distance(point, polygon[i])));
  const gaps = polygon.map((point) => distance(point, centre));
  const [middle, length] = [arcs[gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b)))], arcs[arcs.length - 1]];
  const size = (s: number): number =>
    Math.min(widest(pointAt(polygon, arcs, s)[0]), spacing * (1 + Math.abs(s - middle) * (growth - 1)));
  const [fewest, present] = [gradedNodes([0, length], size, { least: line.panels.terms + 2 }), line.count - 1];
  const kept = present >= fewest.length && present < (1 + SLACK) * fewest.length;
  const nodes = kept ? gradedNodes([0, length], size, { least: present }) : fewest;
  const points = nodes.map((s) => pointAt(polygon, arcs, s));
  return { x: points.map(([x]) => x), z: points.map(([, z]) => z), shares: nodes.map((s) => s / length) };
}
