import { partOf, type FlumeState } from '../geometry/outline.js';
import type { Layout } from '../layout/layout.js';

/** In radians from one chord to the next: where the blunting starts, and where it has its full strength. */
const TURN = { start: 0.4, full: 0.9 };
const SPREAD = 2;

/**
 * The tip of a jet sharpens without end. Where the finest markers cannot hold its bend, it is rounded by −DᵀWD f/16,
 * with D the second difference and W a weight that grows with the bend. The `fields` along the line start with x and z.
 * With `caution`, bends count as that many times sharper.
 */
export function bluntLine(fields: readonly Float64Array[], period = 0, caution = 1): void {
  const count = fields[0].length;
  const at = (k: number, i: number): number =>
    fields[k][(i + count) % count] + (k ? 0 : period * Math.floor(i / count));
  const inner = [...fields[0].keys()].filter((i) => period || (i > SPREAD && i < count - 1 - SPREAD));
  const weights = new Float64Array(count);
  for (const i of inner) {
    const [before, after] = [i, i + 1].map((j) => Math.atan2(at(1, j) - at(1, j - 1), at(0, j) - at(0, j - 1)));
    const weight = Math.min(1, (caution * Math.acos(Math.cos(after - before)) - TURN.start) / (TURN.full - TURN.start));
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

export function bluntTips({ pieces, settings }: Layout, { x, z, potential }: FlumeState): void {
  for (const piece of pieces)
    bluntLine(
      [x, z, potential].map((all) => partOf(piece, all)),
      piece.period,
      // The distance from the surface has a ridge at the centre of a bend, which must stay out of a level set's stencils.
      settings.options.markers === 'levelSet' ? 2 : 1,
    );
}
