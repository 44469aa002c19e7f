import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

export interface Chart {
  readonly x: string;
  readonly y: string;
  readonly logarithmic?: boolean;
  readonly series: readonly { label: string; points: readonly (readonly [number, number])[]; dots?: boolean }[];
}

const COLOURS = ['#1565a8', '#d1600a', '#2a8c5a', '#a8328a', '#55606b', '#7a6a00'];

export function drawChart({ x, y, logarithmic, series }: Chart): string {
  const axis = (label: string): Plot.ScaleOptions => ({
    label,
    labelAnchor: 'center',
    labelArrow: 'none',
    grid: true,
    inset: 8,
    type: logarithmic ? 'log' : 'linear',
  });
  const marks = series.flatMap(({ label, points, dots }, i) => [
    dots ? Plot.dot(points as never, { fill: COLOURS[i], r: 3.5 }) : null,
    dots && !logarithmic ? null : Plot.line(points as never, { stroke: COLOURS[i], strokeWidth: 1.4 }),
    Plot.text([label], { frameAnchor: 'top-right', textAnchor: 'start', dx: 12, dy: 18 * i + 4, fill: COLOURS[i] }),
  ]);
  const { document } = parseHTML('<html></html>');
  const style = { fontSize: '12px', background: 'white', color: 'black' };
  const svg = Plot.plot({
    document,
    width: 820,
    height: 300,
    marginLeft: 66,
    marginRight: 170,
    marginBottom: 42,
    style,
    x: axis(x),
    y: axis(y),
    marks,
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML.replace(/(\.\d\d)\d+(?=[,LMC])/g, '$1')}\n`;
}
