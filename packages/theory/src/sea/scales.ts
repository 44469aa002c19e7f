import type { LinearComponent, Wave } from '@wave/fields';

/** The highest of a hundred waves or more is about this many times Hm0. */
const HIGHEST = 1.8;
/** The grid is made for waves that are shorter than all but this share of the energy. */
const DETAIL = 0.1;
/** And for at most so many times the length of the wave that is shorter than all but this share. */
const TAIL = { share: 0.002, lengths: 4 };
/** A peak is sought at this step of the logarithm of the period, with the energy smoothed over so many steps. */
const PEAK = { step: 0.005, width: 6 };

export type SeaScales = Required<Pick<Wave, 'height' | 'period' | 'length' | 'detailLength' | 'significantHeight'>>;

/** The last of some entries before which no more than a share of their energy lies. */
export function beyondShare<Entry extends { amplitude: number }>(entries: readonly Entry[], share: number): Entry {
  let left = share * entries.reduce((total, { amplitude }) => total + amplitude ** 2, 0);
  return entries.find(({ amplitude }) => (left -= amplitude ** 2) < 0) ?? entries[0];
}

/** The entry nearest to where the density by frequency is highest. `sorted` runs from the shortest period. */
function peakOf<Entry extends { amplitude: number; period: number }>(sorted: readonly Entry[]): Entry {
  const placeOf = ({ period }: Entry): number => Math.log(period / sorted[0].period) / PEAK.step;
  const densities = new Float64Array(Math.round(placeOf(sorted[sorted.length - 1])) + 1);
  for (const own of sorted) {
    const place = placeOf(own);
    for (let n = Math.round(place) - 3 * PEAK.width; n <= place + 3 * PEAK.width; n++)
      if (n in densities)
        densities[n] += own.amplitude ** 2 * own.period * Math.exp(-(((n - place) / PEAK.width) ** 2) / 2);
  }
  const peak = densities.indexOf(Math.max(...densities));
  return sorted.reduce((best, own) => (Math.abs(placeOf(own) - peak) < Math.abs(placeOf(best) - peak) ? own : best));
}

export function seaScales(
  components: readonly Pick<LinearComponent, 'amplitude' | 'period' | 'wavenumber'>[],
): SeaScales {
  const sorted = components.toSorted((a, b) => a.period - b.period);
  const [peak, sum] = [
    peakOf(sorted),
    (power: number) => sorted.reduce((total, own) => total + own.amplitude ** power, 0),
  ];
  const [significantHeight, lengthOf] = [
    Math.sqrt(8 * sum(2)),
    ({ wavenumber }: typeof peak) => (2 * Math.PI) / wavenumber,
  ];
  return {
    significantHeight,
    height: Math.min(2 * sum(1), HIGHEST * significantHeight),
    period: peak.period,
    length: lengthOf(peak),
    detailLength: Math.min(
      lengthOf(peak),
      lengthOf(beyondShare(sorted, DETAIL)),
      TAIL.lengths * lengthOf(beyondShare(sorted, TAIL.share)),
    ),
  };
}
