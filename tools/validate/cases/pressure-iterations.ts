import { below, planOf, simulate, type Outcome, type Row } from '../case.js';
import { VOLUME_METHODS } from '../volumes.js';

const STEPS = 12;
const TANKS = [
  { label: 'flume', spacings: [0.08, 0.04, 0.02, 0.01], tank: {} },
  { label: 'basin', spacings: [0.2, 0.1, 0.05], tank: { width: 1.6, ridgeWidth: 0.5 } },
];

/** A wave over a bar with steep sides. The step is the same on every grid, and so is the quality of the first guess. */
async function iterations(solver: object, tank: object, spacing: number): Promise<[cells: number, iterations: number]> {
  const definition = {
    ...{ solver: { ...solver, layers: Math.round(0.8 / spacing) }, resolution: { spacing } },
    tank: {
      length: 4,
      bed: [
        [1, 0.4],
        [2, 0.15],
        [2.5, 0.15],
        [3, 0.4],
      ],
      ...tank,
    },
    initial: [{ type: 'standing', amplitude: 0.03, mode: 3 }],
    time: { duration: 1, step: 0.01 },
  };
  return simulate(definition, async (simulation, until) => {
    await until(STEPS * 0.01);
    return [planOf(definition).estimate.unknowns, simulation.statistics().pressureIterations];
  });
}

export async function validate(): Promise<Outcome> {
  const [rows, series] = [[] as Row[], [] as { label: string; points: [number, number][]; dots: boolean }[]];
  const solvers = [
    ...VOLUME_METHODS.map((method) => ({ method })),
    { method: 'sigma', preconditioner: 'incompleteCholesky' },
  ];
  for (const { label: kind, spacings, tank } of TANKS)
    for (const solver of solvers) {
      const [points, multigrid] = [[] as [number, number][], !('preconditioner' in solver)];
      for (const spacing of spacings) points.push(await iterations(solver, tank, spacing));
      const [label, first, last] = [
        `${multigrid ? solver.method : 'Cholesky'}, ${kind}`,
        points[0],
        points[points.length - 1],
      ];
      series.push({ label, points, dots: true });
      rows.push(
        { quantity: `${label}: on ${first[0]} cells`, value: first[1] },
        { quantity: `${label}: on ${last[0]} cells`, value: last[1], ...(multigrid && below(first[1] + 1)) },
      );
    }
  return { rows, chart: { x: 'Cells', y: 'Iterations in a step', logarithmic: true, series } };
}
