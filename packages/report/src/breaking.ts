import * as Plot from '@observablehq/plot';
import type { BreakingEvent, HandOver } from '@wave/fields';
import { formatNumber, html, quantity, table, type Content } from './html.js';
import { COLOURS, drawPlot, tickFormat, WIDTH } from './plot.js';

const LABELS = { onset: 'Onset', touchdown: 'Touchdown' };

function drawProfile({ kind, place: [x, , z], profile }: BreakingEvent): Content {
  const points = Array.from({ length: profile.length / 2 }, (_, i) => [profile[2 * i], profile[2 * i + 1]]);
  const axis = { labelAnchor: 'center', labelArrow: 'none', tickFormat, ticks: 5, inset: 8 } as const;
  return html`<figure>
    ${drawPlot({
      width: WIDTH,
      height: undefined,
      aspectRatio: 1,
      x: { ...axis, label: 'x (m)' },
      y: { ...axis, label: 'z (m)', ticks: 3 },
      marks: [Plot.line(points, { stroke: COLOURS[0], strokeWidth: 1.6 }), Plot.dot([[x, z]], { fill: COLOURS[1] })],
    })}
    <figcaption>${LABELS[kind]}, to scale.</figcaption>
  </figure>`;
}

function describeHandOver({ time, from, to, spacing }: HandOver): Content {
  return html`<p>
    Potential flow ended at t = ${quantity(time, 's')}. From then on a lattice with cells of ${quantity(spacing, 'm')}
    carried the water from x = ${formatNumber(from)} to ${quantity(to, 'm')}.
  </p>`;
}

export function breakingSection(events: readonly BreakingEvent[], handOver?: HandOver): Content {
  if (events.length === 0)
    return (
      handOver !== undefined &&
      html`<h2>Breaking</h2>
        ${describeHandOver(handOver)}`
    );
  const rows = events.map(({ kind, time, place }) => [
    LABELS[kind],
    ...[time, ...place].map((value) => formatNumber(value)),
  ]);
  return html`<h2>Breaking</h2>
    ${table(['Stage', 'Time (s)', 'x (m)', 'y (m)', 'z (m)'], rows)}
    <p class="note">
      The onset is at the crest, when the front stands upright. At touchdown the jet meets the surface.
    </p>
    ${handOver !== undefined && describeHandOver(handOver)} ${events.map(drawProfile)}`;
}
