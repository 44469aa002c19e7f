import type { Vector } from '@wave/fields';
import type { Panel } from '@wave/mesh';
import type { Grid } from './grid.js';
import { AXES, DIRECTIONS, weightsOf } from './layout.js';
import { FIRST_SOLID, NO_WALL, type CellLinks } from './links.js';
import type { LatticeOptions, Solid } from './options.js';

/** An open cell beside a solid, with the part of the solid's surface on which its pressure acts. */
interface LoadCell {
  readonly cell: number;
  /** For each axis, a bit for each link that pushes the solid along it. */
  readonly links: number[];
  readonly panels: Panel[];
}

export interface LoadedBody {
  readonly solid: Solid;
  readonly wall: number;
  readonly reference: Vector;
  readonly cells: Map<number, LoadCell>;
}

/** Finds the cells that load each body, and gives each the nearest parts of the body's true surface. */
export class LoadCells {
  readonly bodies: LoadedBody[];

  constructor(
    private readonly grid: Grid,
    private readonly options: LatticeOptions,
  ) {
    this.bodies = (options.solids ?? []).flatMap((solid, index) =>
      solid.reference ? [{ solid, wall: FIRST_SOLID + index, reference: solid.reference, cells: new Map() }] : [],
    );
  }

  /** Of a link into a corner, each component goes to the wall that faces it. */
  add({ cell, walls }: CellLinks): void {
    const pushed = (link: number, axis: number): number => {
      const part = DIRECTIONS[link][axis];
      const facing = part === 0 ? NO_WALL : walls[AXES[axis] + Number(part < 0)];
      return part === 0 || walls[link] === NO_WALL ? NO_WALL : facing === NO_WALL ? walls[link] : facing;
    };
    for (const { wall, cells } of this.bodies.filter((body) => walls.includes(body.wall))) {
      const links = [0, 1, 2].map((axis) =>
        walls.reduce((bits, _, link) => bits | (Number(pushed(link, axis) === wall) << link), 0),
      );
      cells.set(cell, { cell, links, panels: [] });
    }
  }

  attachPanels(): void {
    for (const { solid, cells } of this.bodies) {
      if (!solid.panels) cells.forEach((own) => own.panels.push(...this.linkPanels(own)));
      for (const panel of solid.panels ?? []) this.nearest(panel, solid, cells)?.panels.push(panel);
      // Ghosts only take their panels off the rank's own cells.
      for (const cell of cells.keys()) if (!this.grid.ownsCell(cell)) cells.delete(cell);
    }
  }

  /** A link stands for the area 6w e. */
  private linkPanels({ cell, links }: LoadCell): Panel[] {
    const [{ spacing, directions }, [x, y, z]] = [this.grid, this.grid.centre(cell)];
    return weightsOf(directions).flatMap((weight, link): Panel[] => {
      const e = DIRECTIONS[link];
      const part = (axis: number): number => ((links[axis] >> link) & 1) * -6 * weight * e[axis] * spacing ** 2;
      const centre: Vector = [x + (e[0] * spacing) / 2, y + (e[1] * spacing) / 2, z + (e[2] * spacing) / 2];
      return links.some((bits) => (bits >> link) & 1) ? [{ centre, area: [part(0), part(1), part(2)] }] : [];
    });
  }

  /** The cell in front of a panel; none if the panel lies against a side of the grid or another solid. */
  private nearest({ centre, area }: Panel, own: Solid, cells: Map<number, LoadCell>): LoadCell | undefined {
    const [{ grid }, size] = [this, Math.hypot(...area)];
    const ahead = (by: number) =>
      centre.map((part, axis) => part + (by * grid.spacing * area[axis]) / size) as [number, number, number];
    const [outside, wanted] = [ahead(0.02), ahead(0.5)];
    if (grid.slab && !grid.holds(Math.max(0, Math.min(grid.counts[0] - 1, Math.round(grid.index(0, wanted[0]))))))
      return undefined;
    if (
      outside.some(
        (part, axis) => Math.abs(grid.index(axis, part) + 0.5 - grid.counts[axis] / 2) > grid.counts[axis] / 2,
      )
    )
      return undefined;
    if (this.options.solids?.some((solid) => solid !== own && solid.distance(...outside) < 0)) return undefined;
    const corner = (by: number): Vector => [wanted[0] + by, wanted[1] + by, wanted[2] + by];
    let [best, least]: [LoadCell | undefined, number] = [undefined, Infinity];
    grid.forEach(
      (cell) => {
        if (!cells.has(cell)) return;
        const place = grid.centre(cell);
        const distance = Math.hypot(...place.map((part, axis) => part - wanted[axis]));
        const inFront =
          place.reduce((total, part, axis) => total + (part - centre[axis]) * area[axis], 0) >
          -1e-3 * size * grid.spacing;
        if (inFront && distance < least) [best, least] = [cells.get(cell), distance];
      },
      [corner(-1.6 * grid.spacing), corner(1.6 * grid.spacing)],
    );
    return best;
  }
}
