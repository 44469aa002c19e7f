import type { TankProblem } from '@wave/fields';

/** Those of regular waves and of forced bodies, to which the water settles. */
export function drivingPeriods({ waves, bodies }: Pick<TankProblem, 'waves' | 'bodies'>): number[] {
  const forced = bodies.flatMap(({ motion = {} }) => Object.values(motion).map(({ period }) => period));
  return [...new Set([...(waves?.kind === 'regular' ? [waves.period] : []), ...forced])];
}

/** The longest of some periods, if each of the others goes into it a whole number of times. */
export function commonPeriod(periods: readonly number[]): number | undefined {
  const longest = Math.max(...periods);
  const divides = (period: number): boolean => Math.abs(longest / period - Math.round(longest / period)) < 1e-3;
  return periods.length > 0 && periods.every(divides) ? longest : undefined;
}

/** The period 8πU/g of the waves that a start leaves with whatever is under way; 0 in a tank at rest. */
export const startingPeriod = (tank: TankProblem['tank'], gravity: number): number =>
  tank.kind === 'basin' && tank.speed ? (8 * Math.PI * tank.speed) / gravity : 0;
