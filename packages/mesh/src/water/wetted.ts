import type { TriangleMesh, Vector } from '@wave/fields';
import { add } from '@wave/fields/vector';
import { curvaturesOn } from '../remesh/curvature.js';
import type { Draft, Vertex } from '../remesh/draft.js';
import { sharpEdges } from '../remesh/sharp-edges.js';
import { inflation } from '../remesh/inflate.js';
import { Reference } from '../remesh/reference.js';
import { meshOf, redraft } from '../remesh/remesh.js';
import { clipMesh } from '../triangles/clip.js';
import { meshArea } from '../triangles/geometry.js';

export interface HullSizes {
  /** About as many vertices as a plain hull gets, both its halves counted. */
  readonly vertices: number;
  /** The least edges around a thin member. */
  readonly around: number;
  /** The longest edge at a depth. */
  longest(depth: number): number;
  check?(count: number): void;
}

/** The part of a hull in still water, in triangles fit for computing. */
export interface WettedHull {
  /** The hull as given, without what lies in the bed or beyond a plane of symmetry; and its part under water. */
  readonly whole: TriangleMesh;
  readonly exact: TriangleMesh;
  readonly draft: Draft;
  /** Of each vertex of the draft, from there to its place in `mesh`. */
  readonly offsets: readonly Vector[];
  readonly mesh: TriangleMesh;
}

/** Shares of the plain size: on the waterline; on a sharp outer edge, where the velocity is singular; and the least. */
const SHARES = { waterline: 0.85, edge: 0.5, least: 0.2 };
const GROWTH = 0.35;

/** A hull gets more vertices by this times the length of its sharp edges over the root of its area; up to a limit. */
const EDGINESS = { factor: 0.8, most: 4 };

/** `hull` is closed and in the tank's axes. A `half` keeps y ≥ 0. */
export function wetHull(
  hull: TriangleMesh,
  { depth, half }: { depth: number; half: boolean },
  sizes: HullSizes,
): WettedHull {
  const standing = clipMesh(hull, 2, -depth, 'above');
  const whole = half ? clipMesh(standing, 1, 0, 'above') : standing;
  const exact = clipMesh(whole, 2, 0, 'below');
  const reference = new Reference(exact);
  const [bends, sharp, halves] = [curvaturesOn(reference, new Reference(hull)), sharpEdges(reference), half ? 2 : 1];
  const area = halves * meshArea(exact);
  const plain = Math.sqrt(area / (Math.sqrt(0.75) * sizes.vertices));
  const even =
    plain /
    Math.sqrt(Math.max(1, Math.min(EDGINESS.most, (EDGINESS.factor * halves * sharp.length) / Math.sqrt(area))));
  const size = ({ point: [, , z], faces, links }: Vertex): number => {
    const bend = Math.max(...faces.map(({ source }) => bends[source]));
    const curved = Math.max(SHARES.least * plain, (2 * Math.PI) / (sizes.around * bend));
    const onEdge = [...links.values()].some((curve) => sharp.curves.has(curve));
    // Short sides on the waterline would shorten the time step.
    const own = z === 0 ? Math.min(even, SHARES.waterline * plain) : even * (onEdge ? SHARES.edge : 1);
    return Math.min(own, curved, sizes.longest(-z));
  };
  const draft = redraft(reference, {
    size,
    growth: GROWTH,
    check: (count) => sizes.check?.(count - exact.points.length / 3),
  });
  const offsets = inflation(draft, ({ point: [, y, z] }) => [
    1,
    Number(!half || y !== 0),
    Number(z !== 0 && z !== -depth),
  ]);
  const points = Float64Array.from(draft.vertices.flatMap(({ point }, k) => add(point, offsets[k])));
  return { whole, exact, draft, offsets, mesh: { points, triangles: meshOf(draft).triangles } };
}
