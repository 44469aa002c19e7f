/**
 * Laplace's equation in a flume on straight elements, with linear φ and ∂φ/∂n (Garzon, Adalsteinsson, Gray and Sethian
 * 2005, eqs. 21–24). Green's identity is weighted by each node's hat function ψ:
 *
 *   ∫ ψ(P) [πφ(P) − ∫ (φ ∂(ln r)/∂n − ln r ∂φ/∂n) dQ] dP = 0
 */
import type { Harmonic, LaplaceEngine, LaplaceSolve, Layout, Outline, PlacedStretch, Stretch } from '@wave/flume';
import { gaussLegendre } from '@wave/numerics';
import { jetAt } from '../flume/jet.js';
import { RowSolver } from '../plane/row-solver.js';
import { Polygon, type Side } from './polygon.js';

/** The panels of a solid are sized for splines, and so each makes several straight elements. */
const TO_PANEL = { body: 4, other: 2 };

function sharesOf({ nodes, solid }: Stretch): number[] {
  const count = TO_PANEL[solid.kind === 'body' ? 'body' : 'other'];
  const within = (to: number, i: number): number[] =>
    Array.from({ length: count }, (_, k) => nodes[i] + ((to - nodes[i]) * k) / count);
  return [...nodes.slice(1).flatMap(within), 1];
}

export const countNodes = ({ markerCount, stretches }: Layout): number =>
  stretches.reduce((total, stretch) => total + sharesOf(stretch).length, markerCount);

/** One instant's polygon: the markers, and then the nodes of each stretch at their arc lengths. */
class Boundary {
  readonly polygon: Polygon;
  readonly arcs: number[][];
  private readonly sides: Side[];

  constructor(private readonly outline: Outline) {
    const { stretches, state, layout } = outline;
    this.arcs = stretches.map(({ stretch, from, to }) => sharesOf(stretch).map((share) => from + share * (to - from)));
    const points = stretches.flatMap((placed, k) => this.arcs[k].map((s) => placed.at(s)));
    const [x, z] = (['x', 'z'] as const).map((key) =>
      Float64Array.from([...state[key], ...points.map((at) => at[key])]),
    );
    let next = layout.markerCount;
    this.sides = this.arcs.map(({ length }) => [next, (next += length)]);
    const surface = layout.pieces.map(({ first, line }): Side => [first, first + line.count]);
    this.polygon = new Polygon(x, z, [...surface, ...this.sides]);
  }

  harmonic(potential: Float64Array, flux: Float64Array): Harmonic {
    const [{ outline, polygon }, { pieces, markerCount }] = [this, this.outline.layout];
    const surfaceGradient = [new Float64Array(markerCount), new Float64Array(markerCount)];
    pieces.forEach(({ first }, k) =>
      polygon
        .recoverGradient(polygon.sides[k], potential, flux)
        .forEach((own, axis) => surfaceGradient[axis].set(own, first)),
    );
    const gradients: Float64Array[][] = [];
    const onStretch = (placed: PlacedStretch, s: number): [number, number] => {
      const k = outline.stretches.indexOf(placed);
      const [arcs, side, { tangentX, tangentZ }] = [this.arcs[k], this.sides[k], placed.at(s)];
      const i = Math.max(
        0,
        arcs.findLastIndex((own, n) => own <= s && n < arcs.length - 1),
      );
      const blend = (values: Float64Array): number =>
        values[i] + ((values[i + 1] - values[i]) * (s - arcs[i])) / (arcs[i + 1] - arcs[i]);
      const [u, w] = (gradients[k] ??= polygon.recoverGradient(side, potential, flux)).map(blend);
      return [blend(potential.subarray(side[0])), u * tangentX + w * tangentZ];
    };
    const sample = (points: number[]): Float64Array =>
      Float64Array.from({ length: points.length / 2 }, (_, k) =>
        polygon.potentialAt(points[2 * k], points[2 * k + 1], potential, flux),
      );
    return {
      surfaceFlux: flux.slice(0, markerCount),
      surfaceGradient,
      onStretch,
      at: (x, z) => jetAt(outline, x, z, sample),
    };
  }
}

export class GalerkinEngine implements LaplaceEngine {
  private constructor(
    private readonly solver: RowSolver,
    private readonly rule: ReturnType<typeof gaussLegendre>,
  ) {}

  /** `gaussPoints` is for the outer integral. The inner one is exact, so each point gives a true equation. */
  static async create(gaussPoints: number): Promise<GalerkinEngine> {
    return new GalerkinEngine(await RowSolver.create(), gaussLegendre(gaussPoints));
  }

  /** The factors of what is unknown and of what is given. On the first `markers` nodes, φ is given. */
  private matrices(polygon: Polygon, markers: number): [unknown: Float64Array, given: Float64Array] {
    const { x, z, lengths } = polygon;
    const size = x.length;
    const [unknown, given, dipoles, sources] = [size * size, size * size, size, size].map((n) => new Float64Array(n));
    const add = (row: number, weight: number): void => {
      for (let n = 0, at = row * size; n < size; n++, at++) {
        unknown[at] += weight * (n < markers ? sources[n] : -dipoles[n]);
        given[at] += weight * (n < markers ? dipoles[n] : -sources[n]);
      }
    };
    lengths.forEach((length, n) => {
      const mean = (lengths[n - 1] ?? 0) + length;
      for (const { point, weight } of length > 0 ? this.rule : []) {
        polygon.integrate(x[n] + point * (x[n + 1] - x[n]), z[n] + point * (z[n + 1] - z[n]), dipoles, sources, n);
        dipoles[n] -= Math.PI * (1 - point);
        dipoles[n + 1] -= Math.PI * point;
        // Each equation is divided by the width of its hat, so that all weigh alike.
        add(n, (weight * (1 - point) * length) / mean);
        add(n + 1, (weight * point * length) / (length + lengths[n + 1]));
      }
    });
    return [unknown, given];
  }

  factorise(outline: Outline): LaplaceSolve {
    const [boundary, markers] = [new Boundary(outline), outline.layout.markerCount];
    const [[values, given], size] = [this.matrices(boundary.polygon, markers), boundary.polygon.x.length];
    const starts = new Uint32Array(size + 1).map((_, i) => i * size);
    this.solver.factorise({ size, values, starts, firsts: new Uint32Array(size) });
    return (potential, flux) => {
      const fluxes = outline.stretches.flatMap((placed, k) => boundary.arcs[k].map((s) => flux(placed, placed.at(s))));
      const known = Float64Array.from([...potential, ...fluxes]);
      const side = known.map((_, row) => {
        let total = 0;
        for (let n = 0; n < size; n++) total += given[row * size + n] * known[n];
        return total;
      });
      const found = this.solver.solve(side);
      return boundary.harmonic(
        known.map((own, n) => (n < markers ? own : found[n])),
        known.map((own, n) => (n < markers ? found[n] : own)),
      );
    };
  }

  dispose(): void {
    this.solver.dispose();
  }
}
