import { depthAt, type Body, type Vector } from '@wave/fields';
import { addScaled, scale, vectorAt } from '@wave/fields/vector';
import { bodyBounds, bodyDistance, bodyPanels, hydrostatics, profileDistance, type Panel } from '@wave/mesh';
import { ramp, throughCurrent } from '@wave/theory';
import type { Solid } from '../lattice/options.js';
import type { Domain } from './domain.js';
import { moves } from './moving.js';
import { mergePanels } from './panels.js';
import { bedLine, gridLevels, type BasinProblem } from './scales.js';

type Cells = Pick<Domain, 'spacing' | 'counts' | 'origin'>;

/** Panels of a `size`. In a flume they are those of a slice one cell wide. */
function panelsOf(body: Body, { spacing, counts }: Cells, size: number, heights: readonly [number, number]): Panel[] {
  const { shape } = body;
  if (shape.kind === 'mesh') return mergePanels(bodyPanels(body, spacing / 2, heights), spacing / 2);
  if (counts[1] > 1) return bodyPanels(body, size, heights);
  const slice: Body =
    shape.kind === 'box' ? { ...body, shape: { ...shape, size: [shape.size[0], size, shape.size[2]] } } : body;
  return bodyPanels(slice, size, heights).flatMap(({ centre, area }) =>
    area[1] === 0 ? [{ centre, area: scale(area, spacing / size) }] : [],
  );
}

/** In a flume a box spans the width, and its loads are those on a slice one cell wide. */
export function bodySolid(given: Body, cells: Cells, wall: Solid['wall']): Solid {
  const [{ spacing, counts, origin }, { name, shape, motion, free }, [x, , z]] = [cells, given, given.reference];
  const flat = counts[1] === 1 && (shape.kind === 'box' || moves(given));
  const body: Body = flat ? { ...given, reference: [x, 0, z] } : given;
  const whole: Body =
    flat && shape.kind === 'box'
      ? { ...body, shape: { ...shape, size: [shape.size[0], 100 * spacing, shape.size[2]] } }
      : body;
  const solid = { distance: bodyDistance(whole), bounds: bodyBounds(whole), wall, reference: body.reference };
  const [floor, height] = [origin[2], counts[2] * spacing];
  if (!moves(body)) return { ...solid, panels: panelsOf(body, cells, spacing, [floor, floor + height]) };
  // A cylinder has no ends of its own. These stay beyond the grid as it moves.
  const [[low, high], beyond] = [solid.bounds, height / 2 + 2 * Math.abs(motion?.heave?.amplitude ?? 0)];
  const heights = [
    low[2] > -Infinity ? low[2] : floor - beyond,
    high[2] < Infinity ? high[2] : floor + height + beyond,
  ] as const;
  return {
    ...solid,
    bounds: [
      [low[0], low[1], heights[0]],
      [high[0], high[1], heights[1]],
    ],
    distance: (...point) => Math.max(solid.distance(...point), heights[0] - point[2], point[2] - heights[1]),
    panels: panelsOf(body, cells, spacing / 2, heights),
    moves: { name, motion, free, displaces: free && hydrostatics(body, { flume: flat }) },
  };
}

/** Of the incident waves and their current, no higher than the surface. */
function undisturbedVelocity(problem: BasinProblem, time: number, [x, y, z]: Vector): Vector {
  const [{ waves, initial }, elevation, velocity] = [problem, new Float64Array(1), new Float64Array(3)];
  waves?.sampleSurface(time, Float64Array.of(x, y), { elevation });
  waves?.sample(time, Float64Array.of(x, y, Math.min(z, elevation[0])), { velocity });
  const grown = waves && initial.includes(waves) ? 1 : ramp(time, problem.ramp).value;
  return addScaled([(1 - grown) * throughCurrent(problem), 0, 0], vectorAt(velocity, 0), grown);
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
  const water = (time: number, point: Vector): Vector => undisturbedVelocity(problem, time, point);
  const bodies = problem.bodies.map((body) => bodySolid(body, domain, walls.bodies));
  return [...bed, ...bodies.map((own) => (own.moves?.free?.drag ? { ...own, moves: { ...own.moves, water } } : own))];
}
