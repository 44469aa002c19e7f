import { createField, type Field, type Quantity, type VolumeGrid } from '@wave/fields';
import type { Slab } from '../ranks/slab.js';
import type { Grid } from './grid.js';
import { FILL, PLANE } from './layout.js';
import { gravityOf, type LatticeOptions } from './options.js';

const COMPONENTS = [1, 1, 3];

/** Fill, pressure and velocity of the grid's own cells. */
function ownValues(grid: Grid, options: LatticeOptions, planes: readonly Float32Array[]): Float64Array[] {
  const { spacing, step, density = 1000 } = options;
  const cells = (grid.own[1] - grid.own[0]) * grid.counts[1] * grid.counts[2];
  const [fill, pressure, velocity] = COMPONENTS.map((components) => new Float64Array(components * cells));
  let n = -1;
  grid.forColumns(grid.own, (cell, _, __, k) => {
    const share = planes[PLANE.FILL][cell];
    fill[++n] = share === FILL.SOLID ? NaN : Math.max(0, Math.min(1, share));
    if (share < 0) return;
    pressure[n] =
      density *
      ((planes[PLANE.DENSITY][cell] / 3) * (spacing / step) ** 2 - gravityOf(options) * grid.coordinate(2, k));
    for (let axis = 0; axis < 3; axis++)
      velocity[3 * n + axis] = (planes[PLANE.VELOCITY + axis][cell] * spacing) / step;
  });
  return [fill, pressure, velocity];
}

/** On rank 0, from one rank at a time. */
function joinSlabs({ counts }: Grid, slab: Slab, own: Float64Array, components: number): Float64Array {
  const lines = counts[1] * counts[2];
  const whole = new Float64Array(components * counts[0] * lines);
  for (let rank = 0; rank < slab.ranks.size; rank++) {
    const [from, to] = slab.ownOf(rank).map((column) => components * column);
    const part = rank === 0 ? own : new Float64Array((to - from) * lines);
    if (rank > 0) slab.receive(rank, part);
    for (let line = 0; line < lines; line++)
      whole.set(part.subarray(line * (to - from), (line + 1) * (to - from)), components * counts[0] * line + from);
  }
  return whole;
}

/** Fill, pressure and velocity at the centres of the cells. The fill of a solid cell is NaN. Only rank 0 gets any. */
export function volumeFields(
  grid: Grid,
  options: LatticeOptions,
  planes: readonly Float32Array[],
): Field<Quantity, VolumeGrid>[] {
  const [{ slab, spacing, counts }, own] = [grid, ownValues(grid, options, planes)];
  if (slab && slab.ranks.rank > 0) {
    for (const values of own) slab.send(-slab.ranks.rank, values);
    return [];
  }
  const support: VolumeGrid = {
    kind: 'grid',
    origin: grid.centre(grid.cell(0, 0, 0)),
    spacing: [spacing, spacing, spacing],
    counts,
  };
  const [fill, pressure, velocity] = own.map((values, k) =>
    slab ? joinSlabs(grid, slab, values, COMPONENTS[k]) : values,
  );
  return [
    createField('fill', support, fill),
    createField('pressure', support, pressure),
    createField('velocity', support, velocity),
  ];
}
