import { InputError, type Vector } from '@wave/fields';
import { addScaled, scale, subtract, vectorAt } from '@wave/fields/vector';
import { Surface } from '../common/surface.js';
import { Geometry } from './geometry.js';
import { Gradient } from './gradient.js';
import { Topology } from './mesh.js';
import { holdsPressure, motionOf, type Boundary, type BoundaryMotion, type MeshProblem } from './problem.js';

/** Of the time, plus a second: the interval over which a displacement is differenced. */
const INSTANT = 1e-8;

/** The faces of one boundary, with arrays of a vector for each. */
export interface Patch {
  readonly name: string;
  readonly boundary: Boundary;
  readonly faces: readonly number[];
  readonly centres: Float64Array;
  readonly velocity: Float64Array;
}

function velocityOf(motion: Exclude<BoundaryMotion, string>, time: number, place: Vector): Vector {
  if ('velocity' in motion) return motion.velocity(time, place);
  const later = time + INSTANT * (1 + time);
  return scale(subtract(motion.displacement(later, place), motion.displacement(time, place)), 1 / (later - time));
}

/** The mesh where it now is, with its boundaries. Arrays over boundary faces count from the first of those. */
export class Domain {
  readonly mesh: Topology;
  readonly points: Float64Array;
  readonly geometry: Geometry;
  readonly gradient: Gradient;
  readonly patches: readonly Patch[];
  readonly boundaries: readonly Boundary[];
  /** Of walls and inlets. */
  readonly boundaryVelocity: Float64Array;
  /** The mesh's faces in the order of the surface's. */
  readonly surfaceFaces: readonly number[];
  readonly surface: Surface;
  readonly axes: readonly number[];

  constructor(readonly problem: MeshProblem) {
    const named = (name: string): Boundary => {
      if (Object.hasOwn(problem.boundaries, name)) return problem.boundaries[name];
      throw new InputError(`The mesh has a boundary "${name}" with no condition. Give it one.`, ['boundaries']);
    };
    const mesh = (this.mesh = new Topology(problem.mesh, (name) => named(name).kind === 'empty'));
    const outer = Array.from({ length: mesh.active - mesh.interior }, (_, n) => mesh.interior + n);
    this.boundaries = outer.map((face) => named(String(mesh.faces[face].beyond)));
    this.patches = Object.entries(problem.boundaries).map(([name, boundary]) => {
      const faces = outer.filter((face) => mesh.faces[face].beyond === name);
      return {
        name,
        boundary,
        faces,
        centres: new Float64Array(3 * faces.length),
        velocity: new Float64Array(3 * faces.length),
      };
    });
    [this.points, this.boundaryVelocity] = [problem.mesh.points.slice(), new Float64Array(3 * outer.length)];
    this.geometry = new Geometry(mesh, (face) => holdsPressure(this.boundaries[face - mesh.interior]));
    this.gradient = new Gradient(this.geometry);
    this.surfaceFaces = outer.filter((_, n) => this.boundaries[n].kind === 'surface');
    const polygons = this.surfaceFaces.map((face) => mesh.faces[face].corners);
    this.surface = new Surface(polygons, mesh.twins, (vertex, axis) => this.points[3 * vertex + axis]);
    this.axes = problem.axes ?? (polygons.length > 0 ? [2] : mesh.planar ? [0, 2] : [0, 1, 2]);
    if (
      polygons.length > 0 &&
      (this.axes.join() !== '2' || problem.displacement || this.surface.faceAreas.some((area) => !(area > 0)))
    )
      throw new InputError('A free surface must face up, and its mesh be moved by a solver along z alone.', [
        'boundaries',
      ]);
    for (const { boundary, faces } of this.patches)
      if (boundary.kind === 'inlet' || boundary.kind === 'outlet')
        for (const vertex of faces.flatMap((face) => mesh.faces[face].corners))
          this.surface.open[this.surface.nodeOf[vertex]] = 1;
    this.measure();
  }

  measure(): void {
    this.geometry.update(this.points);
    this.gradient.update();
  }

  private wallVelocity(face: number, motion: Exclude<BoundaryMotion, string>, time: number): Vector {
    const { corners } = this.mesh.faces[face];
    const add = (total: Vector, vertex: number): Vector =>
      addScaled(total, velocityOf(motion, time, vectorAt(this.problem.mesh.points, vertex)), 1 / corners.length);
    return corners.reduce(add, [0, 0, 0]);
  }

  /** Finds `boundaryVelocity` at a time. */
  prescribe(time: number, flow: Float64Array): void {
    const { mesh, geometry, boundaryVelocity } = this;
    for (const { boundary, faces, centres, velocity } of this.patches) {
      const motion = motionOf(boundary);
      if (boundary.kind === 'inlet') {
        for (let n = 0; n < centres.length; n++) {
          const face = faces[Math.floor(n / 3)];
          centres[n] = geometry.centres[3 * face + (n % 3)];
          velocity[n] = flow[3 * mesh.owners[face] + (n % 3)];
        }
        boundary.velocity(time, centres, velocity);
      } else if (typeof motion === 'string') continue;
      else faces.forEach((face, n) => velocity.set(this.wallVelocity(face, motion, time), 3 * n));
      for (let n = 0; n < velocity.length; n++)
        boundaryVelocity[3 * (faces[Math.floor(n / 3)] - mesh.interior) + (n % 3)] = velocity[n];
    }
  }
}
