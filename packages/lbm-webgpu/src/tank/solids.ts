import { depthAt, type Body, type Vector } from '@wave/fields';
import { bodyBounds, bodyDistance, bodyPanels, profileDistance } from '@wave/mesh';
import type { Solid } from '../lattice/options.js';
import type { Domain } from './domain.js';
import { bedLine, gridLevels, type BasinProblem } from './scales.js';

/** In a flume a box spans the width, and its loads are those on a slice one cell wide. */
export function bodySolid(
  body: Body,
  { spacing, counts, origin }: Pick<Domain, 'spacing' | 'counts' | 'origin'>,
  wall: Solid['wall'],
): Solid {
  const [{ shape }, [x, , z]] = [body, body.reference];
  const across = (width: number): Body =>
    counts[1] === 1 && shape.kind === 'box'
      ? { ...body, reference: [x, 0, z], shape: { kind: 'box', size: [shape.size[0], width, shape.size[2]] } }
      : body;
  const [whole, slice] = [across(100 * spacing), across(spacing)];
  return {
    distance: bodyDistance(whole),
    bounds: bodyBounds(whole),
    wall,
    reference: slice.reference,
    panels: bodyPanels(slice, spacing, [origin[2], origin[2] + counts[2] * spacing]),
  };
}

/** The height above a bed that varies across the tank, over the length of its normal. That is its distance wherever its slopes are straight. */
function unevenDistance({ bed, tank }: BasinProblem): Solid['distance'] | undefined {
  if (bed.kind === 'level' || !(bed.ridgeWidth ?? bed.grid)) return undefined;
  const depth = (x: number, y: number): number =>
    depthAt(bed, [bed.grid ? x : Math.max(tank.start, Math.min(tank.start + tank.length, x)), y]);
  const reach = 1e-5 * tank.length;
  return (x, y, z) => {
    const own = depth(x, y);
    return (z + own) / Math.hypot(1, (depth(x + reach, y) - own) / reach, (depth(x, y + reach) - own) / reach);
  };
}

/** The bed, unless it is the grid's own floor; then the bodies. */
export function findSolids(problem: BasinProblem, domain: Domain): Solid[] {
  const [line, { spacing, origin, walls }] = [bedLine(problem), domain];
  const highest = Math.max(...line.map(([, z]) => z), ...gridLevels(problem));
  const bounds: [Vector, Vector] = [
    [-Infinity, -Infinity, -Infinity],
    [Infinity, Infinity, highest],
  ];
  const distance = highest > origin[2] ? profileDistance(line, 4 * spacing) : undefined;
  const bed: Solid[] = distance
    ? [{ distance: unevenDistance(problem) ?? ((x, _, z) => distance(x, z)), bounds, wall: walls.bed }]
    : [];
  return [...bed, ...problem.bodies.map((body) => bodySolid(body, domain, walls.bodies))];
}
