import type * as Plot from '@observablehq/plot';
import { estimateSpectrum, exceedance, zeroCrossingWaves } from '@wave/analysis';
import type { Column, Results } from '@wave/tank';
import { formatNumber, html, quantity, scaledUnit, table, type Content, type Html } from './html.js';
import { chart, largestSize, timeChart, type Curve } from './plot.js';

type Window = NonNullable<Results['summary']['sea']>;

/** Gauges and loads that are drawn. */
const MOST_DRAWN = 4;
/** Fewer peaks than this make no distribution. */
const LEAST_PEAKS = 10;

function spectraTable({ summary }: Results): Content {
  const gauges = Object.entries(summary.series.gauges ?? {}).flatMap(([name, { spectrum }]) =>
    spectrum ? [{ name, ...spectrum }] : [],
  );
  const { unit, divisor } = scaledUnit('m', Math.max(0, ...gauges.map((own) => own.significantHeight)));
  const rows = gauges.map(({ name, target, ...own }) => [
    name,
    ...[
      own.significantHeight / divisor,
      target.significantHeight / divisor,
      own.peakPeriod,
      target.peakPeriod,
      own.meanPeriod,
    ].map((value) => formatNumber(value)),
  ]);
  return rows.length > 0 && table(['Gauge', `Hm0 (${unit})`, 'Target', 'Tp (s)', 'Target', 'Tm01 (s)'], rows);
}

function spectrumChart(time: number[], gauge: Column, target: readonly number[], window: Window): Html {
  const [own, wanted] = [gauge.values, target].map((values) => estimateSpectrum({ time, values }, window));
  const curves = [own, wanted].map(({ frequencies, densities }, k): Curve => {
    const x = frequencies.filter((frequency) => frequency * wanted.peakPeriod < 3.5);
    return { label: k ? 'Target' : gauge.name, x, y: densities.slice(0, x.length), reference: k > 0 };
  });
  return chart(curves, { label: 'Frequency (Hz)' }, { label: 'Density (m²/Hz)' });
}

const LOGARITHMIC: Plot.ScaleOptions = {
  label: 'Chance of exceedance',
  type: 'log',
  nice: false,
  ticks: [1e-4, 1e-3, 0.01, 0.1, 1],
};

/** Of the highest value between each two down-crossings of the mean, with Rayleigh's law for the first series. */
function exceedanceChart(time: number[], columns: readonly Column[], window: Window, name: string): Content {
  const peaks = columns.map(({ values }) =>
    exceedance(zeroCrossingWaves({ time, values }, window).map(({ crest }) => crest)),
  );
  if (!(peaks[0]?.length >= LEAST_PEAKS)) return false;
  const { unit, divisor } = scaledUnit(columns[0].unit, peaks[0][0].value);
  const deviation = estimateSpectrum({ time, values: columns[0].values }, window).significantHeight / 4;
  const curves = peaks.map((own, k): Curve => ({
    label: columns[k].name,
    x: own.map(({ value }) => value / divisor),
    y: own.map(({ probability }) => probability),
  }));
  const x = curves[0].y.map((chance) => (deviation * Math.sqrt(-2 * Math.log(chance))) / divisor);
  const law = { label: `Rayleigh, for ${columns[0].name}`, x, y: curves[0].y, reference: true };
  return chart([...curves, law], { label: `${name} above the mean (${unit})` }, LOGARITHMIC);
}

const swingOf = ({ values }: Column): number => largestSize(values.map((value) => value - values[0]));

export function seaSection(results: Results): Content {
  const [{ summary, tables, targets }, time] = [results, results.budget.time.values];
  if (!summary.sea) return false;
  const { sea: window } = summary;
  const columnsOf = (name: string): Column[] =>
    (tables.find((own) => own.name === name)?.columns.slice(1) ?? []).filter(({ values }) =>
      values.every(Number.isFinite),
    );
  const gauges = columnsOf('gauges').slice(0, MOST_DRAWN);
  const forces = columnsOf('loads')
    .filter(({ name }) => /\.f[xyz]$/.test(name))
    .sort((a, b) => swingOf(b) - swingOf(a));
  const drawn = forces.filter((own) => swingOf(own) > 0.01 * swingOf(forces[0])).slice(0, MOST_DRAWN);
  const figures = gauges.map((gauge) => {
    const target = targets?.get(gauge.name) ?? [];
    const curves = [
      { label: gauge.name, x: time, y: gauge.values },
      { label: 'Target', x: time, y: target, reference: true },
    ];
    const random = summary.series.gauges[gauge.name].spectrum && summary.case.waves?.type !== 'focused';
    return [
      summary.case.waves?.type !== 'irregular' && timeChart(curves, 'Elevation', 'm'),
      random && spectrumChart(time, gauge, target, window),
    ];
  });
  return html`<h2>Sea state</h2>
    ${spectraTable(results)}
    <p class="note">
      From t = ${formatNumber(window.from)} to ${quantity(window.to, 's')}. The target is the undisturbed sea at the
      same place and times, in the depth at which it enters.
    </p>
    ${figures} ${exceedanceChart(time, gauges, window, 'Crest')} ${exceedanceChart(time, drawn, window, 'Peak force')}`;
}
