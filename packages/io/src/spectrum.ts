import { InputError } from '@wave/fields';
import { linesOf, quoted, type Line } from './cells.js';
import { buoyFileOf, buoyHeader, recordAt } from './ndbc.js';
import { chooseColumn, requireWhole, tableOf, type TableColumn } from './table.js';
import { hasUnitOf, inSi } from './units.js';

export interface MeasuredSpectrum {
  /** In Hz, rising. */
  readonly frequencies: Float64Array;
  /** In m²/Hz. */
  readonly densities: Float64Array;
  /** Of a buoy's record. */
  readonly time?: string;
}

function buoySpectrum(lines: readonly Line[], wanted?: string): MeasuredSpectrum {
  const file = buoyFileOf(lines);
  if (file.quantity && file.quantity !== 'density')
    throw new InputError(
      `It holds a buoy's ${file.quantity}, which describes directions. The densities are in its .data_spec file.`,
    );
  const { time, frequencies, values } = recordAt(file, wanted);
  if (values.some(Number.isNaN))
    throw new InputError(`Its record of ${time} has missing values. Choose another with time.`, ['time']);
  return { time, frequencies, densities: values };
}

const isAngular = ({ name, unit }: TableColumn): boolean => unit === 'rad/s' || (!unit && /^(omega|ω|w)$/.test(name));
const isPeriod = (column: TableColumn): boolean => /^(t|period)$/.test(column.name) || hasUnitOf(column, 'time');

/** What turns a density into m²/Hz. Without a unit of its own, it is for each unit of the frequencies. */
function densityFactor({ name, unit }: TableColumn, axis: TableColumn): number {
  if (!unit) return isAngular(axis) ? 2 * Math.PI : 1;
  const [, length, per] = /^([cm]?m|ft)[2²](\/hz|s|s\/rad|\/rad\/s)$/.exec(unit.replace(/[\s^*·.()]/g, '')) ?? [];
  if (!length)
    throw new InputError(
      `The column ${quoted(name)} is in ${quoted(unit)}, but must be a density in m2/Hz or m2s/rad.`,
    );
  const [metres] = inSi({ name, unit: length, values: Float64Array.of(1) }, 'length');
  return metres ** 2 * (per.includes('rad') || (per === 's' && isAngular(axis)) ? 2 * Math.PI : 1);
}

function tabledSpectrum(lines: readonly Line[], wanted?: string | number): MeasuredSpectrum {
  const table = tableOf(lines);
  const axis =
    table.columns.find((own) => /^(f|freq.*)$/.test(own.name) || hasUnitOf(own, 'frequency') || isAngular(own)) ??
    table.columns[0];
  const density = chooseColumn(table, axis, wanted);
  requireWhole(table, axis, 'frequency');
  requireWhole(table, density, 'density');
  if (isPeriod(axis) && !density.unit)
    throw new InputError('It is listed by period, so its densities need their unit. Head them "density (m2/Hz)".');
  const hertz = isPeriod(axis)
    ? inSi(axis, 'time').map((period) => 1 / period)
    : inSi({ ...axis, unit: isAngular(axis) ? 'rad/s' : axis.unit }, 'frequency');
  const [order, factor] = [[...hertz.keys()].sort((a, b) => hertz[a] - hertz[b]), densityFactor(density, axis)];
  const fault = order.find(
    (row, k) =>
      density.values[row] < 0 || !(hertz[row] >= 0 && hertz[row] < Infinity) || hertz[row] === hertz[order[k - 1]],
  );
  if (fault !== undefined)
    throw new InputError(`Line ${table.lines[fault]} has a negative value or repeats a frequency. Is this a spectrum?`);
  return {
    frequencies: Float64Array.from(order, (row) => hertz[row]),
    densities: Float64Array.from(order, (row) => factor * density.values[row]),
  };
}

/** From an NDBC file, at a `time` or else the newest; or from a table of frequency and density, in a `column`. */
export function readSpectrum(
  content: Uint8Array | string,
  { time, column }: { time?: string; column?: string | number } = {},
): MeasuredSpectrum {
  const lines = linesOf(content);
  const [buoy, stray] = buoyHeader(lines) ? [true, column && 'column'] : [false, time && 'time'];
  if (stray)
    throw new InputError(`It is ${buoy ? 'an' : 'no'} NDBC file, so ${stray} does not apply. Leave it out.`, [stray]);
  return buoy ? buoySpectrum(lines, time) : tabledSpectrum(lines, column);
}
