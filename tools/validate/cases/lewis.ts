import { run, within, type Outcome, type Row } from '../case.js';
import { byEachMethod, inPhase, METHODS, separation, threeGauges } from '../flume.js';

const [BEAM, DENSITY, GRAVITY, PERIODS] = [0.5, 1000, 9.81, 18];
const HEAVE = 0.111 * BEAM;
/** In wavelengths. The hull's local flow falls off only as 1/x², and its short waves are low. */
const CLEAR = 2.7;

async function measure(solver: string, frequency: number) {
  const [length, omega] = [(Math.PI * BEAM) / frequency, Math.sqrt((2 * GRAVITY * frequency) / BEAM)];
  const [period, clear] = [(2 * Math.PI) / omega, BEAM / 2 + CLEAR * length];
  const [half, motion] = [clear + 0.4 * length, { heave: { amplitude: HEAVE, period } }];
  const result = await run({
    solver,
    tank: { start: -half, length: 2 * half, depth: Math.max(length, 3 * BEAM), ends: ['beach', 'beach'] },
    bodies: [{ name: 'hull', shape: 'lewis', beam: BEAM, draft: BEAM / 2, areaCoefficient: 0.989, motion }],
    gauges: threeGauges(clear, length),
    time: { duration: PERIODS * period, ramp: 4 * period },
  });
  const [cosine, sine] = inPhase(result.fit('hull.fz'));
  const wave = separation(result).incidentHeight / 2;
  const linear = (DENSITY * GRAVITY ** 2 * (wave / HEAVE) ** 2) / omega ** 3;
  return {
    addedMass: (sine + DENSITY * GRAVITY * BEAM * HEAVE) / (omega ** 2 * HEAVE),
    damping: -cosine / (omega * HEAVE),
    linear,
    // The flux (3T − 2V)c of Longuet-Higgins (1975), by the first harmonic and the frequency, to the next order.
    radiated: linear * (1 + 2.75 * ((2 * Math.PI * wave) / length) ** 2),
  };
}

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const frequency of [0.5, 1, 1.5]) {
    const [label, found] = [`ω²B/2g = ${frequency}`, await byEachMethod((solver) => measure(solver, frequency))];
    for (const [index, own] of found.entries()) {
      rows.push({
        quantity: `${label}, ${METHODS[index]}: damping (kg/m/s)`,
        value: own.damping,
        ...within(own.radiated, 0.03),
      });
    }
    rows.push(
      { quantity: `${label}: damping by the flux of linear waves (kg/m/s)`, value: found[0].linear },
      { quantity: `${label}: damping, hpc ÷ bem`, value: found[1].damping / found[0].damping, ...within(1, 0.03) },
      {
        quantity: `${label}: added mass, hpc ÷ bem`,
        value: found[1].addedMass / found[0].addedMass,
        ...within(1, 0.03),
      },
    );
  }
  return { rows };
}
