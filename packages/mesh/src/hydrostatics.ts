/** What a body displaces at rest, and how its buoyancy changes as it moves. */
import type { Body, Box, Cylinder, Freedom, Section, Sphere, TriangleMesh, Vector, Water } from '@wave/fields';
import { add, cross, dot, scale, subtract } from '@wave/fields/vector';
import { sectionChain } from './sections.js';
import { clipMesh } from './triangles/clip.js';
import { areaVector, cornersOf, triangleCount } from './triangles/geometry.js';
import { bodyMesh } from './triangles/primitives.js';

type Tensor = readonly [Vector, Vector, Vector];

/** Places are from the body's reference point. For a section, all is for each metre of width. */
export interface Hydrostatics {
  readonly volume: number;
  readonly centreOfBuoyancy: Vector;
  /** The inertia tensor of the displaced volume about its centre, in m⁵. */
  readonly inertia: Tensor;
  readonly waterplane: {
    readonly area: number;
    readonly centre: readonly [x: number, y: number];
    /** ∫x², ∫y² and ∫xy about that centre, in m⁴. */
    readonly moments: readonly [xx: number, yy: number, xy: number];
  };
  /** The z of the metacentres. */
  readonly metacentres: { readonly roll: number; readonly pitch: number };
}

/** ∫1, ∫r and ∫r rᵀ over a volume or an area. */
class Moments {
  total = 0;
  first: Vector = [0, 0, 0];
  readonly second = [0, 1, 2].map(() => [0, 0, 0]);

  /** A part with its centre and the mean squares of its distances from that along x, y and z. */
  addPart(size: number, centre: Vector, spread: Vector = [0, 0, 0]): void {
    this.total += size;
    this.first = add(this.first, scale(centre, size));
    for (let i = 0; i < 3; i++)
      for (let j = 0; j < 3; j++) this.second[i][j] += size * (centre[i] * centre[j] + (i === j ? spread[i] : 0));
  }

  /** A simplex of n corners has the moments of 1/(n(n + 1)) of it at each corner and the rest at its centre. */
  addSimplex(size: number, corners: readonly Vector[]): void {
    const count = corners.length;
    for (const corner of corners) this.addPart(size / (count * (count + 1)), corner);
    this.addPart((size * count) / (count + 1), scale(corners.reduce(add), 1 / count));
  }

  get centre(): Vector {
    return scale(this.first, 1 / (this.total || 1));
  }

  central(i: number, j: number): number {
    return this.second[i][j] - this.first[i] * this.centre[j];
  }
}

/** Tetrahedra from a point of the waterplane give the volume, and the shadows of the wetted triangles that plane. */
function meshMoments(mesh: TriangleMesh, level: number, solid: Moments, plane: Moments): void {
  const wetted = clipMesh(mesh, 2, level, 'below');
  const apex: Vector = [0, 0, level];
  for (let triangle = 0; triangle < triangleCount(wetted); triangle++) {
    const corners = cornersOf(wetted, triangle);
    const [a, b, c] = corners.map((corner) => subtract(corner, apex));
    solid.addSimplex(dot(a, cross(b, c)) / 6, [apex, ...corners]);
    plane.addSimplex(
      -areaVector(corners)[2],
      corners.map(([x, y]) => [x, y, 0]),
    );
  }
}

/** Discs at the three Gauss points, which is exact for r² quadratic in z. */
function roundMoments(shape: Cylinder | Sphere, level: number, depth: number, solid: Moments, plane: Moments): void {
  const { radius } = shape;
  const squared = (z: number): number => Math.max(0, radius ** 2 - (shape.kind === 'sphere' ? z ** 2 : 0));
  const [low, high] =
    shape.kind === 'sphere'
      ? [-radius, Math.min(radius, level)]
      : [level - Math.min(depth, shape.draft ?? depth), level];
  const addDisc = (to: Moments, z: number, thickness: number): void =>
    to.addPart(Math.PI * squared(z) * thickness, [0, 0, z], [squared(z) / 4, squared(z) / 4, 0]);
  for (const node of high > low ? [-1, 0, 1] : [])
    addDisc(solid, (low + high + node * Math.sqrt(0.6) * (high - low)) / 2, ((high - low) * (node ? 5 : 8)) / 18);
  addDisc(plane, level, 1);
}

/** Chords for each arc of a section, which then lose 2e-8 of a circle. */
const CHORDS = 2 ** 14;

function sectionMoments(shape: Box | Section, level: number, solid: Moments, plane: Moments): void {
  const chain = sectionChain(shape);
  const even = Array.from({ length: CHORDS + 1 }, (_, k) => (k * chain.length) / CHORDS);
  const line = [...even, ...chain.joints(0, chain.length)].sort((a, b) => a - b).map((s) => chain.at(s));
  line.slice(1).forEach((to, k) => {
    const from = line[k];
    if (Math.min(from.z, to.z) >= level) return;
    const cut = from.x + ((to.x - from.x) * (level - from.z)) / (to.z - from.z);
    const [a, b] = [from, to].map(({ x, z }): Vector => (z > level ? [cut, 0, level] : [x, 0, z]));
    solid.addSimplex((a[0] * (b[2] - level) - b[0] * (a[2] - level)) / 2, [[0, 0, level], a, b]);
    plane.addSimplex(b[0] - a[0], [a.with(2, 0), b.with(2, 0)] as unknown as Vector[]);
  });
}

/** In a `flume`, a box is a section. A cylinder without a draft reaches down to `depth`. */
export function hydrostatics(body: Body, { flume = false, depth = Infinity } = {}): Hydrostatics {
  const [{ shape }, level, solid, plane] = [body, -body.reference[2], new Moments(), new Moments()];
  if (shape.kind === 'section' || (flume && shape.kind === 'box')) sectionMoments(shape, level, solid, plane);
  else if (shape.kind === 'cylinder' || shape.kind === 'sphere') roundMoments(shape, level, depth, solid, plane);
  else meshMoments(bodyMesh({ ...body, shape }, [0, 0]), level, solid, plane);
  // What is left of the waterplane of a submerged body is rounding.
  const cut = Math.abs(plane.total) > 1e-9 * Math.abs(solid.total) ** (2 / 3) ? plane : new Moments();
  const [volume, centre, trace] = [
    solid.total,
    solid.centre,
    [0, 1, 2].reduce((sum, i) => sum + solid.central(i, i), 0),
  ];
  const row = (i: number): Vector => {
    const [a, b, c] = [0, 1, 2].map((j) => (i === j ? trace : 0) - solid.central(i, j));
    return [a, b, c];
  };
  const moments = [cut.central(0, 0), cut.central(1, 1), cut.central(0, 1)] as const;
  return {
    volume,
    centreOfBuoyancy: centre,
    inertia: [row(0), row(1), row(2)],
    waterplane: { area: cut.total, centre: [cut.centre[0], cut.centre[1]], moments },
    metacentres: { roll: centre[2] + moments[1] / (volume || 1), pitch: centre[2] + moments[0] / (volume || 1) },
  };
}

/**
 * The load against each displacement, about the reference point, in SI units with angles in radians (Newman 1977, §6.16).
 * Without a `weight` it is that of the water alone.
 */
export function hydrostaticStiffness(
  { volume, centreOfBuoyancy, waterplane: { area, centre, moments } }: Hydrostatics,
  { density, gravity }: Pick<Water, 'density' | 'gravity'>,
  weight: Pick<Freedom, 'mass' | 'centreOfMass'> = { mass: 0, centreOfMass: [0, 0, 0] },
): number[][] {
  const [x, y] = centre;
  const [xx, yy, xy] = [moments[0] + area * x * x, moments[1] + area * y * y, moments[2] + area * x * y];
  const lever = subtract(scale(centreOfBuoyancy, volume), scale(weight.centreOfMass, weight.mass / density));
  const none = [0, 0, 0, 0, 0, 0];
  return [
    none,
    none,
    [0, 0, area, area * y, -area * x, 0],
    [0, 0, area * y, yy + lever[2], -xy, -lever[0]],
    [0, 0, -area * x, -xy, xx + lever[2], -lever[1]],
    none,
  ].map((row) => row.map((value) => 0 + density * gravity * value));
}
