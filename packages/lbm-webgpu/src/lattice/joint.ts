import type { SavedState } from '@wave/fields';
import type { Backend } from '../backends/backend.js';
import { SEAM } from './layout.js';
import type { Level } from './level.js';
import { packSingles, unpackSingles } from './saved.js';
import type { Seam } from './seams.js';

/**
 * Joins a grid to the finer one within it. The coarse grid streams first, and offers its state at the end of its step.
 * The fine one takes `ratio` steps towards that, with its edge interpolated in time, and offers its own in return.
 */
export class Joint {
  constructor(
    private readonly device: Backend,
    private readonly coarse: Level,
    private readonly fine: Level,
    readonly ratio: number,
    private readonly seams: { readonly inward: Seam; readonly outward: Seam },
  ) {}

  /** The slots of the coarse grid's offers at the start and at the end of its present step. */
  private get slots(): number[] {
    return [0, 1].map((ahead) => this.seams.inward.slots[(this.coarse.steps + ahead) % 2]);
  }

  /** Once the coarse grid has streamed. Its first step has no earlier offer, and this stands for both. */
  offerInward(): void {
    for (const offerToAt of this.slots.slice(this.coarse.steps === 0 ? 0 : 1))
      this.coarse.run(['offer'], { ...this.seams.inward, offerToAt });
  }

  /** Once the fine grid has streamed, in step number `part`, from 1, of those that make up a coarse one. */
  acceptInward(part: number): void {
    const [seamEarlyAt, seamLateAt] = this.slots;
    this.fine.run(['accept'], { ...this.seams.inward, seamEarlyAt, seamLateAt, seamBlend: part / this.ratio });
  }

  /** When both have streamed to the same time. */
  passOutward(): void {
    const { outward } = this.seams;
    const [at] = outward.slots;
    this.fine.run(['offer'], { ...outward, offerToAt: at });
    this.coarse.run(['accept'], { ...outward, seamEarlyAt: at, seamLateAt: at, seamBlend: 0 });
  }

  private get offerWords(): number {
    return this.seams.inward.offerCount * SEAM.OFFER_WORDS;
  }

  async save(): Promise<SavedState> {
    return { offers: packSingles(await this.device.readTables(this.slots[0], this.offerWords)) };
  }

  /** After the grids. */
  restore(state: SavedState): void {
    this.device.writeTables(this.slots[0], unpackSingles(state, 'offers', this.offerWords));
  }
}
