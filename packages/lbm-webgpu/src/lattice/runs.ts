import { mostOverRanks } from '../ranks/slab.js';
import { partnerOf, type Boundaries } from './boundaries.js';
import type { Grid } from './grid.js';
import { AXES, FILL } from './layout.js';

/**
 * Full cells in a row that share a pattern. Every other one is relaxed first, so that none waits for the one before it.
 * A record has the first cell of each half, the cell past the last, and the offsets of their six neighbours.
 */
export const RUN_WORDS = 9;

/** Lines of cells along x that are relaxed together, by their offsets from the first line; and the runs in them. */
export interface Stage {
  readonly lines: readonly number[];
  readonly runs: Int32Array;
  /** Whether the rank before relaxes any of this one's cells, and whether this one does so for the next. */
  readonly lends: boolean;
  readonly borrows: boolean;
}

/** Layers. Ranks that cut the rows take diagonals, as no two rows in one depend on each other. */
function stageLines({ counts: [, wide, high], steps, layer, axes, slab }: Grid): number[][] {
  const slant = Number(slab !== undefined && axes[0] === 0);
  const stages = Array.from({ length: high + slant * (wide - 1) }, (): number[] => []);
  for (let k = 0; k < high; k++) for (let j = 0; j < wide; j++) stages[k + slant * j].push(j * steps[1] + k * layer);
  return stages;
}

/** Whether the cell that follows so many of a run is in its first half. */
const goesFirst = (before: number): boolean => before > 0 && before % 2 === 0;

class RunFinder {
  /** The lowest and highest start of a run, as cells of the whole grid. */
  readonly starts = [Infinity, -Infinity];
  private readonly whole: Grid;

  constructor(
    private readonly grid: Grid,
    private readonly boundaries: Boundaries,
    private readonly fill: Float32Array,
  ) {
    this.whole = grid.window([0, grid.counts[0]]);
  }

  /** Whether a cell belongs to the run of the one before it. The cells at periodic ends are runs of their own. */
  private continues(cell: number): boolean {
    const { grid, fill, boundaries } = this;
    if (fill[cell] !== FILL.FLUID || boundaries.places[cell] !== boundaries.places[cell - 1]) return false;
    return !(grid.slab?.ring && grid.axes[0] === 0 && [0, 1, grid.counts[0] - 1].includes(grid.indices(cell)[0]));
  }

  /**
   * Adds those from cell `from` up to `to`, of which the first has `before` cells on other ranks. Returns that number for
   * the next rank. A cell of the first half goes with the rank before it, which needs its new value at once.
   */
  addRow(runs: number[], from: number, to: number, before: number): number {
    const { grid, boundaries, fill, starts } = this;
    for (let cell = from; cell < to; cell++) {
      if (fill[cell] !== FILL.FLUID) continue;
      const [first, earlier] = [cell, cell === from ? before : 0];
      while (cell + 1 < to && this.continues(cell + 1)) cell++;
      const length = cell + 1 === to && this.continues(to) ? earlier + to - first : 0;
      const offset = (link: number): number =>
        link < grid.directions ? partnerOf(boundaries, first, link) - first : 0;
      const halves = earlier % 2 === 1 ? [first + 1, first] : [earlier > 0 ? first + 2 : first, first + 1];
      const end = cell + 1 + Number(goesFirst(length));
      runs.push(...halves, end, ...AXES.flatMap((link) => [offset(link), offset(link + 1)]));
      const start = this.whole.cell(...grid.indices(first)) - earlier;
      [starts[0], starts[1]] = [Math.min(starts[0], start), Math.max(starts[1], start)];
      if (length > 0) return length;
    }
    return 0;
  }

  /** In layers, from the first run to the last. */
  height(): number {
    const [low, high] = [-1, 1].map((sign, k) => sign * mostOverRanks(this.grid.slab, sign * this.starts[k]));
    return low <= high ? (high - low) / this.whole.layer : 0;
  }
}

/** The runs of a grid's own cells, and the layers that the runs of all ranks span. */
export function findStages(
  grid: Grid,
  boundaries: Boundaries,
  fill: Float32Array,
): { stages: Stage[]; height: number } {
  const [finder, { slab, counts, own, axes, row }] = [new RunFinder(grid, boundaries, fill), grid];
  const [first, width] = [grid.cell(own[0], 0, 0), own[1] - own[0]];
  const [before, after] = [0, 1].map(() => new Int32Array(counts[1] * counts[2]));
  slab?.receive(-1, before);
  let done = 0;
  const stages = stageLines(grid).map((lines) => {
    const [runs, [lent, borrowed]] = [
      [] as number[],
      [before, after].map((all) => all.subarray(done, done + lines.length)),
    ];
    done += lines.length;
    if (axes[0] === 0)
      lines.forEach((line, n) => (borrowed[n] = finder.addRow(runs, first + line, first + line + width, lent[n])));
    else
      for (let at = first + lines[0]; at < first + lines[0] + width * row; at += row)
        finder.addRow(runs, at, at + counts[1], 0);
    return { lines, runs: Int32Array.from(runs), lends: lent.some(goesFirst), borrows: borrowed.some(goesFirst) };
  });
  slab?.send(1, after);
  return { stages, height: finder.height() };
}
