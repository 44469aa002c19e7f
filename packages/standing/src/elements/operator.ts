import type { DirichletNeumann } from '@wave/fields';
import { ConjugateGradients, type VectorSpace } from '@wave/numerics';
import { product, Separable, transposed } from '../separable.js';
import type { Mesh } from './mesh.js';
import type { Multigrid } from './multigrid.js';
import { modesOf, type Stiffness } from './stiffness.js';

const DEFAULT_TOLERANCE = 1e-10;
/** Right-hand sides are solved together until they have this many values. */
const MOST_VALUES = 2 ** 22;

/** Vectors in which whole sides follow one another. */
function sideSpace(size: number, sides: number): VectorSpace<Float64Array> {
  return {
    sides,
    create: () => new Float64Array(size * sides),
    dot(a, b, out) {
      for (let side = 0, n = 0; side < sides; side++) {
        let total = 0;
        for (const end = n + size; n < end; n++) total += a[n] * b[n];
        out[side] = total;
      }
    },
    combine(target, keep, source, gain) {
      for (let side = 0, n = 0; side < sides; side++) {
        const [kept, gained, end] = [keep[side], gain[side], n + size];
        if (kept === 0) target.fill(0, n, end);
        for (; n < end; n++) target[n] = kept * target[n] + gained * source[n];
      }
    },
  };
}

function workspaceFor({ columns, layers }: Mesh, sides: number) {
  const space = sideSpace(columns * layers, sides);
  const [surface, weak] = [0, 1].map(() => new Float64Array(columns * sides));
  return { solver: new ConjugateGradients(space), load: space.create(), interior: space.create(), surface, weak };
}

/** Solves for the potential in the water, and takes the flux from Green's identity (Rycroft and Wilkening 2013, §2.2). */
export class ElementOperator implements DirichletNeumann {
  /** Of the last solve. */
  iterations = 0;
  private readonly toNodes: Separable;
  /** The inverse of the surface's mass matrix, which is V Vᵀ along each axis; and back to even points. */
  private readonly toFlux: Separable;
  private readonly depths: Float64Array;
  private readonly workspaces = new Map<number, ReturnType<typeof workspaceFor>>();
  private wet = true;

  constructor(
    readonly mesh: Mesh,
    private readonly stiffness: Stiffness,
    private readonly multigrid?: Multigrid,
  ) {
    const [x, y] = mesh.lines.slice(0, 2).map((line) => {
      const { vectors } = modesOf(line);
      return [line.conversion(), product(line.conversion(true), product(vectors, transposed(vectors)))];
    });
    [this.toNodes, this.toFlux] = [0, 1].map((k) => new Separable(x[k], y[k]));
    this.depths = new Float64Array(mesh.columns);
    this.setSurface(new Float64Array(mesh.columns));
  }

  setSurface(elevation: Float64Array): void {
    const depths = this.toNodes.add(elevation, this.depths.fill(this.mesh.depth));
    if (!(this.wet = depths.every((depth) => depth > 0 && depth < Infinity))) return;
    this.stiffness.setDepths(depths);
    this.multigrid?.setDepths(depths);
  }

  private solve(potentials: Float64Array, out: Float64Array, tolerance: number): void {
    const [{ mesh, stiffness }, sides] = [this, potentials.length / this.mesh.columns];
    const workspace = this.workspaces.get(sides) ?? workspaceFor(mesh, sides);
    if (this.workspaces.size > 3) this.workspaces.clear();
    this.workspaces.set(sides, workspace);
    const { solver, load, interior, surface, weak } = workspace;
    const eachSide = (map: Separable, from: Float64Array, to: Float64Array): void => {
      for (let first = 0; first < from.length; first += mesh.columns)
        map.apply(from.subarray(first, first + mesh.columns), to.subarray(first, first + mesh.columns));
    };
    eachSide(this.toNodes, potentials, surface);
    for (let n = 0; n < weak.length; n++) weak[n] = -surface[n];
    stiffness.load(weak, load);
    const system = { multiply: stiffness.multiply, precondition: this.multigrid?.cycle ?? stiffness.solveFlat };
    const { converged, iterations } = solver.solve(system, load, interior.fill(0), { tolerance });
    this.iterations = iterations;
    if (!converged) return void out.fill(NaN);
    stiffness.weakFlux(interior, surface, weak);
    eachSide(this.toFlux, weak, out);
  }

  apply(potentials: Float64Array, out: Float64Array, tolerance = DEFAULT_TOLERANCE): void {
    if (!this.wet) return void out.fill(NaN);
    const { columns, layers } = this.mesh;
    const batch = columns * Math.max(1, Math.floor(MOST_VALUES / (columns * layers)));
    for (let first = 0; first < potentials.length; first += batch)
      this.solve(potentials.subarray(first, first + batch), out.subarray(first, first + batch), tolerance);
  }

  dispose(): void {
    this.stiffness.dispose();
    this.multigrid?.dispose();
  }
}
