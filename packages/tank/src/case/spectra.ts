import { InputError, shortNumber } from '@wave/fields';
import { readNdbc, readSpectrum, recordAt, type MeasuredSpectrum } from '@wave/io';
import { jonswap, piersonMoskowitz, tabulatedSpectrum, tma, type Spectrum, type Spreading } from '@wave/theory';
import { readNamed, type Context } from './files.js';
import { refuseKeys, requireKey } from './keys.js';
import type { Case } from './schema.js';

type Entry = Extract<Case['waves'], { type: 'irregular' }>;
type Shape = Pick<Entry, 'spectrum' | 'significantHeight' | 'peakPeriod' | 'gamma'>;

export function namedSpectrum(entry: Shape, medium: { depth: number; gravity: number }): Spectrum {
  const options = {
    ...entry,
    significantHeight: requireKey(entry, 'significantHeight'),
    peakPeriod: requireKey(entry, 'peakPeriod'),
  };
  if (entry.spectrum === 'tma') return tma({ ...options, ...medium });
  if (entry.spectrum !== 'piersonMoskowitz') return jonswap(options);
  refuseKeys(entry, ['gamma'], 'is 1 in this spectrum');
  return piersonMoskowitz(options);
}

/** A buoy's mean directions, about their own mean, and its r1 = s/(s + 1). */
function buoySpreading(
  entry: Entry,
  { frequencies, densities, time }: MeasuredSpectrum,
  context: Context,
): Spreading | undefined {
  if (entry.directionsFile === undefined && entry.spreadsFile === undefined) return entry.spreading;
  refuseKeys(entry, ['spreading'], "comes from the buoy's files");
  const [from, spreads] = (
    [
      ['directionsFile', 'alpha1'],
      ['spreadsFile', 'r1'],
    ] as const
  ).map(([key, wanted]) => {
    const name = entry[key];
    if (!name || !time)
      throw new InputError(
        'Directions need an NDBC file, with its directionsFile (.swdir) and its spreadsFile (.swr1).',
      );
    const read = (bytes: Uint8Array): Float64Array => {
      const file = readNdbc(bytes);
      const [{ values }, { quantity = wanted }] = [recordAt(file, time), file];
      if (quantity !== wanted || values.length !== frequencies.length)
        throw new InputError(
          `It holds ${quantity} at ${values.length} frequencies, but must hold ${wanted} at the spectrum's ${frequencies.length}.`,
        );
      // The historical files give r1 in hundredths.
      return wanted === 'r1' && values.some((value) => value > 1) ? values.map((value) => value / 100) : values;
    };
    return readNamed(context, name, read, key);
  });
  const known = [...frequencies.keys()].filter((n) => Number.isFinite(from[n] + spreads[n]));
  if (known.length === 0) throw new InputError(`The buoy has no directions at ${time}. Choose another time.`, ['time']);
  const width = (n: number): number => (frequencies[n + 1] ?? frequencies[n]) - (frequencies[n - 1] ?? frequencies[n]);
  const [east, north] = [Math.sin, Math.cos].map((part) =>
    known.reduce((total, n) => total + densities[n] * width(n) * spreads[n] * part((from[n] * Math.PI) / 180), 0),
  );
  const mean = (180 * Math.atan2(east, north)) / Math.PI;
  context.choices.directions = `the heading stands for waves from ${shortNumber((mean + 360) % 360, 3)}° true`;
  return (frequency) => {
    const n = known.reduce((a, b) =>
      Math.abs(frequencies[b] - frequency) < Math.abs(frequencies[a] - frequency) ? b : a,
    );
    // A compass runs clockwise.
    return { offset: mean - from[n], exponent: Math.min(100, spreads[n] / (1 - spreads[n])) };
  };
}

export function buildSpectrum(
  entry: Entry,
  medium: { depth: number; gravity: number },
  context: Context,
): { spectrum: Spectrum; spreading?: Spreading } {
  if (entry.file === undefined) {
    refuseKeys(entry, ['time', 'column', 'directionsFile', 'spreadsFile'], 'needs a file');
    return { spectrum: namedSpectrum(entry, medium), spreading: entry.spreading };
  }
  refuseKeys(entry, ['spectrum', 'significantHeight', 'peakPeriod', 'gamma'], 'comes from the file');
  const [measured, spectrum] = readNamed(context, entry.file, (bytes) => {
    const own = readSpectrum(bytes, entry);
    return [own, tabulatedSpectrum(own)] as const;
  });
  if (measured.time) context.choices.spectrum = `that of ${measured.time.replace('T', ' ')} UTC in ${entry.file}`;
  return { spectrum, spreading: buoySpreading(entry, measured, context) };
}
