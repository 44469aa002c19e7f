/** The eigenvalue analysis of a linear tank (Tong et al. 2021, section 5.2). */
import { InputError, requirePositive } from '@wave/fields';
import { surfaceModes, type SurfaceMode } from '@wave/numerics';
import { Boundary, type Curve } from './boundary/boundary.js';
import { traceCurve } from './boundary/sampling.js';
import { termAt, type GhostRule } from './equations/condition.js';
import { centreBehind, immersedRule } from './equations/immersed.js';
import { createGrid, System } from './equations/system.js';
import { I, J, RANK, RECORD, type Grid } from './grid/grid.js';
import { checkAspect } from './laplace.js';
import { refinementFaults } from './options.js';

/** A box of still water whose walls, bed and surface lie on the lines of a base grid. */
export interface LinearTank {
  /** The spacings of the base grid along the tank and down it. */
  readonly columns: number;
  readonly rows: number;
  /** Of the base grid, along x, in metres. */
  readonly spacing: number;
  /** The vertical spacing over the horizontal one, from 0.1 to 10. Default 1. */
  readonly aspect?: number;
  /** How often the spacing is halved at the surface. Default 0. */
  readonly levels?: number;
  /** Default 2. */
  readonly expansion?: number;
  /**
   * The paper's strategies 1 to 3. With `flux` (default) the grid ends on a wall, and the ghost above the marker there
   * takes the wall's condition. With `ghosts` a column of ghosts stands behind the wall. With `value` the grid ends on
   * the wall and that ghost takes the marker's value, which is singular.
   */
  readonly walls?: 'flux' | 'ghosts' | 'value';
  /** Default 9.81. */
  readonly gravity?: number;
}

const MOST = { markers: 1000, rows: 200 };

function checkTank({ columns, rows, spacing, aspect, levels, expansion, gravity }: Required<LinearTank>): void {
  requirePositive('spacing', spacing);
  requirePositive('gravity', gravity);
  checkAspect(aspect);
  for (const fault of refinementFaults({ levels, expansion })) throw fault;
  for (const [key, value, most] of [
    ['columns', columns, MOST.markers >> levels],
    ['rows', rows, MOST.rows],
  ] as const) {
    if (!(Number.isInteger(value) && value >= 2 && value <= most))
      throw new InputError(`${key} is ${value}, but must be a whole number from 2 to ${most}.`, [key]);
  }
}

/** From (x, z), along the unit vector (u, w), in `count` edges of a `step`. */
function line(given: Curve['given'], [x, z, u, w]: number[], count: number, step: number, size: number): Curve {
  const breaks = Array.from({ length: count + 1 }, (_, k) => k * step);
  return traceCurve(given, (s) => ({ x: x + s * u, z: z + s * w, tangentX: u, tangentZ: w }), {
    breaks,
    sizes: breaks.map(() => size),
  });
}

/** The rule of a grid that ends on its walls. Their nodes take the flux, the uppermost from the cell beneath it. */
function onWalls(grid: Grid, boundary: Boundary, last: number, above: 'flux' | 'value'): GhostRule {
  const [[surface, right, , left], usual] = [boundary.curves, immersedRule(grid, boundary)];
  const depth = -boundary.box.low;
  return (ghost) => {
    const [i, j] = [grid.records[RECORD * ghost + I], grid.records[RECORD * ghost + J]];
    const z = Math.min(0, grid.zOf(j));
    if ((i > 0 && i < last) || z < -1.000001 * depth) return usual(ghost);
    const flux = i === 0 ? termAt(left, depth + z) : termAt(right, -z);
    const centre =
      j < 0 || grid.records[RECORD * ghost + RANK] > 0
        ? centreBehind(grid, ghost, i === 0 ? -1 : 1, 0)
        : grid.centreAt(i === 0 ? 1 : last - 1, j - 1, 0);
    return { centre, terms: [j > 0 && above === 'value' ? termAt(surface, grid.xOf(i)) : flux] };
  };
}

/**
 * The free oscillations of the discrete tank, by rising frequency; the eigenvalues of the paper are ±i times those.
 * Unless `walls` is `ghosts`, each wall's marker adds a mode of no frequency. Throws a `RangeError` if singular.
 */
export async function tankModes(tank: LinearTank): Promise<SurfaceMode[]> {
  const { columns, rows, spacing, aspect = 1, levels = 0, expansion = 2, walls = 'flux', gravity = 9.81 } = tank;
  checkTank({ columns, rows, spacing, aspect, levels, expansion, walls, gravity });
  const [length, depth, fine, last] = [
    columns * spacing,
    rows * spacing * aspect,
    spacing / 2 ** levels,
    columns << levels,
  ];
  const curves = [
    { ...line('value', [0, 0, 1, 0], last, fine, fine), surface: true },
    line('flux', [length, 0, 0, -1], rows, depth / rows, spacing),
    line('flux', [length, -depth, -1, 0], columns, spacing, spacing),
    line('flux', [0, -depth, 0, 1], rows, depth / rows, spacing),
  ];
  const boundary = new Boundary(curves, fine);
  const within = (x: number, z: number): boolean => x > fine / 2 && x < length - fine / 2 && boundary.isWet(x, z);
  const lattice = { x: 0, z: 0, spacing: fine, aspect, coarsest: levels, expansion };
  const grid = createGrid(lattice, boundary, undefined, walls === 'ghosts' ? boundary.isWet : within);
  const system = await System.create();
  try {
    const { solve } = system.factorise(
      grid,
      walls === 'ghosts' ? immersedRule(grid, boundary) : onWalls(grid, boundary, last, walls),
    );
    const apply = (potential: Float64Array): Float64Array => {
      const field = solve(({ curve, s }) => (curve.given === 'value' ? potential[Math.round(s / fine)] : 0));
      const column = (k: number): number => (walls === 'ghosts' ? k : Math.max(1, Math.min(last - 1, k)));
      return potential.map((_, k) => field.upward(grid.centreAt(column(k), 0, 0), k * fine, 0));
    };
    return surfaceModes({ size: last + 1, gravity, apply });
  } finally {
    system.dispose();
  }
}
