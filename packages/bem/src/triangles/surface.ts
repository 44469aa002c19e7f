import type { Vector } from '@wave/fields';
import { addScaled, dot, norm, scale, vectorAt } from '@wave/fields/vector';
import type { Densities } from '../laplace/kernel.js';
import type { SurfaceKinematics } from '../surface/rates.js';
import { DispersionCorrection } from './dispersion.js';
import type { Facets } from './facets.js';
import { SurfaceFits } from './fits.js';
import type { TriangleLayout } from './layout.js';

/** The fastest mode of a mesh has ω²/g under this, over the least height of the triangles there; 1.28 is usual. */
const SHORTEST_WAVE = 1.5;

/** Of the shortest wave on triangles of a height, in radians a second. */
export const highestFrequency = (height: number, gravity: number): number =>
  Math.sqrt((gravity * SHORTEST_WAVE) / height);

/** The free surface at its vertices: its shape, and the velocity of the water in it. */
export class Surface implements SurfaceKinematics {
  readonly fits: SurfaceFits;
  readonly dispersion: DispersionCorrection;
  readonly elevation: Float64Array;
  readonly slope: Float64Array;
  readonly velocity: Float64Array;
  readonly computedVelocity: Float64Array;
  readonly incident: SurfaceKinematics['incident'];
  readonly rise: Float64Array;
  /** Along x and y, of the computed elevation and potential. */
  readonly gradients: Record<'elevation' | 'potential', Float64Array>;
  /** Of a third of the triangles around each vertex, seen from above; and their least height. */
  readonly areas: Float64Array;
  readonly heights: Float64Array;
  /** ∂φ/∂n of the computed flow. */
  readonly flux: Float64Array;
  private readonly onAxis: number[];
  /** The corners of solid triangles at each vertex that has any. */
  private readonly shore = new Map<number, number[]>();

  constructor(
    private readonly layout: TriangleLayout,
    private readonly facets: Facets,
  ) {
    const { mesh, pool } = layout;
    const array = (components: number): Float64Array => new Float64Array(components * mesh.surfaceCount);
    [this.elevation, this.rise, this.areas, this.heights, this.flux] = [1, 1, 1, 1, 1].map(array);
    [this.slope, this.velocity, this.computedVelocity] = [2, 3, 3].map(array);
    this.incident = { velocity: array(3), potentialRate: array(1) };
    this.gradients = { elevation: array(2), potential: array(2) };
    this.fits = new SurfaceFits(mesh, pool.half);
    this.dispersion = new DispersionCorrection(mesh);
    this.onAxis = [...this.areas.keys()].filter((vertex) => pool.half && mesh.points[3 * vertex + 1] === 0);
    mesh.triangles.forEach((vertex, corner) => {
      if (corner >= 3 * mesh.parts[0].to && vertex < mesh.surfaceCount)
        this.shore.set(vertex, [...(this.shore.get(vertex) ?? []), corner]);
    });
  }

  gradient(values: Float64Array, out: Float64Array): void {
    this.fits.gradient(values, out);
    for (const vertex of this.onAxis) out[2 * vertex + 1] = 0;
  }

  /** Call when the facets have moved. */
  measure(plan: Float64Array): void {
    const { facets, areas, heights } = this;
    this.fits.moveTo(plan);
    areas.fill(0);
    heights.fill(Infinity);
    for (let triangle = 0; triangle < this.layout.mesh.parts[0].to; triangle++) {
      const area = facets.areas[triangle] * facets.normals[3 * triangle + 2];
      for (let k = 0; k < 3; k++) {
        const vertex = facets.triangles[3 * triangle + k];
        areas[vertex] += area / 3;
        heights[vertex] = Math.min(heights[vertex], (2 * area) / norm(facets.opposite(triangle, k)));
      }
    }
    for (let vertex = 0; vertex < areas.length; vertex++) this.elevation[vertex] = facets.points[3 * vertex + 2];
  }

  /** The mean of the solved ∂φ/∂n around each vertex. Its own value there would not keep the volume or the energy. */
  private recoverFlux({ flux }: Densities): void {
    const [{ triangles, areas, normals }, own] = [this.facets, this.flux.fill(0)];
    for (let triangle = 0; triangle < this.layout.mesh.parts[0].to; triangle++) {
      const first = 3 * triangle;
      const sum = flux[triangles[first]] + flux[triangles[first + 1]] + flux[triangles[first + 2]];
      for (let k = first; k < first + 3; k++)
        own[triangles[k]] += (areas[triangle] * normals[first + 2] * (sum - 3 * flux[triangles[k]])) / 12;
    }
    for (let vertex = 0; vertex < own.length; vertex++) own[vertex] = flux[vertex] + own[vertex] / this.areas[vertex];
  }

  /** Of a solution, from its gradient along the surface and from ∂φ/∂n. That gradient and the `flux` are kept too. */
  gradientInSpace(solution: Densities, out: Float64Array): void {
    const [{ slope, flux }, along] = [this, this.gradients.potential];
    this.gradient(solution.potential, along);
    this.recoverFlux(solution);
    for (let vertex = 0; vertex < flux.length; vertex++) {
      const [x, y] = [slope[2 * vertex], slope[2 * vertex + 1]];
      const stretch = 1 + x * x + y * y;
      const w = (flux[vertex] * Math.sqrt(stretch) + along[2 * vertex] * x + along[2 * vertex + 1] * y) / stretch;
      out[3 * vertex] = along[2 * vertex] - w * x;
      out[3 * vertex + 1] = along[2 * vertex + 1] - w * y;
      out[3 * vertex + 2] = w;
    }
    for (const [vertex, corners] of this.shore) this.matchSolid(vertex, corners, solution, out);
  }

  /** Where the surface meets a solid, the flux through that replaces the one-sided derivative towards it. */
  private matchSolid(vertex: number, corners: readonly number[], { flux }: Densities, out: Float64Array): void {
    const [{ facets, slope }, { mesh, pool }] = [this, this.layout];
    let [normal, through, total]: [Vector, number, number] = [[0, 0, 0], 0, 0];
    for (const corner of corners) {
      const triangle = Math.floor(corner / 3);
      normal = addScaled(normal, vectorAt(facets.normals, triangle), facets.areas[triangle]);
      through += facets.areas[triangle] * flux[mesh.surfaceCount + corner - 3 * mesh.parts[0].to];
      total += facets.areas[triangle];
    }
    const mean = scale(
      [normal[0], pool.half && mesh.points[3 * vertex + 1] === 0 ? 0 : normal[1], normal[2]],
      1 / total,
    );
    const [upward, velocity]: Vector[] = [[-slope[2 * vertex], -slope[2 * vertex + 1], 1], vectorAt(out, vertex)];
    const across = addScaled(mean, upward, -dot(mean, upward) / dot(upward, upward));
    // On a hull that lies nearly along the surface, or at a sharp bow, the two conditions say little more than one.
    const share = dot(across, across) / (dot(across, across) ** 2 + 0.01);
    out.set(addScaled(velocity, across, share * (through / total - dot(velocity, mean))), 3 * vertex);
  }
}
