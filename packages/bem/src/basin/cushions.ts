import type { Cushion } from '@wave/fields';
import { ramp } from '@wave/theory';
import { GAUSS_POINTS, GaussShape } from '../boundary/integrate.js';
import type { Shell } from '../boundary/shell.js';
import type { BasinProblem } from './plan.js';

/** A level top with edges like tanh (Doctors and Sharma 1972), once it has grown. */
function pressureOf({ centre, size, edge, pressure }: Cushion, x: number, y: number): number {
  const shape = (offset: number, axis: number): number =>
    (Math.tanh((offset + size[axis] / 2) / edge[axis]) - Math.tanh((offset - size[axis] / 2) / edge[axis])) / 2;
  return pressure * shape(x - centre[0], 0) * shape(y - centre[1], 1);
}

export const cushionPressure = (
  { cushions = [], ramp: seconds }: BasinProblem,
  x: number,
  y: number,
  time: number,
): number => cushions.reduce((total, cushion) => total + pressureOf(cushion, x, y) * ramp(time, seconds).value, 0);

/** ∫ p n dΓ over the surface, and its moment about each cushion's centre. Its part along x is the wave resistance. */
export function cushionLoads({ cushions = [], ramp: seconds }: BasinProblem, shell: Shell, time: number): Float64Array {
  const [{ basis, elements }, loads] = [shell.patches[0], new Float64Array(6 * cushions.length)];
  const [shape, grown] = [new GaussShape(basis, shell.geometry), ramp(time, seconds).value];
  for (const element of cushions.length > 0 ? elements : []) {
    shape.moveTo(element);
    for (let k = 0; k < GAUSS_POINTS; k++) {
      const [x, y, z] = shape.coordinates.map(({ value }) => value[k]);
      cushions.forEach((cushion, index) => {
        const [pressure, arm] = [grown * pressureOf(cushion, x, y), [x - cushion.centre[0], y - cushion.centre[1], z]];
        for (let axis = 0; axis < 3; axis++) {
          const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
          loads[6 * index + axis] += pressure * shape.normal[axis][k];
          loads[6 * index + 3 + axis] +=
            pressure * (arm[next] * shape.normal[last][k] - arm[last] * shape.normal[next][k]);
        }
      });
    }
  }
  return loads;
}
