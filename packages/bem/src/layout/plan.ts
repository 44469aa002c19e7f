import { depthAt, depthRange, InputError, shortNumber, type Bed } from '@wave/fields';
import { growingSize, polarPlan, rectangularPlan, type Circle, type PlanMesh } from '@wave/mesh';
import type { Channel, Domain, Scattering } from './domain.js';
import type { Scales } from './scales.js';
import type { BemProblem } from '../problem.js';

/** More surface points cannot fit in a module's memory, whatever lies under them. */
const MOST_SURFACE_POINTS = 400_000;

export function tooLarge(size: string): InputError {
  return new InputError(
    `This case is too large for memory: it needs ${size}. Choose a coarser resolution or a smaller tank.`,
    ['resolution'],
  );
}

function requireRoom(points: number): void {
  if (points <= MOST_SURFACE_POINTS) return;
  throw tooLarge(
    `about ${shortNumber(points, 2)} surface nodes, and ${MOST_SURFACE_POINTS} is the most that fit in 4 GiB`,
  );
}

const circlesOf = ({ bodies }: BemProblem): Circle[] =>
  bodies.map(({ reference: [x, y], shape }) => ({ centre: [x, y], radius: shape.radius }));

/** The growth of the spacing with the distance from a cylinder, as a multiple of that which keeps cells square. */
export const RADIAL_GROWTH = 0.6;

function scatteringPlan(problem: BemProblem, { centre, ring }: Scattering, scales: Scales): PlanMesh {
  const [circles, outerRadius] = [circlesOf(problem), ring.start + ring.length];
  // In the ring the waves need only die away.
  const size = (distance: number): number =>
    scales.spacing * (1 + 0.7 * (Math.max(0, distance - ring.start) / ring.length) ** 2);
  if (circles.length !== 1) {
    requireRoom(((2 * outerRadius) / scales.spacing) ** 2);
    const axis = { range: [-outerRadius, outerRadius] as const, size: (x: number) => size(Math.abs(x)) };
    return rectangularPlan({ x: axis, y: axis, circles, around: scales.around(0) });
  }
  const { radius } = circles[0];
  // The incident wave modulates the scattered one, and must not alias on the rings.
  const around = Math.max(scales.around(radius), 4 * Math.ceil((Math.PI * ring.start) / scales.wavelength));
  requireRoom((around * outerRadius) / scales.spacing);
  const step = (2 * Math.PI) / around;
  return polarPlan({
    circle: { centre, radius },
    outerRadius,
    around,
    angle: ((problem.waves?.heading ?? 0) * Math.PI) / 180,
    size: (r) => growingSize(r - radius, step * radius, RADIAL_GROWTH * step, size(r)),
  });
}

/** Corners at which the bed's slope changes by more than a spline would follow. */
function sharpCorners(bed: Bed): number[] {
  if (bed.kind === 'level' || bed.grid) return [];
  const { corners } = bed;
  const slope = (i: number): number =>
    corners[i] && corners[i + 1] ? (corners[i + 1][1] - corners[i][1]) / (corners[i + 1][0] - corners[i][0]) : 0;
  const turns = corners.map(([x], i) => ({ x, turn: Math.abs(slope(i) - slope(i - 1)) }));
  return turns
    .filter(({ turn }) => turn > 0.15)
    .sort((a, b) => b.turn - a.turn)
    .map(({ x }) => x);
}

/** The spacing that the depth asks for, limited so that it changes gradually along the channel. */
function spacingAlong(bed: Bed, scales: Scales): (x: number) => number {
  if (bed.kind === 'level') return () => scales.spacing;
  const wanted = bed.corners.map(([x, depth]) => ({ x, size: scales.spacingAt(depth) }));
  return (x) =>
    wanted.reduce(
      (size, corner) => Math.min(size, corner.size + 0.15 * Math.abs(x - corner.x)),
      scales.spacingAt(depthAt(bed, [x, 0])),
    );
}

function channelPlan(problem: BemProblem, { x, y }: Channel, bed: Bed, scales: Scales): PlanMesh {
  const circles = circlesOf(problem);
  const finest = scales.spacingAt(depthRange(bed)[0]);
  const even = !problem.waves?.shortCrested && !problem.neighbours && (bed.kind === 'level' || !bed.grid);
  const longCrested = even && circles.length === 0 && problem.initial.every((wave) => wave.heading % 180 === 0);
  const across = longCrested ? 3 * finest : Math.min(scales.spacing, 2 * finest);
  requireRoom(((x[1] - x[0]) / Math.sqrt(finest * scales.spacing)) * Math.max(2, (y[1] - y[0]) / across));
  return rectangularPlan({
    x: { range: x, size: spacingAlong(bed, scales), breaks: sharpCorners(bed) },
    y: { range: y, size: () => across },
    circles,
    around: scales.around(0),
  });
}

export function meshPlan(problem: BemProblem, domain: Domain, bed: Bed, scales: Scales): PlanMesh {
  return domain.kind === 'channel'
    ? channelPlan(problem, domain, bed, scales)
    : scatteringPlan(problem, domain, scales);
}
