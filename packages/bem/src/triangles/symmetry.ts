import type { Freedom, Mooring, TankProblem, TriangleMesh, Vector } from '@wave/fields';
import { distance, norm } from '@wave/fields/vector';
import { isMirrored } from '@wave/mesh/water';

/** The modes that keep a body its own image in the plane y = 0. */
export const isUpright = (mode: string): boolean => mode === 'surge' || mode === 'heave' || mode === 'pitch';

/** Lengths that are given to a few digits agree within this share. */
const TOLERANCE = 1e-4;

function areTwins(a: Mooring, b: Mooring): boolean {
  const mirrors = ([x, y, z]: Vector, other: Vector): boolean => distance([x, -y, z], other) <= TOLERANCE * norm(other);
  const alike = a.length === b.length && a.weight === b.weight && a.stiffness === b.stiffness;
  return alike && mirrors(a.anchor, b.anchor) && mirrors(a.fairlead, b.fairlead);
}

function isBalanced({ mass, centreOfMass, inertia: [rolling, pitching], start = {}, moorings = [] }: Freedom): boolean {
  return (
    Math.abs(centreOfMass[1]) <= TOLERANCE * Math.sqrt(rolling[0] / mass) &&
    Math.abs(pitching[0]) + Math.abs(pitching[2]) <= TOLERANCE * pitching[1] &&
    Object.entries(start).every(([mode, value]) => isUpright(mode) || value === 0) &&
    moorings.every((line) => moorings.some((other) => areTwins(line, other)))
  );
}

/** Whether the flow is even in y, with each body across that plane. `hulls` are in the tank's axes. */
export function isSymmetric({ waves, initial, bodies }: TankProblem, hulls: readonly TriangleMesh[]): boolean {
  return (
    [waves, ...initial].every((wave) => !wave || (wave.heading % 180 === 0 && !wave.shortCrested)) &&
    bodies.every(({ motion = {}, free }) => Object.keys(motion).every(isUpright) && (!free || isBalanced(free))) &&
    bodies.every(({ reference, motion, free }) => reference[1] === 0 || !(motion ?? free)) &&
    hulls.every(isMirrored)
  );
}
