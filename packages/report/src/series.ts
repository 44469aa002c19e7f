import type { Body, Cushion, TankProblem } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import type { Column, Results, SeriesFigures, Summary, Table } from '@wave/tank';
import { formatNumber, html, scaledUnit, table, type Content, type Html } from './html.js';
import { crossingsSection, separationSection } from './gauge-figures.js';
import { largestSize, timeChart, type Curve } from './plot.js';

const LOAD_NAMES = [
  'Force along x',
  'Force along y',
  'Vertical force',
  'Moment about x',
  'Moment about y',
  'Moment about z',
];
const CURVES_PER_CHART = 4;
/** A load or velocity below this share of the largest is not drawn. */
const NEGLIGIBLE = 1e-3;

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

function figuresTable(summary: Summary, group: Table['name'], columns: readonly Column[]): Html {
  const all = summary.series[group];
  const withTheory = columns.some(({ name }) => all[name].linear);
  const rows = columns.map(({ name }): Content[] => {
    const { min, max, mean = 0, harmonics, linear, unit: baseUnit } = all[name];
    const { unit, divisor } = scaledUnit(baseUnit, Math.max(-min, max));
    // Digits beyond a millionth of the series' size are rounding.
    const show = (value: number, digits = 4): string =>
      Math.abs(value) < 1e-6 * Math.max(-min, max) ? '0' : formatNumber(value / divisor, digits);
    const periodic = harmonics
      ? [
          show(mean, 3),
          ...harmonics.map(({ amplitude }, n) => show(amplitude, n === 0 ? 4 : 3)),
          `${formatNumber(Math.round(harmonics[0].phase))}°`,
        ]
      : [];
    const theory = [
      linear && show(linear.amplitude),
      linear && harmonics && (harmonics[0].amplitude / linear.amplitude).toFixed(3),
    ];
    return [name, unit, show(min), show(max), ...periodic, ...(withTheory ? theory : [])];
  });
  const periodic = summary.harmonics ? ['Mean', '1st harmonic', '2nd', '3rd', 'Phase of 1st'] : [];
  return table(
    ['Series', 'Unit', 'Lowest', 'Highest', ...periodic, ...(withTheory ? ['Linear theory', '1st ÷ linear'] : [])],
    rows,
  );
}

function linearCurve({ linear }: SeriesFigures, time: readonly number[], offset: number, period = NaN): Curve[] {
  if (!linear) return [];
  const { amplitude, phase, source } = linear;
  if (phase === undefined) {
    const ends = [0, time[time.length - 1]];
    return [{ label: `Linear amplitude (${source})`, x: ends, y: ends.map(() => offset + amplitude), reference: true }];
  }
  const y = time.map((t) => offset + amplitude * Math.cos(2 * Math.PI * (t / period + phase / 360)));
  return [{ label: `Linear theory (${source})`, x: time, y, reference: true }];
}

/** Moments are compared with forces through this length. */
function leverOf(body: Body | Cushion): number {
  if ('size' in body) return body.size[0] / 2;
  const [low, high] = bodyBounds(body);
  return Math.max(high[0] - low[0], body.shape.kind === 'cylinder' ? 0 : high[2] - low[2]) / 2;
}

function bodySection(summary: Summary, time: number[], columns: Column[], body: Body | Cushion): Html {
  const lever = leverOf(body);
  const asForce = ({ unit }: Column, value: number): number => (unit.startsWith('N·m') ? value / lever : value);
  const swings = columns.map((column) =>
    asForce(column, summary.series.loads[column.name].max - summary.series.loads[column.name].min),
  );
  const sizes = columns.map((column) => asForce(column, largestSize(column.values)));
  const listed = columns.filter((_, i) => sizes[i] > 1e-6 * Math.max(...sizes));
  const charts = columns.map((column, i) => {
    if (!(swings[i] > NEGLIGIBLE * Math.max(...swings.slice(0, 3))) || !listed.includes(column)) return false;
    const theory = linearCurve(
      summary.series.loads[column.name],
      time,
      summary.case.time.ramp ? column.values[0] : 0,
      summary.waves?.period,
    );
    return timeChart(
      [{ label: column.name, x: time, y: column.values }, ...theory],
      LOAD_NAMES[i],
      column.unit,
      summary.harmonics,
    );
  });
  const zero = columns.filter((column) => !listed.includes(column)).map(({ name }) => name.slice(-2));
  return html`<h2>Loads on ${body.name}</h2>
    ${figuresTable(summary, 'loads', listed)}
    <p class="note">
      Of the water on the body, hydrostatics included. ${zero.length > 0 && `Zero throughout: ${zero.join(', ')}.`}
    </p>
    ${charts}`;
}

function sensorSection(summary: Summary, { name, columns: [time, ...columns] }: Table): Html {
  const charts = (chosen: Column[], label: string): Html[] =>
    chunks(chosen, CURVES_PER_CHART).map((group) =>
      timeChart(
        group.map((column) => ({ label: column.name, x: time.values, y: column.values })),
        label,
        group[0].unit,
        summary.harmonics,
      ),
    );
  if (name === 'gauges')
    return html`<h2>Surface elevation</h2>
      ${figuresTable(summary, name, columns)}${charts(columns, 'Elevation')}
      ${crossingsSection(summary)}${separationSection(summary)}`;
  if (name === 'motions') {
    const moved = columns.filter(({ values }) => largestSize(values) > 1e-9);
    const inUnit = (wanted: string): Column[] => moved.filter(({ unit }) => unit === wanted);
    return html`<h2>Motions</h2>
      ${figuresTable(summary, name, moved)}${charts(inUnit('m'), 'Displacement')}${charts(inUnit('deg'), 'Rotation')}`;
  }
  const fastest = Math.max(0, ...columns.filter(({ unit }) => unit === 'm/s').map(({ values }) => largestSize(values)));
  const moving = ({ unit, values }: Column): boolean => unit === 'm/s' && largestSize(values) > NEGLIGIBLE * fastest;
  return html`<h2>Pressure and velocity</h2>
    ${figuresTable(
      summary,
      name,
      columns.filter((column) => column.unit === 'Pa' || moving(column)),
    )}
    ${charts(
      columns.filter(({ unit }) => unit === 'Pa'),
      'Pressure',
    )}${charts(columns.filter(moving), 'Velocity')}`;
}

export function seriesSections({ summary, tables }: Results, { bodies, cushions = [] }: TankProblem): Content {
  return tables
    .toSorted((a, b) => Number(b.name === 'loads') - Number(a.name === 'loads'))
    .map((group) => {
      const [time, ...columns] = group.columns;
      if (time.values.length < 2) return false;
      if (group.name !== 'loads') return sensorSection(summary, group);
      return chunks(columns, LOAD_NAMES.length).map((own, body) =>
        bodySection(summary, time.values, own, [...bodies, ...cushions][body]),
      );
    });
}
