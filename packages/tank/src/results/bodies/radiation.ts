/** Added mass and damping, from the loads on a forced body: F = −(C − ω²A + iωB) X, where C is hydrostatic. */
import { MODES, shortNumber, type ByMode, type Mode, type TankProblem } from '@wave/fields';
import { hydrostaticStiffness } from '@wave/mesh';
import { solveLeastSquares } from '@wave/numerics';
import { restingHydrostatics } from '../../case/freedom.js';
import { drivingPeriods } from '../../case/periods.js';
import { byMode, toSi, within, type BodyRecords } from './records.js';
import { symmetryClasses } from './symmetry.js';

/** By the forced mode, then by the mode of the load. In SI units, with angles in radians. */
export interface Radiation {
  readonly addedMass: ByMode<ByMode<number>>;
  readonly damping: ByMode<ByMode<number>>;
}

const PERIODS_FITTED = 3;
const LEAST_RECORDS = 8;

const alike = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-3;

/** Gives the complex amplitude of a series at each driving period. Undefined if the run is too short to part them. */
function fitter(time: readonly number[], periods: readonly number[], ramp: number) {
  const [frequencies, end, every] = [periods.map((period) => 1 / period), time[time.length - 1], time[1] - time[0]];
  const gaps = frequencies.flatMap((own, k) => [own, ...frequencies.slice(0, k).map((other) => Math.abs(own - other))]);
  const [beat, longest] = [1 / Math.min(...gaps), Math.max(...periods)];
  const whole = longest * Math.min(PERIODS_FITTED, Math.floor((end - ramp) / longest + 1e-6));
  const span = Math.max(whole, beat);
  if (!(span <= (end - ramp) * (1 + 1e-6) && Math.min(...periods) > every * (LEAST_RECORDS - 1e-6))) return undefined;
  // The tones of second order are fitted too, where they stand apart, so that they do not leak into these.
  const tones = [...frequencies];
  for (const tone of frequencies.flatMap((a) => frequencies.flatMap((b) => [a + b, a - b])))
    if (tone * span > 0.9 && tones.every((other) => Math.abs(tone - other) * span > 0.9)) tones.push(tone);
  const chosen = within(time, { from: end - span, to: end });
  const angles = (i: number): number[] => tones.map((tone) => 2 * Math.PI * tone * time[i]);
  const rows = chosen.map((i) => [1, ...angles(i).flatMap((angle) => [Math.cos(angle), -Math.sin(angle)])]);
  return (values: readonly number[], period: number): number[] => {
    const first = 1 + 2 * periods.findIndex((own) => alike(own, period));
    return (
      solveLeastSquares(
        rows,
        chosen.map((i) => values[i]),
      )?.slice(first, first + 2) ?? [NaN, NaN]
    );
  };
}

/** Whether anything but this body's own forcing moves the water at a period. */
function isShared({ waves, initial, bodies, tank }: TankProblem, { body }: BodyRecords, period: number): boolean {
  const others = bodies.filter((other) => other !== body);
  return (
    initial.some((wave) => wave !== waves) ||
    (waves !== undefined && waves.kind !== 'regular') ||
    (tank.kind === 'basin' && tank.motion !== undefined) ||
    drivingPeriods({ waves, bodies: others }).some((own) => alike(own, period))
  );
}

export function findRadiation(
  problem: TankProblem,
  records: BodyRecords,
  modes: readonly Mode[],
  notes: string[],
): Partial<Radiation> {
  const [{ body, time, loads, motions }, motion = {}] = [records, records.body.motion];
  const periods = drivingPeriods(problem).filter((own, k, all) => all.findIndex((other) => alike(own, other)) === k);
  const fit = fitter(time, periods, problem.ramp);
  if (!fit) {
    if (periods.length > 1)
      notes.push(`${body.name} has no added mass: the run is too short to tell its periods apart. Run for longer.`);
    return {};
  }
  const stiffness = hydrostaticStiffness(restingHydrostatics(body, problem), problem.water);
  let classes: number[] | undefined;
  const classOf = (mode: number): number => (classes ??= symmetryClasses(problem, body))[mode];
  const coefficients = byMode(modes, (forced, mode) => {
    const period = motion[mode]?.period;
    if (!period) return undefined;
    const together = MODES.flatMap((other, k) =>
      k !== forced && alike(motion[other]?.period ?? 0, period) ? [k] : [],
    );
    if (isShared(problem, records, period) || together.some((other) => classOf(other) === classOf(forced))) {
      notes.push(
        `${body.name} has no added mass in ${mode}: something else loads it at ${shortNumber(period)} s too. Force it alone, or at another period.`,
      );
      return undefined;
    }
    const [omega, [a, b]] = [(2 * Math.PI) / period, fit(motions[forced], period).map((own) => own * toSi(forced))];
    return byMode(modes, (load) => {
      if (together.length > 0 && classOf(load) !== classOf(forced)) return undefined;
      const [c, d] = fit(loads[load], period).map((own) => -own / (a * a + b * b));
      return { addedMass: (stiffness[load][forced] - (c * a + d * b)) / omega ** 2, damping: (d * a - c * b) / omega };
    });
  });
  const part = (key: keyof Radiation): Radiation['damping'] =>
    byMode(modes, (_, mode) => coefficients[mode] && byMode(modes, (__, load) => coefficients[mode]?.[load]?.[key]));
  return Object.keys(coefficients).length > 0 ? { addedMass: part('addedMass'), damping: part('damping') } : {};
}
