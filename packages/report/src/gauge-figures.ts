import type { Summary } from '@wave/tank';
import { formatNumber, html, scaledUnit, table, type Content } from './html.js';

export function crossingsSection({ series, harmonics, sea }: Summary): Content {
  const gauges = Object.entries(series.gauges).flatMap(([name, { crossings }]) =>
    crossings ? [{ name, ...crossings }] : [],
  );
  if (gauges.length === 0) return false;
  const { unit, divisor } = scaledUnit('m', Math.max(...gauges.map(({ maxHeight }) => maxHeight)));
  const rows = gauges.map(({ name, count, meanHeight, rmsHeight, significantHeight, maxHeight, meanPeriod }) => [
    name,
    count,
    ...[meanHeight, rmsHeight, significantHeight, maxHeight].map((height) => formatNumber(height / divisor)),
    formatNumber(meanPeriod),
  ]);
  const heights = ['Mean height', 'RMS', 'Highest third', 'Highest'].map((heading) => `${heading} (${unit})`);
  return html`<h2>Wave heights</h2>
    ${table(['Gauge', 'Waves', ...heights, 'Mean period (s)'], rows)}
    <p class="note">
      Of the whole waves between down-crossings of the mean level,
      ${sea ? 'once the waves have arrived' : harmonics ? 'in the periods analysed' : 'after any ramp'}.
    </p>`;
}

export function separationSection({ separations }: Summary): Content {
  if (separations.length === 0) return false;
  const solved = separations.filter((group) => 'misfit' in group);
  const { unit, divisor } = scaledUnit('m', Math.max(...solved.map(({ incidentHeight }) => incidentHeight)));
  const rows = solved.map(({ gauges, heading, incidentHeight, reflectedHeight, reflection, misfit }) => [
    gauges.join(', '),
    `${heading}°`,
    ...[incidentHeight, reflectedHeight].map((height) => formatNumber(height / divisor, 3)),
    reflection.toFixed(3),
    `${(100 * misfit).toFixed(1)}%`,
  ]);
  return html`<h2>Incident and reflected waves</h2>
    ${rows.length > 0 && table(['Gauges', 'Heading', `Incident height (${unit})`, `Reflected (${unit})`, 'Reflection', 'Misfit'], rows)}
    ${separations.map((group) => 'reason' in group && html`<p>${group.gauges.join(', ')}: ${group.reason}</p>`)}
    <p class="note">
      Of the first harmonic, by least squares. The misfit is what two steady wave trains leave unexplained, and so a
      guide to the error of the reflection.
    </p>`;
}
