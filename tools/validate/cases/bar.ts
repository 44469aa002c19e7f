import { amplitudes, below, ORDINALS, run, type Outcome, type Row } from '../case.js';
import { BAR, gaugesAt, largest, METHODS, rootMeanSquare } from '../flume.js';

/** Luth, Klopman and Kitou (1994): x in metres, and three harmonics in millimetres. */
const MEASURED = [
  [2, 10.7, 0.5, 0.1],
  [4, 10.9, 0.6, 0],
  [5.2, 9.5, 0.5, 0.1],
  [10.5, 12.4, 2, 0.4],
  [12.5, 11.2, 5.6, 3.3],
  [13.5, 9.2, 6.5, 5.8],
  [14.5, 6.9, 8.2, 5.9],
  [15.7, 6.1, 9.6, 4.2],
  [17.3, 5.5, 8.9, 5.1],
  [19, 6.1, 7.5, 5.1],
  [21, 5.6, 8.6, 5.1],
];
/** The measured places, and then those of the plot. */
const PLACES = [...MEASURED.map(([x]) => x), ...Array.from({ length: 81 }, (_, i) => 1 + i / 4)];

async function harmonicsOf(solver: string, resolution: string): Promise<number[][]> {
  const result = await run({ ...BAR, solver, resolution, gauges: gaugesAt(PLACES) });
  return PLACES.map((_, i) => amplitudes(result.fit(`g${i}`)).map((amplitude) => 1000 * amplitude));
}

const differences = (a: number[][], b: number[][]): number[] =>
  MEASURED.flatMap((_, i) => [0, 1, 2].map((n) => a[i][n] - b[i][n]));

export async function validate(): Promise<Outcome> {
  const [rows, normal, fine]: [Row[], number[][][], number[][][]] = [[], [], []];
  const measured = MEASURED.map((line) => line.slice(1));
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
      points: PLACES.map((x, i) => [x, normal[0][i][n]] as const).slice(MEASURED.length),
    })),
    ...ORDINALS.map((label, n) => ({
      label: `${label}, measured`,
      points: MEASURED.map((line) => [line[0], line[n + 1]] as const),
      dots: true,
    })),
  ];
  return { rows, chart: { x: 'x (m)', y: 'Amplitude of each harmonic (mm)', series } };
}
