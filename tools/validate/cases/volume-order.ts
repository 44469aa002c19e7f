import { DIMENSIONLESS, observedOrder, planOf, simulate, type Outcome, type Row } from '../case.js';
import { rootMeanSquare } from '../flume.js';
import { differences, elevations, evenly } from '../volumes.js';

const PLACES = evenly(10, 24, 70);
const SOLVERS = [
  { label: 'sigma', solver: { method: 'sigma' }, order: 2 },
  { label: 'ale', solver: { method: 'ale' }, order: 2 },
  { label: 'ale, Euler', solver: { method: 'ale', integrator: 'euler' }, order: 1 },
];

function errorOf(solver: object, spacing: number): Promise<number> {
  const definition = {
    ...{
      solver: { ...solver, layers: Math.round(1.2 / spacing), stretch: 2 },
      resolution: { spacing },
      water: { ...DIMENSIONLESS, viscosity: 0 },
    },
    tank: { length: 30, depth: 1 },
    initial: [{ type: 'solitary', height: 0.5, crest: 12 }],
    time: { duration: 5, step: spacing / 2 },
  };
  return simulate(definition, async (simulation, until) => {
    await until(5);
    const exact = await elevations(simulation, PLACES, 0, planOf(definition).problem.initial[0]);
    return rootMeanSquare(differences(await elevations(simulation, PLACES), exact));
  });
}

export async function validate(): Promise<Outcome> {
  const [rows, series] = [[] as Row[], [] as { label: string; points: [number, number][]; dots: boolean }[]];
  for (const { label, solver, order } of SOLVERS) {
    const points: [number, number][] = [];
    for (const count of [5, 10, 20]) points.push([count, await errorOf(solver, 1 / count)]);
    series.push({ label, points, dots: true });
    rows.push(
      { quantity: `${label}: order`, value: observedOrder(points), reference: order, range: [0.9 * order, Infinity] },
      { quantity: `${label}: RMS error on the finest grid, over the depth`, value: points[2][1] },
    );
  }
  return { rows, chart: { x: 'Cells to a depth', y: 'RMS error of the surface', logarithmic: true, series } };
}
