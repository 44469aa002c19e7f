import { fitHarmonics } from '@wave/analysis';
import { catenary, placePoint, RigidBody } from '@wave/bodies';
import { depthRange, MODES, type ByMode, type Freedom, type Mode, type TankProblem } from '@wave/fields';
import { drivingPeriods } from '../../case/periods.js';
import { isFlume } from '../../case/tank.js';
import type { Recorder } from '../../run/recorder.js';
import { findDecay, type Decay } from './decay.js';
import { findRadiation, type Radiation } from './radiation.js';
import { findResistance, type Resistance } from './resistance.js';
import { byMode, meanOf, recordsOf, toSi, within, type BodyRecords, type Span } from './records.js';

/** A first harmonic for each metre of the waves' own. The phase is its lead on their crest at the body, in degrees. */
export interface Transfer {
  readonly amplitude: number;
  /** Absent over an uneven bed. */
  readonly phase?: number;
}

/** Each is there if the run can give it. In a flume, masses, loads and power are for each metre of width. */
export interface BodyFigures extends Partial<Radiation> {
  /** The loads on a fixed body in regular waves. */
  readonly excitation?: ByMode<Transfer>;
  /** The motions of a free one, in metres and degrees. */
  readonly response?: ByMode<Transfer>;
  /** Their standard deviations in an irregular sea. */
  readonly deviation?: ByMode<number>;
  /** The mean horizontal loads in waves. */
  readonly meanDrift?: ByMode<number>;
  /** Of a body under way. */
  readonly resistance?: Resistance;
  readonly decay?: ByMode<Decay>;
  /** The mean that its dampers take, in W. */
  readonly absorbedPower?: number;
  /** At each line's fairlead: the extremes of the whole run. */
  readonly tensions?: readonly { readonly min: number; readonly max: number }[];
}

/** Whole periods, or the part of an irregular sea that has arrived. */
export interface Windows {
  readonly periodic?: (Span & { readonly period: number }) | null;
  readonly sea?: Span;
  /** The flow is the same at all times. */
  readonly constant?: boolean;
}

function transfers(problem: TankProblem, { body, time }: BodyRecords, window: Span) {
  const [{ waves, bed }, place, elevation] = [
    problem,
    Float64Array.of(body.reference[0], body.reference[1]),
    new Float64Array(1),
  ];
  const chosen = within(time, window);
  const first = (valueAt: (i: number) => number) =>
    fitHarmonics({ time: chosen.map((i) => time[i]), values: chosen.map(valueAt) }, { period: waves?.period ?? NaN })
      .harmonics[0];
  const wave = first((i) => (waves?.sampleSurface(time[i], place, { elevation }), elevation[0]));
  return (values: readonly number[]): Transfer => {
    const own = first((i) => values[i]);
    const lead = own.phase - wave.phase;
    const level = new Set(depthRange(bed)).size === 1;
    return { amplitude: own.amplitude / wave.amplitude, ...(level && { phase: lead - 360 * Math.round(lead / 360) }) };
  };
}

/** Of fourth order, and one-sided near the end. */
function rateAt(values: readonly number[], i: number, interval: number): number {
  const ahead = Math.min(2, values.length - 1 - i);
  const weights = [
    [3, -16, 36, -48, 25],
    [-1, 6, -18, 10, 3],
    [1, -8, 0, 8, -1],
  ][ahead];
  return (
    weights.reduce((total, weight, k) => total + weight * (values[i + ahead - 4 + k] ?? values[0]), 0) / (12 * interval)
  );
}

function absorbedPower({ dampers = {} }: Freedom, { time, motions }: BodyRecords, window: Span): number | undefined {
  if (!Object.values(dampers).some(Boolean)) return undefined;
  const powerAt = (i: number): number =>
    MODES.reduce(
      (sum, mode, k) => sum + (dampers[mode] ?? 0) * (toSi(k) * rateAt(motions[k], i, time[1] - time[0])) ** 2,
      0,
    );
  return meanOf(within(time, window).map(powerAt));
}

function tensions(
  { moorings = [], modes }: Freedom,
  { body, time, motions }: BodyRecords,
  gravity: number,
): BodyFigures['tensions'] {
  if (moorings.length === 0) return undefined;
  const [rigid, free] = [new RigidBody(body, { gravity, ramp: 0 }), modes.map((mode) => MODES.indexOf(mode))];
  const poses = time.map((at, i) =>
    rigid.pose(at, [...free.map((k) => toSi(k) * motions[k][i]), ...free.map(() => 0)]),
  );
  return moorings.map((line) => {
    const values = poses.map((pose) => catenary(line, placePoint(pose, line.fairlead)).tension);
    return { min: values.reduce((a, b) => Math.min(a, b)), max: values.reduce((a, b) => Math.max(a, b)) };
  });
}

function freeFigures(
  problem: TankProblem,
  free: Freedom,
  records: BodyRecords,
  { periodic, sea }: Windows,
): BodyFigures {
  const [{ time, motions }, steady] = [records, periodic ?? sea];
  const undriven = !problem.waves && problem.initial.length === 0 && drivingPeriods(problem).length === 0;
  const decay = byMode(undriven ? free.modes : [], (k, mode) =>
    free.start?.[mode] ? findDecay(time, motions[k]) : undefined,
  );
  const deviationOf = (values: readonly number[], mean = meanOf(values)): number =>
    Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2)));
  return {
    deviation: sea && byMode(free.modes, (k) => deviationOf(within(time, sea).map((i) => motions[k][i]))),
    decay: Object.keys(decay).length > 0 ? decay : undefined,
    absorbedPower: steady && absorbedPower(free, records, steady),
    tensions: tensions(free, records, problem.water.gravity),
  };
}

function figuresOf(problem: TankProblem, records: BodyRecords, windows: Windows, notes: string[]): BodyFigures {
  const [{ waves }, { body, time, loads, motions }, { periodic, sea }] = [problem, records, windows];
  const modes: readonly Mode[] = isFlume(problem) ? ['surge', 'heave', 'pitch'] : MODES;
  const alone = waves?.kind === 'regular' && !drivingPeriods({ bodies: problem.bodies }).includes(waves.period);
  const transfer = alone && periodic && !body.motion ? transfers(problem, records, periodic) : undefined;
  const steady = waves && (periodic ?? sea);
  const horizontal = modes.filter((mode) => ['surge', 'sway', 'yaw'].includes(mode));
  return {
    ...(body.motion && findRadiation(problem, records, modes, notes)),
    ...(transfer && !body.free && { excitation: byMode(modes, (k) => transfer(loads[k])) }),
    ...(transfer && body.free && { response: byMode(body.free.modes, (k) => transfer(motions[k])) }),
    ...(steady && { meanDrift: byMode(horizontal, (k) => meanOf(within(time, steady).map((i) => loads[k][i]))) }),
    ...findResistance(problem, records, windows.constant, notes),
    ...(body.free && freeFigures(problem, body.free, records, windows)),
  };
}

/** By the name of the body, with the reasons for any that are missing. */
export function bodyFigures(problem: TankProblem, recorder: Recorder, windows: Windows) {
  const notes: string[] = [];
  const entries = (recorder.count > 1 ? problem.bodies : []).map(
    (body) => [body.name, figuresOf(problem, recordsOf(body, problem.bodies, recorder), windows, notes)] as const,
  );
  return { bodies: Object.fromEntries(entries), notes };
}
