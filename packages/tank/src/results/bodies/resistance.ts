import { shortNumber, type TankProblem } from '@wave/fields';
import { bodyBounds, hydrostatics } from '@wave/mesh';
import { startingPeriod } from '../../case/periods.js';
import { meanOf, within, type BodyRecords } from './records.js';

/** The mean loads on a body under way, less those at rest. Potential flow has no friction. */
export interface Resistance {
  /** In N, along the stream. */
  readonly force: number;
  /** That over the weight of the water displaced (Wu and Tsay 2009, eq. 23). */
  readonly coefficient: number;
  /** U/√(gL), with L the body's length. */
  readonly froude: number;
  readonly lift: number;
  /** About y, through the reference point. */
  readonly moment: number;
}

/** The start leaves a ripple in the loads, so in time their means are over its last whole period. */
export function findResistance(
  { tank, water, ramp }: TankProblem,
  { body, time, loads }: BodyRecords,
  constant: boolean | undefined,
  notes: string[],
): { resistance?: Resistance } {
  if (tank.kind !== 'basin' || !tank.speed) return {};
  const [period, end] = [startingPeriod(tank, water.gravity), time[time.length - 1]];
  if (!constant && end < (ramp + period) * (1 - 1e-6)) {
    notes.push(
      `There is no resistance for ${body.name}: that needs a run of ${shortNumber(ramp + period)} s. Run for longer, or solve for the steady flow.`,
    );
    return {};
  }
  const chosen = constant ? [0] : within(time, { from: end - period, to: end });
  const [force, , lift, , moment] = loads.map((values) => meanOf(chosen.map((i) => values[i])));
  const [{ volume, centreOfBuoyancy }, [low, high]] = [hydrostatics(body), bodyBounds(body)];
  const [buoyancy, froude] = [
    water.density * water.gravity * volume,
    tank.speed / Math.sqrt(water.gravity * (high[0] - low[0])),
  ];
  return {
    resistance: {
      force,
      coefficient: force / buoyancy,
      froude,
      lift: lift - buoyancy,
      moment: moment + buoyancy * centreOfBuoyancy[0],
    },
  };
}
