import * as Plot from '@observablehq/plot';
import { depthAt, type Bed } from '@wave/fields';
import { quantity } from './html.js';
import type { Range } from './outlines.js';

const [SAMPLES, LEVELS] = [96, 8];
const DEEP = '#1565a8';

/** The lines of equal depth of a bed that varies across the tank, with a note of their interval. */
export function depthContours(bed: Bed, x: Range, y: Range): Plot.Markish[] {
  if (bed.kind === 'level' || !(bed.grid ?? bed.ridgeWidth)) return [];
  const at = ([low, high]: Range, index: number): number => low + ((high - low) * (index + 0.5)) / SAMPLES;
  const depths = Array.from({ length: SAMPLES ** 2 }, (_, n) =>
    depthAt(bed, [at(x, n % SAMPLES), at(y, Math.floor(n / SAMPLES))]),
  );
  const [least, most] = [Math.min(...depths), Math.max(...depths)];
  if (!(most > least)) return [];
  const decade = 10 ** Math.floor(Math.log10((most - least) / LEVELS));
  const interval = decade * ([1, 2, 5].find((factor) => factor * decade * LEVELS * 1.5 >= most - least) ?? 10);
  // A line at the very depth of a level part would follow its rounding.
  const [first, last] = [Math.ceil(least / interval + 0.01), Math.floor(most / interval - 0.01)];
  const thresholds = Array.from({ length: last - first + 1 }, (_, k) => (first + k) * interval);
  const grid = { width: SAMPLES, height: SAMPLES, x1: x[0], x2: x[1], y1: y[0], y2: y[1], thresholds };
  const note = `Depth from ${quantity(least, 'm')} to ${quantity(most, 'm')}, in steps of ${quantity(interval, 'm')}; darker is deeper`;
  return [
    Plot.contour(depths, {
      ...grid,
      value: Plot.identity,
      fill: DEEP,
      fillOpacity: 0.035,
      stroke: DEEP,
      strokeOpacity: 0.4,
      strokeWidth: 0.6,
    }),
    Plot.text([note], { frameAnchor: 'top', dy: -16, fill: DEEP }),
  ];
}
