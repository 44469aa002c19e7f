import type { Body } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import { COST } from '../lattice/cost.js';
import { Grid } from '../lattice/grid.js';
import type { Domain } from './domain.js';

export const gridOf = ({ counts, spacing, zones }: Domain): Grid =>
  new Grid({ counts, spacing, surface: true, zones: zones.some(Boolean) });

/** The nanoseconds of a step for a moving body; roughly, from the faces of cells in the box around it. */
export function movingWork(body: Body, { counts, spacing }: Domain): number {
  const [low, high] = bodyBounds(body);
  const [x, y, z] = counts.map((count, axis) => Math.min(2 * count, (high[axis] - low[axis]) / spacing));
  return 2 * (counts[1] === 1 ? (x + z) * COST.moving[0] : (x * y + y * z + z * x) * COST.moving[1]);
}
