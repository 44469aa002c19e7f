import { InputError } from '@wave/fields';
import { together } from '../ranks/slab.js';
import { frictionCell, type FrictionCell } from './friction.js';
import type { Grid } from './grid.js';
import { DIRECTIONS, FLAG, opposite, PATTERN } from './layout.js';
import { LinkFinder, slipsOnSteps, type CellLinks } from './links.js';
import { LoadCells } from './loads.js';
import { Sensors } from './sensors.js';
import { sidesOf, type LatticeOptions, type Side } from './options.js';
import { voxelise, type Solids } from './voxels.js';
import { wallRecord, type WallRecord } from './walls.js';

/** All that the fixed geometry makes of a grid. */
export interface Boundaries {
  /** Not 0 in solid cells. */
  readonly owners: Uint16Array;
  /** The plane `PLACE`. */
  readonly places: Int32Array;
  readonly patterns: readonly number[];
  readonly walls: readonly WallRecord[];
  readonly friction: readonly FrictionCell[];
  readonly sensors: Sensors;
}

class PatternTable {
  readonly words: number[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(grid: Grid) {
    const open = new Array<number>(PATTERN.WORDS).fill(0);
    DIRECTIONS.slice(0, grid.directions).forEach((_, link) => {
      [open[PATTERN.OFFSETS + link], open[PATTERN.SOURCES + link]] = [grid.offset(link), opposite(link)];
    });
    this.number({ pattern: open });
  }

  number({ pattern }: Pick<CellLinks, 'pattern'>): number {
    const key = pattern.join();
    if (!this.numbers.has(key)) {
      if (this.numbers.size > FLAG.PATTERN) throw new InputError('The solids are too intricate for this grid.');
      this.numbers.set(key, this.numbers.size);
      this.words.push(...pattern);
    }
    return this.numbers.get(key) ?? 0;
  }
}

function boundariesOf(grid: Grid, options: LatticeOptions, voxels: Solids): Boundaries {
  const [sides, { solids = [] }, { counts }] = [sidesOf(options), options, grid];
  const [finder, table] = [
    new LinkFinder(grid, sides, solids, voxels, (solid) => slipsOnSteps(solid, options)),
    new PatternTable(grid),
  ];
  const [places, walls, loads] = [new Int32Array(grid.stride), [] as WallRecord[], new LoadCells(grid, options)];
  const [special, friction] = [finder.nearSolids(), [] as FrictionCell[]];
  // Away from solids a cell's pattern follows from the sides that it lies on: two bits for each axis, and two for a
  // slab's ends.
  const sideBits = (chosen: (side: Side) => boolean): number =>
    sides.reduce((bits, side, k) => bits | (Number(chosen(side)) << k), 0);
  const [outlets, driven] = [
    sideBits((side) => side === 'open' || side === 'outflow'),
    sideBits((side) => typeof side === 'object' || side === 'turbulent' || (side === 'noSlip' && !!options.background)),
  ];
  const bySides = new Map<number, number>();
  const on = (axis: number, index: number): number =>
    (Number(index === 0) | (Number(index === counts[axis] - 1) << 1)) << (2 * axis);
  const [first, last] = [grid.columnAt(0), grid.columnAt(grid.sizes[0] - 1)];
  grid.forEach((cell, i, j, k) => {
    const key = on(0, i) | on(1, j) | on(2, k) | (i === first ? 64 : i === last ? 128 : 0);
    if (key === 0 || voxels.owners[cell]) return;
    if (key & outlets) places[cell] = FLAG.OUTLET;
    if (key & (driven | outlets)) special.add(cell);
    if (special.has(cell)) return;
    if (!bySides.has(key)) bySides.set(key, table.number(finder.find(cell)));
    if (bySides.get(key)) places[cell] = bySides.get(key) ?? 0;
  });
  for (const cell of Uint32Array.from(special).sort()) {
    const links = finder.find(cell);
    const wall = wallRecord(grid, options, links);
    places[cell] |= table.number(links) | ((wall?.cover ?? 0) > 1e-6 ? FLAG.INLET : 0);
    if (wall) walls.push(wall);
    loads.add(links);
    const rubbed = grid.ownsCell(cell) ? frictionCell(grid, options, links) : undefined;
    if (rubbed) friction.push({ ...rubbed, record: wall?.follows ? walls.length : 0 });
  }
  loads.attachPanels();
  return {
    owners: voxels.owners,
    places,
    patterns: table.words,
    walls,
    friction,
    sensors: new Sensors(grid, options, loads.bodies, voxels.owners),
  };
}

export function findBoundaries(grid: Grid, options: LatticeOptions): Boundaries {
  const voxels = voxelise(grid, options.solids ?? []);
  return together(grid.slab, () => boundariesOf(grid, options, voxels));
}

/** The cell at the other end of a link. */
export const partnerOf = ({ places, patterns }: Boundaries, cell: number, link: number): number =>
  cell + patterns[(places[cell] & FLAG.PATTERN) * PATTERN.WORDS + PATTERN.OFFSETS + link];
