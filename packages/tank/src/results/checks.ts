import { fitHarmonics } from '@wave/analysis';
import { depthAt, shortNumber, type QualityMeasure, type TankProblem } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import type { Column } from '../run/recorder.js';
import { isClosed } from './drift.js';

/** A measure of how far the results can be trusted. */
export interface Check extends QualityMeasure {
  readonly passed: boolean;
}

const check = (name: string, value: number, limit: number, advice: string): Check => ({
  name,
  value,
  limit,
  passed: Math.abs(value) <= limit,
  advice,
});

export interface Evidence {
  readonly volumeDrift: number | null;
  readonly energyDrift: number | null;
  /** Whether any of the water was computed by a method that loses energy. */
  readonly dissipates: boolean;
  /** The largest rise of energy, relative to its start. */
  readonly energyGain: number | null;
  readonly viscous: boolean | 'partly';
  /** The solver's own. */
  readonly measures: readonly QualityMeasure[];
  readonly steepestSlope?: number;
  readonly time: number[];
  /** Gauges, forces and the displacements of free bodies. */
  readonly columns: readonly Column[];
}

/** The largest change of a first harmonic between the last two periods, relative to the largest of its unit. */
function unsteadiness({ time, columns }: Evidence, period: number, height: number): number {
  const fits = columns.map(({ unit, values }) => {
    const [last, previous] = [0, 1].map((back) => {
      const to = time[time.length - 1] - back * period;
      return fitHarmonics({ time, values }, { period, from: to - period, to }).harmonics[0].amplitude;
    });
    return { unit, last, change: Math.abs(last - previous) };
  });
  const scale = (unit: string): number =>
    Math.max(
      ...fits.filter((fit) => fit.unit === unit).map(({ last }) => last),
      unit === 'm' ? height / 1e3 : 0,
      1e-300,
    );
  return Math.max(...fits.map(({ unit, change }) => change / scale(unit)));
}

/** uT/D, with D a body's size along x: for linear waves at its highest wet point, and for its own surge and heave. */
function keuleganCarpenter({ waves, bed, bodies }: TankProblem): number[] {
  return bodies.flatMap((body) => {
    const [[low, high], { surge, heave } = {}] = [bodyBounds(body), body.motion];
    const excursions = [surge, heave].flatMap((mode) => (mode ? [mode.amplitude] : []));
    if (waves && waves.kind !== 'solitary') {
      const [k, depth, z] = [(2 * Math.PI) / waves.length, depthAt(bed, body.reference), Math.min(0, high[2])];
      // cosh k(z + h) / sinh kh
      const decay = (Math.exp(k * z) + Math.exp(-k * (z + 2 * depth))) / (1 - Math.exp(-2 * k * depth));
      excursions.push((decay * waves.height) / 2);
    }
    return excursions.map((excursion) => (2 * Math.PI * excursion) / (high[0] - low[0]));
  });
}

/** `period` is given if two or more whole ones were analysed. */
export function qualityChecks(problem: TankProblem, evidence: Evidence, period?: number): Check[] {
  const [{ volumeDrift, energyDrift, energyGain, dissipates, viscous, steepestSlope }, { waves }] = [evidence, problem];
  const finer = 'Choose a finer resolution.';
  const checks: Check[] = [];
  if (isClosed(problem)) {
    checks.push(check('Change of volume', volumeDrift ?? 0, 0.005, finer));
    if (energyDrift !== null)
      checks.push(
        dissipates
          ? check('Gain of energy', energyGain ?? 0, 0.02, finer)
          : check('Change of energy', energyDrift, 0.01, finer),
      );
  } else if (volumeDrift !== null) {
    checks.push(
      check('Mean level over wave height', volumeDrift, 0.02, 'The mean level has not settled. Run for longer.'),
    );
  }
  if (period && evidence.columns.length > 0) {
    const advice = 'The waves are not yet steady, so the harmonics are not final. Run for longer.';
    checks.push(
      check(
        'Change of first harmonics in the last period',
        unsteadiness(evidence, period, waves?.height ?? 0),
        0.02,
        advice,
      ),
    );
  }
  if (steepestSlope !== undefined) {
    checks.push(
      check(
        'Steepest surface slope in open water',
        steepestSlope,
        0.58,
        'A travelling wave this steep breaks, which potential flow does not show.',
      ),
    );
  }
  // A coupled run gives the drag of submerged bodies.
  const bodies = problem.bodies.filter((body) => !viscous || (viscous === 'partly' && bodyBounds(body)[1][2] >= 0));
  const numbers = keuleganCarpenter({ ...problem, bodies });
  if (numbers.length > 0) {
    checks.push(
      check(
        'Keulegan–Carpenter number',
        Math.max(...numbers),
        5,
        'The flow separates. Add drag, which potential flow leaves out, to these loads.',
      ),
    );
  }
  return [...checks, ...evidence.measures.map(({ name, value, limit, advice }) => check(name, value, limit, advice))];
}

export const describeMiss = ({ name, value, limit, advice }: Check): string =>
  `${name} is ${shortNumber(value, 2)}, beyond ${limit}. ${advice}`;
