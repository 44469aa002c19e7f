import { InputError, requirePositive, shortNumber } from '@wave/fields';
import type { Jet } from '@wave/flume';
import type { ChainPoint } from '@wave/mesh';
import { Boundary, type Curve } from './boundary/boundary.js';
import { CORNER_LEVELS, sampleSides, smoothRanges, traceCurve, type Side } from './boundary/sampling.js';
import { immersedRule } from './equations/immersed.js';
import { createGrid, MOST_NODES, System } from './equations/system.js';
import { refinementFaults } from './options.js';

/** A curve by arc length, with the domain on its right. A `Chain` of `@wave/mesh` is one. */
export interface PlaneCurve {
  readonly length: number;
  /** Its sharp corners, with their turns to the left in radians. */
  readonly kinks?: readonly { readonly at: number; readonly turn: number }[];
  /** Conditions near an end call it a little beyond `from` and `to`, the ends of the smooth part that is meant. */
  at(s: number, from: number, to: number): ChainPoint;
}

export interface LaplaceBoundary {
  readonly curve: PlaneCurve;
  /** The function itself (Dirichlet), or its derivative along the normal out of the domain (Neumann). */
  readonly given: 'value' | 'flux';
  /** How often the base spacing is halved along it: 0 to 8. Default 0. */
  readonly levels?: number;
}

export interface LaplaceDomain {
  /** Together they close: clockwise around the domain, and anticlockwise around its holes. */
  readonly boundaries: readonly LaplaceBoundary[];
  /** Of the base grid, along x. The grid starts at the least x and z of the boundaries. */
  readonly spacing: number;
  /** The vertical spacing over the horizontal one, from 0.1 to 10. Default 1, which is the most accurate. */
  readonly aspect?: number;
  /** How many cells of the next coarser level are split on each side of a boundary: 1 to 6. Default 2. */
  readonly expansion?: number;
}

export interface LaplaceSolution {
  /** In the domain or on its boundary; NaN well outside. */
  at(x: number, z: number): Jet;
}

export interface LaplaceFactors {
  readonly unknowns: number;
  /** `data` gives the value or the flux at a point of the boundary of that index. The normal is (−tangentZ, tangentX). */
  solve(data: (point: ChainPoint, boundary: number) => number): LaplaceSolution;
}

export interface LaplaceSolver {
  /** The factors serve any number of solves until the next call. Solutions outlast them. */
  factorise(domain: LaplaceDomain): LaplaceFactors;
  dispose(): void;
}

export function checkAspect(aspect: number): void {
  if (!(aspect >= 0.1 && aspect <= 10))
    throw new InputError(`aspect is ${aspect}, but must be from 0.1 to 10.`, ['aspect']);
}

const tooFine = (spacing: number): InputError =>
  new InputError(
    `A spacing of ${shortNumber(spacing)} needs over ${MOST_NODES} nodes. Choose a larger one, or fewer levels.`,
    ['spacing'],
  );

function checkDomain({ boundaries, spacing, aspect, expansion }: Required<LaplaceDomain>): void {
  requirePositive('spacing', spacing);
  checkAspect(aspect);
  for (const { curve, levels = 0 } of boundaries) {
    for (const fault of refinementFaults({ levels, expansion })) throw fault;
    requirePositive('length', curve.length);
    if ((10 * curve.length * 2 ** levels) / (spacing * Math.min(1, aspect)) > MOST_NODES) throw tooFine(spacing);
  }
  if (!boundaries.some(({ given }) => given === 'value'))
    throw new InputError('No boundary is given a value, so the solution has a free constant. Give one a value.', [
      'boundaries',
    ]);
}

/** The curves must join end to start, and enclose an area on their right. */
function checkClosed(curves: readonly Curve[], gap: number): void {
  let area = 0;
  for (const { x, z } of curves) {
    const [endX, endZ] = [x[x.length - 1], z[z.length - 1]];
    if (!curves.some((next) => Math.hypot(next.x[0] - endX, next.z[0] - endZ) < gap))
      throw new InputError(
        `A curve ends at [${shortNumber(endX)}, ${shortNumber(endZ)}], where none starts. Close the boundary.`,
        ['boundaries'],
      );
    for (let k = 1; k < x.length; k++) area += (x[k] - x[k - 1]) * (z[k] + z[k - 1]);
  }
  if (!(area > 0))
    throw new InputError('The boundaries enclose nothing on their right. Run the outer one clockwise.', ['boundaries']);
}

function factorise(system: System, { boundaries, spacing, aspect = 1, expansion = 2 }: LaplaceDomain): LaplaceFactors {
  checkDomain({ boundaries, spacing, aspect, expansion });
  const levels = Math.max(...boundaries.map(({ levels = 0 }) => levels));
  const finest = spacing / 2 ** levels;
  const sides = boundaries.flatMap(({ curve, given, levels = 0 }, index) =>
    smoothRanges(curve, [0, curve.length]).map((range): Side & { index: number } => ({
      ...range,
      index,
      given,
      at: (s) => curve.at(s, range.from, range.to),
      usualSize: () => spacing / 2 ** levels,
    })),
  );
  const curves = sampleSides(sides, finest).map((sampling, k) => traceCurve(sides[k].given, sides[k].at, sampling));
  checkClosed(curves, 1e-6 * finest);
  const boundary = new Boundary(curves, finest);
  const lattice = {
    x: boundary.box.left,
    z: boundary.box.low,
    spacing: finest / 2 ** CORNER_LEVELS,
    aspect,
    coarsest: levels + CORNER_LEVELS,
    expansion,
  };
  const grid = createGrid(lattice, boundary);
  if (grid.count > MOST_NODES) throw tooFine(spacing);
  const [{ solve }, indices] = [
    system.factorise(grid, immersedRule(grid, boundary)),
    new Map(curves.map((curve, k) => [curve, sides[k].index])),
  ];
  return {
    unknowns: grid.count,
    solve: (data) => solve(({ curve, point }) => data(point, indices.get(curve) as number)),
  };
}

/** Solves Laplace's equation in any plane domain, to between third and fourth order in the spacing. */
export async function createLaplaceSolver(): Promise<LaplaceSolver> {
  const system = await System.create();
  return { factorise: (domain) => factorise(system, domain), dispose: () => system.dispose() };
}
