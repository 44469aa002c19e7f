import { amplitudes, ORDINALS, run, within, type Outcome, type Row } from '../case.js';

const [RADIUS, K, STEEPNESS] = [0.25, 0.98, 0.1];

/** The mean force over ρgA²R at kR = 1, in water as deep as the radius. */
const DRIFT = 1.0316;

async function driftRow(): Promise<Row> {
  const waves = { type: 'regular', height: 0.02, length: 2 * Math.PI };
  const bodies = [{ name: 'pile', shape: 'cylinder', radius: 1 }];
  const { summary } = await run(
    { solver: { method: 'bem', elements: 'triangles' }, tank: { radius: 12, depth: 1 }, waves, bodies },
    8,
  );
  return {
    quantity: 'Mean drift / ρgA²R',
    value: (summary.bodies.pile.meanDrift?.surge ?? NaN) / 0.981,
    ...within(DRIFT, 0.05),
  };
}

/** The monopile of Dombre et al. (2019, §4.2), in open sea. */
export async function validate(): Promise<Outcome> {
  const definition = {
    tank: { radius: 13, depth: 3.2 },
    waves: { type: 'regular', height: (2 * STEEPNESS) / K, length: (2 * Math.PI) / K },
    bodies: [{ name: 'pile', shape: 'cylinder', radius: RADIUS }],
  };
  const runs = [
    await run({ ...definition, solver: { method: 'bem', elements: 'triangles' } }, 6),
    await run({ ...definition, solver: 'bem' }, 6),
  ];
  const [triangles, splines] = runs.map((result) =>
    amplitudes(result.fit('pile.fx')).map(
      (force, n) => force / (9810 * (STEEPNESS / K) ** (n + 1) * RADIUS ** (2 - n)),
    ),
  );
  return {
    rows: [
      ...triangles.map((value, n) => ({
        quantity: `${ORDINALS[n]} harmonic, against splines`,
        value,
        ...(n === 0 ? within(splines[n], 0.02) : { reference: splines[n] }),
      })),
      await driftRow(),
    ],
  };
}
