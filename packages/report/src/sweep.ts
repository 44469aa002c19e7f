import type { SweepResults } from '@wave/tank';
import { capitalise, formatNumber, html, table, type Content } from './html.js';
import { parameterLabel, responseCurves, showValue } from './sweep-curves.js';
import { wholePage } from './whole-page.js';

const STATUSES = ['finished', 'stopped', 'failed', 'running', 'queued', 'waiting'] as const;

/** The number of a case, which leads to its report or else to its log. */
function link({ status, folder }: SweepResults['cases'][0], index: number): Content {
  const file = status === 'finished' || status === 'stopped' ? 'report.html' : status === 'failed' && 'log.txt';
  return folder && file ? html`<a href="${folder}/${file}">${index + 1}</a>` : index + 1;
}

function troubles({ parameters, cases }: SweepResults): Content {
  const rows = cases.flatMap((own, k) => {
    const settings = parameters.map(({ name }, n) => `${name} = ${showValue(own.values[n])}`).join(', ');
    const ended = own.status === 'failed' || own.status === 'stopped';
    return ended ? [[html`Case ${link(own, k)} ${own.status}`, html`${settings}<br />${own.reason}`]] : [];
  });
  return (
    rows.length > 0 &&
    html`<h2>Cases that did not finish</h2>
      ${table([], rows)}`
  );
}

/** One page for a sweep. It links to each case's report, in that case's folder. */
export function renderSweepReport(results: SweepResults): string {
  const { name, parameters, cases, notes } = results;
  const headlines = STATUSES.map((wanted) => {
    const count = cases.filter(({ status }) => status === wanted).length;
    return count > 0 && html`<div>${capitalise(wanted)}<b>${count} of ${cases.length}</b></div>`;
  });
  const rows = cases.map((own, k) => [
    link(own, k),
    ...own.values.map(showValue),
    own.status,
    own.warnings?.length
      ? html`<span class="miss" title="${own.warnings.join('\n')}">${own.warnings.length}</span>`
      : '',
    own.seconds === undefined ? '' : formatNumber(own.seconds, 2),
  ]);
  return wholePage(
    name,
    html`<p class="note">
        A sweep of ${parameters.flatMap((own) => (own.carried ? [] : own.name)).join(', ')}. All its figures are in
        <a href="sweep.csv">sweep.csv</a>.
      </p>
      <div class="headlines">${headlines}</div>
      ${notes.map((note) => html`<p class="warning">${note}</p>`)} ${troubles(results)} ${responseCurves(results)}
      <h2>Cases</h2>
      ${table(['Case', ...parameters.map(parameterLabel), 'Outcome', 'Warnings', 'Seconds'], rows)}`,
    cases.find(({ release }) => release)?.release,
  );
}
