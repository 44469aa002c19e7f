import { angularFrequency } from '@wave/theory';
import { below, run, within, type Outcome, type Row, type Run } from '../case.js';
import { largest } from '../flume.js';
import { differences, evenly, meanPeriod } from '../volumes.js';

const [SLOPE, DEPTH, GRAVITY, PERIOD] = [0.02, 0.2, 9.8, 1.5174];
/** A plane surface in a tank of 1 m, as the odd modes among the first 40 (Lin and Li 2002, eq. 46). */
const MODES = Array.from({ length: 20 }, (_, n) => ({
  type: 'standing',
  mode: 2 * n + 1,
  amplitude: (4 * SLOPE) / ((2 * n + 1) * Math.PI) ** 2,
}));
const PLACES = evenly(0, 1, 40);

const slosh = (refinement: number, options = {}): Promise<Run> =>
  run({
    solver: { method: 'sigma', layers: 20 * refinement, stretch: 1, ...options },
    resolution: { spacing: 1 / (80 * refinement) },
    water: { gravity: GRAVITY, viscosity: 0 },
    tank: { length: 1, depth: DEPTH },
    initial: MODES,
    gauges: Object.fromEntries(PLACES.map((x, n) => [`g${n}`, x])),
    time: { duration: 7.5, step: 0.0015 / refinement },
    output: { every: 0.015 },
  });

const linear = (time: number): number[] =>
  PLACES.map((x) =>
    MODES.reduce(
      (total, { mode, amplitude }) =>
        total +
        amplitude * Math.cos(mode * Math.PI * x) * Math.cos(angularFrequency(mode * Math.PI, DEPTH, GRAVITY) * time),
      0,
    ),
  );
const profile = (result: Run, record: number): number[] => PLACES.map((_, n) => result.series(`g${n}`)[record]);
const loss = ({ budget: { energy } }: Run): number => 100 * (1 - (energy.values.at(-1) ?? 0) / energy.values[0]);

export async function validate(): Promise<Outcome> {
  const [result, coarse, graded] = [
    await slosh(1),
    await slosh(0.5),
    await slosh(1, { stretch: 3, wallSpacing: 1 / 160 }),
  ];
  const papers = await slosh(1, { surfaceDiffusion: 0.65, preconditioner: 'incompleteCholesky' });
  const first = result.time.map((_, record) =>
    profile(result, record).reduce(
      (total, height, n) => total + (n % 40 ? 1 : 0.5) * height * Math.cos(Math.PI * PLACES[n]),
      0,
    ),
  );
  const [once, thrice] = [1, 3].map((periods) => Math.round((periods * PERIOD) / 0.015));
  const misfit = (a: number[], b: number[]): number => (100 * largest(differences(a, b))) / (SLOPE / 2);
  const rows: Row[] = [
    { quantity: 'Period of the first mode (s)', value: meanPeriod(result.time, first), ...within(PERIOD, 0.005) },
    {
      quantity: 'Change of mass, over the mass',
      value: largest(result.budget.volume.values.map((own, _, all) => own - all[0])) / DEPTH,
      ...below(1e-12),
    },
    {
      quantity: 'Energy at the start (J/m)',
      value: result.budget.energy.values[0],
      ...within((1000 * GRAVITY * SLOPE ** 2) / 24, 0.01),
    },
    { quantity: 'Energy lost in 7.5 s (%)', value: loss(result), range: [0, 2] },
    { quantity: 'The same on 40 × 10 cells', value: loss(coarse) },
    { quantity: 'The same on a graded grid', value: loss(graded) },
    { quantity: "The same with the paper's β = 0.65", value: loss(papers) },
    {
      quantity: 'Largest difference from linear theory at t = T (% of the first elevation)',
      value: misfit(profile(result, once), linear(result.time[once])),
    },
    {
      quantity: 'Largest difference from the graded grid at t = 3T (%)',
      value: misfit(profile(result, thrice), profile(graded, thrice)),
    },
  ];
  const series = [20, 40, once].flatMap((record) => [
    {
      label: `t = ${(result.time[record] / PERIOD).toFixed(1)} T`,
      points: profile(result, record).map((z, n) => [PLACES[n], 1000 * z] as const),
      dots: true,
    },
    { label: 'Linear theory', points: linear(result.time[record]).map((z, n) => [PLACES[n], 1000 * z] as const) },
  ]);
  return { rows, chart: { x: 'x (m)', y: 'Elevation (mm)', series } };
}
