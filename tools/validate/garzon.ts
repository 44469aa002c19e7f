import { solitaryWave } from '@wave/theory';
import { runCase } from '@wave/tank';
import { planOf, simulate } from './case.js';

const [HEIGHT, CREST, END] = [0.5, 6.5, 0.5];
export const QUANTITIES = ['z', 'φ', 'u', 'w'];
/** The cell, the step, and the errors of Garzon, Adalsteinsson, Gray and Sethian (2005, table 1). */
export const PUBLISHED = [
  [0.1, 0.01, 0.007239, 0.095254, 0.025147, 0.025856],
  [0.1, 0.001, 0.009762, 0.021451, 0.039635, 0.035685],
  [0.01, 0.001, 0.001476, 0.011363, 0.0099744, 0.009356],
  [0.01, 0.0001, 0.001699, 0.004246, 0.0106674, 0.010188],
];

/** Without a `cell`, by markers. The L2 norms along the surface of the departures from the steady wave. `margin` lengthens the flume at each end. */
export const errorsOf = (cell: number | undefined, step: number, margin = 0, options = {}): Promise<number[]> =>
  simulate(
    {
      solver: { method: 'bem', markers: cell ? 'levelSet' : 'lagrangian', cell, ...options },
      tank: { start: -margin, length: 15 + 2 * margin, depth: 1 },
      initial: [{ type: 'solitary', height: HEIGHT, crest: CREST }],
      time: { duration: END, step },
    },
    async (simulation, until) => {
      await until(END);
      const [{ mesh, fields }, wave] = [
        await simulation.snapshot(),
        solitaryWave({ height: HEIGHT, depth: 1, crest: CREST }),
      ];
      const [potentials, velocities] = ['potential', 'velocity'].map(
        (name) => fields.find(({ quantity }) => quantity === name)?.values ?? [],
      );
      const [elevation, potential, velocity] = [1, 1, 3].map((size) => new Float64Array(size));
      const squares = QUANTITIES.map(() => 0);
      // Each marker stands twice in the mesh.
      for (let n = 0; 3 * n < mesh.points.length; n += 2) {
        const [x, , z] = mesh.points.subarray(3 * n);
        const gaps = [n - 2, n + 2].map((k) => Math.hypot(mesh.points[3 * k] - x, mesh.points[3 * k + 2] - z) || 0);
        wave.sampleSurface(END, Float64Array.of(x, 0), { elevation });
        wave.sample(END, Float64Array.of(x, 0, elevation[0]), { potential, velocity });
        [
          z - elevation[0],
          potentials[n] - potential[0],
          velocities[3 * n] - velocity[0],
          velocities[3 * n + 2] - velocity[2],
        ].forEach((error, k) => (squares[k] += (error ** 2 * (gaps[0] + gaps[1])) / 2));
      }
      return squares.map(Math.sqrt);
    },
  );

export async function breakOn(slope: number, toe: number, length: number, crest: number, changes = {}) {
  const definition = {
    solver: { method: 'bem', markers: 'lagrangian' },
    tank: {
      length,
      bed: [
        [toe, 1],
        [length, 1 - (length - toe) / slope],
      ],
    },
    initial: [{ type: 'solitary', height: 0.6, crest }],
    time: { duration: 4 },
    ...changes,
  };
  const { summary, breaking, tables } = await runCase(planOf(definition));
  const missing = { time: NaN, x: NaN, z: NaN };
  return {
    onset: missing,
    touchdown: missing,
    ...summary.breaking,
    summary,
    breaking,
    gauge: tables.at(0)?.columns.at(-1)?.values ?? [],
  };
}
