import { velocityAt, type Pose } from '@wave/bodies';
import type { Vector } from '@wave/fields';
import { add, addScaled, cross, dot, subtract, vectorAt } from '@wave/fields/vector';
import { ramp } from '@wave/theory';
import type { Densities } from '../laplace/kernel.js';
import { SharpEdges } from './edges.js';
import type { Facets } from './facets.js';
import type { TriangleLayout } from './layout.js';
import type { TriangleProblem } from './outlines.js';
import { shoreSides } from './placement.js';

/** The triangles of the walls that reflect the incident wave. Those behind a zone let it pass. */
function reflectingWalls({ mesh, domain }: TriangleLayout, facets: Facets): number[] {
  const { from, to } = mesh.parts[1];
  return Array.from({ length: domain.kind === 'channel' ? to - from : 0 }, (_, k) => from + k).filter((triangle) => {
    const [x, y] = vectorAt(facets.normals, triangle);
    return (
      Math.abs(y) > 0.5 ||
      (domain.kind === 'channel' && domain.ends.some(({ kind, outward }) => kind === 'wall' && outward * x > 0.5))
    );
  });
}

/** Richardson's iteration, for a mass matrix whose eigenvalues lie between ¼ and 1 of the vertices' areas. */
const [SWEEPS, RELAXATION] = [6, 1.6];

/** The values whose linear interpolant has these `sums` against the vertices' functions, on a range of triangles. */
function linearDensity(
  { triangles, areas }: Facets,
  [from, to]: readonly number[],
  sums: Float64Array,
  shares: Float64Array,
): Float64Array {
  const [values, left] = [sums.map((sum, vertex) => sum / shares[vertex]), sums.slice()];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    left.set(sums);
    for (let first = 3 * from; first < 3 * to; first += 3) {
      const total = values[triangles[first]] + values[triangles[first + 1]] + values[triangles[first + 2]];
      for (let k = first; k < first + 3; k++)
        left[triangles[k]] -= (areas[first / 3] * (total + values[triangles[k]])) / 12;
    }
    for (let vertex = 0; vertex < values.length; vertex++)
      values[vertex] += (RELAXATION * left[vertex]) / shares[vertex];
  }
  return values;
}

/** The flux of the computed flow through hulls and walls, which move and cancel the incident wave's. */
export class Solids {
  /** The ramped incident wave at the vertices of those solids. Its rates hold the ramp's. */
  readonly wave: Record<'velocity' | 'acceleration' | 'potentialRate', Float64Array>;
  /** Where a triangle's corners stand among the fluxes, less three times its number. */
  readonly shift: number;
  readonly edges: SharpEdges;
  private readonly walls: number[];
  private readonly vertices: number[];
  /** For each triangle of a hull with a side on the waterline, the corner that faces it. */
  private readonly apexes = new Map<number, number>();

  constructor(
    private readonly problem: TriangleProblem,
    private readonly layout: TriangleLayout,
    private readonly facets: Facets,
  ) {
    const { triangles, parts, points, surfaceCount } = layout.mesh;
    this.shift = surfaceCount - 3 * parts[0].to;
    this.edges = new SharpEdges(layout.mesh, facets);
    this.walls = reflectingWalls(layout, facets);
    this.vertices = [
      ...new Set([...this.walls.flatMap((wall) => vectorAt(triangles, wall)), ...triangles.subarray(3 * parts[1].to)]),
    ];
    const array = (components: number): Float64Array => new Float64Array((components * points.length) / 3);
    this.wave = { velocity: array(3), acceleration: array(3), potentialRate: array(1) };
    const shore = new Set(shoreSides(layout).map((ends) => ends.join()));
    for (let triangle = parts[1].to; 3 * triangle < triangles.length; triangle++) {
      const apex = vectorAt(triangles, triangle).findIndex((_, k, all) =>
        shore.has([all[(k + 2) % 3], all[(k + 1) % 3]].join()),
      );
      if (apex >= 0) this.apexes.set(triangle, apex);
    }
  }

  sampleWave(time: number): void {
    const [{ vertices, wave }, { waves }] = [this, this.problem];
    if (!waves) return;
    const array = (components: number): Float64Array => new Float64Array(components * vertices.length);
    const [places, own] = [
      array(3),
      { velocity: array(3), acceleration: array(3), potential: array(1), potentialRate: array(1) },
    ];
    vertices.forEach((vertex, i) => places.set(vectorAt(this.facets.points, vertex), 3 * i));
    waves.sample(time, places, own);
    const { value, rate } = ramp(time, this.problem.ramp);
    vertices.forEach((vertex, i) => {
      wave.potentialRate[vertex] = value * own.potentialRate[i] + rate * own.potential[i];
      for (let axis = 0; axis < 3; axis++) {
        wave.velocity[3 * vertex + axis] = value * own.velocity[3 * i + axis];
        wave.acceleration[3 * vertex + axis] =
          value * own.acceleration[3 * i + axis] + rate * own.velocity[3 * i + axis];
      }
    });
  }

  /** Sets the flux of (motion − wave), where `motion` is that of a body's point. */
  private write(wave: Float64Array, motion: (body: number, point: Vector) => Vector, flux: Float64Array): void {
    const [{ points, triangles, normals }, { parts }] = [this.facets, this.layout.mesh];
    const set = (triangle: number, velocity: (vertex: number) => Vector): void => {
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
        flux[this.shift + corner] = dot(
          subtract(velocity(triangles[corner]), vectorAt(wave, triangles[corner])),
          vectorAt(normals, triangle),
        );
    };
    for (const wall of this.walls) set(wall, () => [0, 0, 0]);
    parts.slice(2).forEach(({ from, to }, body) => {
      for (let triangle = from; triangle < to; triangle++)
        set(triangle, (vertex) => motion(body, vectorAt(points, vertex)));
    });
  }

  /** Dombre et al. (2019), eq. 3. */
  setFlux(poses: readonly Pose[], flux: Float64Array): void {
    this.write(this.wave.velocity, (body, point) => velocityAt(poses[body], point), flux);
  }

  /** The velocity of the water along a triangle of a hull, relative to that, at one of its vertices. */
  slip(triangle: number, vertex: number, gradient: Vector, ownVelocity: Vector): Vector {
    const [normal, relative] = [
      vectorAt(this.facets.normals, triangle),
      subtract(vectorAt(this.wave.velocity, vertex), ownVelocity),
    ];
    return add(gradient, addScaled(relative, normal, -dot(relative, normal)));
  }

  /**
   * Eq. 4, with the free modes' accelerations left out. With v the body's velocity field and w the water's slip,
   *
   *   ∂²φ/∂t∂n = ∂v/∂t·n + ∇ₛ·(v·n w)
   *
   * The last term is integrated by parts against each vertex's function. That is Stokes's theorem as in eq. 9, and needs
   * no second derivative, of which a sharp edge has none.
   */
  setFluxRate(poses: readonly Pose[], { potential }: Densities, flux: Float64Array): void {
    const local = (body: number, point: Vector): Vector => {
      const { bias, spin, velocity, origin } = poses[body];
      return subtract(add(vectorAt(bias, 0), cross(vectorAt(bias, 1), subtract(point, origin))), cross(spin, velocity));
    };
    this.write(this.wave.acceleration, local, flux);
    this.problem.bodies.forEach(({ motion, free }, body) => {
      if (motion ?? free) this.addDivergence(body, poses[body], potential, flux);
    });
  }

  private addDivergence(body: number, pose: Pose, potential: Float64Array, flux: Float64Array): void {
    const [{ facets }, { from, to }] = [this, this.layout.mesh.parts[body + 2]];
    const [sums, areas] = [0, 1].map(() => new Float64Array(potential.length));
    for (let triangle = from; triangle < to; triangle++) {
      const [corners, normal, gradient] = [
        vectorAt(facets.triangles, triangle),
        vectorAt(facets.normals, triangle),
        facets.gradientOf(triangle, potential),
      ];
      let carried: Vector = [0, 0, 0];
      for (const vertex of corners) {
        const velocity = velocityAt(pose, vectorAt(facets.points, vertex));
        carried = addScaled(carried, this.slip(triangle, vertex, gradient, velocity), dot(velocity, normal) / 3);
      }
      // The area times the gradient of a corner's function is n × (the opposite side) / 2.
      const turned = cross(add(carried, this.edges.excess(triangle, carried)), normal);
      const [inflows, apex] = [
        [0, 1, 2].map((k) => dot(turned, facets.opposite(triangle, k)) / 2),
        this.apexes.get(triangle),
      ];
      corners.forEach((vertex, k) => {
        sums[vertex] -= inflows[k] + (apex === undefined || apex === k ? 0 : inflows[apex]);
        areas[vertex] += facets.areas[triangle] / 3;
      });
    }
    const values = linearDensity(facets, [from, to], sums, areas);
    for (let corner = 3 * from; corner < 3 * to; corner++)
      flux[this.shift + corner] += values[facets.triangles[corner]];
  }
}
