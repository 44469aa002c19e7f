/** A sweep's figures against one parameter, with a curve for each setting of the others. */
import * as Plot from '@observablehq/plot';
import type { SweepResults } from '@wave/tank';
import { formatNumber, html, scaledUnit, type Content, type Html } from './html.js';
import { COLOURS, drawPlot, largestSize, tickFormat, WIDTH } from './plot.js';

type Value = number | string;

interface Axis {
  readonly name: string;
  readonly unit: string;
  /** Of each case. */
  readonly values: readonly Value[];
  readonly distinct: readonly Value[];
  readonly numeric: boolean;
}

interface Curve {
  readonly label: string;
  readonly colour: string;
  readonly cases: readonly number[];
}

const MOST_CHARTS = 40;
/** All the charts together have about this many points at most, which keeps the page light. */
const MOST_POINTS = 60_000;
const RAMP = ['#9ecae1', '#1565a8', '#5b1a6b'];

export const parameterLabel = ({ name, unit }: { name: string; unit: string }): string =>
  unit ? `${name} (${unit})` : name;
export const showValue = (value: Value): string => (typeof value === 'number' ? formatNumber(value, 10) : value);
const isSeed = ({ name }: Axis): boolean => name.endsWith('.seed');

/** The best for the x axis first: a period or a wavelength, else the number with the most values. */
function axesOf({ parameters, cases }: SweepResults): Axis[] {
  const axes = parameters.flatMap(({ name, unit, carried }, k): Axis[] => {
    const values = cases.map((own) => own.values[k]);
    const [distinct, numeric] = [[...new Set(values)], values.every((value) => typeof value === 'number')];
    return carried || distinct.length < 2 ? [] : [{ name, unit, values, distinct, numeric }];
  });
  const rank = (axis: Axis): number =>
    isSeed(axis) ? 0 : !axis.numeric ? 1 : /eriod$|^waves\.length$/.test(axis.name) && axis.distinct.length > 2 ? 3 : 2;
  return axes.sort((a, b) => rank(b) - rank(a) || b.distinct.length - a.distinct.length);
}

/** A few curves have a colour each. Many are shaded by one parameter. */
function curvesOf(others: readonly Axis[], count: number): { curves: Curve[]; key: Content } {
  const setting = ({ name, unit }: Axis, value: Value): string => `${name} = ${showValue(value)} ${unit}`.trim();
  const groups = new Map<string, number[]>();
  for (let k = 0; k < count; k++) {
    const label = others.map((axis) => setting(axis, axis.values[k])).join(', ');
    groups.set(label, [...(groups.get(label) ?? []), k]);
  }
  const swatch = ({ label, colour }: Omit<Curve, 'cases'>): Html =>
    html`<span><i style="border-top: 3px solid ${colour}"></i>${label}</span> `;
  if (groups.size <= COLOURS.length) {
    const curves = [...groups].map(([label, cases], k) => ({ label, cases, colour: COLOURS[k] }));
    return { curves, key: others.length > 0 && curves.map(swatch) };
  }
  const [axis] = others;
  const order = axis.numeric ? axis.distinct.toSorted((a, b) => Number(a) - Number(b)) : axis.distinct;
  const ramp = Plot.scale({ color: { type: 'linear', domain: [0, 0.5, 1], range: RAMP } });
  const shade = (value: Value): string => ramp.apply(order.indexOf(value) / (order.length - 1)) as string;
  const shown = new Set([0, 0.25, 0.5, 0.75, 1].map((share) => order[Math.round(share * (order.length - 1))]));
  return {
    curves: [...groups].map(([label, cases]) => ({ label, cases, colour: shade(axis.values[cases[0]]) })),
    key: [...shown].map((value) => swatch({ label: setting(axis, value), colour: shade(value) })),
  };
}

function chartOf(
  { name, unit: base, values }: SweepResults['figures'][0],
  axis: Axis,
  curves: readonly Curve[],
  doubted: readonly boolean[],
): Html {
  const { unit, divisor } = scaledUnit(
    base,
    base === '1' || base === 'deg' || base.startsWith('kg') ? 1 : largestSize(values.map(Number)),
  );
  const point = (k: number, { label, colour }: Curve) => ({
    x: axis.numeric ? axis.values[k] : String(axis.values[k]),
    y: (values[k] ?? NaN) / divisor,
    ...{ label, colour, fill: doubted[k] ? 'white' : colour },
  });
  const points = curves.flatMap((curve) => curve.cases.map((k) => point(k, curve)));
  // A mean is NaN if a seed lacks the figure, and that breaks the line: no curve is drawn across a missing case.
  const mean = (own: number[]): number => own.reduce((a, b) => a + b) / own.length;
  const channels = { x: 'x', y: 'y', z: 'label', stroke: 'colour' };
  const joined = axis.numeric && !isSeed(axis) && !name.includes(': phase of');
  const labels = { labelAnchor: 'center', labelArrow: 'none', inset: 10 } as const;
  const drawn = drawPlot({
    ...{ width: WIDTH / 2 - 8, height: 220, marginTop: 10 },
    x: {
      ...labels,
      label: parameterLabel(axis),
      ...(axis.numeric
        ? { ticks: isSeed(axis) && axis.distinct.length < 7 ? axis.distinct : 6, tickFormat }
        : { type: 'point', domain: axis.distinct.map(String) }),
    },
    y: { ...labels, label: null, grid: true, ticks: 5, tickFormat },
    color: { type: 'identity' },
    marks: [
      Plot.frame({ stroke: '#b8c2cc' }),
      joined ? Plot.line(points, Plot.groupX({ y: mean }, { ...channels, strokeWidth: 1.5 })) : null,
      Plot.dot(points, {
        x: 'x',
        y: 'y',
        fill: 'fill',
        stroke: 'colour',
        strokeWidth: 1.2,
        r: points.length > 200 ? 1.3 : 2.6,
      }),
    ],
  });
  return html`<figure>
    <figcaption>${name}${unit === '1' ? '' : ` (${unit})`}</figcaption>
    ${drawn}
  </figure>`;
}

export function responseCurves(results: SweepResults): Content {
  const [{ cases, figures }, [axis, ...rest]] = [results, axesOf(results)];
  if (!axis || figures.length === 0) return undefined;
  const others = rest.filter((own) => !isSeed(own));
  const { curves, key } = curvesOf(others, cases.length);
  const doubted = cases.map(({ warnings = [] }) => warnings.length > 0);
  const most = Math.min(MOST_CHARTS, Math.ceil(MOST_POINTS / cases.length));
  return html`<h2>Response curves</h2>
    <div class="key">${key}</div>
    <div class="tiles">${figures.slice(0, most).map((figure) => chartOf(figure, axis, curves, doubted))}</div>
    <p class="note">
      Each point is a case, and a hollow one has warnings.
      ${others.length < rest.length && 'Lines join the means over the seeds.'} A line breaks where a case has no such
      figure. ${figures.length > most && `The other ${figures.length - most} figures are in sweep.csv.`}
    </p>`;
}
