/** Triangles over polygons in a plane and in space. */
import Constrainautor from '@kninnug/constrainautor';
import type { Vector } from '@wave/fields';
import { add, cross, dot, norm, subtract, unit } from '@wave/fields/vector';
import Delaunator from 'delaunator';
import { areaVector, nextCorner } from '../triangles/geometry.js';
import { triangleOf } from './topology.js';

export type Edge = readonly [from: number, to: number];
type Locate = (point: number) => Vector;

export const loopEdges = (loop: readonly number[]): Edge[] =>
  loop.map((point, k) => [point, loop[(k + 1) % loop.length]]);

/** The area times the normal, of any surface that a closed line bounds. */
export const loopArea = (places: readonly Vector[]): Vector =>
  places.slice(1).reduce((total, place, k) => add(total, areaVector([places[0], places[k], place])), [0, 0, 0]);

/**
 * The constrained Delaunay triangles within some loops, which have the region on their left as seen against `normal`.
 * The `seams` become edges too. Undefined if the lines cross.
 */
export function fillPlane(
  locate: Locate,
  normal: Vector,
  loops: readonly (readonly number[])[],
  seams: readonly Edge[] = [],
): number[] | undefined {
  const points = [...new Set([...loops.flat(), ...seams.flat()])];
  const [places, origin] = [new Map(points.map((point, place) => [point, place])), locate(points[0])];
  const first = unit(cross(normal, Math.abs(normal[0]) < 0.6 * norm(normal) ? [1, 0, 0] : [0, 1, 0]));
  // Delaunator's triangles run clockwise, so it is shown the plane from behind.
  const axes = [cross(unit(normal), first), first];
  const flat = points.flatMap((point) => axes.map((axis) => dot(axis, subtract(locate(point), origin))));
  // A frame keeps points that are nearly in line off the convex hull.
  const reach = 3 * flat.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const mesh = new Delaunator(Float64Array.from([...flat, -reach, -reach, reach, -reach, reach, reach, -reach, reach]));
  const local = (edge: Edge): [number, number] => [places.get(edge[0]) ?? 0, places.get(edge[1]) ?? 0];
  const bounds = loops.flatMap(loopEdges).map(local);
  try {
    new Constrainautor(mesh, [...bounds, ...seams.map(local)]);
  } catch {
    return undefined;
  }
  const key = (from: number, to: number): number => from * (points.length + 4) + to;
  const walls = new Set(bounds.map(([from, to]) => key(from, to)));
  const isWall = (side: number): boolean => walls.has(key(mesh.triangles[side], mesh.triangles[nextCorner(side)]));
  const inside = new Set([...mesh.triangles.keys()].filter(isWall).map(triangleOf));
  for (const triangle of inside)
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      if (mesh.triangles[side] >= points.length) return undefined;
      if (!isWall(side)) inside.add(triangleOf(mesh.halfedges[side]));
    }
  return [...inside].flatMap((triangle) => [0, 1, 2].map((k) => points[mesh.triangles[3 * triangle + k]]));
}

/** The triangles of least area across a loop in space, with no chord that is `taken` (Barequet and Sharir 1995). */
export function spanLoop(
  locate: Locate,
  loop: readonly number[],
  taken: (a: number, b: number) => boolean,
): number[] | undefined {
  const [count, places] = [loop.length, loop.map(locate)];
  const [costs, apexes] = [new Float64Array(count ** 2), new Int32Array(count ** 2)];
  for (let width = 2; width < count; width++)
    for (let i = 0, j = width; j < count; i++, j++) {
      costs[i * count + j] = Infinity;
      if (width < count - 1 && taken(loop[i], loop[j])) continue;
      // Among the equal areas of a flat loop, the short chords win.
      const chord = subtract(places[i], places[j]);
      for (let k = i + 1; k < j; k++) {
        const own = norm(areaVector([places[i], places[k], places[j]])) + 1e-3 * dot(chord, chord);
        const cost = own + costs[i * count + k] + costs[k * count + j];
        if (cost < costs[i * count + j]) [costs[i * count + j], apexes[i * count + j]] = [cost, k];
      }
    }
  const collect = (i: number, j: number, k = apexes[i * count + j]): number[] =>
    j - i < 2 ? [] : [loop[i], loop[k], loop[j], ...collect(i, k), ...collect(k, j)];
  return costs[count - 1] < Infinity ? collect(0, count - 1) : undefined;
}

/** A fan from the first corner, unless that would fold over. */
export function splitPanel(locate: Locate, panel: readonly number[]): number[] {
  const loop = panel.filter((point, k) => point !== panel[(k + 1) % panel.length]);
  if (loop.length <= 3) return loop.length === 3 ? loop : [];
  const [places, fan] = [loop.map(locate), loop.slice(2).flatMap((point, k) => [loop[0], loop[k + 1], point])];
  const normal = loopArea(places);
  const unfolded = places.slice(2).every((place, k) => dot(areaVector([places[0], places[k + 1], place]), normal) > 0);
  if (unfolded || norm(normal) === 0) return fan;
  return loop.length === 4 ? [1, 2, 3, 1, 3, 0].map((k) => loop[k]) : (fillPlane(locate, normal, [loop]) ?? fan);
}
