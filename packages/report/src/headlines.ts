import type { Results } from '@wave/tank';
import { formatNumber, html, scaledUnit, type Content, type Html } from './html.js';

const NEGLIGIBLE = 1e-3;

const peakOf = (candidates: { values: number[] }[]): number =>
  candidates.reduce((most, { values }) => values.reduce((a, b) => Math.max(a, b), most), 0);

function card(title: string, baseUnit: string, candidates: { owner: string; values: number[] }[]): Content {
  const peaks = candidates.map(({ owner, values }) => ({ owner, peak: peakOf([{ values }]) }));
  const [largest] = peaks.sort((a, b) => b.peak - a.peak);
  if (!largest) return false;
  const { unit, divisor } = scaledUnit(baseUnit, largest.peak);
  return html`<div>${title}<b>${formatNumber(largest.peak / divisor, 3)} ${unit}</b>${largest.owner}</div>`;
}

/** The figures that a reader looks for first. Loads are the resultants of their x and y components. */
export function headlines({ summary: { checks, series, bodies, runUp, case: definition }, tables }: Results): Html {
  const columnsOf = (name: string) => tables.find((table) => table.name === name)?.columns.slice(1) ?? [];
  const resultants = (kind: 'f' | 'm') =>
    definition.bodies.map(({ name }) => {
      const [x, y] = ['x', 'y'].map(
        (axis) => columnsOf('loads').find((column) => column.name === `${name}.${kind}${axis}`)?.values ?? [],
      );
      return { owner: `on ${name}`, values: x.map((part, i) => Math.hypot(part, y[i])) };
    });
  const vertical = definition.bodies.map(({ name }) => {
    const { min, max } = series.loads[`${name}.fz`];
    return { owner: `on ${name}`, values: [max - min] };
  });
  // A symmetric body that only heaves has no horizontal loads to speak of.
  const heaves = peakOf(resultants('f')) < NEGLIGIBLE * peakOf(vertical);
  const [force, moment] = [0, 3].map((part) => columnsOf('loads')[part]?.unit);
  const resistances = Object.entries(bodies).flatMap(([name, { resistance }]) =>
    resistance ? [{ owner: `of ${name}`, values: [resistance.force] }] : [],
  );
  const loads =
    definition.tank.speed && definition.bodies.length > 0
      ? [card('Wave resistance', force, resistances)]
      : heaves
        ? [card('Range of vertical force', force, vertical)]
        : [
            card('Peak horizontal force', force, resultants('f')),
            card('Peak overturning moment', moment, resultants('m')),
          ];
  const gauges = columnsOf('gauges').map(({ name, values }) => ({ owner: `at ${name}`, values }));
  const pressures = columnsOf('probes')
    .filter(({ unit }) => unit === 'Pa')
    .map(({ name, values }) => ({ owner: `at ${name.replace(/\.pressure$/, '')}`, values }));
  return html`<div class="headlines">
    ${loads} ${card('Highest crest', 'm', gauges)}
    ${runUp !== undefined && card('Run-up', 'm', [{ owner: 'above still water', values: [runUp] }])}
    ${card('Peak pressure', 'Pa', pressures)}
    <div>Quality checks<b>${checks.filter(({ passed }) => passed).length} of ${checks.length}</b>passed</div>
  </div>`;
}
