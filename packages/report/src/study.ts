import * as Plot from '@observablehq/plot';
import { describeStudy, mainSeries, type Comparison, type ConvergenceStudy, type StudyRun } from '@wave/tank';
import { capitalise, html, table, type Content, type Html } from './html.js';
import { COLOURS, drawPlot, tickFormat, timeChart, WIDTH } from './plot.js';
import { wholePage } from './whole-page.js';

const MOST_CHARTS = 12;

/** Each main series of all the runs. A periodic one is shown over its last periods. */
function overlays(runs: readonly StudyRun[], reference: StudyRun): Content {
  const [columns, from] = [
    reference.plan.estimate.steady ? [] : mainSeries(reference.results),
    reference.results.summary.harmonics?.from ?? 0,
  ];
  const charts = columns.slice(0, MOST_CHARTS).map(({ name, unit }) => {
    const curves = runs.map(({ label, results: { budget, tables } }) => {
      const values = tables.flatMap((own) => own.columns).find((column) => column.name === name)?.values ?? [];
      const shown = (_: number, i: number): boolean => budget.time.values[i] >= from;
      return { label, x: budget.time.values.filter(shown), y: values.filter(shown) };
    });
    return timeChart(curves, name, unit);
  });
  const rest = columns.length > MOST_CHARTS && html`<p class="note">The other series are in the runs' own reports.</p>`;
  return (
    charts.length > 0 &&
    html`<h2>Series</h2>
      ${charts}${rest}`
  );
}

/** A figure against the spacing, with its error bar on the finest grid and its extrapolation at none. */
function trend({ name, unit, values, convergence }: ConvergenceStudy['figures'][0], spacings: number[]): Html {
  const points = values.flatMap((value, k) => (value === null ? [] : [[spacings[k], value]]));
  const [finest, { value = 0, errorBar, extrapolated }] = [spacings[spacings.length - 1], convergence ?? {}];
  const colour = convergence?.verdict === 'diverging' ? COLOURS[6] : COLOURS[0];
  const drawn = drawPlot({
    width: WIDTH / 3 - 8,
    height: 180,
    marginLeft: 70,
    marginTop: 10,
    x: {
      label: 'Spacing (m)',
      domain: [0, spacings[0]],
      inset: 8,
      ticks: 3,
      tickFormat,
      labelAnchor: 'center',
      labelArrow: 'none',
    },
    y: { grid: true, inset: 8, ticks: 4, tickFormat },
    marks: [
      errorBar === undefined
        ? null
        : Plot.rect([0], { x1: 0, x2: finest, y1: value - errorBar, y2: value + errorBar, fill: '#dcecf8' }),
      Plot.frame({ stroke: '#b8c2cc' }),
      Plot.line(points, { stroke: colour, marker: 'dot' }),
      extrapolated === undefined ? null : Plot.dot([[0, extrapolated]], { stroke: colour, r: 3.5 }),
    ],
  });
  return html`<figure>
    <figcaption>${name} (${unit})</figcaption>
    ${drawn}
  </figure>`;
}

const trends = ({ runs, figures }: ConvergenceStudy): Content =>
  figures.length > 0 &&
  html`<h2>Towards a spacing of zero</h2>
    <div class="tiles">
      ${figures.slice(0, MOST_CHARTS).map((figure) =>
        trend(
          figure,
          runs.map(({ spacing = 0 }) => spacing),
        ),
      )}
    </div>
    <p class="note">
      The band is the error bar, and the ring the extrapolated value. They cover the grid and the time step. They do not
      cover the physics that the solver leaves out, reflection from its zones, or a run too short to be steady.
    </p>`;

const leftOutSection = ({ leftOut }: Comparison): Content =>
  leftOut.length > 0 &&
  html`<h2>Solvers left out</h2>
    ${table(
      [],
      leftOut.map(({ solver, reason }) => [solver, reason]),
    )}`;

/** One page for a comparison or a study of convergence. It links to each run's report, in the folder of its label. */
export function renderStudyReport(study: Comparison | ConvergenceStudy, runs: readonly StudyRun[]): string {
  const { notes, tables } = describeStudy(study);
  const compares = 'reference' in study;
  const reference = (compares && runs.find(({ label }) => label === study.reference)) || runs[runs.length - 1];
  const links = runs.map(
    ({ label }, k) => html`${k > 0 && ', '}<a href="${encodeURIComponent(label)}/report.html">${label}</a>`,
  );
  const signed = (cells: readonly string[]): string[] =>
    cells.map((cell, k) => (k ? cell.replace(/(?<![a-z])-/g, '−') : cell));
  return wholePage(
    study.name ?? 'Wave study',
    html`<p class="note">
        ${compares ? 'By several methods' : `By ${reference.results.summary.solver} at several resolutions`}: ${links}.
      </p>
      ${notes.map((note) => html`<p class="warning">${note}</p>`)}
      ${tables.map(
        ({ title, headings, rows }) =>
          html`<h2>${capitalise(title)}</h2>
            ${table(headings, rows.map(signed))}`,
      )}
      ${compares ? [overlays(runs, reference), leftOutSection(study)] : [trends(study), overlays(runs, reference)]}`,
    reference.results.summary.packages['@wave/cli'],
  );
}
