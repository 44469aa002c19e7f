import type { Vector } from '@wave/fields';
import { KIND, layoutOf, type Layout, type Level } from './layout.js';
import type { TwoPhaseLatticeOptions } from './options.js';

type Shape = Pick<TwoPhaseLatticeOptions, 'counts' | 'sides' | 'pressure'>;

const wallsOf = ({ counts, sides = {} }: Shape) =>
  [sides.x, counts[1] === 1 ? 'periodic' : sides.y, sides.z].map((side = ['slip', 'slip']) =>
    side === 'periodic' ? [] : side[0] === side[1] ? [side[0]] : [side[1], side[0]],
  );

/** Each axis with walls ends in their layers: that of its high side, and that of its low one if it differs. */
export function layoutFor(shape: Shape): Layout {
  const [x, y, z] = wallsOf(shape).map((walls, axis) => shape.counts[axis] + walls.length);
  return layoutOf([x, y, z], shape.pressure === 'lattice');
}

/** The cells of the user's grid, within the planes of the finest level. */
export class Cells {
  readonly layout: Layout;
  readonly level: Level;
  readonly origin: Vector;
  readonly count: number;
  readonly periodic: readonly boolean[];
  /** A plane of `KIND`. */
  readonly kinds: Float32Array;

  constructor(readonly options: TwoPhaseLatticeOptions) {
    const [{ counts, origin = [0, 0, 0] as const, solids = [] }, walls] = [options, wallsOf(options)];
    this.layout = layoutFor(options);
    [this.level, this.origin, this.count] = [this.layout.levels[0], origin, counts[0] * counts[1] * counts[2]];
    this.periodic = walls.map((own) => own.length === 0);
    const [{ level }, kinds] = [this, (this.kinds = new Float32Array(this.level.planeWords))];
    for (let row = 0; row < level.rows; row++) {
      for (let i = 0, j = row % level.counts[1], k = Math.floor(row / level.counts[1]); i < level.counts[0]; i++) {
        const own = [walls[0][i - counts[0]], walls[1][j - counts[1]], walls[2][k - counts[2]]];
        kinds[level.cell(i, j, k)] = own.includes('noSlip')
          ? KIND.NO_SLIP
          : own.includes('slip')
            ? KIND.SLIP
            : KIND.OPEN;
      }
    }
    for (const solid of solids) {
      const [low, high] = solid.bounds ?? [
        [-Infinity, -Infinity, -Infinity],
        [Infinity, Infinity, Infinity],
      ];
      this.forEach((cell, x, y, z) => {
        const near = x >= low[0] && x <= high[0] && z >= low[2] && z <= high[2];
        if (near && solid.distance(x, y, z) < 0) kinds[cell] = solid.wall === 'slip' ? KIND.SLIP : KIND.NO_SLIP;
      });
    }
  }

  coordinate = (axis: number, index: number): number => this.origin[axis] + (index + 0.5) * this.options.spacing;

  isOpen = (cell: number): boolean => this.kinds[cell] === KIND.OPEN;

  /** With x running fastest. `n` counts them. */
  forEach(visit: (cell: number, x: number, y: number, z: number, n: number) => void): void {
    const [[nx, ny, nz], { coordinate, level }] = [this.options.counts, this];
    for (let k = 0, n = 0; k < nz; k++)
      for (let j = 0; j < ny; j++)
        for (let i = 0; i < nx; i++)
          visit(level.cell(i, j, k), coordinate(0, i), coordinate(1, j), coordinate(2, k), n++);
  }

  /** Copies the ends of each row of some planes to the places beyond its other ends. */
  wrapped(planes: Float32Array): Float32Array {
    const { stride, counts } = this.level;
    for (let before = 0; before < planes.length; before += stride)
      [planes[before], planes[before + counts[0] + 1]] = [planes[before + counts[0]], planes[before + 1]];
    return planes;
  }

  /** A plane with a value in each open cell. */
  planeOf(value: (x: number, y: number, z: number, n: number, cell: number) => number): Float32Array {
    const plane = new Float32Array(this.level.planeWords);
    this.forEach((cell, x, y, z, n) => (plane[cell] = this.isOpen(cell) ? value(x, y, z, n, cell) : 0));
    return this.wrapped(plane);
  }

  /** The plane `WALLED`: the solid cells, grown by one along each axis in turn. */
  walled(): Float32Array {
    const { counts, cell, rows } = this.level;
    let plane = this.kinds.map((kind) => Number(kind !== KIND.OPEN));
    for (const [x, y, z] of [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ]) {
      const [grown, [nx, ny, nz]] = [new Float32Array(plane.length), counts];
      for (let row = 0; row < rows; row++)
        for (let i = 0, j = row % ny, k = Math.floor(row / ny); i < nx; i++)
          for (let by = -1; by <= 1; by++)
            grown[cell(i, j, k)] ||=
              plane[cell((i + nx + by * x) % nx, (j + ny + by * y) % ny, (k + nz + by * z) % nz)];
      plane = grown;
    }
    return plane;
  }

  /** The values of a plane, without its walls and margins. */
  valuesOf(plane: Float32Array): Float32Array {
    const values = new Float32Array(this.count);
    this.forEach((cell, _x, _y, _z, n) => (values[n] = plane[cell]));
    return values;
  }
}
