import {
  partOf,
  stillOutline,
  type Harmonic,
  type LaplaceEngine,
  type LaplaceSolve,
  type Layout,
  type MethodPlan,
  type Outline,
} from '@wave/flume';
import { shortNumber } from '@wave/fields';
import { slowness } from '@wave/runtime';
import { Boundary } from '../boundary/boundary.js';
import { CORNER_LEVELS } from '../boundary/sampling.js';
import { immersedRule } from '../equations/immersed.js';
import { createGrid, System } from '../equations/system.js';
import type { Grid } from '../grid/grid.js';
import type { Lattice } from '../grid/lattice.js';
import { SolidSamplings, type SolidCurve } from './solids.js';
import { SurfaceCurve } from './surface.js';

/** Of one factorisation, on one core of the reference processor. */
const SECONDS = { fixed: 4.5e-4, node: 2e-6 };
const BYTES = { fixed: 15e7, node: 3000 };

type Refinement = Readonly<Record<'levels' | 'expansion', number>>;

/** Builds the grid of a flume, from its outline alone. */
class FlumeGrids {
  readonly spacing: number;
  private readonly lattice: Lattice;
  private readonly solids: SolidSamplings;
  private expected?: number;

  constructor(layout: Layout, { levels, expansion }: Refinement) {
    // The columns run through the markers of the longest piece, and still water lies midway between two rows.
    const { rest } = layout.pieces.reduce((a, b) => (b.rest.length > a.rest.length ? b : a));
    const spacing = (this.spacing = (rest[rest.length - 1] - rest[0]) / (rest.length - 1));
    this.lattice = {
      x: rest[0],
      z: -spacing / 2,
      spacing: spacing / 2 ** CORNER_LEVELS,
      aspect: 1,
      coarsest: CORNER_LEVELS + levels,
      expansion,
    };
    this.solids = new SolidSamplings(layout, spacing);
  }

  build(outline: Outline): { grid: Grid; boundary: Boundary; surfaces: SurfaceCurve[] } {
    const surfaces = outline.pieces.map((placed) => new SurfaceCurve(placed, outline.state, this.spacing));
    const boundary = new Boundary([...surfaces, ...this.solids.curves(outline)], this.spacing);
    const grid = createGrid(this.lattice, boundary, this.expected);
    this.expected = grid.count;
    return { grid, boundary, surfaces };
  }
}

class FlumeEngine implements LaplaceEngine {
  constructor(
    private readonly grids: FlumeGrids,
    private readonly system: System,
  ) {}

  factorise(outline: Outline): LaplaceSolve {
    const { grid, boundary, surfaces } = this.grids.build(outline);
    const { boundaryRows, solve } = this.system.factorise(grid, immersedRule(grid, boundary));
    for (const { condition } of boundaryRows) {
      const { curve, s, point } = condition.terms[0];
      if (curve instanceof SurfaceCurve && 'centre' in condition) curve.addCrossing(condition.centre, s, point);
    }
    return (potential, flux): Harmonic => {
      const parts = surfaces.map(({ placed: { piece } }) => partOf(piece, potential));
      const splines = surfaces.map(({ placed: { piece } }, k) => piece.line.polynomials(parts[k]));
      const field = solve(({ curve, s, point }) =>
        curve instanceof SurfaceCurve
          ? curve.placed.evaluate(splines[surfaces.indexOf(curve)], s)
          : flux((curve as SolidCurve).placed, point),
      );
      const surfaceFlux = new Float64Array(potential.length);
      surfaces.forEach((surface, k) =>
        surfaceFlux.set(surface.flux(field, parts[k], splines[k]), surface.placed.piece.first),
      );
      return {
        surfaceFlux,
        at: (x, z) => field.at(x, z),
        onStretch(placed, s) {
          const { x, z, tangentX, tangentZ } = placed.at(s);
          const jet = field.at(x, z);
          return [jet.value, jet.x * tangentX + jet.z * tangentZ];
        },
      };
    };
  }

  dispose(): void {
    this.system.dispose();
  }
}

export function planFlume(layout: Layout, refinement: Refinement): MethodPlan {
  const grids = new FlumeGrids(layout, refinement);
  const { grid } = grids.build(stillOutline(layout));
  return {
    unknowns: grid.count,
    bytes: BYTES.fixed + BYTES.node * grid.count,
    seconds: slowness() * (SECONDS.fixed + SECONDS.node * grid.count),
    choices: { cells: `${shortNumber(grids.spacing, 2)} m` },
    create: async () => new FlumeEngine(grids, await System.create()),
  };
}
