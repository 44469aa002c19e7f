import type { Results, RunPlan, Summary } from '@wave/tank';
import { bodiesSection } from './bodies.js';
import { breakingSection } from './breaking.js';
import { headlines } from './headlines.js';
import { capitalise, formatNumber, html, quantity, table, type Html } from './html.js';
import { motionSection } from './motion.js';
import { timeChart } from './plot.js';
import { seaSection } from './sea.js';
import { seriesSections } from './series.js';
import { setupSection } from './setup.js';
import { wakeSection } from './wake.js';
import { wholePage } from './whole-page.js';

function checksSection({ summary, budget }: Results): Html {
  const rows = summary.checks.map(({ name, value, limit, passed }) => [
    name,
    formatNumber(value, 2),
    formatNumber(limit),
    html`<span class="${passed ? 'pass' : 'miss'}">${passed ? 'Pass' : 'Miss'}</span>`,
  ]);
  const [start] = budget.energy.values;
  const change = {
    label: 'Kinetic plus potential energy',
    x: budget.time.values,
    y: budget.energy.values.map((energy) => 100 * (energy / start - 1)),
  };
  return html`<h2>Quality checks</h2>
    ${table(['Check', 'Value', 'Limit', 'Result'], rows)}
    ${summary.energyDrift !== null && start > 0 && timeChart([change], 'Change of energy', '%')}
    <p class="note">
      These do not measure the error of the grid. For that, run again at a finer resolution and compare.
    </p>`;
}

function methodSection({ case: definition, choices, cost, solver }: Summary, steady = false): Html {
  const { resolution, output } = definition;
  const rows = [
    [
      'Solver',
      `${solver}, at ${typeof resolution === 'string' ? `${resolution} resolution` : `a spacing of ${resolution.spacing} m`}`,
    ],
    ...Object.entries(choices).map(([topic, choice]) => [capitalise(topic), capitalise(choice)]),
    [
      'Time',
      `${steady ? '' : `${cost.steps ?? 0} steps; a record every ${quantity(output.every ?? NaN, 's')}; `}${formatNumber(cost.seconds, 3)} s of computing`,
    ],
  ];
  return html`<h2>Method</h2>
    ${table([], rows)}
    <details>
      <summary>The case, with every default filled in</summary>
      <pre>${JSON.stringify(definition, null, 2)}</pre>
    </details>`;
}

/** One HTML page that needs no network and no other file. */
export function renderReport(plan: RunPlan, results: Results): string {
  const [{ summary }, { steady }] = [results, plan.estimate];
  const { harmonics: window, reason, status } = summary;
  const title = summary.case.name ?? 'Wave run';
  const analysed =
    window &&
    html`Means and harmonics are for t = ${formatNumber(window.from)} to ${quantity(window.to, 's')}, shaded in the
    plots. Extremes are for the whole run.`;
  return wholePage(
    title,
    html`<p class="note">
        ${steady ? `A steady flow: ${status}` : `${capitalise(status)} at t = ${quantity(summary.time, 's')}`}.
        ${analysed}
      </p>
      ${[...(reason ? [reason] : []), ...summary.warnings].map((warning) => html`<p class="warning">${warning}</p>`)}
      ${[headlines(results), setupSection(plan), breakingSection(results.breaking, summary.handOver), wakeSection(results, plan), bodiesSection(results, plan.problem)]}
      ${!steady && [seriesSections(results, plan.problem), seaSection(results), motionSection(results, plan)]}
      ${[checksSection(results), methodSection(summary, steady)]}`,
    summary.packages['@wave/cli'],
  );
}
