import { InputError, type Cushion, type TankProblem } from '@wave/fields';
import { startingPeriod } from './periods.js';
import type { Case } from './schema.js';

/** The default edge, as a share of the size along it. */
const EDGE = 0.1;

export function buildCushions({ cushions, bodies }: Case, tank: TankProblem['tank']): Cushion[] | undefined {
  return cushions?.map(({ name, at, size, edge = [EDGE * size[0], EDGE * size[1]], pressure }, index) => {
    const path = ['cushions', index];
    if ([...bodies, ...cushions.slice(0, index)].some((other) => other.name === name))
      throw new InputError(`A cushion and another or a body are both named ${name}. Rename one.`, [...path, 'name']);
    const room = tank.kind === 'basin' && [
      tank.length / 2 - Math.abs(at[0] - tank.start - tank.length / 2),
      (tank.width ?? Infinity) / 2 - Math.abs(at[1]),
    ];
    if (room && room.some((left, axis) => left < size[axis] / 2))
      throw new InputError(
        `The cushion ${name}, of ${size.join(' × ')} m at [${at.join(', ')}], does not fit in the tank. Move it with at.`,
        path,
      );
    return { name, centre: at, size, edge, pressure };
  });
}

/** For a moving cushion, the period of its start; at rest, twice that of waves of its length. */
export const cushionRamp = ({ size }: Cushion, tank: TankProblem['tank'], gravity: number): number =>
  startingPeriod(tank, gravity) || 2 * Math.sqrt((2 * Math.PI * size[0]) / gravity);
