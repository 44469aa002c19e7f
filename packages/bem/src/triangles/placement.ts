import { velocityAt, type Pose } from '@wave/bodies';
import { distance, vectorAt } from '@wave/fields/vector';
import { nextCorner, oppositeSides } from '@wave/mesh/water';
import { WaveSurface, type RampedWaves } from '@wave/theory/surface';
import { Blend, type Source } from './blend.js';
import type { TriangleLayout } from './layout.js';
import { excursionOf, type TriangleProblem } from './outlines.js';
import { SlidingHull } from './sliding-hull.js';

/** The sides of the free surface that touch a solid, as pairs of vertices with the water on their left. */
export function shoreSides({ mesh, pool }: TriangleLayout): [number, number][] {
  const triangles = mesh.triangles.subarray(0, 3 * mesh.parts[0].to);
  const onAxis = (vertex: number): boolean => pool.half && mesh.points[3 * vertex + 1] === 0;
  return [...oppositeSides({ points: mesh.points, triangles })].flatMap((opposite, side): [number, number][] => {
    const [from, to] = [triangles[side], triangles[nextCorner(side)]];
    return opposite < 0 && !(onAxis(from) && onAxis(to)) ? [[from, to]] : [];
  });
}

/**
 * The mesh in its present place. Waterlines follow their hulls, and carry the free surface's vertices sideways with
 * them. In open sea the whole grid goes along, so that a body may drift any distance.
 */
export class Placement {
  readonly points: Float64Array;
  /** x and y of the free surface's vertices, and the rates of those. */
  readonly plan: Float64Array;
  readonly drift: Float64Array;
  /** The incident wave on its own. */
  readonly alone: WaveSurface;
  readonly hulls: SlidingHull[];
  private readonly waterlines: number[];
  private readonly rim: number[];
  private readonly blends: Record<'surface' | 'walls', Blend>;

  constructor(
    problem: TriangleProblem,
    private readonly layout: TriangleLayout,
    private readonly incident: RampedWaves,
  ) {
    const [{ mesh, pool, domain }, sources] = [layout, new Map<number, Source>()];
    const at = (vertex: number) => vectorAt(mesh.points, vertex);
    for (const ends of shoreSides(layout))
      for (const end of ends)
        sources.set(end, {
          place: at(end),
          length: (sources.get(end)?.length ?? 0) + distance(at(ends[0]), at(ends[1])) / 2,
        });
    this.hulls = problem.bodies.map(
      (body, k) =>
        new SlidingHull(body, layout.hulls[k], mesh.parts[k + 2].vertices, {
          sourceOf: (vertex) => sources.get(vertex),
          half: pool.half,
          excursion: excursionOf(problem, body),
        }),
    );
    this.waterlines = this.hulls.flatMap(({ waterline }) => waterline);
    this.rim = [...mesh.parts[1].vertices].filter((vertex) => sources.has(vertex));
    const [moving, held] = [this.waterlines, this.rim].map((vertices) =>
      vertices.flatMap((vertex) => sources.get(vertex) ?? []),
    );
    const [surface, walls] = [0, 1].map((part) => Array.from(mesh.parts[part].vertices, at));
    this.blends = {
      surface: new Blend(surface, domain.kind === 'channel' ? [...moving, ...held] : moving, {
        power: 2,
        half: pool.half,
        moving: moving.length,
      }),
      walls: new Blend(walls, held, { power: 4, half: pool.half }),
    };
    this.points = mesh.points.slice();
    [this.plan, this.drift] = [0, 1].map(() => new Float64Array(2 * mesh.surfaceCount));
    this.plan.forEach((_, k) => (this.plan[k] = mesh.points[3 * (k >> 1) + (k % 2)]));
    this.alone = new WaveSurface(incident, this.plan);
  }

  private shifts(vertices: readonly number[]): Float64Array[] {
    const rest = this.layout.mesh.points;
    return [0, 1, 2].map((axis) =>
      Float64Array.from(vertices, (vertex) => this.points[3 * vertex + axis] - rest[3 * vertex + axis]),
    );
  }

  /** `elevation` is the computed part, to which the incident wave is added. */
  place(time: number, poses: readonly Pose[], elevation: Float64Array): void {
    const [{ points, plan, blends }, { mesh }] = [this, this.layout];
    this.hulls.forEach((hull, k) => hull.place(time, poses[k], this.incident, elevation, points));
    const shifts = this.shifts(this.waterlines);
    for (let vertex = 0; vertex < mesh.surfaceCount; vertex++)
      for (let axis = 0; axis < 2; axis++)
        points[3 * vertex + axis] = plan[2 * vertex + axis] =
          mesh.points[3 * vertex + axis] + blends.surface.at(vertex, shifts[axis], axis === 1);
    this.alone.moveTo(time).elevation.forEach((eta, vertex) => (points[3 * vertex + 2] = eta + elevation[vertex]));
    this.hangWalls();
  }

  private hangWalls(): void {
    const [{ points, blends }, { mesh, pool }, shifts] = [this, this.layout, this.shifts(this.rim)];
    mesh.parts[1].vertices.forEach((vertex, k) => {
      if (vertex < mesh.surfaceCount) return;
      for (let axis = 0; axis < 3; axis++) {
        const rest = mesh.points[3 * vertex + axis];
        points[3 * vertex + axis] =
          rest + blends.walls.at(k, shifts[axis], axis === 1) * (axis === 2 ? 1 + rest / pool.depth : 1);
      }
    });
  }

  /**
   * Finds `drift`. A waterline's vertex moves with its body, at v, and along its track, with the tangent t, just so
   * fast that it stays on the surface Z:  ṡ (t_z − t·∇Z) = ∂Z/∂t + v·∇Z − v_z
   */
  findDrift(poses: readonly Pose[], rise: Float64Array, slope: Float64Array): void {
    const velocities = this.hulls.flatMap(({ waterline, tangents }, k) =>
      waterline.map((vertex, i) => {
        const [v, t, x, y] = [
          velocityAt(poses[k], vectorAt(this.points, vertex)),
          tangents[i],
          slope[2 * vertex],
          slope[2 * vertex + 1],
        ];
        const climb = (rise[vertex] + v[0] * x + v[1] * y - v[2]) / (t[2] - t[0] * x - t[1] * y);
        return [v[0] + climb * t[0], v[1] + climb * t[1]];
      }),
    );
    for (let axis = 0; axis < 2; axis++) {
      const values = Float64Array.from(velocities, (velocity) => velocity[axis]);
      for (let vertex = 0; vertex < rise.length; vertex++)
        this.drift[2 * vertex + axis] = this.blends.surface.at(vertex, values, axis === 1);
    }
  }
}
