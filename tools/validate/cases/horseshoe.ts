import { estimateSpectrum } from '@wave/analysis';
import type { Simulation } from '@wave/fields';
import { around, simulate, within, type Outcome } from '../case.js';
import { STOKES, stokesBox } from '../stokes.js';

/** One cell of the pattern: two waves long, and 1/1.25 of one wide. */
const [SIDES, POINTS] = [
  [2, 0.8],
  [64, 24],
];
const [PERIODS, RECORDS, SHARE] = [16, 16, 0.025];

/** Adds εa sin 1.5x cos 1.25y to the elevation: the third mode along x, in the first row to each side. */
async function disturb(simulation: Simulation): Promise<void> {
  const saved = await simulation.save();
  for (const row of [1, POINTS[1] / 2 - 2])
    saved.modes[2 * ((row * POINTS[0]) / 4 + 3) + 1] += (SHARE * STOKES.height) / 8;
  await simulation.restore(saved);
}

export const validate = (): Promise<Outcome> =>
  simulate(stokesBox(SIDES, POINTS, PERIODS), async (simulation, until) => {
    const elevations = async (points: number[][]): Promise<number[]> => {
      const elevation = new Float64Array(points.length);
      (await simulation.flow()).sampleSurface(simulation.time, Float64Array.from(points.flat()), { elevation });
      return [...elevation];
    };
    const [time, values] = [[] as number[], [] as number[]];
    await disturb(simulation);
    for (let record = 1; record <= PERIODS * RECORDS; record++) {
      await until((record * STOKES.period) / RECORDS);
      time.push(record / RECORDS);
      values.push(...(await elevations([[0, 0]])));
    }
    const { frequencies, densities } = estimateSpectrum({ time, values }, { from: PERIODS / 2, segment: PERIODS / 2 });
    const between = densities.map((density, k) => (Math.abs(frequencies[k] - 1.5) < 0.3 ? density : 0));
    const places = Array.from({ length: 200 }, (_, i) => (i * 2 * STOKES.length) / 200);
    const series = [];
    for (const share of [0, 0.25, 0.5]) {
      const line = await elevations(places.map((x) => [x, share * SIDES[1] * STOKES.length]));
      series.push({ label: `y = ${share} widths`, points: places.map((x, i) => [x, line[i]] as const) });
    }
    return {
      rows: [
        {
          quantity: 'Peak between the first two harmonics ÷ ω₀',
          value: frequencies[between.indexOf(Math.max(...between))],
          ...around(1.5, 0.07),
        },
        {
          quantity: `Steepest slope in ${PERIODS} periods`,
          value: simulation.statistics().steepestSlope,
          ...within(0.66, 0.1),
        },
      ],
      chart: { x: 'kx', y: 'kη', series },
    };
  });
