import type { Vector } from '@wave/fields';
import { add, addScaled, cross, dot, norm, subtract, unit, vectorAt } from '@wave/fields/vector';
import type { LiveState } from '../common/history.js';
import type { Domain } from './domain.js';
import { motionOf, type BoundaryMotion } from './problem.js';

export const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
/** A direction this near to a wall is taken to lie in it. */
const TANGENT = 1e-6;
/** The mesh may lie anywhere that is smooth, so its equation is solved loosely. */
export const MESH_LIMITS = { tolerance: 1e-4 };

/** One of the solvers of ∇·(λ∇v) = 0 (Ferrand and Harris 2021, eqs. 31-34). */
export interface MeshSolver {
  readonly state: LiveState;
  /** Moves the points of the domain. `displacements` holds those of the driven vertices, and gets the others. */
  move(time: number, displacements: Float64Array): void;
  /** Turns the rates at which the surface's faces rise into those of its nodes. */
  spread(rises: Float64Array, out: Float64Array): void;
  dispose(): void;
}

/** An orthonormal basis of those directions of another that are normal to a vector. */
function restrict(directions: readonly Vector[], normal: Vector): readonly Vector[] {
  const blocked = directions.reduce<Vector>((total, own) => addScaled(total, own, dot(own, normal)), [0, 0, 0]);
  if (norm(blocked) < TANGENT) return directions;
  const basis = [unit(blocked)];
  for (const own of [...directions].sort((a, b) => Math.abs(dot(a, blocked)) - Math.abs(dot(b, blocked))).slice(0, -1))
    basis.push(unit(basis.reduce((rest, other) => addScaled(rest, other, -dot(rest, other)), own)));
  return basis.slice(1);
}

/** What the boundaries ask of the vertices. Only the first of some twins has entries. */
export class Constraints {
  readonly driven = new Map<number, Exclude<BoundaryMotion, 'sliding'> | 'surface'>();
  /** The directions in which each may move at will. */
  readonly free: (readonly Vector[])[];

  constructor(private readonly domain: Domain) {
    const { mesh, patches, axes, points } = domain;
    const all = axes.map((axis) => AXES[axis]);
    this.free = Array.from(mesh.twins, (twin, vertex) => (twin === vertex ? all : []));
    const rank = (motion?: BoundaryMotion | 'surface'): number =>
      typeof motion === 'object' ? 3 : ['surface', 'fixed'].indexOf(motion ?? '') + 1;
    for (const { boundary, faces } of patches) {
      const motion = boundary.kind === 'surface' ? 'surface' : motionOf(boundary);
      for (const { corners } of faces.map((face) => mesh.faces[face])) {
        const offsets = corners.map((vertex) => subtract(vectorAt(points, vertex), vectorAt(points, corners[0])));
        const normal = unit(offsets.map((own, n) => cross(own, offsets[(n + 1) % corners.length])).reduce(add));
        for (const vertex of corners.map((own) => mesh.twins[own])) {
          this.free[vertex] = motion === 'sliding' ? restrict(this.free[vertex], normal) : [];
          if (motion !== 'sliding' && rank(motion) > rank(this.driven.get(vertex))) this.driven.set(vertex, motion);
        }
      }
    }
  }

  get moving(): boolean {
    return [...this.driven.values()].some((motion) => motion !== 'fixed');
  }

  /** The displacements of the driven vertices at the end of a step, from their places at its start. */
  aim(time: number, step: number, start: Float64Array, out: Float64Array): void {
    const [{ surface }, rest] = [this.domain, this.domain.problem.mesh.points];
    this.driven.forEach((motion, vertex) => {
      if (motion === 'fixed') return;
      if (motion === 'surface') out[3 * vertex + 2] = surface.ahead[surface.nodeOf[vertex]] - rest[3 * vertex + 2];
      else if ('displacement' in motion) out.set(motion.displacement(time + step, vectorAt(rest, vertex)), 3 * vertex);
      else
        out.set(
          addScaled(
            subtract(vectorAt(start, vertex), vectorAt(rest, vertex)),
            motion.velocity(time + step / 2, vectorAt(rest, vertex)),
            step,
          ),
          3 * vertex,
        );
    });
  }
}

/** Puts each vertex at the displacement of its first twin. */
export function displace({ points, mesh: { twins }, problem }: Domain, displacements: Float64Array): void {
  const rest = problem.mesh.points;
  for (let vertex = 0; vertex < twins.length; vertex++)
    for (let axis = 0; axis < 3; axis++)
      points[3 * vertex + axis] = rest[3 * vertex + axis] + displacements[3 * twins[vertex] + axis];
}
