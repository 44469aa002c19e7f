import { InputError, type SavedState } from '@wave/fields';
import type { Backend, GridStore } from '../backends/backend.js';
import { PLANE, READING, type Parameters } from '../lattice/layout.js';
import { packSingles, unpackSingles } from '../lattice/saved.js';
import type { Totals } from '../lattice/survey.js';
import type { Fleet } from './fleet.js';

/** Keeps a back end in step with the moving bodies of a grid. Its calls come between two steps. */
export class MovingWalls {
  /** Those of the last move, with the cells that it released. */
  private records = 0;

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
    [parameters.skinCount, this.records] = [fleet.skin.cells.length, fleet.skin.count];
  }

  /** `commit` marks the changed cells for WebAssembly. Moves come after an even number of steps. */
  private shift(): void {
    this.writeSkin();
    this.store.run(['shift', 'commit'], { ...this.parameters, parity: 0, skinCount: this.records });
  }

  private read(): Promise<Float32Array> {
    this.store.run(['weigh'], this.parameters);
    return this.device.readTables(this.parameters.readingsAt, this.records * READING.WORDS);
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

  async save(): Promise<SavedState> {
    return { ...this.fleet.save(), readings: packSingles(await this.read()) };
  }

  restore(steps: number, state: SavedState): void {
    const [{ skin }, saved] = [this.fleet, state.readings as Float64Array | undefined];
    this.fleet.restore(steps, state);
    const records = Math.floor((2 * (saved?.length ?? NaN)) / READING.WORDS);
    if (!(records >= skin.count && records <= skin.capacity))
      throw new InputError('The saved state is not of this lattice: its moving bodies differ.');
    this.writeSkin();
    this.records = records;
    this.device.writeTables(this.parameters.readingsAt, unpackSingles(state, 'readings', records * READING.WORDS));
    this.store.writePlanes(PLANE.PLACE, 1, (words) => words.set(new Float32Array(skin.places().buffer)));
  }
}
