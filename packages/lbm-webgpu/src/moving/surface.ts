import type { Pose } from '@wave/bodies';
import type { Vector } from '@wave/fields';
import { cross, distance, scale } from '@wave/fields/vector';
import type { Grid } from '../lattice/grid.js';
import { READING, SKIN } from '../lattice/layout.js';
import type { MovingSolid } from '../lattice/options.js';
import { overRanks } from '../ranks/slab.js';
import type { Cover } from './cover.js';
import type { Skin } from './skin.js';

/** A cell that feels less wall than this counts for less, so that none comes or goes abruptly. */
const FADING_AREA = 0.25;
/** A panel whose cells weigh less than this lies against a side or another solid. */
const HIDDEN = 0.05;
/** Below this fill a panel is only splashed; above the next it can bear suction. */
const [SPLASHED, SEALED] = [0.25, 0.9];
/** Of the buoyancy. */
const MOST_MISSED = 0.02;
/** The stress for each unit of speed by which a wall jumps: ρc across it, and less along it. */
const IMPEDANCE = { across: 1 / Math.sqrt(3), along: 0.1 };

/** The lattice as the panels see it. The readings from `first` on are sums over `steps` steps. */
export interface Surroundings {
  readonly cover: Cover;
  readonly skin: Skin;
  /** Not 0 in the cells of fixed solids. */
  readonly fixed: Uint16Array;
  readonly readings: Float32Array;
  readonly first: number;
  readonly steps: number;
  readonly gravity: number;
}

/** What the water does to one body, in the lattice's units and about the body's origin. */
export class Surface {
  readonly load = new Float64Array(6);
  /** By rows: minus the change of `load` with a sudden change of velocity and spin. Of a free body only. */
  readonly impedance = new Float64Array(36);
  /** The area that lies in a side, the floor or another solid. */
  buried = 0;
  /** Of its furthest point from the origin. */
  readonly radius: number;
  /** The centre, normal and area of each panel, in the body's frame. */
  private readonly panels: Float64Array;
  /** The arm of the present panel, then its normal and the moment of that. */
  private readonly arm = new Float64Array(3);
  private readonly normal = new Float64Array(6);
  /** The weights of the cells before it, their water and their pressure. */
  private readonly found = new Float64Array(3);
  /** The load of the links less that of the panels: under p + gz, and under a pressure of 1. */
  private readonly byPressure = new Float64Array(6);
  private readonly byFill = new Float64Array(6);
  /** The wet area; and at rest, that and what the panels miss of the true load. */
  private wetted = 0;
  private resting = { wetted: Infinity, missed: [0, 0, 0, 0, 0, 0] };
  private origin: readonly number[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly solid: MovingSolid,
    private readonly body: number,
  ) {
    const { spacing } = grid;
    const panels = solid.panels.flatMap(({ centre, area }) => {
      const size = Math.hypot(...area);
      const arm = centre.map((part, axis) => (part - solid.reference[axis]) / spacing);
      return size > 0 ? [...arm, ...area.map((part) => part / size), size / spacing ** 2] : [];
    });
    this.panels = Float64Array.from(panels);
    this.radius =
      solid.panels.reduce((most, { centre }) => Math.max(most, distance(centre, solid.reference)), 0) / spacing;
  }

  /** The pressure acts on the true surface, so that buoyancy and stability are not those of the cells. */
  measure(pose: Pose, around: Surroundings): void {
    const { grid, panels, arm, normal, load } = this;
    this.origin = pose.origin.map((part, axis) => grid.index(axis, part));
    [load, this.impedance, this.byPressure, this.byFill].forEach((sums) => sums.fill(0));
    [this.buried, this.wetted] = [0, 0];
    for (let at = 0; at < panels.length; at += 7) {
      for (let axis = 0; axis < 3; axis++) {
        const row = pose.rotation[axis];
        arm[axis] = row[0] * panels[at] + row[1] * panels[at + 1] + row[2] * panels[at + 2];
        normal[axis] = row[0] * panels[at + 3] + row[1] * panels[at + 4] + row[2] * panels[at + 5];
      }
      if (grid.slab && !this.ownsPanel()) continue;
      if (this.solid.moves.free && this.isBuried(around)) this.buried += panels[at + 6];
      this.sample(around);
      if (this.found[1] > 0) this.press(panels[at + 6], pose.origin[2] / grid.spacing + arm[2], around.gravity);
    }
    const { byPressure, byFill } = this;
    const [pressures, fills] = this.addRanks(this.addLinks(around));
    if (fills > 0)
      load.forEach((own, mode) => (load[mode] = own + byPressure[mode] - (pressures / fills) * byFill[mode]));
    const share = Math.min(1, this.wetted / this.resting.wetted);
    this.resting.missed.forEach((value, mode) => (load[mode] += share * value));
  }

  /**
   * Takes the undisplaced body in still water. Panels miss a little of its load, which would turn a body that nothing
   * holds. If they miss much, it lies partly in a wall.
   */
  balance(pose: Pose, still: Surroundings): void {
    const [{ spacing, directions }, { displaces }] = [this.grid, this.solid.moves];
    this.measure(pose, still);
    if (!displaces || this.wetted === 0) return;
    const lift: Vector = [0, 0, (still.gravity * displaces.volume) / spacing ** (directions === 9 ? 2 : 3)];
    const missed = [...lift, ...cross(scale(displaces.centreOfBuoyancy, 1 / spacing), lift)].map(
      (own, mode) => own - this.load[mode],
    );
    if (Math.abs(missed[2]) < MOST_MISSED * lift[2]) this.resting = { wetted: this.wetted, missed };
  }

  /** Each panel belongs to the rank with the first column that it samples. */
  private ownsPanel(): boolean {
    const { grid, origin, arm, normal } = this;
    return grid.owns(Math.max(0, Math.min(grid.counts[0] - 1, Math.floor(origin[0] + arm[0] + normal[0] / 2))));
  }

  /** Totals all its sums over the ranks, with some others. */
  private addRanks(others: number[]): Iterable<number> {
    if (!this.grid.slab) return others;
    const sums = [this.load, this.impedance, this.byPressure, this.byFill];
    const totals = [
      ...overRanks(this.grid.slab, [...sums.flatMap((own) => [...own]), this.buried, this.wetted, ...others]),
    ];
    for (const own of sums) own.set(totals.splice(0, own.length));
    [this.buried, this.wetted] = totals.splice(0, 2);
    return totals;
  }

  private isBuried({ cover, fixed }: Surroundings): boolean {
    const { grid, origin, arm, normal } = this;
    const i = Math.round(origin[0] + arm[0] - normal[0] / 4);
    const j = grid.directions === 9 ? 0 : Math.round(origin[1] + arm[1] - normal[1] / 4);
    const k = Math.round(origin[2] + arm[2] - normal[2] / 4);
    if (i < 0 || j < 0 || k < 0 || i >= grid.counts[0] || j >= grid.counts[1]) return true;
    if (k >= grid.counts[2]) return false;
    const cell = grid.cell(i, j, k);
    return fixed[cell] !== 0 || (cover.open[cell] < 0.5 && cover.owners[cell] !== this.body);
  }

  /** Half a cell before the panel, which is where the cells that feel a wall lie in the mean. */
  private sample({ skin: { slots, areas }, readings, first, steps }: Surroundings): void {
    const { grid, origin, arm, normal, found } = this;
    const x = origin[0] + arm[0] + normal[0] / 2;
    const y = grid.directions === 9 ? 0 : origin[1] + arm[1] + normal[1] / 2;
    const z = origin[2] + arm[2] + normal[2] / 2;
    found[0] = found[1] = found[2] = 0;
    for (let k = Math.max(0, Math.floor(z)); k < z + 1 && k < grid.counts[2]; k++) {
      for (let j = Math.max(0, Math.floor(y)); j < y + 1 && j < grid.counts[1]; j++) {
        for (let i = Math.max(0, Math.floor(x)); i < x + 1 && i < grid.counts[0]; i++) {
          const index = slots[grid.cell(i, j, k)] - 1;
          if (index < 0) continue;
          const near = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) * (1 - Math.abs(z - k));
          const weight = near * Math.min(1, areas[index] / FADING_AREA);
          found[0] += weight * steps;
          found[1] += weight * readings[index * READING.WORDS + first];
          found[2] += weight * readings[index * READING.WORDS + first + 1];
        }
      }
    }
    if (found[0] < HIDDEN * steps) found[0] = HIDDEN * steps;
  }

  private press(area: number, height: number, gravity: number): void {
    const { arm, normal, found, load } = this;
    const fill = found[1] / found[0];
    const pressure = found[2] / found[1] - gravity * height;
    // The mean of the positive part, over a panel that the surface crosses.
    const range =
      (gravity * (this.grid.directions === 9 ? area : Math.sqrt(area)) * Math.sqrt(Math.abs(1 - normal[2] ** 2))) / 2;
    const positive = pressure >= range ? pressure : pressure <= -range ? 0 : (pressure + range) ** 2 / (4 * range);
    const suction = Math.max(0, (fill - SEALED) / (1 - SEALED)) * (pressure - positive);
    const wetArea = area * Math.min(1, fill / SPLASHED);
    this.wetted += wetArea;
    normal[3] = arm[1] * normal[2] - arm[2] * normal[1];
    normal[4] = arm[2] * normal[0] - arm[0] * normal[2];
    normal[5] = arm[0] * normal[1] - arm[1] * normal[0];
    for (let mode = 0; mode < 6; mode++) {
      load[mode] -= wetArea * (positive + suction) * normal[mode];
      this.byFill[mode] += area * fill * normal[mode];
      this.byPressure[mode] += ((area * found[2]) / found[0]) * normal[mode];
    }
    if (this.solid.moves.free) this.addImpedance(wetArea);
  }

  private addImpedance(area: number): void {
    const { arm, normal, impedance } = this;
    const [across, along] = [area * IMPEDANCE.across, area * IMPEDANCE.along];
    for (let row = 0; row < 6; row++)
      for (let column = 0; column < 6; column++) impedance[6 * row + column] += across * normal[row] * normal[column];
    for (let axis = 0; axis < 3; axis++) {
      const next = (axis + 1) % 3;
      const last = (axis + 2) % 3;
      // The point moves along the axis by v + ω × r.
      impedance[7 * axis] += along;
      impedance[7 * (3 + next)] += along * arm[last] ** 2;
      impedance[7 * (3 + last)] += along * arm[next] ** 2;
      for (let turn = 0; turn < 2; turn++) {
        impedance[turn ? 6 * axis + 3 + next : 6 * (3 + next) + axis] += along * arm[last];
        impedance[turn ? 6 * axis + 3 + last : 6 * (3 + last) + axis] -= along * arm[next];
        impedance[turn ? 6 * (3 + next) + 3 + last : 6 * (3 + last) + 3 + next] -= along * arm[next] * arm[last];
      }
    }
  }

  /** A force at a cell. */
  private addAt(
    total: Float64Array,
    place: readonly number[],
    vectors: Float32Array,
    at: number,
    factor: number,
  ): void {
    const { origin } = this;
    for (let axis = 0; axis < 3; axis++) {
      const next = (axis + 1) % 3;
      const last = (axis + 2) % 3;
      total[axis] += factor * vectors[at + axis];
      total[3 + axis] +=
        factor *
        ((place[next] - origin[next]) * vectors[at + last] - (place[last] - origin[last]) * vectors[at + next]);
    }
  }

  /**
   * The pressure beside a wall varies from cell to cell, and only the links sum that to the momentum which the water
   * loses. So they replace the panels for all of p + gz but its mean. Returns the sums of which that is the ratio.
   */
  private addLinks({ skin, cover, readings, first, steps }: Surroundings): number[] {
    const { grid, load, byPressure, byFill } = this;
    let [pressures, fills] = [0, 0];
    skin.cells.forEach((cell, index) => {
      const at = index * READING.WORDS;
      if (cover.owners[cell] !== this.body || readings[at + first] === 0 || !grid.ownsCell(cell)) return;
      const [place, area, normal] = [grid.indices(cell), skin.areas[index] / steps, index * SKIN.WORDS + SKIN.NORMAL];
      const share = first === READING.WET ? cover.open[cell] / steps : 0;
      this.addAt(load, place, readings, at + READING.FORCE, share);
      for (let axis = 0; axis < 3; axis++) load[3 + axis] += share * readings[at + READING.TORQUE + axis];
      this.addAt(byFill, place, skin.records, normal, -area * readings[at + first]);
      this.addAt(byPressure, place, skin.records, normal, -area * readings[at + first + 1]);
      fills += area * readings[at + first];
      pressures += area * readings[at + first + 1];
    });
    return [pressures, fills];
  }
}
