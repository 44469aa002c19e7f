import { fitHarmonics } from '@wave/analysis';
import { angularFrequency, wavenumber } from '@wave/theory';
import { below, observedOrder, run, within, type Outcome, type Row, type Run } from '../case.js';
import { largest } from '../flume.js';

const [DEPTH, GRAVITY] = [0.8, 9.81];
const kOf = (period: number): number => wavenumber((2 * Math.PI) / period, DEPTH);
const solverWith = (options = {}) => ({ method: 'bem', elements: 'quadrilaterals', ...options });
/** With `count` elements to the wave of a period. */
const spacingFor = (period: number, count: number) => ({ spacing: (2 * Math.PI) / kOf(period) / count });

function amplitudeOf(result: Run, period: number, from: number, to: number): number {
  return (
    1000 * fitHarmonics({ time: result.time, values: result.series('a') }, { period, from, to }).harmonics[0].amplitude
  );
}

/** Two components, over their common period of 8.4 s. */
async function pair(label: string, width: number | undefined, changes: object): Promise<[Row[], Run]> {
  const components = [1.2, 1.4].map((period, n) => ({ period, amplitude: 0.05 / kOf(period), phase: 90 * n }));
  const result = await run({
    tank: { length: 7.28, width, depth: DEPTH },
    waves: { type: 'components', components },
    gauges: { a: [3.64, 0] },
    time: { duration: 25.2 },
    ...changes,
  });
  const amplitude = (multiple: number): number => amplitudeOf(result, 8.4 / multiple, 16.8, 25.2);
  const rows = [
    { quantity: `Two components, ${label}: sum wave (mm)`, value: amplitude(13), ...within(1.182, 0.1) },
    { quantity: `Two components, ${label}: difference wave (mm)`, value: amplitude(1), ...within(0.417, 0.1) },
  ];
  return [rows, result];
}

async function linearRows(elements: string): Promise<Row[]> {
  const components = [1.2, 1.13, 0.93, 0.85].map((period, n) => ({
    period,
    amplitude: 0.1 / kOf(period),
    phase: [0, 22.5, 45, 90][n],
  }));
  const { time, series } = await run({
    solver: solverWith({ elements, linear: true }),
    resolution: spacingFor(0.85, 10),
    tank: { length: 4.43, width: 0.4, depth: DEPTH },
    waves: { type: 'components', components, order: 1 },
    gauges: { a: [2.215, 0] },
    time: { duration: 24 },
  });
  const exact = (at: number): number =>
    components.reduce(
      (total, { period, amplitude, phase }) =>
        total + amplitude * Math.cos(2 * Math.PI * (at / period + phase / 360) - 2.215 * kOf(period)),
      0,
    );
  const errors = series('a').flatMap((z, i) => (time[i] > 14 ? [z - exact(time[i])] : []));
  const scale = components.reduce((total, { amplitude }) => total + amplitude, 0);
  return [
    {
      quantity: `Four linear components, ${elements}: largest error ÷ ΣA`,
      value: largest(errors) / scale,
      ...below(0.02),
    },
  ];
}

/** Of a low standing wave after two and a quarter periods, where an error of its period shows most. */
async function orderRow(elements: string): Promise<Row> {
  const [period, points] = [(2 * Math.PI) / angularFrequency(Math.PI, DEPTH, GRAVITY), [] as [number, number][]];
  for (const count of [4, 6, 9]) {
    const { series } = await run({
      solver: solverWith({ elements, linear: true }),
      resolution: { spacing: 2 / count },
      tank: { length: 2, width: 2 / count, depth: DEPTH },
      initial: [{ type: 'standing', amplitude: 1e-5, mode: 2 }],
      gauges: { a: [0, 0] },
      time: { duration: 2.25 * period, step: period / 200 },
      output: { every: period / 4 },
    });
    points.push([count, Math.abs(series('a')[9]) / 1e-5]);
  }
  return { quantity: `Order of the period, ${elements}`, value: observedOrder(points), range: [2.5, Infinity] };
}

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const elements of ['quadrilaterals', 'triangles'])
    rows.push(await orderRow(elements), ...(await linearRows(elements)));
  const [own, result] = await pair('quadrilaterals', 0.32, { solver: solverWith(), resolution: spacingFor(1.2, 15) });
  const [others, flume] = await pair('as a flume', undefined, { solver: 'bem' });
  const trace = ({ time, series }: Run) => series('a').map((z, i) => [time[i], 1000 * z] as const);
  const series = [
    { label: 'Quadrilaterals', points: trace(result) },
    { label: 'As a flume', points: trace(flume) },
  ];
  return { rows: [...rows, ...own, ...others], chart: { x: 'Time (s)', y: 'Elevation (mm)', series } };
}
