import type { QualityMeasure } from '@wave/fields';
import { shoreMarkers, type Outline } from '../geometry/outline.js';

/** The turn of the surface at the marker beside a shoreline, over the angle of the shore, that is still resolved. */
const SHARPEST_BEND = 0.5;

/** Watches the shorelines of a flume. */
export class Swash {
  /** The highest shoreline so far, and the sharpest bend beside one. */
  readonly records = new Float64Array(2);

  observe(outline: Outline): void {
    const [{ x, z }, { records }] = [outline.state, this];
    for (const { marker, stretch, at } of outline.waterlines.filter((own) =>
      shoreMarkers(outline).includes(own.marker),
    )) {
      const inward = marker === 0 ? 1 : -1;
      const [first, second] = [marker, marker + inward].map((i) =>
        Math.atan2(z[i + inward] - z[i], inward * (x[i + inward] - x[i])),
      );
      records[0] = Math.max(records[0], z[marker]);
      records[1] = Math.max(records[1], Math.abs(first - second) / Math.asin(Math.abs(stretch.at(at).tangentZ)));
    }
  }

  measure(): QualityMeasure {
    const advice =
      'The swash is near breaking, and the flow after its first run-up is only indicative. Try a finer resolution, or the solver coupled.';
    return {
      name: 'Bend at the shoreline over the angle of the shore',
      value: this.records[1],
      limit: SHARPEST_BEND,
      advice,
    };
  }
}
