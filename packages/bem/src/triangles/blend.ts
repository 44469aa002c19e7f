import type { Vector } from '@wave/fields';
import { distance } from '@wave/fields/vector';

export interface Source {
  readonly place: Vector;
  /** Of the line that it stands for. */
  readonly length: number;
}

/** Smaller weights are dropped. */
const NEGLIGIBLE = 1e-6;

/**
 * Spreads values from the points of some lines, by a power of the distance (Shepard 1968). With the power 2 that is
 * Poisson's integral for a straight line or a circle, and so the limit of Laplacian smoothing.
 */
export class Blend {
  private readonly starts = [0];
  private readonly columns: number[] = [];
  /** For values that are even in y, and for those that are odd. */
  private readonly weights: [number[], number[]] = [[], []];

  /** Only the first `moving` sources have values; the others hold 0. With `half`, each has an image in y = 0. */
  constructor(
    targets: readonly Vector[],
    sources: readonly Source[],
    { power, half, moving = sources.length }: { power: 2 | 4; half: boolean; moving?: number },
  ) {
    const weigh = (target: Vector, [x, y, z]: Vector, side: number): number => {
      const squared = (target[0] - x) ** 2 + (target[1] - side * y) ** 2 + (target[2] - z) ** 2;
      return 1 / (power === 2 ? squared : squared * squared);
    };
    for (const target of targets) {
      const own = sources.findIndex(({ place }) => distance(place, target) === 0);
      const [near, far] = [1, -1].map((side) =>
        sources.map(({ place, length }, k) =>
          own >= 0 ? Number(k === own && side > 0) : half || side > 0 ? length * weigh(target, place, side) : 0,
        ),
      );
      const total = near.reduce((sum, weight, k) => sum + weight + far[k], 0);
      const kept = [...near.keys()].filter((k) => near[k] > NEGLIGIBLE * total);
      const sum = kept.reduce((all, k) => all + near[k] + far[k], 0);
      for (const k of kept.filter((source) => source < moving)) {
        this.columns.push(k);
        this.weights[0].push((near[k] + far[k]) / sum);
        this.weights[1].push((near[k] - far[k]) / sum);
      }
      this.starts.push(this.columns.length);
    }
  }

  at(target: number, values: Float64Array, odd = false): number {
    const [{ starts, columns }, weights] = [this, this.weights[Number(odd)]];
    let total = 0;
    for (let k = starts[target]; k < starts[target + 1]; k++) total += weights[k] * values[columns[k]];
    return total;
  }
}
