import type { Vector } from '@wave/fields';
import type { AleScheme, Friction } from '../options.js';
import type { Polyhedra } from './mesh.js';

/** A function of the time, and of a vertex's place in the given mesh. */
export type VertexField = (time: number, place: Vector) => Vector;

/** How the vertices of a boundary move. */
export type BoundaryMotion =
  'sliding' | 'fixed' | { readonly displacement: VertexField } | { readonly velocity: VertexField };

export type Boundary =
  /** It moves with its vertices, unless they slide along it, as they do by default. */
  | { readonly kind: 'wall'; readonly friction: Friction; readonly motion?: BoundaryMotion }
  /** `velocity` sets u, v, w at the centres of its faces. The array comes with those of their cells. */
  | { readonly kind: 'inlet'; readonly velocity: (time: number, centres: Float64Array, velocity: Float64Array) => void }
  /** The pressure there is that of still water. */
  | { readonly kind: 'outlet' }
  /** Free of traction, except for a pressure of ρ·damping·∂η/∂t. It faces up, and the mesh then moves along z alone. */
  | { readonly kind: 'surface'; readonly damping?: (place: Vector) => number }
  /** The front and back of a plane flow, which is one cell thick along y. */
  | { readonly kind: 'empty' };

/** An incompressible flow on a moving mesh. For an axisymmetric one, take a thin wedge with walls that slip. */
export interface MeshProblem extends AleScheme {
  readonly mesh: Polyhedra;
  readonly boundaries: Readonly<Record<string, Boundary>>;
  /** Kinematic. */
  readonly viscosity: number;
  /** The g of the potential g·x, as [0, 0, 9.81]. It acts through a free surface only. */
  readonly gravity?: (time: number) => Vector;
  /** Of every vertex, in place of a mesh solver. */
  readonly displacement?: VertexField;
  /** The axes along which the mesh solver moves vertices: by default z under a free surface, and else all. */
  readonly axes?: readonly number[];
  /** The tensor λ of ∇·(λ∇v) = 0, by rows, at a place. Default the identity. */
  readonly stiffness?: (place: Vector) => readonly Vector[];
  /** With the k–ε model: its values at the start and in water that enters. */
  readonly turbulence?: { readonly energy: number; readonly dissipation: number };
  /** Set the starting elevations at x, y points, and the velocities at x, y, z points. Default the mesh's, and rest. */
  readonly initial?: Partial<Record<'elevation' | 'velocity', (points: Float64Array, out: Float64Array) => void>>;
  readonly threads?: number;
}

export const holdsPressure = ({ kind }: Boundary): boolean => kind === 'surface' || kind === 'outlet';

export const motionOf = (boundary: Boundary): BoundaryMotion =>
  boundary.kind === 'wall' ? (boundary.motion ?? 'sliding') : 'sliding';
