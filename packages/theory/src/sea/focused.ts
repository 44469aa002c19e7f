import { requirePositive } from '@wave/fields';
import { aimed, type Aim } from './aim.js';
import { binsOf, usefulBand, type SpectralSeaOptions } from './irregular.js';
import { checkSeaOptions, seaOf, type Sea } from './sea.js';
import { directionOf } from './spreading.js';

export interface FocusedOptions extends SpectralSeaOptions, Aim {
  /** Of the crest at the focus, by linear theory. The spectrum gives only the shape. */
  readonly amplitude: number;
  readonly time: number;
  /** In degrees: 180 focuses a trough. */
  readonly phase?: number;
}

/** A group lasts about this many peak periods. */
const GROUP_PERIODS = 24;
const DIRECTIONS = 15;
/** The trough beside a focused crest, over that crest. */
const TROUGH = 0.8;

/** NewWave (Tromans, Anaturk and Hagemeijer 1991): amplitudes go as the spectrum, and all crests meet at one place and time. */
export function focusedGroup(options: FocusedOptions): Sea {
  const { spectrum, spreading, amplitude, time, phase = 0, heading = 0, duration } = options;
  checkSeaOptions(options);
  requirePositive('amplitude', amplitude);
  requirePositive('duration', duration);
  const repeat = Math.max(duration, time) + GROUP_PERIODS * spectrum.peakPeriod;
  const bins = binsOf(usefulBand({ ...options, spectrum: { ...spectrum, significantHeight: amplitude } }), repeat);
  const count = spreading === undefined ? 1 : DIRECTIONS;
  const scale = amplitude / (count * bins.reduce((total, bin) => total + spectrum.density(bin / repeat), 0));
  const components = bins.flatMap((bin) =>
    Array.from({ length: count }, (_, n) => ({
      period: repeat / bin,
      amplitude: scale * spectrum.density(bin / repeat),
      phase: phase - (360 * bin * time) / repeat,
      heading: heading + (spreading === undefined ? 0 : directionOf(spreading, bin / repeat, (n + 0.5) / count)),
    })),
  );
  return seaOf(
    components.map((own) => aimed(own, options)),
    options,
    { repeat, height: (1 + TROUGH) * amplitude },
  );
}
