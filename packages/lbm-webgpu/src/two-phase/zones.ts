import { ramp } from '@wave/theory';
import type { Cells } from './cells.js';
import type { Device } from './device.js';
import { DEFAULT_WIDTH, type TwoPhaseLatticeOptions } from './options.js';
import { profile } from './profile.js';

/** Keeps the zones' tables on the device, with their targets at the sampling times before and after the present. */
export class Zones {
  private interval = -1;
  private later?: Float32Array;
  /** The columns that follow the waves. */
  private readonly columns: number[];

  constructor(
    private readonly cells: Cells,
    private readonly device: Device,
    private readonly zones: NonNullable<TwoPhaseLatticeOptions['zones']>,
  ) {
    const [rates, [from, to]] = [new Float32Array(cells.level.stride), zones.target?.x ?? [0, 0]];
    const places = Array.from({ length: cells.options.counts[0] }, (_, i) => cells.coordinate(0, i));
    places.forEach((x, i) => (rates[i + 1] = zones.rate(x)));
    this.columns = [...places.keys()].filter((i) => places[i] > from && places[i] < to && rates[i + 1] > 0);
    device.write(cells.layout.zones, rates);
  }

  /** A wave's velocity is that of its theory up to a width above its surface, and the same beyond. */
  private sample(time: number): Float32Array {
    const [{ cells, columns }, { target }] = [this, this.zones];
    const [{ spacing, counts, width = DEFAULT_WIDTH }, { stride }] = [cells.options, cells.level];
    const [sheet, grown] = [stride * cells.level.counts[2], ramp(time, target?.ramp ?? 0).value];
    const [words, elevation, velocity] = [
      new Float32Array(3 * sheet),
      new Float64Array(columns.length),
      new Float64Array(3 * columns.length),
    ];
    target?.flow.sampleSurface(time, Float64Array.from(columns.flatMap((i) => [cells.coordinate(0, i), 0])), {
      elevation,
    });
    const ceilings = elevation.map((eta) => Math.max(eta, grown * eta) + width * spacing);
    const points = Float64Array.from(columns.flatMap((i) => [cells.coordinate(0, i), 0, -Infinity]));
    for (let k = 0; k < counts[2]; k++) {
      const [z, first] = [cells.coordinate(2, k), 1 + k * stride];
      if (ceilings.some((ceiling, n) => points[3 * n + 2] < ceiling)) {
        ceilings.forEach((ceiling, n) => (points[3 * n + 2] = Math.min(z, ceiling)));
        target?.flow.sample(time, points, { velocity });
      }
      words.fill(profile(z / spacing, width), first, first + counts[0]);
      columns.forEach((i, n) => {
        words[first + i] = profile((z - grown * elevation[n]) / spacing, width);
        words[first + i + sheet] = (grown * velocity[3 * n]) / spacing;
        words[first + i + 2 * sheet] = (grown * velocity[3 * n + 2]) / spacing;
      });
    }
    return words;
  }

  /** Returns the share of the way from the first target to the second. */
  moveTo(time: number): number {
    const every = this.zones.target?.every ?? Number.MAX_VALUE;
    const interval = Math.floor(time / every);
    if (interval !== this.interval) {
      const earlier = (interval === this.interval + 1 && this.later) || this.sample(interval * every);
      [this.interval, this.later] = [interval, this.zones.target ? this.sample((interval + 1) * every) : earlier];
      const first = this.cells.layout.zones + this.cells.level.stride;
      this.device.write(first, earlier);
      this.device.write(first + earlier.length, this.later);
    }
    return time / every - interval;
  }
}
