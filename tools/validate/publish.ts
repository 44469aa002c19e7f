import { readFileSync, writeFileSync } from 'node:fs';
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { format } from 'prettier';
import type { Chart, Outcome, Row } from './case.js';

const DOCS = new URL('../../docs/', import.meta.url);
const COLOURS = ['#1565a8', '#d1600a', '#2a8c5a', '#a8328a', '#55606b', '#7a6a00'];

export const passes = ({ value, range }: Row): boolean => !range || (value >= range[0] && value <= range[1]);

function show(value: number | string | undefined): string {
  if (typeof value !== 'number') return value ?? '';
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(1) : String(Number(value.toPrecision(4)));
}

function showRange([low, high]: NonNullable<Row['range']>): string {
  return low === -Infinity ? `≤ ${show(high)}` : high === Infinity ? `≥ ${show(low)}` : `${show(low)} to ${show(high)}`;
}

export function markdownTable(rows: readonly Row[]): string {
  const lines = rows.map((row) => [
    row.quantity,
    show(row.value),
    show(row.reference),
    row.range ? showRange(row.range) : '',
    row.range ? (passes(row) ? 'pass' : '**miss**') : '',
  ]);
  return [['Quantity', 'Wave', 'Reference', 'Required', 'Result'], Array(5).fill('---'), ...lines]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

function drawChart({ x, y, logarithmic, series }: Chart): string {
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

/** Replaces what stands between a case's two markers in the validation page. */
export async function publish(name: string, { rows, chart }: Outcome): Promise<void> {
  const page = new URL('validation.md', DOCS);
  if (chart) writeFileSync(new URL(`plots/${name}.svg`, DOCS), drawChart(chart));
  const content = [markdownTable(rows), ...(chart ? [`![${chart.y} against ${chart.x}](plots/${name}.svg)`] : [])].join(
    '\n\n',
  );
  const formatted = await format(content, { parser: 'markdown' });
  const [text, block] = [readFileSync(page, 'utf8'), new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`)];
  if (!block.test(text)) throw new Error(`docs/validation.md has no place for ${name}.`);
  writeFileSync(
    page,
    text.replace(block, (_, start: string, end: string) => `${start}\n${formatted}\n${end}`),
  );
}
