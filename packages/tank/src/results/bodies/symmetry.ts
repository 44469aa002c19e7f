import { MODES, type Body, type TankProblem } from '@wave/fields';
import { bodyDistance, sectionChain } from '@wave/mesh';
import { planRadius } from '../../case/bodies.js';

/** A body is its own mirror image if that lies within this share of its radius. */
const ALIKE = 0.005;
const SAMPLES = 400;

function isMirrored(body: Body, axis: 0 | 1): boolean {
  const { shape, reference } = body;
  if (shape.kind === 'section' && axis === 1) return true;
  const points =
    shape.kind === 'mesh'
      ? Array.from({ length: shape.points.length / 3 }, (_, k) => [...shape.points.subarray(3 * k, 3 * k + 3)])
      : shape.kind === 'section'
        ? sectionChain(shape)
            .polyline()
            .map(([x, z]) => [x, 0, z])
        : [];
  const [distance, stride, slack] = [bodyDistance(body), Math.ceil(points.length / SAMPLES), ALIKE * planRadius(body)];
  return points
    .filter(([, , z], k) => k % stride === 0 && z + reference[2] <= slack)
    .every((point) => {
      const [x, y, z] = point.map((own, k) => reference[k] + (k === axis ? -own : own));
      return Math.abs(distance(x, y, z)) < slack;
    });
}

/** Whether the water round a body is the same on both sides of it. */
function hasEvenRoom({ tank, bed, bodies }: TankProblem, { reference }: Body, axis: 0 | 1): boolean {
  if (bodies.length > 1 || (bed.kind !== 'level' && (axis === 0 || bed.grid))) return false;
  if (tank.kind === 'openSea') return true;
  if (axis === 1) return !tank.width || reference[1] === 0;
  const central = Math.abs(tank.start + tank.length / 2 - reference[0]) < 1e-6 * tank.length;
  return tank.ends[0] === tank.ends[1] && (tank.ends[0] === 'beach' || central);
}

/** A number for each mode. By symmetry, a small motion in one gives no load in those with another number. */
export function symmetryClasses(problem: TankProblem, body: Body): number[] {
  const planes = ([0, 1] as const).filter((axis) => hasEvenRoom(problem, body, axis) && isMirrored(body, axis));
  // A mirror reverses the displacement across it, and the rotations about the two axes in it.
  const reversed = (mode: number, axis: number): boolean => (mode < 3 ? mode === axis : mode - 3 !== axis);
  return MODES.map((_, mode) =>
    planes.reduce<number>((total, axis) => total + (Number(reversed(mode, axis)) << axis), 0),
  );
}
