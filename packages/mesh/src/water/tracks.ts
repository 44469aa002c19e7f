import type { Vector } from '@wave/fields';
import { add, addScaled, cross, distance, dot, norm, scale, subtract, unit } from '@wave/fields/vector';
import { neighboursOf, placesOf, type Vertex } from '../remesh/draft.js';
import { nearestOn, Reference, type Segment } from '../remesh/reference.js';
import { areaVector, cornersOf, nextCorner, triangleCount } from '../triangles/geometry.js';
import type { WettedHull } from './wetted.js';

/** Where a hull's vertices lie when its waterline stands at each of some even levels. */
export interface Tracks {
  readonly lowest: number;
  readonly spacing: number;
  /** For each level, x, y, z of each vertex. */
  readonly places: readonly Float64Array[];
}

/** A waterline cannot climb a surface that is flatter than this sine. */
const LEAST_SLOPE = 0.15;
/** Tracks end where a triangle shrinks to this share of its area. */
const LEAST_AREA = 0.1;
/** A vertex passes from one face or crease to another if their directions differ by less than 60°. */
const LEAST_COSINE = 0.5;
/** It moves by this share of its shortest side at a time, so that at a knuckle it does not land on its neighbour's crease. */
const [STRIDE, MOST_STRIDES] = [0.2, 200];
const [SWEEPS, OVER_RELAXATION] = [40, 1.7];

interface Slider {
  kind: 'fixed' | 'crease' | 'face';
  readonly onWaterline: boolean;
  readonly stride: number;
  /** At rest. */
  readonly rest: Vector;
  readonly normal: Vector;
  point: Vector;
  /** Along its crease, or normal to its face. */
  direction: Vector;
}

function sliderOf(vertex: Vertex): Slider {
  const [{ point, pinned }, onWaterline] = [vertex, vertex.point[2] === 0];
  const creases = [...vertex.links.keys()].filter((other) => !onWaterline || other.point[2] !== 0);
  const normal = vertex.faces.map((face) => areaVector(placesOf(face))).reduce(add);
  return {
    kind: pinned && !onWaterline ? 'fixed' : creases.length > 0 ? 'crease' : 'face',
    onWaterline,
    stride: STRIDE * Math.min(...neighboursOf(vertex).map((other) => distance(other.point, point))),
    rest: point,
    normal: unit(normal),
    point,
    direction: unit(creases.length > 0 ? subtract(creases[0].point, point) : normal),
  };
}

/** The shortest move that raises a slider by 1; none where the hull is too flat. */
function ascentOf({ kind, direction }: Slider): Vector | undefined {
  const along = kind === 'crease' ? direction : unit(addScaled([0, 0, 1], direction, -direction[2]));
  return Math.abs(along[2]) > LEAST_SLOPE ? scale(along, 1 / along[2]) : undefined;
}

/** The part of a move that a slider is free to make. */
function allowed({ kind, onWaterline, direction }: Slider, move: Vector): Vector {
  if (kind === 'fixed' || (kind === 'crease' && onWaterline)) return [0, 0, 0];
  if (kind === 'face' && !onWaterline) return addScaled(move, direction, -dot(move, direction));
  const along = kind === 'crease' ? direction : unit(cross(direction, [0, 0, 1]));
  return scale(along, dot(move, along));
}

/** For each slider, its neighbours with the cotangents of the angles that face them. An even strain is then harmonic. */
function cotangents(sliders: readonly Slider[], triangles: Uint32Array): { other: number; weight: number }[][] {
  const lists = sliders.map((): { other: number; weight: number }[] => []);
  triangles.forEach((apex, corner) => {
    const [a, b] = [triangles[nextCorner(corner)], triangles[nextCorner(nextCorner(corner))]];
    const [first, second] = [a, b].map((end) => subtract(sliders[end].point, sliders[apex].point));
    const weight = dot(first, second) / norm(cross(first, second));
    lists[a].push({ other: b, weight });
    lists[b].push({ other: a, weight });
  });
  return lists;
}

/**
 * Laplacian smoothing of the displacements from rest, within the hull's surface, as the waterline rises by a step.
 * `moves` holds a guess of what that step adds.
 */
function spread(sliders: readonly Slider[], lists: ReturnType<typeof cotangents>, rise: number, moves: Vector[]): void {
  const totals = sliders.map((slider, k) => {
    moves[k] = addScaled(allowed(slider, moves[k]), (slider.onWaterline && ascentOf(slider)) || [0, 0, 0], rise);
    return add(subtract(slider.point, slider.rest), moves[k]);
  });
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    sliders.forEach((slider, k) => {
      let [x, y, z, total] = [0, 0, 0, 0];
      for (const { other, weight } of lists[k]) {
        x += weight * totals[other][0];
        y += weight * totals[other][1];
        z += weight * totals[other][2];
        total += weight;
      }
      const pull = allowed(slider, subtract([x / total, y / total, z / total], totals[k]));
      totals[k] = addScaled(totals[k], pull, OVER_RELAXATION);
    });
  }
  sliders.forEach(({ point, rest }, k) => (moves[k] = subtract(add(rest, totals[k]), point)));
}

class Walk {
  private readonly segments: { segment: Segment; tangent: Vector }[];

  constructor(private readonly reference: Reference) {
    this.segments = reference.curves.flat().map((segment) => ({ segment, tangent: unit(subtract(...segment)) }));
  }

  private land(slider: Slider, place: Vector): void {
    const { nearest } = this.reference;
    if (slider.kind === 'crease') {
      const alike = this.segments.filter(({ tangent }) => Math.abs(dot(tangent, slider.direction)) > LEAST_COSINE);
      const found = nearestOn(
        alike.map(({ segment }) => segment),
        place,
      );
      // Where its crease fades out, it goes on over the face. The cut along y = 0 never does.
      if (found && (distance(found.point, place) < 0.95 * distance(slider.point, place) || slider.point[1] === 0))
        [slider.point, slider.direction] = [found.point, found.tangent];
      else [slider.kind, slider.direction] = ['face', slider.normal];
    }
    if (slider.kind === 'face') {
      const found = nearest.find(place, (triangle) => dot(nearest.normals[triangle], slider.direction) > LEAST_COSINE);
      if (found) [slider.point, slider.direction] = [found.point, nearest.normals[found.triangle]];
    }
  }

  /** Returns whether it got there. */
  move(slider: Slider, move: Vector, level: number, tolerance: number): boolean {
    const upward = slider.onWaterline && ascentOf(slider);
    const sideways = upward ? addScaled(move, upward, -move[2]) : move;
    const strides = norm(sideways) > 1e-3 * tolerance ? Math.ceil(norm(sideways) / slider.stride) : 0;
    for (let stride = 0; stride < strides; stride++) this.land(slider, addScaled(slider.point, sideways, 1 / strides));
    for (let attempt = 0; slider.onWaterline && Math.abs(level - slider.point[2]) > tolerance; attempt++) {
      const [ascent, rise] = [ascentOf(slider), level - slider.point[2]];
      if (!ascent || attempt === MOST_STRIDES) return false;
      this.land(
        slider,
        addScaled(slider.point, ascent, Math.sign(rise) * Math.min(Math.abs(rise), slider.stride / norm(ascent))),
      );
    }
    return true;
  }
}

function follow({ draft, offsets, mesh }: WettedHull, walk: Walk, rise: number, count: number): Float64Array[] {
  const sliders = draft.vertices.map(sliderOf);
  const areasOf = (points: Float64Array): Vector[] =>
    Array.from({ length: triangleCount(mesh) }, (_, k) => areaVector(cornersOf({ ...mesh, points }, k)));
  const [moves, found, first] = [sliders.map((): Vector => [0, 0, 0]), [] as Float64Array[], areasOf(mesh.points)];
  const lists = cotangents(sliders, mesh.triangles);
  const advance = (step: number, guess: Vector[], level: number): boolean => {
    spread(sliders, lists, step, guess);
    return sliders.every((slider, k) => walk.move(slider, guess[k], level * rise, 1e-4 * Math.abs(rise)));
  };
  for (let [level, latest] = [1, first]; level <= count; level++) {
    // A second pass mends what knuckles have made of the first.
    if (
      !advance(rise, moves, level) ||
      !advance(
        0,
        moves.map(() => [0, 0, 0]),
        level,
      )
    )
      break;
    const points = Float64Array.from(sliders.flatMap(({ point }, k) => add(point, offsets[k])));
    const areas = areasOf(points);
    if (areas.some((area, k) => dot(area, unit(latest[k])) < LEAST_AREA * norm(first[k]))) break;
    found.push(points);
    latest = areas;
  }
  return found;
}

/**
 * Carries a hull's mesh up and down it, `count` levels each way or as far as it will go. Its vertices stay on the hull
 * and on their creases, which extends the regridding of Dombre et al. (2019, §3.4.5) from cylinders to any shape.
 */
export function traceTracks(hull: WettedHull, spacing: number, count: number): Tracks {
  const walk = new Walk(new Reference(hull.whole));
  const [below, above] = [-spacing, spacing].map((rise) => follow(hull, walk, rise, count));
  return { lowest: -below.length * spacing, spacing, places: [...below.toReversed(), hull.mesh.points, ...above] };
}
