import type { Simulation } from '@wave/fields';
import { solitaryWave } from '@wave/theory';
import { below, DIMENSIONLESS, simulate, within, type Outcome, type Row } from '../case.js';
import { STOKES, stokesBox } from '../stokes.js';

/** Of Fructus, Clamond, Grue and Kristiansen (2005, table 1), in per cent, by the points along and across two wavelengths. */
const TABLE = [
  [16, 16, 4.1958],
  [32, 32, 0.165],
  [64, 16, 0.0234],
  [64, 64, 0.0046],
  [64, 128, 0.0001],
  [256, 16, 0.0238],
  [256, 128, 0.0001],
];

/** In radians, of the mode with so many waves along the box. */
async function phaseOf(simulation: Simulation, mode: number): Promise<number> {
  const { modes } = await simulation.save();
  return -Math.atan2(modes[2 * mode + 1], modes[2 * mode]);
}

const periodRow = ([along, across, published]: number[]): Promise<Row> =>
  simulate(stokesBox([2, 2], [along, across], 1), async (simulation, until) => {
    await until(STOKES.period);
    const value = (100 * Math.abs(await phaseOf(simulation, 2))) / (2 * Math.PI);
    return {
      quantity: `Stokes, ${along} × ${across}: error of period (%)`,
      value,
      reference: published,
      ...(across > 64 && below(0.005)),
    };
  });

const longRun = (): Promise<Outcome> =>
  simulate(stokesBox([1, 1], [64, 1], 1000), async (simulation, until) => {
    const [{ energy }, points] = [await simulation.budget(), [] as [number, number][]];
    for (let periods = 10; periods <= 1000; periods += 10) {
      await until(periods * STOKES.period);
      points.push([periods, 1e6 * ((await simulation.budget()).energy / energy - 1)]);
    }
    const rows = [
      {
        quantity: '1000 periods: error of phase (°)',
        value: Math.abs((180 * (await phaseOf(simulation, 1))) / Math.PI),
        reference: 18,
        ...below(18),
      },
      { quantity: '1000 periods: change of energy', value: Math.abs(points[99][1]) / 1e6, ...below(1e-4) },
    ];
    return { rows, chart: { x: 'Periods', y: 'Change of energy × 10⁶', series: [{ label: 'Wave', points }] } };
  });

const [LENGTH, TRAVEL] = [60, 250];

async function profile(simulation: Simulation, places: number[]): Promise<Float64Array> {
  const elevation = new Float64Array(places.length);
  (await simulation.flow()).sampleSurface(simulation.time, Float64Array.from(places.flatMap((x) => [x, 0])), {
    elevation,
  });
  return elevation;
}

const solitaryRows = (): Promise<Row[]> =>
  simulate(
    {
      solver: { method: 'spectral', filter: false },
      resolution: 'fine',
      water: DIMENSIONLESS,
      tank: { length: LENGTH, depth: 1, ends: ['periodic', 'periodic'] },
      initial: [{ type: 'solitary', height: 0.6, crest: LENGTH / 2 }],
      time: { duration: 2 * TRAVEL },
    },
    async (simulation, until) => {
      const places = Array.from({ length: 6000 }, (_, i) => i / 100);
      const start = await profile(simulation, places);
      await until(TRAVEL);
      const [end, { speed }] = [
        await profile(simulation, places),
        solitaryWave({ ...DIMENSIONLESS, height: 0.6, depth: 1 }),
      ];
      const moved = places[end.indexOf(Math.max(...end))] - LENGTH / 2;
      const travelled = moved + LENGTH * Math.round((speed * TRAVEL - moved) / LENGTH);
      // Time runs backwards if every velocity is turned round.
      const saved = await simulation.save();
      [saved.modes.subarray(saved.modes.length / 2), saved.current].forEach((values) =>
        values.set(values.map((value) => -value)),
      );
      await simulation.restore(saved);
      await until(2 * TRAVEL);
      const errors = (await profile(simulation, places)).map((z, i) => Math.abs(z - start[i]));
      return [
        { quantity: 'Solitary wave: speed ÷ √(gh)', value: travelled / TRAVEL, ...within(1.24999, 0.001) },
        { quantity: 'Solitary wave, there and back: largest error ÷ h', value: Math.max(...errors), ...below(0.006) },
      ];
    },
  );

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const entry of TABLE) console.error(rows[rows.push(await periodRow(entry)) - 1]);
  const long = await longRun();
  console.error(long.rows);
  return { ...long, rows: [...rows, ...long.rows, ...(await solitaryRows())] };
}
