import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { formatNumber, html, Html, scaledUnit } from './html.js';

export const COLOURS = ['#1565a8', '#d1600a', '#2a8c5a', '#a8328a', '#7a6a00', '#5b4bc4', '#c0392b', '#00838f'];
export const WIDTH = 860;

export const tickFormat = (value: number): string => formatNumber(value, 7);

export function drawPlot(options: Plot.PlotOptions): Html {
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  return new Html(
    Plot.plot({ document, width: WIDTH, marginLeft: 64, marginBottom: 42, style: { fontSize: '12px' }, ...options })
      .outerHTML,
  );
}

export interface Curve {
  readonly label: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** Drawn thin, dark and dashed. */
  readonly reference?: boolean;
}

/** Keeps each pixel column's lowest and highest point, so that long series stay small and lose no peak. */
function thin(points: [number, number][]): [number, number][] {
  const size = Math.ceil(points.length / WIDTH);
  if (size <= 2) return points;
  return Array.from({ length: Math.ceil(points.length / size) }, (_, i) => {
    const sorted = points.slice(i * size, (i + 1) * size).sort((a, b) => a[1] - b[1]);
    return [sorted[0], sorted[sorted.length - 1]].sort((a, b) => a[0] - b[0]);
  }).flat();
}

export const largestSize = (values: readonly number[]): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Curves with a key, over some further `marks`. */
export function chart(
  curves: readonly Curve[],
  x: Plot.ScaleOptions,
  y: Plot.ScaleOptions,
  marks: Plot.Markish[] = [],
): Html {
  const colour = (curve: Curve, i: number): string => (curve.reference ? '#222' : COLOURS[i % COLOURS.length]);
  const lines = curves.map((curve, i) =>
    Plot.line(thin(curve.x.map((at, k) => [at, curve.y[k]])), {
      stroke: colour(curve, i),
      strokeWidth: curve.reference ? 1 : 1.7,
      strokeDasharray: curve.reference ? '5 4' : undefined,
      curve: curve.x.length > 2 * WIDTH || y.type === 'log' ? 'linear' : 'catmull-rom',
    }),
  );
  const labels = { labelAnchor: 'center', labelArrow: 'none' } as const;
  const drawn = drawPlot({
    height: 230,
    marginLeft: 78,
    marginTop: 10,
    x: { ...labels, ...x },
    y: { ...labels, grid: true, nice: true, ticks: 6, tickFormat, ...y },
    marks: [...marks, Plot.frame({ stroke: '#b8c2cc' }), ...lines],
  });
  const key = curves.map(
    (curve, i) =>
      html`<span
        ><i style="border-top: 2px ${curve.reference ? 'dashed' : 'solid'} ${colour(curve, i)}"></i>${curve.label}</span
      >`,
  );
  return html`<figure>
    <div class="key">${key}</div>
    ${drawn}
  </figure>`;
}

/** Curves against time. `shaded` marks a span of it. */
export function timeChart(
  curves: readonly Curve[],
  name: string,
  baseUnit: string,
  shaded?: { from: number; to: number } | null,
): Html {
  const { unit, divisor } = scaledUnit(baseUnit, Math.max(...curves.map(({ y }) => largestSize(y))));
  return chart(
    curves.map((curve) => ({ ...curve, y: curve.y.map((value) => value / divisor) })),
    { label: 'Time (s)' },
    { label: `${name} (${unit})` },
    [shaded && Plot.rect([shaded], { x1: 'from', x2: 'to', fill: '#eef3f8' })],
  );
}
