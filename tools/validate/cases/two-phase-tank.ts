import { streamFunctionWave } from '@wave/theory';
import { amplitudes, below, run, within, type Outcome, type Row } from '../case.js';

const solver = { method: 'two-phase', backend: 'wasm' };
const [WAVES, DEPTH] = [{ type: 'regular', height: 0.08, period: 1.3 }, 0.6];

const FLUME = { tank: { length: 3, depth: DEPTH }, waves: WAVES, gauges: { a: 1, b: 1.3, c: 1.75 } };
const SHAKEN = {
  tank: { length: 1, depth: 0.5, freeboard: 0.3, motion: { surge: { amplitude: 0.005, period: 1.4 } } },
  gauges: { wall: 0 },
  time: { duration: 7 },
};
const PILE = {
  tank: { length: 2, width: 0.8, depth: 0.6, freeboard: 0.3 },
  initial: [{ type: 'standing', amplitude: 0.02 }],
  bodies: [{ name: 'pile', shape: 'cylinder', radius: 0.15, at: [1, 0] }],
  time: { duration: 1.5 },
};

const rangeOf = (values: number[]): number => Math.max(...values) - Math.min(...values);

/** Around a periodic flume of one wavelength, from the first period to the fifth. */
async function lossRow(steepness: number): Promise<Row> {
  const [tank, waves] = [
    { length: 2, depth: 1, ends: ['periodic', 'periodic'] },
    { type: 'regular', height: (2 * steepness) / Math.PI, length: 2 },
  ];
  const result = await run({ solver, tank, waves, initial: [{ type: 'waves' }], gauges: { a: 1 } }, 5);
  const [first, last] = [0, 4].map((from) => amplitudes(result.fit('a', [from, from + 1]))[0]);
  return {
    quantity: `Free wave of ka = ${steepness}: height lost in a period`,
    value: 1 - (last / first) ** (1 / 4),
    reference: 0,
  };
}

export async function validate(): Promise<Outcome> {
  const [made, { harmonics }] = [await run({ solver, ...FLUME }, 10), streamFunctionWave({ ...WAVES, depth: DEPTH })];
  const [shaken, potential] = [await run({ solver, ...SHAKEN }), await run({ solver: 'bem', ...SHAKEN })];
  const [pile, panels] = [await run({ solver, ...PILE }), await run({ solver: 'bem', ...PILE })];
  const [[first, second], [split]] = [amplitudes(made.fit('b')), made.summary.separations];
  return {
    rows: [
      { quantity: 'Regular waves: first harmonic ÷ that of theory', value: first / harmonics[0], ...within(1, 0.03) },
      { quantity: 'Regular waves: second harmonic ÷ that of theory', value: second / harmonics[1], ...within(1, 0.1) },
      { quantity: 'Regular waves: reflection', value: 'reflection' in split ? split.reflection : NaN, ...below(0.02) },
      await lossRow(0.1),
      await lossRow(0.2),
      await lossRow(0.3),
      {
        quantity: "Shaken flume: range at the wall ÷ bem's",
        value: rangeOf(shaken.series('wall')) / rangeOf(potential.series('wall')),
        ...within(1, 0.05),
      },
      {
        quantity: "Pile in a sloshing basin: range of force ÷ bem's",
        value: rangeOf(pile.series('pile.fx')) / rangeOf(panels.series('pile.fx')),
        ...within(1, 0.1),
      },
    ],
    chart: {
      x: 'Time (s)',
      y: 'Level at the wall (m)',
      series: [shaken, potential].map((own) => ({ label: own.summary.solver, points: own.trace('wall') })),
    },
  };
}
