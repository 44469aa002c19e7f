import { SparseLu } from '@wave/numerics';
import type { Boundary } from '../boundary/boundary.js';
import { Grid } from '../grid/grid.js';
import { rankOf, type Lattice } from '../grid/lattice.js';
import { Tree } from '../grid/tree.js';
import { Assembly, type BoundaryRow } from './assembly.js';
import type { GhostRule, Term } from './condition.js';
import { Field } from './field.js';

/** The spreading of a grid stops here. */
export const MOST_NODES = 2e6;

/** `expected`, a guess at the number of nodes, only saves time. */
export function createGrid(lattice: Lattice, boundary: Boundary, expected?: number, isWet = boundary.isWet): Grid {
  const grid = new Grid(lattice, new Tree(lattice, boundary.segments), isWet, expected);
  for (const curve of boundary.curves) {
    const middle = (curve.x.length - 1) >> 1;
    grid.spreadFrom(curve.x[middle], curve.z[middle], rankOf(lattice, curve.sizeAt(middle)), MOST_NODES);
  }
  return grid;
}

export interface Factorisation {
  readonly boundaryRows: readonly BoundaryRow[];
  /** `data` is the value or the outward flux, whichever the term's curve is given. */
  readonly solve: (data: (term: Term) => number) => Field;
}

/** Holds the factors of one grid's equations at a time. */
export class System {
  private readonly assembly = new Assembly();
  private latest?: Grid;

  private constructor(private readonly factors: SparseLu) {}

  static async create(): Promise<System> {
    return new System(await SparseLu.create());
  }

  /** Throws a `RangeError` if the equations are singular. */
  factorise(grid: Grid, rule: GhostRule): Factorisation {
    if (grid.count === 0 || grid.count > MOST_NODES)
      throw new RangeError(`The grid has ${grid.count ? 'too many' : 'no'} nodes.`);
    const { matrix, boundaryRows } = this.assembly.assemble(grid, rule);
    this.latest = grid;
    this.factors.factorise(matrix);
    const solve: Factorisation['solve'] = (data) => {
      if (this.latest !== grid) throw new Error('These factors have been replaced by those of a later domain.');
      const values = new Float64Array(grid.count);
      for (const { row, condition } of boundaryRows)
        for (const term of condition.terms) values[row] += term.share * data(term);
      this.factors.solve(values);
      return new Field(grid, values);
    };
    return { boundaryRows, solve };
  }

  dispose(): void {
    this.factors.dispose();
  }
}
