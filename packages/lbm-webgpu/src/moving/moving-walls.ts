import { InputError, type SavedState } from '@wave/fields';
import type { Backend, GridStore } from '../backends/backend.js';
import { PLANE, READING, type Parameters } from '../lattice/layout.js';
import { packSingles, unpackSingles } from '../lattice/saved.js';
import { writePlaces } from '../lattice/start.js';
import type { Totals } from '../lattice/survey.js';
import type { Part } from '../ranks/parts.js';
import { overRanks } from '../ranks/slab.js';
import type { Fleet } from './fleet.js';

/** Keeps a back end in step with the moving bodies of a grid. Its calls come between two steps. */
export class MovingWalls {
  /** The cells of the last move's records, with those that it released. */
  private cells: number[] = [];

  constructor(
    readonly fleet: Fleet,
    private readonly parameters: Parameters,
    private readonly device: Backend,
    private readonly store: GridStore,
  ) {}

  private writeSkin(): void {
    const [{ device, parameters, fleet }, { records, patterns, offset }] = [this, this.fleet.words];
    device.writeTables(parameters.skinAt, records);
    device.writeTables(parameters.patternsAt + offset, patterns);
    [parameters.skinCount, this.cells] = [fleet.skin.cells.length, fleet.skin.recordCells];
  }

  /** After the skin has changed. */
  countSkin(): void {
    this.parameters.skinned = Number(overRanks(this.fleet.grid.slab, [this.parameters.skinCount])[0] > 0);
  }

  /** `commit` marks the changed cells for WebAssembly. Moves come after an even number of steps. */
  private shift(): void {
    this.writeSkin();
    this.countSkin();
    this.store.run(['shift', 'commit'], { ...this.parameters, parity: 0, skinCount: this.cells.length });
  }

  /** What ghosts have gained is counted by their owners. */
  private async read(): Promise<Float32Array> {
    this.store.run(['weigh'], this.parameters);
    const readings = await this.device.readTables(this.parameters.readingsAt, this.cells.length * READING.WORDS);
    this.cells.forEach((cell, index) => {
      if (!this.fleet.grid.ownsCell(cell)) readings[index * READING.WORDS + READING.GAINED] = 0;
    });
    return readings;
  }

  async start(): Promise<void> {
    this.shift();
    this.fleet.start(await this.read());
  }

  async move(steps: number): Promise<void> {
    this.fleet.move(steps, await this.read());
    this.shift();
  }

  async correct(steps: number, totals: Totals): Promise<Totals> {
    return this.fleet.correct(steps, totals, await this.read());
  }

  /** The readings of the grid's own columns and of the one on each side, which its panels read; and the indices of their cells. */
  async save(): Promise<SavedState> {
    const [{ grid }, readings] = [this.fleet, await this.read()];
    const chosen = this.cells
      .map((cell, index) => ({ indices: grid.indices(cell), at: index * READING.WORDS }))
      .filter(({ indices: [i] }) => i >= grid.own[0] - 1 && i <= grid.own[1]);
    return {
      ...this.fleet.save(),
      readings: packSingles(
        Float32Array.from(chosen.flatMap(({ at }) => [...readings.subarray(at, at + READING.WORDS)])),
      ),
      readingCells: Float64Array.from(chosen.flatMap(({ indices }) => indices)),
    };
  }

  /** A released cell's record is put after the skin's. */
  private takeReadings({ columns, state }: Part, readings: Float32Array): void {
    const [{ grid, skin }, places] = [this.fleet, state.readingCells as Float64Array | undefined];
    const saved = unpackSingles(state, 'readings', ((places?.length ?? NaN) / 3) * READING.WORDS);
    for (let record = 0; places && 3 * record < places.length; record++) {
      const [i, j, k] = places.subarray(3 * record);
      const [cell, owned] = [grid.cell(i, j, k), i >= columns[0] && i < columns[1]];
      if (grid.owns(i) ? !owned : !(grid.holds(i) && skin.slots[cell])) continue;
      const index = (skin.slots[cell] || this.cells.push(cell)) - 1;
      if (index >= skin.capacity)
        throw new InputError('The saved state is not of this lattice: its moving bodies differ.');
      readings.set(saved.subarray(record * READING.WORDS, (record + 1) * READING.WORDS), index * READING.WORDS);
    }
  }

  restore(steps: number, parts: readonly Part[]): void {
    const { skin } = this.fleet;
    this.fleet.restore(steps, parts[0].state);
    this.writeSkin();
    const readings = new Float32Array(skin.capacity * READING.WORDS);
    for (const part of parts) this.takeReadings(part, readings);
    this.device.writeTables(this.parameters.readingsAt, readings);
    this.store.writePlanes(PLANE.PLACE, 1, (words) => writePlaces(skin.places(), words));
  }
}
