import { RigidBody, type Pose } from '@wave/bodies';
import { MODES, type Body, type Simulation, type SurfaceSnapshot, type TankProblem, type Vector } from '@wave/fields';
import { add, addScaled, scale, subtract, vectorAt } from '@wave/fields/vector';
import { bodyDistance } from '@wave/mesh';
import { planRadius } from '../case/bodies.js';
import { isFlume } from '../case/tank.js';
import { toSi } from '../results/bodies/records.js';

/** The wetted faces of a body at one time. */
export interface HullPressure {
  readonly name: string;
  readonly time: number;
  /** Corners run anticlockwise as seen from inside the body. The pressure is less its hydrostatic part, −ρgz. */
  readonly faces: readonly { readonly corners: readonly Vector[]; readonly pressure: number }[];
}

/** A face is the body's if its corners lie within this share of its radius. */
const ON_HULL = 0.03;

function wettedFaces(
  { mesh, fields }: SurfaceSnapshot,
  problem: TankProblem,
  body: Body,
  { origin, rotation }: Pose,
): HullPressure['faces'] {
  const pressures = fields.find(({ quantity }) => quantity === 'pressure')?.values;
  const [distance, slack, weight] = [
    bodyDistance(body),
    ON_HULL * planRadius(body),
    problem.water.density * problem.water.gravity,
  ];
  const reach = planRadius(body) + slack;
  const onHull = Array.from({ length: mesh.points.length / 3 }, (_, point) => {
    const [x, y, z] = subtract(vectorAt(mesh.points, point), origin);
    const across = isFlume(problem) ? 0 : y;
    const own = addScaled(addScaled(scale(rotation[0], x), rotation[1], across), rotation[2], z);
    return Math.hypot(own[0], own[1]) < reach && Math.abs(distance(...add(body.reference, own))) < slack;
  });
  return (
    Array.from({ length: pressures ? mesh.faces.length / mesh.cornersPerFace : 0 }, (_, face) => [
      ...mesh.faces.subarray(face * mesh.cornersPerFace, (face + 1) * mesh.cornersPerFace),
    ])
      .filter((face) => face.every((point) => onHull[point]))
      // The free surface has no pressure.
      .filter((face) => face.some((point) => Math.abs(pressures?.[point] ?? 0) > 1e-6 * weight * slack))
      .map((face) => ({
        corners: face.map((point) => vectorAt(mesh.points, point)),
        pressure:
          face.reduce((sum, point) => sum + (pressures?.[point] ?? 0) + weight * mesh.points[3 * point + 2], 0) /
          face.length,
      }))
  );
}

/** At the simulation's present time, for each body that its snapshot shows. */
export async function hullPressures(problem: TankProblem, simulation: Simulation): Promise<HullPressure[]> {
  // A lattice's snapshot has no hulls, and would bring its whole grid to one rank.
  if (problem.bodies.length === 0 || simulation.bounds) return [];
  const [{ time }, snapshot, motions] = [simulation, await simulation.snapshot(), await simulation.motions?.()];
  const floating = problem.bodies.filter(({ free }) => free);
  return problem.bodies
    .map((body) => {
      const modes = (body.free?.modes ?? []).map((mode) => MODES.indexOf(mode));
      const places = modes.map((mode) => toSi(mode) * (motions?.[12 * floating.indexOf(body) + mode] ?? 0));
      const rigid = new RigidBody(body, { gravity: problem.water.gravity, ramp: problem.ramp });
      return {
        name: body.name,
        time,
        faces: wettedFaces(snapshot, problem, body, rigid.pose(time, [...places, ...modes.map(() => 0)])),
      };
    })
    .filter(({ faces }) => faces.length > 0);
}
