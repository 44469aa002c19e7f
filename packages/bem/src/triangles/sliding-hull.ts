import { placePoint, type Pose } from '@wave/bodies';
import { SimulationStopped, shortNumber, type TriangleMesh, type Vector } from '@wave/fields';
import { distance, subtract, transform, vectorAt } from '@wave/fields/vector';
import {
  mapPoints,
  meshBounds,
  nextCorner,
  oppositeSides,
  traceTracks,
  type Tracks,
  type WettedHull,
} from '@wave/mesh/water';
import type { RampedWaves } from '@wave/theory/surface';
import { Blend, type Source } from './blend.js';
import type { Solid } from './outlines.js';

/** Tracks have so many levels within the expected excursion and within the draft, and no more than the last each way. */
const LEVELS = { excursion: 12, draft: 12, most: 60 };
const NEWTON_STEPS = 12;
const STRIP_ROWS = 6;

/** A hull's vertices, which slide over it so that its waterline stays on the free surface. */
export class SlidingHull {
  /** Its own vertices on the waterline; and their numbers in the whole mesh. */
  private readonly own: number[];
  readonly waterline: number[];
  /** Of each of those as its level rises, in the tank's axes. */
  readonly tangents: Vector[] = [];
  /** Of the waterline, between places in those lists. */
  private readonly sides: number[][];
  private readonly tracks: Tracks;
  private readonly blend: Blend;
  private readonly levels: Float64Array;

  constructor(
    readonly body: Solid,
    private readonly hull: WettedHull,
    private readonly vertices: Uint32Array,
    {
      sourceOf,
      half,
      excursion,
    }: { sourceOf: (vertex: number) => Source | undefined; half: boolean; excursion: number },
  ) {
    this.own = [...vertices.keys()].filter((k) => sourceOf(vertices[k]));
    this.waterline = this.own.map((k) => vertices[k]);
    this.sides = [...oppositeSides(hull.mesh)]
      .flatMap((opposite, side) =>
        opposite < 0 ? [[side, nextCorner(side)].map((corner) => this.own.indexOf(hull.mesh.triangles[corner]))] : [],
      )
      .filter((ends) => !ends.includes(-1));
    const sources = this.waterline.flatMap((vertex) => sourceOf(vertex) ?? []);
    const [draft, girth] = [
      -meshBounds(hull.mesh)[0][2],
      sources.reduce((sum, { length }) => sum + length, 0) * (half ? 2 : 1),
    ];
    // A free body may ride far higher than the waves; a deep one's waterline needs no more room than its width.
    const range = Math.max(excursion * (body.free ? 3 : 1), Math.min(draft, girth / 6));
    // A longer stride than a side of the waterline may step over a knuckle of a thin member.
    const sides = this.sides.map(([from, to]) => distance(sources[from].place, sources[to].place));
    const spacing = Math.min(
      draft / LEVELS.draft,
      Math.max(range / LEVELS.most, Math.min(range / LEVELS.excursion, ...sides)),
    );
    this.tracks = traceTracks(
      hull,
      spacing,
      sources.length > 0 ? Math.min(LEVELS.most, Math.ceil(range / spacing)) : 0,
    );
    const places = Array.from(vertices, (_, k) => vectorAt(hull.mesh.points, k));
    this.blend = new Blend(places, sources, { power: 4, half });
    this.levels = new Float64Array(sources.length);
  }

  /** The place of a vertex at a level on the undisplaced body, and its derivative; by Catmull–Rom cubics. */
  private onTrack(vertex: number, level: number): [Vector, Vector] {
    const { lowest, spacing, places } = this.tracks;
    if (places.length === 1) return [vectorAt(places[0], vertex), [0, 0, 1]];
    const first = Math.max(0, Math.min(places.length - 2, Math.floor((level - lowest) / spacing)));
    const [t, place, slope] = [(level - lowest) / spacing - first, [0, 0, 0], [0, 0, 0]] as [
      number,
      [number, number, number],
      [number, number, number],
    ];
    for (let axis = 0; axis < 3; axis++) {
      const [k, from] = [3 * vertex + axis, places[first][3 * vertex + axis]];
      const chord = places[first + 1][k] - from;
      const start = first > 0 ? (from + chord - places[first - 1][k]) / 2 : chord;
      const end = first + 2 < places.length ? (places[first + 2][k] - from) / 2 : chord;
      const [square, cube] = [3 * chord - 2 * start - end, start + end - 2 * chord];
      place[axis] = from + t * (start + t * (square + t * cube));
      slope[axis] = (start + t * (2 * square + 3 * t * cube)) / spacing;
    }
    return [place, slope];
  }

  private put(k: number, level: number, pose: Pose, points: Float64Array): Vector {
    const [{ reference, motion, free }, [place, slope]] = [this.body, this.onTrack(k, level)];
    // A fixed body's vertices stay exactly in the planes of its images.
    points.set((motion ?? free) ? placePoint(pose, subtract(place, reference)) : place, 3 * this.vertices[k]);
    return slope;
  }

  /**
   * The wetted surface as last placed, facing out of the hull: the mesh at rest as it moves rigidly, and the strip that
   * the waterline has swept. Its volume is free of the small changes that sliding facets make.
   */
  swept(pose: Pose): TriangleMesh {
    const [{ own, levels }, { mesh }] = [this, this.hull];
    const [points, triangles, count] = [[...mesh.points], [...mesh.triangles], mesh.points.length / 3];
    for (let row = 1; row <= STRIP_ROWS; row++)
      own.forEach((k, i) => points.push(...this.onTrack(k, (levels[i] * row) / STRIP_ROWS)[0]));
    for (const [from, to] of this.sides) {
      const at = (row: number, i: number): number => (row === 0 ? own[i] : count + (row - 1) * own.length + i);
      for (let row = 0; row < STRIP_ROWS; row++)
        triangles.push(at(row, to), at(row, from), at(row + 1, from), at(row, to), at(row + 1, from), at(row + 1, to));
    }
    const whole = { points: Float64Array.from(points), triangles: Uint32Array.from(triangles) };
    return mapPoints(whole, (place) => placePoint(pose, subtract(place, this.body.reference)));
  }

  private checkRange(time: number, points: Float64Array): void {
    const [{ lowest, spacing, places }, { name }] = [this.tracks, this.body];
    const highest = lowest + spacing * (places.length - 1);
    const worst = this.levels.findIndex(
      (level) => !(level >= lowest - 1e-9 * spacing && level <= highest + 1e-9 * spacing),
    );
    if (worst < 0) return;
    const [sense, limit, cause] =
      this.levels[worst] < lowest ? ['falls', -lowest, 'comes out of it'] : ['climbs', highest, 'goes under'];
    throw new SimulationStopped(
      `the water ${sense} more than ${shortNumber(limit, 3)} m on ${name}, and its waterline cannot follow, as when a flat part of the hull ${cause}. Lower the waves or the motion, or use the solver lbm.`,
      time,
      vectorAt(points, this.waterline[worst]),
    );
  }

  /** Writes the hull's `points`, with the waterline where it meets the `incident` wave plus the computed `elevation`. */
  place(time: number, pose: Pose, incident: RampedWaves, elevation: Float64Array, points: Float64Array): void {
    const { own, waterline, levels, tangents } = this;
    const [plan, wave] = [
      new Float64Array(2 * own.length),
      { elevation: new Float64Array(own.length), slope: new Float64Array(2 * own.length) },
    ];
    const range = [
      this.tracks.lowest - this.tracks.spacing,
      this.tracks.lowest + this.tracks.spacing * this.tracks.places.length,
    ];
    levels.fill(0);
    for (let [step, change] = [0, Infinity]; step < NEWTON_STEPS && change > 1e-6 * this.tracks.spacing; step++) {
      own.forEach((k, i) => {
        tangents[i] = transform(pose.rotation, this.put(k, levels[i], pose, points));
        plan.set(points.subarray(3 * waterline[i], 3 * waterline[i] + 2), 2 * i);
      });
      incident.sampleSurface(time, plan, wave);
      change = 0;
      tangents.forEach(([x, y, z], i) => {
        const gap = wave.elevation[i] + elevation[waterline[i]] - points[3 * waterline[i] + 2];
        const move = gap / (z - x * wave.slope[2 * i] - y * wave.slope[2 * i + 1]);
        levels[i] = Math.max(range[0], Math.min(range[1], levels[i] + move));
        change = Math.max(change, Math.abs(move));
      });
    }
    this.checkRange(time, points);
    for (let k = 0; k < this.vertices.length; k++) this.put(k, this.blend.at(k, levels), pose, points);
  }
}
