import { havelockResistance } from '../../../packages/mfs/test/references.js';
import { around, run, within, type Outcome, type Row } from '../case.js';
import { coefficientOf, steadyWake, towed, type Tow } from '../towing.js';

const FROUDE = [0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.8];
/** The paper's figures for its spheroid can be read both ways. */
const SPHEROIDS = [
  { diameter: 0.245, depth: 0.3 },
  { diameter: 0.2, depth: 0.245 },
];

const steady = async (tow: Tow, solver: object = {}): Promise<number> =>
  coefficientOf(
    (await steadyWake({ ...towed(tow), solver: { method: 'mfs', steady: 'nonlinear', ...solver } })).resistance,
    tow.diameter,
  );

async function inTime(tow: Tow): Promise<Row> {
  const { summary } = await run({
    ...towed(tow),
    time: { duration: (2.5 * 8 * Math.PI * tow.froude) / Math.sqrt(9.81) },
  });
  const value = summary.bodies.hull.resistance?.coefficient ?? NaN;
  return {
    quantity: `F = ${tow.froude}: in time with sources, against steady with panels`,
    value,
    ...within(await steady(tow, { panels: true }), 0.1),
  };
}

export async function validate(): Promise<Outcome> {
  const [rows, series] = [[] as Row[], [] as { label: string; points: [number, number][] }[]];
  for (const [depth, froude] of [
    [0.4, 0.6],
    [0.8, 0.5],
    [0.8, 0.7],
    [0.8, 0.9],
  ]) {
    const reference = 1000 * havelockResistance(0.2, depth, froude);
    const [label, linear] = [
      `f = ${depth} L, F = ${froude}: 1000 C_R`,
      await steady({ depth, froude }, { steady: 'neumannKelvin' }),
    ];
    rows.push(
      {
        quantity: `${label} by Neumann–Kelvin, against Havelock's`,
        value: 1000 * linear,
        ...(depth > 0.5 ? within(reference, 0.05) : { reference }),
      },
      { quantity: `${label}, nonlinear`, value: 1000 * (await steady({ depth, froude })), reference },
    );
  }
  for (const { diameter, depth } of SPHEROIDS) {
    const [label, points] = [`d = ${diameter} L, f = ${depth} L`, [] as [number, number][]];
    for (const froude of FROUDE) points.push([froude, await steady({ diameter, depth, froude })]);
    const [froude, peak] = points.reduce((a, b) => (b[1] > a[1] ? b : a));
    rows.push(
      { quantity: `${label}: F of the largest C_R`, value: froude, ...around(0.6, 0.051) },
      { quantity: `${label}: that C_R`, value: peak },
    );
    series.push(
      { label, points },
      { label: `${label}, Havelock`, points: FROUDE.map((own) => [own, havelockResistance(diameter, depth, own)]) },
    );
  }
  return {
    rows: [...rows, await inTime({ depth: 0.245, froude: 0.5 })],
    chart: { x: 'Froude number', y: 'Resistance coefficient', series },
  };
}
