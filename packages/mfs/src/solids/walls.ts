import type { Vector } from '@wave/fields';
import { gradedNodes } from '@wave/mesh';
import type { Range } from '../laplace/mirrors.js';
import { middles, sourceSolid, type Face, type Setting, type Solid } from './solid.js';

export interface Wall {
  /** That it lies across: 0 for an end, 1 for a side. */
  readonly axis: 0 | 1;
  readonly at: number;
  /** The sign of the way into the water. */
  readonly inward: number;
  readonly along: Range;
  readonly heights: Range;
}

/** The stations' spacing over the sources' distance, and the growth of that with depth. */
const [CLOSENESS, GROWTH] = [0.4, 0.6];

/**
 * Every source within `margin` of a wall has its image beyond. What the others send through the wall is then smooth
 * over that distance, and few stations cancel it. Their own sources stand as far behind.
 */
export function wallSolid({ axis, at, inward, along, heights }: Wall, margin: number, setting: Setting): Solid {
  const offsetAt = (below: number): number => margin + GROWTH * Math.max(0, below - margin);
  const levels = gradedNodes([0, heights[1] - heights[0]], (below) => CLOSENESS * offsetAt(below), { least: 2 });
  const orient = (across: number, beside: number, z: number): Vector =>
    axis ? [beside, across, z] : [across, beside, z];
  const place = (share: number, below: number): Vector =>
    orient(at, along[0] + share * (along[1] - along[0]), heights[1] - below);
  const [normal, stations, faces] = [orient(inward, 0, 0), [] as Parameters<typeof sourceSolid>[0][0][], [] as Face[]];
  levels.slice(1).forEach((level, row) => {
    const below = (levels[row] + level) / 2;
    const count = Math.ceil((along[1] - along[0]) / (CLOSENESS * offsetAt(below)));
    for (const share of middles(count)) {
      stations.push({ centre: place(share, below), normal, offset: offsetAt(below) });
      if (level > heights[1]) faces.push({ centre: place(share - 0.5 / count, level), normal, area: 0, corners: [] });
    }
  });
  // The images of a wall's own sources in it, or in the wall opposite, would stand in the water.
  const [{ mirrors, half }, name] = [setting, axis ? 'y' : 'x'];
  const own = { ...mirrors, [name]: axis && half ? { planes: [0] } : undefined };
  return sourceSolid(stations, faces, { ...setting, mirrors: own });
}
