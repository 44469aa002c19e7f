import { findRoot } from '@wave/numerics';
import { around, below, DIMENSIONLESS, run, within, type Outcome, type Row, type Run } from '../case.js';
import { largest, METHODS, separation, threeGauges } from '../flume.js';
import { freeDecay, heaveCoefficients, heaveResponse, MASS, STIFFNESS } from '../ursell.js';

const [LIFT, AMPLITUDE] = [0.01, 0.005];
const CIRCLE = { name: 'float', shape: 'circle', radius: 1, motion: 'free', modes: ['heave'] };

const letGo = (solver: string): Promise<Run> =>
  run({
    // The long wave that carries off the volume of the lift would pass a beach alone, and return.
    solver: { method: solver, beach: { piston: true } },
    water: DIMENSIONLESS,
    tank: { start: -20, length: 40, depth: 16, ends: ['beach', 'beach'] },
    bodies: [{ ...CIRCLE, start: { heave: LIFT } }],
    time: { duration: 24 },
  });

function inWaves(omega: number, body: object): Promise<Run> {
  const [period, length] = [(2 * Math.PI) / omega, (2 * Math.PI) / omega ** 2];
  return run({
    solver: 'bem',
    water: DIMENSIONLESS,
    tank: { start: -2.5 * length, length: 5 * length, depth: length },
    waves: { type: 'regular', height: 2 * AMPLITUDE, period },
    bodies: [{ ...CIRCLE, ...body }],
    gauges: threeGauges(-2.4 * length, length),
    time: { duration: 18 * period, ramp: 4 * period },
  });
}

/** Let go in all three modes, with a tenth of its draft and four degrees. */
const closed = (solver: string, body: object): Promise<Run> =>
  run({
    solver,
    tank: { start: -1.7, length: 4, depth: 1 },
    bodies: [{ name: 'hull', motion: 'free', shape: 'barge', ...body }],
    time: { duration: 6 },
  });

async function energyRows(): Promise<Row[]> {
  const rows: Row[] = [];
  const barge = {
    beam: 0.8,
    draft: 0.3,
    bilgeRadius: 0.15,
    springs: { surge: 2000 },
    start: { surge: 0.03, heave: 0.03, pitch: 4 },
  };
  const raft = { beam: 1, draft: 0.04, start: { heave: 0.004 } };
  for (const [label, solver, body] of [
    ['a barge let go in three modes, bem', 'bem', barge],
    ['the same, hpc', 'hpc', barge],
    ['a raft of a tenth of its added mass, bem', 'bem', raft],
  ] as const) {
    const { energyDrift } = (await closed(solver, body)).summary;
    rows.push({
      quantity: `Closed flume, ${label}: change of energy`,
      value: energyDrift ?? NaN,
      ...below(0.005),
    });
  }
  return rows;
}

async function waveRows(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const frequency of [0.5, 0.8, 1.1]) {
    const { response } = (await inWaves(Math.sqrt(frequency), {})).summary.bodies.float;
    const quantity = `ω²a/g = ${frequency}: heave over wave amplitude`;
    rows.push({
      quantity,
      value: response?.heave?.amplitude ?? NaN,
      ...within(heaveResponse(Math.sqrt(frequency)), 0.02),
    });
  }
  const resonance = findRoot((omega) => STIFFNESS - omega ** 2 * (MASS + heaveCoefficients(omega).addedMass), 0.5, 1.5);
  const tuned = await inWaves(resonance, { dampers: { heave: heaveCoefficients(resonance).damping } });
  const { absorbedPower = NaN, meanDrift } = tuned.summary.bodies.float;
  // What is neither absorbed nor reflected passes, so the momentum that it takes is ¼(A² + R² − T²) = ¼(2R² + ½A²).
  const drift = (2 * (separation(tuned).reflectedHeight / 2) ** 2 + AMPLITUDE ** 2 / 2) / 4;
  return [
    ...rows,
    {
      quantity: 'Tuned damper: share of the power absorbed',
      value: (4 * resonance * absorbedPower) / AMPLITUDE ** 2,
      ...within(0.5, 0.02),
    },
    {
      quantity: 'Tuned damper: mean drift ÷ that from the waves’ momentum',
      value: (meanDrift?.surge ?? NaN) / drift,
      ...around(1, 0.05),
    },
  ];
}

export async function validate(): Promise<Outcome> {
  const [exact, rows, curves] = [freeDecay(), [] as Row[], [] as [number, number][][]];
  for (const solver of METHODS) {
    const decay = await letGo(solver);
    const curve = decay.trace('float.heave', LIFT);
    const value = largest(curve.map(([time, height]) => height - exact(time)));
    rows.push({ quantity: `Decay, ${solver}: largest error over the lift`, value, ...below(0.02) });
    curves.push(curve);
  }
  return {
    rows: [...rows, ...(await waveRows()), ...(await energyRows())],
    chart: {
      x: 't √(g/a)',
      y: 'Heave over the lift',
      series: [
        {
          label: 'Maskell and Ursell',
          points: Array.from({ length: 49 }, (_, k) => [k / 2, exact(k / 2)]),
          dots: true,
        },
        ...curves.map((points, k) => ({ label: METHODS[k], points })),
      ],
    },
  };
}
