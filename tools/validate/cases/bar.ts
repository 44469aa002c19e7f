import { amplitudes, below, ORDINALS, run, type Outcome, type Row } from '../case.js';
import { BAR, BAR_HARMONICS, gaugesAt, largest, METHODS, rootMeanSquare } from '../flume.js';

/** The measured places, and then those of the plot. */
const PLACES = [...BAR_HARMONICS.map(([x]) => x), ...Array.from({ length: 81 }, (_, i) => 1 + i / 4)];

async function harmonicsOf(solver: string, resolution: string): Promise<number[][]> {
  const result = await run({ ...BAR, solver, resolution, gauges: gaugesAt(PLACES) });
  return PLACES.map((_, i) => amplitudes(result.fit(`g${i}`)).map((amplitude) => 1000 * amplitude));
}

const differences = (a: number[][], b: number[][]): number[] =>
  BAR_HARMONICS.flatMap((_, i) => [0, 1, 2].map((n) => a[i][n] - b[i][n]));

export async function validate(): Promise<Outcome> {
  const [rows, normal, fine]: [Row[], number[][][], number[][][]] = [[], [], []];
  const measured = BAR_HARMONICS.map((line) => line.slice(1));
  for (const [index, solver] of METHODS.entries()) {
    normal.push(await harmonicsOf(solver, 'normal'));
    fine.push(await harmonicsOf(solver, 'fine'));
    const errors = differences(normal[index], measured);
    rows.push(
      { quantity: `${solver}: largest error (mm)`, value: largest(errors), ...below(2) },
      { quantity: `${solver}: RMS error (mm)`, value: rootMeanSquare(errors), ...below(1) },
      {
        quantity: `${solver}: largest change to \`fine\` (mm)`,
        value: largest(differences(normal[index], fine[index])),
      },
    );
  }
  rows.push({
    quantity: 'bem against hpc at `fine` (mm)',
    value: largest(differences(fine[0], fine[1])),
    ...below(0.3),
  });
  const series = [
    ...ORDINALS.map((label, n) => ({
      label: `${label}, bem`,
      points: PLACES.map((x, i) => [x, normal[0][i][n]] as const).slice(BAR_HARMONICS.length),
    })),
    ...ORDINALS.map((label, n) => ({
      label: `${label}, measured`,
      points: BAR_HARMONICS.map((line) => [line[0], line[n + 1]] as const),
      dots: true,
    })),
  ];
  return { rows, chart: { x: 'x (m)', y: 'Amplitude of each harmonic (mm)', series } };
}
