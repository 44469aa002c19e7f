import { partOf, type FlumeState } from '../geometry/outline.js';
import type { Layout } from '../layout/layout.js';

/** In radians from one chord to the next: where the blunting starts, and where it has its full strength. */
const TURN = { start: 0.4, full: 0.9 };
const SPREAD = 2;

/**
 * The tip of a jet sharpens without end. Where the finest markers cannot hold its bend, it is rounded by −DᵀWD f/16,
 * with D the second difference and W a weight that grows with the bend.
 */
export function bluntTips({ pieces }: Layout, state: FlumeState): void {
  for (const piece of pieces) {
    const [fields, count] = [[state.x, state.z, state.potential].map((all) => partOf(piece, all)), piece.rest.length];
    const at = (k: number, i: number): number =>
      fields[k][(i + count) % count] + (k ? 0 : piece.period * Math.floor(i / count));
    const inner = [...fields[0].keys()].filter((i) => piece.period || (i > SPREAD && i < count - 1 - SPREAD));
    const weights = new Float64Array(count);
    for (const i of inner) {
      const [before, after] = [i, i + 1].map((j) => Math.atan2(at(1, j) - at(1, j - 1), at(0, j) - at(0, j - 1)));
      const weight = Math.min(1, (Math.acos(Math.cos(after - before)) - TURN.start) / (TURN.full - TURN.start));
      for (let j = i - SPREAD; weight > 0 && j <= i + SPREAD; j++)
        weights[(j + count) % count] = Math.max(
          weights[(j + count) % count],
          weight * (1 - Math.abs(j - i) / (SPREAD + 1)),
        );
    }
    fields.forEach((values, k) => {
      const bends = weights.map((weight, i) => weight && (weight * (at(k, i - 1) - 2 * at(k, i) + at(k, i + 1))) / 16);
      bends.forEach((bend, i) =>
        [-1, 2, -1].forEach((factor, n) => (values[(i + n - 1 + count) % count] += factor * bend)),
      );
    });
  }
}
