import { TARGET_SIZE, type Curves } from './curves.js';

/** Of a target: its first and last panel but one, its first column, and where its row starts and ends. */
export const SPAN_SIZE = 5;

/** The first index below `count` at which a test holds, as it does from there on. */
function firstWhere(count: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Which panels lie within `reach` of a target along x. */
export class Spans {
  /** The greatest x and column up to each panel, and the least from each on. */
  private readonly greatest: Record<'x' | 'column', Float64Array>;
  private readonly least: Record<'x' | 'column', Float64Array>;

  constructor(
    { panelCount: count, terms, width, columns }: Curves,
    geometry: Float64Array,
    private readonly reach: number,
  ) {
    [this.greatest, this.least] = [0, 1].map(() => ({ x: new Float64Array(count), column: new Float64Array(count) }));
    for (const [{ x, column }, sign] of [
      [this.greatest, 1],
      [this.least, -1],
    ] as const) {
      let [farthest, last] = [-Infinity, -Infinity];
      for (let n = 0, p = sign > 0 ? 0 : count - 1; n < count; n++, p += sign) {
        let end = 0;
        for (let j = 0; j < terms; j++) end += geometry[2 * p * terms + j];
        for (let k = 0; k < width; k++) last = Math.max(last, sign * columns[p * width + k]);
        farthest = Math.max(farthest, sign * geometry[2 * p * terms], sign * end);
        [x[p], column[p]] = [sign * farthest, sign * last];
      }
    }
  }

  of(targets: Float64Array): Uint32Array {
    const [{ greatest, least, reach }, spans] = [this, new Uint32Array((SPAN_SIZE * targets.length) / TARGET_SIZE)];
    const count = least.x.length;
    for (let i = 0, start = 0; i < spans.length / SPAN_SIZE; i++) {
      const x = targets[TARGET_SIZE * i];
      const first = Math.min(
        count - 1,
        firstWhere(count, (p) => greatest.x[p] >= x - reach),
      );
      const end = Math.max(
        first + 1,
        firstWhere(count, (p) => least.x[p] > x + reach),
      );
      const column = least.column[first];
      spans.set([first, end, column, start, (start += greatest.column[end - 1] + 1 - column)], SPAN_SIZE * i);
    }
    return spans;
  }
}
