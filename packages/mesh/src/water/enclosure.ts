import type { TriangleMesh, Vector } from '@wave/fields';
import { distance, vectorAt } from '@wave/fields/vector';
import { Reference, type Segment } from '../remesh/reference.js';
import { meshOf, redraft } from '../remesh/remesh.js';
import { meshBounds } from '../triangles/geometry.js';
import { closingSides, fillPlane, Places, waterlineOf } from './plane.js';
import type { WettedHull } from './wetted.js';

export interface Pool {
  /** Anticlockwise and convex. That of a `half` runs from y = 0 through y > 0 and back, and is not closed. */
  readonly outline: readonly (readonly [x: number, y: number])[];
  readonly half: boolean;
  readonly depth: number;
  /** Whether the bed is meshed. No hull may then stand on it. */
  readonly floored: boolean;
  /** Of the free surface, away from the hulls. */
  size(x: number, y: number): number;
  /** Of the sizes, as shares of the distance from a waterline and from the top of a wall. */
  readonly growth: readonly [surface: number, walls: number];
  check?(count: number): void;
}

/** The boundary of the water, facing out of it: the free surface first, then the walls, then each hull. */
export interface WaterMesh extends TriangleMesh {
  readonly surfaceCount: number;
  /** For each of those parts: its triangles' range, and where each of its own points stands among all. */
  readonly parts: readonly { readonly from: number; readonly to: number; readonly vertices: Uint32Array }[];
  /** For each triangle, a number that it shares with those that it reaches without crossing a crease. */
  readonly patches: Int32Array;
}

interface Part {
  readonly mesh: TriangleMesh;
  readonly patches: readonly number[];
}

function meshSurface({ outline, half, ...pool }: Pool, waterlines: readonly Segment[]): TriangleMesh {
  const corners = outline.map(([x, y]): Vector => [x, y, 0]);
  const rim = corners
    .slice(0, half ? -1 : undefined)
    .map((from, k): Segment => [from, corners[(k + 1) % corners.length]]);
  const [sides, held] = [[...rim, ...waterlines], new Set(waterlines.map((side) => side.join()))];
  const reference = new Reference(fillPlane([...sides, ...(half ? closingSides(sides) : [])]));
  return meshOf(
    redraft(reference, {
      size: ({ point: [x, y] }) => pool.size(x, y),
      growth: pool.growth[0],
      locked: (from, to) => held.has([from, to].join()),
      check: (count) => pool.check?.(count),
    }),
  );
}

function meshWalls({ depth, floored, growth }: Pool, rim: readonly Segment[]): Part {
  const [places, under] = [new Places(), ([x, y]: Vector): Vector => [x, y, -depth]];
  const [low, high] = meshBounds({ points: Float64Array.from(rim.flat(2)) });
  const middle: Vector = [(low[0] + high[0]) / 2, low[1] === 0 ? 0 : (low[1] + high[1]) / 2, -depth];
  const triangles = rim.flatMap(([a, b]) => [
    b,
    a,
    under(a),
    b,
    under(a),
    under(b),
    ...(floored ? [under(b), under(a), middle] : []),
  ]);
  const indices = Uint32Array.from(triangles, (place) => places.indexOf(place));
  const reference = new Reference({ points: Float64Array.from(places.points), triangles: indices });
  const widest = Math.min(high[0] - low[0], (low[1] === 0 ? 2 : 1) * (high[1] - low[1])) / 4;
  const largest = Math.max(widest, ...rim.map((side) => distance(...side)));
  const locked = (from: Vector, to: Vector): boolean => from[2] === 0 && to[2] === 0;
  const draft = redraft(reference, { size: () => largest, growth: growth[1], locked });
  return { mesh: meshOf(draft), patches: draft.faces.map(({ source }) => reference.patches[source]) };
}

function join(parts: readonly Part[]): WaterMesh {
  const [places, triangles, patches] = [new Places(), [] as number[], [] as number[]];
  const ranges = parts.map(({ mesh, patches: own }) => {
    const [from, first] = [patches.length, patches.reduce((a, b) => Math.max(a, b + 1), 0)];
    const vertices = Uint32Array.from({ length: mesh.points.length / 3 }, (_, k) =>
      places.indexOf(vectorAt(mesh.points, k)),
    );
    mesh.triangles.forEach((point) => triangles.push(vertices[point]));
    own.forEach((patch) => patches.push(first + patch));
    return { from, to: patches.length, vertices };
  });
  return {
    points: Float64Array.from(places.points),
    triangles: Uint32Array.from(triangles),
    surfaceCount: ranges[0].vertices.length,
    parts: ranges,
    patches: Int32Array.from(patches),
  };
}

/** A graded free surface around any waterlines, and walls that hang from its rim. */
export function encloseHulls(pool: Pool, hulls: readonly WettedHull[]): WaterMesh {
  const waterlines = hulls.flatMap(({ mesh }) => waterlineOf(mesh));
  const [surface, held] = [meshSurface(pool, waterlines), new Set(waterlines.map((side) => side.join()))];
  const rim = waterlineOf(surface).filter(
    (side) => !held.has(side.join()) && !(pool.half && side[0][1] === 0 && side[1][1] === 0),
  );
  const turned = hulls.map(({ mesh: { points, triangles }, draft }) => ({
    mesh: { points, triangles: triangles.map((_, k) => triangles[k - (k % 3) + [0, 2, 1][k % 3]]) },
    patches: draft.faces.map(({ source }) => draft.reference.patches[source]),
  }));
  return join([
    { mesh: surface, patches: new Array<number>(surface.triangles.length / 3).fill(0) },
    meshWalls(pool, rim),
    ...turned,
  ]);
}
