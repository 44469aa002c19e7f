import { around, below, within, type Outcome, type Row } from '../case.js';
import { steadyWake, towed } from '../towing.js';

const BODIES = [
  { shape: 'spheroid', froude: 0.447, dawson: [-0.049, 0.055], nonlinear: [-0.046, 0.06] },
  { shape: 'streamlined', froude: 0.448, dawson: [-0.04, 0.057], nonlinear: [-0.042, 0.062] },
] as const;

/** A sphere of a fifth of the diameter is a dipole of 1/125 of the strength, and too small for the waves to alter it. */
async function dipoleRows(): Promise<Row[]> {
  const { centre } = await steadyWake({
    ...towed({ depth: 0.7, froude: 0.4 }),
    solver: { method: 'mfs', steady: 'neumannKelvin' },
    bodies: [{ name: 'hull', shape: 'sphere', radius: 0.1, at: [0, 0, -0.7] }],
  });
  const near = centre.filter(([x]) => x > -0.005 && x < 1).map(([, eta]) => -125 * eta);
  return [
    { quantity: 'Dipole: −η/L over it', value: near[0], ...within(0.1033, 0.03) },
    { quantity: 'Dipole: −η/L in the trough', value: Math.max(...near), ...within(0.1417, 0.03) },
    { quantity: 'Dipole: η/L at the crest', value: -Math.min(...near), ...within(0.1292, 0.03) },
  ];
}

async function convergenceRows(): Promise<Row[]> {
  const [spacings, crests] = [[0.12, 0.085, 0.06, 0.042], [] as number[]];
  for (const spacing of spacings) {
    const solver = { method: 'mfs', steady: 'nonlinear' };
    crests.push(
      (await steadyWake({ ...towed({ depth: 0.245, froude: 0.447 }), solver, resolution: { spacing } })).crest,
    );
  }
  return [
    ...crests.map((value, k) => ({
      quantity: `Spheroid at 0.245 L, nodes ${spacings[k]} L apart: nonlinear crest`,
      value,
    })),
    {
      quantity: 'Its change between the last two, relative',
      value: Math.abs(crests[3] / crests[2] - 1),
      ...below(0.02),
    },
  ];
}

export async function validate(): Promise<Outcome> {
  const [rows, series] = [await dipoleRows(), [] as { label: string; points: [number, number][] }[]];
  for (const body of BODIES) {
    for (const steady of ['dawson', 'nonlinear'] as const) {
      const { trough, crest, centre } = await steadyWake({
        ...towed({ ...body, depth: 0.2 }),
        solver: { method: 'mfs', steady },
      });
      const [label, [low, high]] = [
        `${body.shape === 'spheroid' ? 'Spheroid' : 'Streamlined'}, ${steady === 'dawson' ? 'Dawson' : steady}`,
        body[steady],
      ];
      rows.push(
        { quantity: `${label}: trough / L`, value: trough, ...around(low, 0.008) },
        {
          quantity: `${label}: crest / L`,
          value: crest,
          ...(steady === 'dawson' ? around(high, 0.008) : { reference: high }),
        },
      );
      series.push({ label, points: centre });
    }
  }
  return {
    rows: [...rows, ...(await convergenceRows())],
    chart: { x: 'x / L', y: 'η / L on the centre line', series },
  };
}
