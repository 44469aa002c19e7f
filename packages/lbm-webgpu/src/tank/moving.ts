import { depthAt, MODES, type Body, type TankProblem } from '@wave/fields';
import { bodyBounds, hydrostatics } from '@wave/mesh';
import { wavenumber } from '@wave/theory';

/** The added mass in heave is about this share of ρ A √A, with the waterplane A; of ρ B² in a flume. */
const ADDED_MASS = 0.4;

export const moves = ({ motion, free }: Body): boolean => motion !== undefined || free !== undefined;

/** What the grid and the step must allow for a moving body. */
export interface Movement {
  /** Forced, or that of free heave. */
  readonly periods: readonly number[];
  /** Of the waves that those make, where the body is near enough to the surface. */
  readonly wavelengths: readonly number[];
  /** How far any of its points may move, or it may fall. */
  readonly stroke: number;
  /** Its fastest speed; or, if more, the speed at which it is crossed in half a radian of its motion. */
  readonly speed: number;
}

/** Its period if it floats, and how far it lies from its balance, up to its `radius`. */
function freeHeave(
  { tank, bed, water }: TankProblem,
  body: Body,
  radius: number,
): { periods: number[]; offset: number } {
  if (!body.free?.modes.includes('heave')) return { periods: [], offset: 0 };
  const flume = tank.kind === 'basin' && tank.width === undefined;
  const { volume, waterplane } = hydrostatics(body, { flume, depth: depthAt(bed, body.reference) });
  const [area, own] = [waterplane.area, body.free.mass / water.density];
  const inertia = own + ADDED_MASS * area ** (flume ? 2 : 1.5);
  return {
    periods: area > 0 ? [2 * Math.PI * Math.sqrt(inertia / (water.gravity * area))] : [],
    offset: Math.min(radius, Math.abs(own - volume) / Math.max(area, (1e-3 * own) / radius)),
  };
}

export function movementOf(problem: TankProblem, body: Body): Movement {
  const [{ gravity }, [low, high], depth] = [problem.water, bodyBounds(body), depthAt(problem.bed, body.reference)];
  const arms = [low, high].flatMap((corner) => corner.map((part, axis) => Math.abs(part - body.reference[axis])));
  const radius = Math.max(...arms.filter(Number.isFinite));
  const travel = (mode: number, by = 0): number => Math.abs(by) * (mode < 3 ? 1 : (radius * Math.PI) / 180);
  const forced = MODES.flatMap((name, mode) => {
    const own = body.motion?.[name];
    return own ? [{ period: own.period, stroke: travel(mode, own.amplitude) }] : [];
  });
  const heave = freeHeave(problem, body, radius);
  const dropped = heave.offset > 0 ? heave.offset + Math.max(0, low[2] + Math.min(0, depth)) : 0;
  const released = MODES.reduce((total, name, mode) => total + travel(mode, body.free?.start?.[name]), dropped);
  const periods = [...forced.map(({ period }) => period), ...heave.periods];
  const speeds = forced.map(({ period, stroke }) => (2 * Math.PI * stroke) / period);
  const lengths =
    depth > 0 ? periods.map((period) => (2 * Math.PI) / wavenumber((2 * Math.PI) / period, depth, gravity)) : [];
  const stroke = forced.reduce((total, own) => total + own.stroke, released);
  return {
    periods,
    wavelengths: lengths.filter((length) => high[2] + stroke > -length / 2),
    stroke,
    speed: Math.max(
      speeds.reduce((a, b) => a + b, Math.sqrt(2 * gravity * released)),
      ...forced.map(({ period }) => (2 * Math.PI * radius) / period),
    ),
  };
}
