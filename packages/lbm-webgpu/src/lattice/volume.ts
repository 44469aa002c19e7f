import { createField, type Field, type Quantity, type VolumeGrid } from '@wave/fields';
import type { Grid } from './grid.js';
import { FILL, PLANE } from './layout.js';
import { gravityOf, type LatticeOptions } from './options.js';

/** Fill, pressure and velocity at the centres of the cells. The fill of a solid cell is NaN. */
export function volumeFields(
  grid: Grid,
  options: LatticeOptions,
  planes: readonly Float32Array[],
): Field<Quantity, VolumeGrid>[] {
  const { spacing, step, density = 1000 } = options;
  const support: VolumeGrid = {
    kind: 'grid',
    origin: grid.centre(grid.first),
    spacing: [spacing, spacing, spacing],
    counts: grid.counts,
  };
  const [fill, pressure, velocity] = [1, 1, 3].map((components) => new Float64Array(components * grid.cells));
  let n = -1;
  grid.forEach((cell, _, __, k) => {
    const share = planes[PLANE.FILL][cell];
    fill[++n] = share === FILL.SOLID ? NaN : Math.max(0, Math.min(1, share));
    if (share < 0) return;
    pressure[n] =
      density *
      ((planes[PLANE.DENSITY][cell] / 3) * (spacing / step) ** 2 - gravityOf(options) * grid.coordinate(2, k));
    for (let axis = 0; axis < 3; axis++)
      velocity[3 * n + axis] = (planes[PLANE.VELOCITY + axis][cell] * spacing) / step;
  });
  return [
    createField('fill', support, fill),
    createField('pressure', support, pressure),
    createField('velocity', support, velocity),
  ];
}
