import { extremes } from '@wave/analysis';
import { MODES, type ByMode } from '@wave/fields';
import type { BodyFigures } from '../results/bodies/figures.js';
import type { SeriesFigures } from '../results/summary.js';
import type { Column } from '../run/recorder.js';
import type { Results } from '../run/run.js';

/** A number that an engineer would take from a run. */
export interface Figure {
  readonly name: string;
  readonly unit: string;
  readonly value: number;
}

/** A series, or a harmonic, below this share of the largest of its kind is left out. */
const NEGLIGIBLE = { series: 1e-3, harmonic: 0.02 };

const swingOf = ({ values }: Column): number =>
  values.reduce((a, b) => Math.max(a, b), -Infinity) - values.reduce((a, b) => Math.min(a, b), Infinity);
const sizeOf = ({ values }: Column): number => values.reduce((most, own) => Math.max(most, Math.abs(own)), 0);

/** Gauges, pressures, loads and the motions of free bodies, without those that symmetry makes zero. */
export function mainSeries({ tables, summary }: Results, steady = false): Column[] {
  const free = summary.case.bodies
    .filter(({ motion }) => motion === 'free')
    .flatMap(({ name }) => MODES.map((mode) => `${name}.${mode}`));
  const measure = steady ? sizeOf : swingOf;
  return tables.flatMap(({ name, columns: [, ...columns] }) => {
    const own = columns.filter(
      (column) =>
        column.unit !== 'm/s' &&
        (name !== 'motions' || free.includes(column.name)) &&
        column.values.every(Number.isFinite),
    );
    const largest = (unit?: string): number =>
      Math.max(...own.map((column) => (column.unit === (unit ?? column.unit) ? measure(column) : 0)));
    return own.filter(
      (column) => measure(column) > Math.max(NEGLIGIBLE.series * largest(column.unit), 1e-7 * largest()),
    );
  });
}

function seriesFigures(
  { name, unit, values }: Column,
  time: number[],
  own: SeriesFigures,
  sea?: { from: number },
): Figure[] {
  const figure = (what: string, value: number, inUnit = unit): Figure => ({
    name: `${name}: ${what}`,
    unit: inUnit,
    value,
  });
  const { harmonics, spectrum, crossings } = own;
  if (harmonics)
    return harmonics.flatMap(({ amplitude }, n) =>
      amplitude < NEGLIGIBLE.harmonic * harmonics[0].amplitude ? [] : [figure(`harmonic ${n + 1}`, amplitude)],
    );
  if (spectrum) return [figure('Hm0', spectrum.significantHeight)];
  const late = values.filter((_, i) => time[i] >= (sea?.from ?? 0));
  const mean = late.reduce((a, b) => a + b, 0) / late.length;
  if (sea)
    return [
      figure('standard deviation', Math.sqrt(late.reduce((sum, value) => sum + (value - mean) ** 2, 0) / late.length)),
    ];
  const [{ lowest, highest }, start] = [extremes({ time, values }), values[0]];
  // An extreme that the run only starts from is no result of it.
  const reached = (value: number): boolean => Math.abs(value - start) > NEGLIGIBLE.harmonic * (highest - lowest);
  return [
    ...(reached(highest) ? [figure('highest', highest)] : []),
    ...(reached(lowest) ? [figure('lowest', lowest)] : []),
    ...(crossings ? [figure('mean period', crossings.meanPeriod, 's')] : []),
  ];
}

function bodyFigures(
  name: string,
  { addedMass, damping, decay, resistance, absorbedPower }: BodyFigures,
  per: string,
): Figure[] {
  const byMode = <Value>(
    values: ByMode<Value> = {},
    what: string,
    unit: (turns: boolean) => string,
    pick: (value: Value, mode: (typeof MODES)[number]) => number | undefined,
  ): Figure[] =>
    MODES.flatMap((mode, k) => {
      const value = values[mode] === undefined ? undefined : pick(values[mode], mode);
      return value === undefined ? [] : [{ name: `${name}: ${what} in ${mode}`, unit: unit(k > 2), value }];
    });
  return [
    ...byMode(
      addedMass,
      'added mass',
      (turns) => `${turns ? 'kg·m²' : 'kg'}${per}`,
      (own, mode) => own[mode],
    ),
    ...byMode(
      damping,
      'damping',
      (turns) => `${turns ? 'kg·m²' : 'kg'}/s${per}`,
      (own, mode) => own[mode],
    ),
    ...byMode(
      decay,
      'decay period',
      () => 's',
      ({ period }) => period,
    ),
    ...(resistance ? [{ name: `${name}: wave resistance`, unit: 'N', value: resistance.force }] : []),
    ...(absorbedPower ? [{ name: `${name}: absorbed power`, unit: `W${per}`, value: absorbedPower }] : []),
  ];
}

/** Of a run that ended early, only where and when its wave broke: its other figures are of a shorter time. */
export function mainFigures(results: Results, steady = false): Figure[] {
  const {
    series,
    bodies,
    breaking,
    runUp,
    sea,
    status,
    case: { tank },
  } = results.summary;
  const onset = breaking.onset
    ? [
        { name: 'onset of breaking: time', unit: 's', value: breaking.onset.time },
        { name: 'onset of breaking: x', unit: 'm', value: breaking.onset.x },
      ]
    : [];
  if (status !== 'finished') return onset;
  const ofColumn = (column: Column): Figure[] => {
    const table = results.tables.find(({ columns }) => columns.includes(column))?.name ?? '';
    if (!steady) return seriesFigures(column, results.budget.time.values, series[table][column.name], sea);
    return table === 'loads' ? [] : [{ name: column.name, unit: column.unit, value: column.values[0] }];
  };
  return [
    ...Object.entries(bodies).flatMap(([name, figures]) =>
      bodyFigures(name, figures, tank.length && !tank.width ? '/m' : ''),
    ),
    ...(runUp === undefined ? [] : [{ name: 'run-up', unit: 'm', value: runUp }]),
    ...onset,
    ...mainSeries(results, steady).flatMap(ofColumn),
  ];
}
