import type { BasinProblem } from './split.js';

export const isClosed = ({ tank, paddle }: BasinProblem): boolean =>
  tank.ends.every((end) => end === 'wall' || (end === 'waves' && paddle));

/**
 * Two solvers that relax towards each other do not quite agree on the flux between them: the lattice has a boundary layer,
 * and is a little compressible. What that would add to a closed tank or take from it, potential flow gives back at each step.
 */
export class VolumeAccount {
  owed = 0;
  /** All that has been given back. */
  restored = 0;
  private first = NaN;

  settle(volume: number): void {
    if (Number.isNaN(this.first)) this.first = volume;
    this.owed = this.first - volume;
    this.restored += this.owed;
  }

  save = (): Float64Array => Float64Array.of(this.restored, this.first);

  restore(saved: Float64Array): void {
    [this.restored, this.first] = saved;
  }
}
