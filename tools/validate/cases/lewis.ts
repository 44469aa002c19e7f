import type { HarmonicFit } from '@wave/analysis';
import { run, within, type Outcome, type Row } from '../case.js';
import { inPhase, METHODS, separation, threeGauges } from '../flume.js';

const [BEAM, DENSITY, GRAVITY, PERIODS] = [0.5, 1000, 9.81, 14];

/** The square of the second harmonic's amplitude, less the ½ka² that is bound to the first. */
function freeSecond({ harmonics: [first, second] }: HarmonicFit, wavenumber: number): number {
  const [bound, angle] = [(wavenumber * first.amplitude ** 2) / 2, ((second.phase - 2 * first.phase) * Math.PI) / 180];
  return second.amplitude ** 2 + bound ** 2 - 2 * bound * second.amplitude * Math.cos(angle);
}

async function measure(solver: string, frequency: number, heave: number) {
  const [length, omega] = [(Math.PI * BEAM) / frequency, Math.sqrt((2 * GRAVITY * frequency) / BEAM)];
  const [period, clear] = [(2 * Math.PI) / omega, BEAM / 2 + 0.6 * length];
  const [half, motion] = [clear + 0.4 * length, { heave: { amplitude: heave, period } }];
  const result = await run({
    solver,
    tank: { start: -half, length: 2 * half, depth: Math.max(length, 3 * BEAM), ends: ['beach', 'beach'] },
    bodies: [{ name: 'hull', shape: 'lewis', beam: BEAM, draft: BEAM / 2, areaCoefficient: 0.989, motion }],
    gauges: threeGauges(clear, length),
    time: { duration: PERIODS * period, ramp: 4 * period },
  });
  const [cosine, sine] = inPhase(result.fit('hull.fz'));
  const perSquare = (DENSITY * GRAVITY ** 2) / (omega ** 3 * heave ** 2);
  return {
    addedMass: (sine + DENSITY * GRAVITY * BEAM * heave) / (omega ** 2 * heave),
    damping: -cosine / (omega * heave),
    first: perSquare * (separation(result).incidentHeight / 2) ** 2,
    // Its energy travels half as fast.
    second: (perSquare * freeSecond(result.fit('g0'), (2 * Math.PI) / length)) / 2,
  };
}

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const [frequency, heave] of [
    [0.5, 0.111],
    [1, 0.111],
    [1.5, 0.111],
    [1.5, 0.01],
  ]) {
    const [label, found] = [`ω²B/2g = ${frequency}, ${heave} B`, [] as Awaited<ReturnType<typeof measure>>[]];
    for (const solver of METHODS) {
      const own = await measure(solver, frequency, heave * BEAM);
      found.push(own);
      rows.push({
        quantity: `${label}, ${solver}: damping (kg/m/s)`,
        value: own.damping,
        ...within(own.first + own.second, 0.03),
      });
    }
    rows.push(
      {
        quantity: `${label}: second harmonic's share of the energy`,
        value: found[0].second / (found[0].first + found[0].second),
      },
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
