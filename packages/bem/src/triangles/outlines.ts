import {
  depthAt,
  type Body,
  type Box,
  type Cylinder,
  type Hull,
  type Sphere,
  type TankProblem,
  type TriangleMesh,
  type Wave,
} from '@wave/fields';
import { add } from '@wave/fields/vector';
import { bodyBounds, bodyMesh } from '@wave/mesh';
import { clipMesh, mapPoints, meshBounds, staticLoad } from '@wave/mesh/water';
import { airyWave } from '@wave/theory';
import type { BemProblem } from '../problem.js';

export type Solid = Body<Box | Cylinder | Sphere | Hull>;
export type TriangleProblem = Omit<TankProblem, 'bodies'> & { readonly bodies: readonly Solid[] };

/** To guess a floating body's period, its added volume in heave is that of a disc: this times its waterplane and half its width. */
const ADDED_SHARE = 4 / (3 * Math.PI);

/** How far the water may climb or fall on a body. */
export function excursionOf({ waves, initial }: TankProblem, body: Solid): number {
  const [low, high] = bodyBounds(body);
  const radius = Math.max(high[0] - low[0], high[1] - low[1]) / 2;
  const moves = [
    ...Object.entries(body.motion ?? {}).map(([mode, { amplitude }]) => [mode, amplitude] as const),
    ...Object.entries(body.free?.start ?? {}),
  ];
  const own = moves.map(
    ([mode, size]) => Math.abs(size) * (['roll', 'pitch', 'yaw'].includes(mode) ? (radius * Math.PI) / 180 : 1),
  );
  return 2 * [...own, ...[waves, ...initial].map((wave) => wave?.height ?? 0)].reduce((a, b) => a + b);
}

/** Each body as triangles in the tank's axes. */
export function placedHulls(problem: TriangleProblem): TriangleMesh[] {
  return problem.bodies.map((body) => {
    const [{ shape, reference }, depth] = [body, depthAt(problem.bed, body.reference)];
    const top = shape.kind === 'cylinder' ? 2 * excursionOf(problem, body) + 4 * shape.radius : 0;
    return mapPoints(bodyMesh(body, [-2 * depth, top]), (point) => add(point, reference));
  });
}

/** Those of the waves that a body makes: by its forced motion, or as it bobs when nothing else moves the water. */
function ownPeriods({ waves, water }: TankProblem, { motion = {}, free }: Solid, wetted: TriangleMesh): number[] {
  if (!free || waves) return Object.values(motion).map(({ period }) => period);
  const area = staticLoad(wetted, () => 1, [0, 0, 0])[2];
  const volume = staticLoad(wetted, (z) => -z, [0, 0, 0])[2];
  const [low, high] = meshBounds(wetted);
  const added =
    ADDED_SHARE * area * Math.min(Math.sqrt(Math.abs(area) / Math.PI), (high[0] - low[0]) / 2, (high[1] - low[1]) / 2);
  const stiffness =
    (area > 1e-6 * volume ** (2 / 3) ? water.density * water.gravity * area : 0) + (free.springs?.heave ?? 0);
  return stiffness > 0 ? [2 * Math.PI * Math.sqrt((free.mass + water.density * added) / stiffness)] : [];
}

/**
 * The problem with an upright cylinder around each body, and with the waves that the bodies make. Scales and zones
 * follow from it as they do for splines.
 */
export function outlineProblem(problem: TriangleProblem, hulls: readonly TriangleMesh[], half: boolean): BemProblem {
  const depth = depthAt(problem.bed, [0, 0]);
  const wetted = hulls.map((hull) => clipMesh(clipMesh(hull, 2, 0, 'below'), 2, -depth, 'above'));
  const bodies = problem.bodies.map(({ name }, k): Body<Cylinder> => {
    const [low, high] = meshBounds(wetted[k]);
    const [x, y] = [(low[0] + high[0]) / 2, half ? 0 : (low[1] + high[1]) / 2];
    const radius = wetted[k].points.reduce(
      (most, at, i, all) => (i % 3 === 0 ? Math.max(most, Math.hypot(at - x, all[i + 1] - y)) : most),
      0,
    );
    return { name, reference: [x, y, 0], shape: { kind: 'cylinder', radius, draft: -low[2] } };
  });
  const made = problem.bodies.flatMap((body, k) => ownPeriods(problem, body, wetted[k]));
  const radiated = made.map((period): Wave =>
    airyWave({ ...problem.water, period, depth, height: 1e-9 * Math.min(depth, period ** 2 * problem.water.gravity) }),
  );
  return { ...problem, bodies, initial: [...problem.initial, ...radiated] };
}
