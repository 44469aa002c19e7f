import type { Grid } from '../lattice/grid.js';
import { READING, SKIN } from '../lattice/layout.js';
import { gravityOf, type LatticeOptions } from '../lattice/options.js';
import { stillShare, type Totals } from '../lattice/survey.js';
import { overRanks } from '../ranks/slab.js';
import type { Cover } from './cover.js';
import type { Skin } from './skin.js';

/** A survey counts the cells that bodies cut as whole. This takes the bodies' shares out. */
export class Account {
  /** Of the still water that the undisplaced bodies keep out: its volume and its moment, in cells. */
  private readonly displaced = { volume: 0, moment: 0 };

  /** The bodies must be undisplaced now. */
  constructor(
    private readonly grid: Grid,
    private readonly options: LatticeOptions,
    private readonly cover: Cover,
    private readonly skin: Skin,
  ) {
    for (const cell of cover.cells.filter((cell) => grid.ownsCell(cell))) {
      const fill = stillShare(grid, grid.indices(cell)[2]);
      this.displaced.volume += (1 - cover.open[cell]) * fill;
      this.displaced.moment += this.coveredMoment(cell, fill);
    }
    [this.displaced.volume, this.displaced.moment] = overRanks(grid.slab, Object.values(this.displaced));
  }

  /** The covered part of a cell lies towards the body. */
  private coveredMoment(cell: number, fill: number): number {
    const [{ grid, skin }, open] = [this, this.cover.open[cell]];
    const outward = skin.slots[cell] ? skin.records[(skin.slots[cell] - 1) * SKIN.WORDS + SKIN.NORMAL + 2] : 0;
    return (1 - open) * fill * (grid.centre(cell)[2] / grid.spacing + (fill - 1 - open * outward) / 2);
  }

  /** In cells: the mass that the walls have made since the last move, their wet area, and their flux. */
  balance(readings: Float32Array): Float64Array {
    const { skin, cover } = this;
    let [made, area] = [0, 0];
    for (let at = READING.GAINED; at < readings.length; at += READING.WORDS) made += readings[at];
    skin.cells.forEach((cell, index) => {
      if (!this.grid.ownsCell(cell)) return;
      made -= (1 - cover.open[cell]) * readings[index * READING.WORDS + READING.MASS];
      area += skin.areas[index] * readings[index * READING.WORDS + READING.WET_NOW];
    });
    return overRanks(this.grid.slab, [made, area, this.flux(readings)]);
  }

  /** The water that the walls displace in a step, in cells. */
  private flux(readings: Float32Array): number {
    const { records, areas, cells } = this.skin;
    let total = 0;
    for (let index = 0; index < cells.length; index++) {
      if (!this.grid.ownsCell(cells[index])) continue;
      const wetArea = areas[index] * readings[index * READING.WORDS + READING.WET_NOW];
      for (let at = index * SKIN.WORDS; at < index * SKIN.WORDS + 3; at++)
        total += wetArea * records[at + SKIN.VELOCITY] * records[at + SKIN.NORMAL];
    }
    return total;
  }

  /** The cells are covered as they will be some steps `ahead`. */
  correct(totals: Totals, readings: Float32Array, ahead: number): Totals {
    const [{ spacing, step, density = 1000 }, { displaced }] = [this.options, this];
    const early = ahead * this.flux(readings);
    let [volume, mass, kinetic, moment] = [-early, -early, 0, 0];
    this.skin.cells.forEach((cell, index) => {
      if (!this.grid.ownsCell(cell)) return;
      const [at, covered] = [index * READING.WORDS, 1 - this.cover.open[cell]];
      volume += covered * readings[at + READING.WET_NOW];
      mass += covered * readings[at + READING.MASS];
      kinetic += covered * readings[at + READING.KINETIC];
      moment += this.coveredMoment(cell, readings[at + READING.WET_NOW]);
    });
    [volume, mass, kinetic, moment] = overRanks(this.grid.slab, [volume, mass, kinetic, moment]);
    const [cell, weight] = [spacing ** 3, density * gravityOf(this.options) * spacing ** 4];
    return {
      ...totals,
      volume: totals.volume - volume * cell,
      addedVolume: totals.addedVolume + (displaced.volume - volume) * cell,
      mass: totals.mass - mass * cell * density,
      kineticEnergy: totals.kineticEnergy - kinetic * cell * density * (spacing / step) ** 2,
      potentialEnergy: totals.potentialEnergy + weight * (displaced.moment - moment),
    };
  }
}
