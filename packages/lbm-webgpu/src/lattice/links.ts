import type { Grid } from './grid.js';
import { DIRECTIONS, directionOf, opposite, PATTERN } from './layout.js';
import type { LatticeOptions, Side, Solid } from './options.js';
import type { Solids } from './voxels.js';

/** Walls are numbered: the six sides, then the solids. */
export const FIRST_SOLID = 6;
export const NO_WALL = -1;

/** Where the links of one cell end. */
export interface CellLinks {
  readonly cell: number;
  /** As `PATTERN` lays it out. */
  readonly pattern: number[];
  /** For each link, the wall that cuts it. */
  readonly walls: number[];
  /** A bit for each link that comes straight back. */
  readonly bounced: number;
  /** Whether the cell lies just beyond the edge of a level floor. */
  readonly brink: boolean;
}

/** For each diagonal link and each of its two parts: that part, and the direction that a mirror along it sends back. */
export const MIRRORS = DIRECTIONS.map((e) => {
  const axes = [0, 1, 2].filter((axis) => e[axis] !== 0);
  return (axes.length === 2 ? axes : []).map((axis) => ({
    along: directionOf(e.map((part, k) => (k === axis ? part : 0))),
    source: directionOf(e.map((part, k) => (k === axis ? -part : part))),
  }));
});

/**
 * Whether water slips along the steps that stand for a solid. A turbulent wall can instead move with the water at its
 * true place, which is smoother but keeps mass less exactly than a surface needs.
 */
export const slipsOnSteps = ({ wall }: Solid, { surface }: LatticeOptions): boolean =>
  wall === 'slip' || (wall === 'turbulent' && surface !== undefined);

/** Along both faces of a brink. Shorter steps are those of a slope. */
const BRINK_CELLS = [1, 2, 3];

export class LinkFinder {
  private readonly slips: boolean[];

  constructor(
    private readonly grid: Grid,
    private readonly sides: readonly Side[],
    solids: readonly Solid[],
    private readonly voxels: Solids,
    isStepped: (solid: Solid) => boolean = () => false,
  ) {
    this.slips = [...sides.map((side) => side === 'slip' || side === 'turbulent'), ...solids.map(isStepped)];
  }

  /** The cell at the end of a link, or the complement of a wall's number. A link into a corner belongs to the end wall. */
  private end(from: readonly number[], link: number): number {
    const to = [0, 0, 0];
    for (const axis of [0, 2, 1]) {
      const [index, count] = [from[axis] + DIRECTIONS[link][axis], this.grid.counts[axis]];
      const side = index < 0 ? 2 * axis : index >= count ? 2 * axis + 1 : NO_WALL;
      if (side === NO_WALL || this.sides[side] === 'periodic') to[axis] = (index + count) % count;
      else if (this.sides[side] === 'outflow' || this.sides[side] === 'open') to[axis] = from[axis];
      else return ~side;
    }
    // The outermost ghosts of a slab stand in for their own neighbours.
    const place = this.grid.placeOf(from[0]) + DIRECTIONS[link][0];
    if (this.grid.slab && (place < 0 || place >= this.grid.sizes[0])) to[0] = from[0];
    const cell = this.grid.cell(to[0], to[1], to[2]);
    return this.voxels.owners[cell] ? ~(FIRST_SOLID + this.voxels.owners[cell] - 1) : cell;
  }

  /** Whether a link falls on the edge where a level floor meets a sheer drop. */
  private meetsBrink(from: readonly number[], link: number): boolean {
    const [{ grid }, [x, y, z]] = [this, DIRECTIONS[link]];
    const isSolid = (ahead: number, up: number): boolean | undefined => {
      const [i, j, k] = [from[0] + ahead * x, from[1] + ahead * y, from[2] + up];
      const inside = [i, j, k].every((index, axis) => index >= 0 && index < grid.counts[axis]);
      return inside ? this.voxels.isSolid(i, j, k) : undefined;
    };
    return (
      z < 0 &&
      BRINK_CELLS.every((n) => isSolid(n, -1) && isSolid(n, 0) === false && isSolid(1, -n) && isSolid(0, -n) === false)
    );
  }

  /**
   * A diagonal link is mirrored where it meets the flat of a slip wall (Janßen and Krafczyk 2011, eq. 2.15). Any other
   * link into a wall bounces back. Either way populations only trade places, so mass is exact.
   */
  find(cell: number): CellLinks {
    const [{ grid, slips }, from] = [this, this.grid.indices(cell)];
    const ends = DIRECTIONS.slice(0, grid.directions).map((_, link) => this.end(from, link));
    const pattern = new Array<number>(PATTERN.WORDS).fill(0);
    let bounced = 0;
    ends.forEach((end, link) => {
      let [partner, source] = [end, opposite(link)];
      if (end < 0) {
        const mirror = MIRRORS[link].find(
          ({ along }, k) => slips[~end] && ends[along] >= 0 && slips[~ends[MIRRORS[link][1 - k].along]],
        );
        [partner, source] = mirror ? [ends[mirror.along], mirror.source] : [cell, link];
        pattern[PATTERN.CUT] |= 1 << link;
        bounced |= mirror ? 0 : 1 << link;
      }
      if (end !== cell + grid.offset(link)) pattern[PATTERN.DIVERTED] |= 1 << link;
      [pattern[PATTERN.OFFSETS + link], pattern[PATTERN.SOURCES + link]] = [partner - cell, source];
    });
    const brink = ends.some((end, link) => end <= ~FIRST_SOLID && this.meetsBrink(from, link));
    return { cell, pattern, walls: ends.map((end) => (end < 0 ? ~end : NO_WALL)), bounced, brink };
  }

  /** The open cells beside a solid. */
  nearSolids(): Set<number> {
    const [{ grid }, { owners, skin }, near] = [this, this.voxels, new Set<number>()];
    const open = new LinkFinder(grid, this.sides, [], { ...this.voxels, owners: new Uint16Array(0) });
    for (const cell of skin) {
      const from = grid.indices(cell);
      for (let link = 1; link < grid.directions; link++) {
        const end = open.end(from, link);
        if (end >= 0 && !owners[end]) near.add(end);
      }
    }
    return near;
  }
}
