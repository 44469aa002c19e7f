import { createLaplaceSolver } from '@wave/hpc';
import { fixedCylinder, surgingCylinder } from '../../../packages/hpc/test/cylinder.js';
import { below, observedOrder, run, type Outcome, type Row } from '../case.js';
import { largest, rootMeanSquare } from '../flume.js';

const LEVELS = [1, 2, 3, 4];
/** The error depends on how the circle cuts the grid, so it is averaged over places within a cell. */
const CENTRES = Array.from({ length: 8 }, (_, i) => [0.618, 0.414].map((share) => (((i * share) % 1) * 3) / 14));

/** The largest distance of a value from the cubic through its four neighbours. */
const spike = (values: readonly number[]): number =>
  largest(
    values.slice(4).map((last, i) => values[i + 2] - (4 * (values[i + 1] + values[i + 3]) - values[i] - last) / 6),
  );

/** The same motion deep in a flume, through `wave run`. */
async function inFlume(solver: string | object): Promise<number[]> {
  const [period, radius] = [12, 1];
  const result = await run({
    solver,
    tank: { start: -20, length: 40, depth: 40 },
    bodies: [
      { name: 'pipe', shape: 'circle', radius, at: [0, 0, -20], motion: { surge: { amplitude: 4 * radius, period } } },
    ],
    output: { every: period / 252 },
    time: { duration: period / 2, ramp: 0 },
  });
  return result
    .series('pipe.fx')
    .map((force) => force / (1000 * Math.PI * 4 * radius ** 3 * ((2 * Math.PI) / period) ** 2));
}

async function flumeRows(): Promise<Row[]> {
  const [rows, reference] = [[] as Row[], await inFlume('bem')];
  for (const acceleration of ['lagrangian', 'eulerian', 'difference']) {
    const errors = (await inFlume({ method: 'hpc', acceleration })).map((force, i) => force - reference[i]);
    const required = acceleration === 'lagrangian';
    rows.push(
      {
        quantity: `In a flume, ${acceleration}: largest difference from bem`,
        value: largest(errors),
        ...(required && below(0.01)),
      },
      { quantity: `In a flume, ${acceleration}: largest spike`, value: spike(errors), ...(required && below(0.002)) },
    );
  }
  return rows;
}

export async function validate(): Promise<Outcome> {
  const solver = await createLaplaceSolver();
  const found = LEVELS.map((levels) => CENTRES.map((centre) => fixedCylinder(solver, levels, centre)));
  const [potential, force, unknowns] = (['potential', 'force', 'unknowns'] as const).map((key) =>
    found.map((runs, i) => [(14 / 6) * 2 ** LEVELS[i], rootMeanSquare(runs.map((own) => own[key]))] as const),
  );
  const angles = Array.from({ length: 252 }, (_, i) => (2 * Math.PI * i) / 252);
  const errors = angles.map((angle) => surgingCylinder(solver, 2, angle) + Math.cos(angle));
  solver.dispose();
  const order = { reference: 3.5, range: [3.45, Infinity] } as const;
  return {
    rows: [
      { quantity: 'Fixed: order of the potential', value: observedOrder(potential), ...order },
      { quantity: 'Fixed: order of the force', value: observedOrder(force), ...order },
      { quantity: 'Fixed: power of 1/Δx in the unknowns', value: -observedOrder(unknowns), reference: '0.8 to 0.9' },
      { quantity: 'Surging, level 2: largest error', value: largest(errors), ...below(0.01) },
      { quantity: 'Surging, level 2: largest spike', value: spike(errors), ...below(0.002) },
      ...(await flumeRows()),
    ],
    chart: {
      x: 'Finest cells to a radius',
      y: 'Relative error',
      logarithmic: true,
      series: [
        { label: 'Potential', points: potential, dots: true },
        { label: 'Force', points: force, dots: true },
      ],
    },
  };
}
