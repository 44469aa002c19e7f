import type { Basin, Motion, Vector } from '@wave/fields';
import { oscillationAt } from '@wave/theory';
import type { Forcing } from '../lattice/options.js';

const MODES = ['surge', 'sway', 'heave', 'roll', 'pitch', 'yaw'] as const;

const dot = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const vector = (part: (axis: number) => number): Vector => [part(0), part(1), part(2)];

/** The tank's three axes, after roll, pitch and yaw in that order, and then its displacement. */
function pose(motion: Motion, time: number, rampSeconds: number): Vector[] {
  const [x, y, z, ...angles] = MODES.map((mode) => oscillationAt(motion[mode], time, rampSeconds)[0]);
  const [[ca, cb, cc], [sa, sb, sc]] = [Math.cos, Math.sin].map((part) =>
    angles.map((degrees) => part((degrees * Math.PI) / 180)),
  );
  return [
    [cb * cc, cb * sc, -sb],
    [sa * sb * cc - ca * sc, sa * sb * sc + ca * cc, sa * cb],
    [ca * sb * cc + sa * sc, ca * sb * sc - sa * cc, ca * cb],
    [x, y, z],
  ];
}

/**
 * What the water feels in the frame of a moving tank, beyond upright gravity. With the tank's axes R and displacement d,
 *
 *   a = Rᵀ(g − d″) − g − RᵀR″ r − 2 RᵀR′ u
 *
 * where r is measured from the middle of the tank at still water level.
 */
export function tankForcing(
  tank: Basin,
  motion: Motion,
  gravity: number,
  rampSeconds: number,
): (time: number) => Forcing {
  const gap = 1e-3 * Math.min(...Object.values(motion).map(({ period }) => period));
  const middle = tank.start + tank.length / 2;
  return (time) => {
    const [before, now, after] = [time - gap, time, time + gap].map((t) => pose(motion, t, rampSeconds));
    const second = (k: number): Vector =>
      vector((axis) => (before[k][axis] - 2 * now[k][axis] + after[k][axis]) / gap ** 2);
    const felt = (k: number): Vector => vector((axis) => -dot(now[axis], second(k)));
    const [gradient, shaken] = [[felt(0), felt(1), felt(2)] as const, felt(3)];
    const turn = (axis: number, towards: number): number =>
      (dot(now[towards], after[axis]) - dot(now[towards], before[axis])) / (2 * gap);
    return {
      uniform: vector(
        (axis) => shaken[axis] + gravity * (Number(axis === 2) - now[axis][2]) - middle * gradient[0][axis],
      ),
      gradient,
      spin: vector((axis) => turn((axis + 1) % 3, (axis + 2) % 3)),
    };
  };
}
