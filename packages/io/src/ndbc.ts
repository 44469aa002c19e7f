/** The spectral files of the US National Data Buoy Center, in the real-time and in the historical layout. */
import { InputError } from '@wave/fields';
import { linesOf, numberReader, type Line } from './cells.js';

export interface BuoyRecord {
  /** UTC, as 2020-06-08T03:50. */
  readonly time: string;
  /** In Hz. */
  readonly frequencies: Float64Array;
  /** NaN where missing. */
  readonly values: Float64Array;
}

export interface BuoyFile {
  /** A `density` is in m²/Hz, and an `alpha` is the direction that waves come from. The historical layout does not say. */
  readonly quantity?: 'density' | 'alpha1' | 'alpha2' | 'r1' | 'r2';
  /** The newest first. */
  readonly records: readonly BuoyRecord[];
}

const HEADER = /^\s*YY(YY)?\s+MM\s+DD\s+hh(\s+mm\b)?/i;
const MISSING = 999;

export const buoyHeader = (lines: readonly Line[]): Line | undefined =>
  lines.slice(0, 20).find(({ text, comment }) => HEADER.test(text || comment));

function timeOf([year, month, day, hour, minute = 0]: number[], line: number): string {
  const time = new Date(Date.UTC(year < 100 ? year + (year < 70 ? 2000 : 1900) : year, month - 1, day, hour, minute));
  if (time.getUTCDate() !== day)
    throw new InputError(`Line ${line} does not begin with a date. Mend it, or remove it.`);
  return time.toISOString().slice(0, 16);
}

export function buoyFileOf(lines: readonly Line[]): BuoyFile {
  const header = buoyHeader(lines);
  if (!header) throw new InputError('It lacks the line that begins with YY MM DD hh, which NDBC files have.');
  const [title, read] = [header.text || header.comment, numberReader()];
  const [dated, rest] = [HEADER.exec(title)?.[2] ? 5 : 4, title.replace(HEADER, '').trim()];
  if (/\bWVHT\b/i.test(rest))
    throw new InputError(
      "It is a buoy's summary, without a spectrum. Use the .data_spec file, or give WVHT as significantHeight with a peakPeriod.",
    );
  const named = /\b(spec|alpha1|alpha2|r1|r2)_1\b/i.exec(rest)?.[1].toLowerCase();
  const shared = named ? undefined : Float64Array.from(rest.split(/\s+/), (cell) => read(cell, header.number));
  const rows = lines.filter(({ text, number }) => text && number > header.number && !HEADER.test(text));
  const records = rows.map(({ text, number }): BuoyRecord => {
    const cells = text
      .replace(/[()]/g, ' ')
      .trim()
      .split(/\s+/)
      .map((cell) => read(cell, number));
    const own = Float64Array.from(cells.slice(dated + Number(named === 'spec')));
    const [frequencies, values] = shared ? [shared, own] : [1, 0].map((part) => own.filter((_, k) => k % 2 === part));
    if (frequencies.length !== values.length || values.length < 2)
      throw new InputError(
        `Line ${number} has ${values.length} values for ${frequencies.length} frequencies. Mend it, or remove it.`,
      );
    return {
      time: timeOf(cells.slice(0, dated), number),
      frequencies,
      values: values.map((value) => (value === MISSING ? NaN : value)),
    };
  });
  if (records.length === 0) throw new InputError('It has no spectra under its header.');
  return {
    quantity: named === 'spec' ? 'density' : (named as BuoyFile['quantity']),
    records: records.sort((a, b) => b.time.localeCompare(a.time)),
  };
}

/** Every record of a spectral file of the US National Data Buoy Center. */
export const readNdbc = (content: Uint8Array | string): BuoyFile => buoyFileOf(linesOf(content));

/** That of a `time`, of which the start is enough; by default the newest. */
export function recordAt({ records }: BuoyFile, time = ''): BuoyRecord {
  const found = records.find((record) => record.time.startsWith(time.replace(' ', 'T').slice(0, 16)));
  if (found) return found;
  const span = `${records[records.length - 1].time} to ${records[0].time}`;
  throw new InputError(`It has no record at ${time}. Choose one of its ${records.length}, from ${span}.`, ['time']);
}
