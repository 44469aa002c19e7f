import type { TriangleMesh, Vector } from '@wave/fields';
import { distance } from '@wave/fields/vector';
import { Draft, LOCKED, placesOf, type Vertex } from './draft.js';
import { centroidOf, collapse, flip, LONGEST, relax, SHORTEST, split, stretchOf } from './edits.js';
import { Reference } from './reference.js';

export interface Sizing {
  /** The wanted length of the edges at a vertex. */
  size(vertex: Vertex): number;
  /** The most that it may grow, as a share of the distance. */
  readonly growth: number;
  /** Sides of the rim that must stay as they are. */
  locked?(from: Vector, to: Vector): boolean;
  /** Called with the count of vertices as it grows; it may throw. */
  check?(count: number): void;
}

const ROUNDS = 9;
const MOST_PASSES = 40;

function setSizes(draft: Draft, sizing: Sizing): void {
  const { vertices, edges } = draft;
  sizing.check?.(vertices.length);
  for (const vertex of vertices) {
    const fixed = [...vertex.links].flatMap(([other, curve]) =>
      curve === LOCKED ? [distance(vertex.point, other.point)] : [],
    );
    vertex.size = fixed.length > 0 ? fixed.reduce((a, b) => a + b) / fixed.length : sizing.size(vertex);
  }
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    changed = false;
    for (const [a, b] of pass % 2 === 0 ? edges : edges.toReversed()) {
      const most = Math.min(a.size, b.size) + sizing.growth * distance(a.point, b.point);
      changed ||= Math.max(a.size, b.size) > 1.02 * most;
      [a.size, b.size] = [Math.min(a.size, most), Math.min(b.size, most)];
    }
  }
}

/** Tries a change on the edges within a range of stretch, the furthest from 1 first. Returns whether any took. */
function sweep(draft: Draft, [low, high]: readonly number[], change: (a: Vertex, b: Vertex) => boolean): boolean {
  const chosen = draft.edges
    .map(([a, b]) => ({ a, b, stretch: stretchOf(a, b) }))
    .filter(({ stretch }) => stretch >= low && stretch < high)
    .sort((p, q) => Math.abs(q.stretch - 1) - Math.abs(p.stretch - 1));
  return chosen.filter(({ a, b }) => change(a, b)).length > 0;
}

function repeat(most: number, action: () => boolean): void {
  for (let pass = 0; pass < most && action(); pass++);
}

function fitSizes(draft: Draft, sizing: Sizing): void {
  const improve = (): boolean => draft.edges.filter(([a, b]) => flip(draft, a, b, false)).length > 0;
  const shorten = (): boolean => sweep(draft, [0, SHORTEST], (a, b) => collapse(draft, a, b) || collapse(draft, b, a));
  setSizes(draft, sizing);
  repeat(MOST_PASSES, shorten);
  repeat(MOST_PASSES, () => {
    if (!sweep(draft, [LONGEST, Infinity], (a, b) => split(draft, a, b))) return false;
    repeat(3, improve);
    setSizes(draft, sizing);
    return true;
  });
  repeat(3, shorten);
}

function smooth(draft: Draft, byValence: boolean): void {
  for (const face of draft.faces) face.source = draft.foot(face, centroidOf(placesOf(face))).triangle;
  for (const [a, b] of draft.edges) flip(draft, a, b, byValence);
  for (let pass = 0; pass < 2; pass++) for (const vertex of draft.vertices) relax(draft, vertex);
}

/** Even triangles on a reference, with its creases and corners. */
export function redraft(reference: Reference, sizing: Sizing): Draft {
  const draft = new Draft(reference, (from, to) => sizing.locked?.(from, to) ?? false);
  for (let round = 0; round < ROUNDS; round++) {
    if (round < ROUNDS - 2) fitSizes(draft, sizing);
    smooth(draft, round > 1 && round < ROUNDS - 2);
  }
  return draft;
}

export function meshOf({ vertices, faces }: Draft): TriangleMesh {
  const indices = new Map(vertices.map((vertex, index) => [vertex, index]));
  return {
    points: Float64Array.from(vertices.flatMap(({ point }) => point)),
    triangles: Uint32Array.from(faces.flatMap(({ corners }) => corners.map((corner) => indices.get(corner) ?? 0))),
  };
}

/** The same surface in even triangles with edges of about `size`. Creases and corners are kept. */
export const remesh = (mesh: TriangleMesh, size: number): TriangleMesh =>
  meshOf(redraft(new Reference(mesh), { size: () => size, growth: 1 }));
