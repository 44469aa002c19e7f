import type { TriangleMesh, Vector } from '@wave/fields';
import { distance, dot, norm, vectorAt } from '@wave/fields/vector';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bodyMesh } from '../src/index.js';
import { qualityOf } from '../src/remesh/draft.js';
import { areaVector, cornersOf, triangleCount } from '../src/triangles/geometry.js';
import {
  encloseHulls,
  isMirrored,
  mapPoints,
  oppositeSides,
  remesh,
  revolve,
  staticLoad,
  traceTracks,
  wetHull,
  type Pool,
} from '../src/water/index.js';

const box = (size: Vector): TriangleMesh =>
  bodyMesh({ name: '', reference: [0, 0, 0], shape: { kind: 'box', size } }, [0, 0]);
const sphere = revolve(
  Array.from({ length: 33 }, (_, k) => [Math.sin((Math.PI * k) / 32), -Math.cos((Math.PI * k) / 32)]),
  64,
);
const facesOf = (mesh: TriangleMesh) => Array.from({ length: triangleCount(mesh) }, (_, k) => cornersOf(mesh, k));
const placesOf = ({ points }: Pick<TriangleMesh, 'points'>) =>
  Array.from({ length: points.length / 3 }, (_, k) => vectorAt(points, k));
const volumeOf = (mesh: TriangleMesh): number =>
  facesOf(mesh).reduce((sum, face) => sum + dot(face[0], areaVector(face)) / 3, 0);
const worstOf = (mesh: TriangleMesh): number =>
  Math.min(
    ...facesOf(mesh).map((face) =>
      qualityOf(face, areaVector(face).map((part) => part / norm(areaVector(face))) as never),
    ),
  );

const sizes = { vertices: 120, around: 10, longest: () => 1 };
const pool: Pool = {
  outline: [
    [4, -3],
    [4, 3],
    [-4, 3],
    [-4, -3],
  ],
  half: false,
  depth: 3,
  floored: true,
  size: () => 1.2,
  growth: [0.4, 0.6],
};

describe('remeshing', () => {
  it('keeps the edges and corners of a box, and so its volume', () => {
    const mesh = remesh(box([3, 1, 0.5]), 0.25);
    expect(volumeOf(mesh)).toBeCloseTo(1.5, 12);
    expect(worstOf(mesh)).toBeGreaterThan(0.5);
    expect(triangleCount(mesh) / (10 / (Math.sqrt(3) * 0.125 ** 2))).toBeCloseTo(1, 0);
  });

  it('turns the slivers of a cylinder into even triangles, and gives back the volume that chords lose', () => {
    const { mesh, exact } = wetHull(
      revolve(
        [
          [0, -3],
          [1, -3],
          [1, 1],
          [0, 1],
        ],
        200,
      ),
      { depth: 9, half: false },
      sizes,
    );
    expect(worstOf(exact)).toBeLessThan(0.03);
    expect(worstOf(mesh)).toBeGreaterThan(0.5);
    expect(staticLoad(mesh, (z) => -z, [0, 0, 0])[2] / (3 * Math.PI)).toBeCloseTo(1, 2);
  });
});

it('sizes a pile by its radius, however its long triangles are cut', () => {
  const [short, tall] = [0.1, 40].map(
    (top) =>
      wetHull(
        revolve([
          [0, -9],
          [1, -9],
          [1, top],
          [0, top],
        ]),
        { depth: 8, half: true },
        sizes,
      ).mesh,
  );
  for (const mesh of [short, tall]) expect(triangleCount(mesh)).toBeLessThan(1.5 * sizes.vertices + 30);
});

describe('the boundary of the water', () => {
  it('is closed around any tilted hull, and holds the tank less that hull', () => {
    const angle = fc.double({ min: 0.05, max: 0.7, noNaN: true });
    const property = fc.property(fc.boolean(), angle, angle, (round, a, b) => {
      const hull = mapPoints(round ? sphere : box([2, 1.6, 1.8]), ([x, y, z]) => {
        const [u, w] = [1.3 * x * Math.cos(a) + z * Math.sin(a), z * Math.cos(a) - 1.3 * x * Math.sin(a)];
        return [u + b, y * Math.cos(b) - w * Math.sin(b), y * Math.sin(b) + w * Math.cos(b) - a / 2];
      });
      const wetted = wetHull(hull, pool, sizes);
      const mesh = encloseHulls(pool, [wetted]);
      expect(oppositeSides(mesh)).not.toContain(-1);
      expect((144 - volumeOf(mesh)) / volumeOf(wetted.exact)).toBeCloseTo(1, 1.7);
    });
    fc.assert(property, { seed: 7, numRuns: 6 });
  });

  it('has a surface inside a moonpool, in a half too', () => {
    const square = [
      [1, -1],
      [2, -1],
      [2, 1],
      [1, 1],
    ];
    const points = Float64Array.from(
      Array.from({ length: 48 }, (_, k) =>
        square.map(([r, z]) => [r * Math.cos((k * Math.PI) / 24), r * Math.sin((k * Math.PI) / 24), z]),
      ).flat(2),
    );
    const at = (k: number, j: number): number => 4 * (k % 48) + (j % 4);
    const faces = Array.from({ length: 192 }, (_, n) => [n >> 2, n % 4]).flatMap(([k, j]) => [
      at(k, j),
      at(k + 1, j),
      at(k + 1, j + 1),
      at(k, j),
      at(k + 1, j + 1),
      at(k, j + 1),
    ]);
    const half: Pool = {
      ...pool,
      half: true,
      outline: [
        [4, 0],
        [4, 3],
        [-4, 3],
        [-4, 0],
      ],
    };
    const mesh = encloseHulls(half, [wetHull({ points, triangles: Uint32Array.from(faces) }, half, sizes)]);
    const inside = facesOf(mesh)
      .slice(0, mesh.parts[0].to)
      .filter((face) => face.every((corner) => norm(corner) < 1.1));
    expect(inside.reduce((sum, face) => sum + areaVector(face)[2], 0)).toBeCloseTo(Math.PI / 2, 1);
    expect(volumeOf(mesh)).toBeCloseTo(72 - 1.5 * Math.PI, 1);
  });

  it('refuses waterlines that cross', () => {
    const hulls = [0, 0.7].map((x) =>
      wetHull(
        mapPoints(sphere, (point) => [point[0] + x, point[1], point[2]]),
        pool,
        sizes,
      ),
    );
    expect(() => encloseHulls(pool, hulls)).toThrow(/Waterlines touch or cross/);
  });
});

describe('tracks', () => {
  it('keep every vertex on a sphere, with the waterline at its level', () => {
    const hull = wetHull(sphere, { depth: 3, half: true }, sizes);
    const { lowest, spacing, places } = traceTracks(hull, 0.1, 5);
    expect([lowest, places.length]).toEqual([-0.5, 11]);
    places.forEach((points, level) =>
      placesOf({ points }).forEach((place, k) => {
        expect(distance(place, [0, 0, 0])).toBeCloseTo(1.01, 1.5);
        if (hull.mesh.points[3 * k + 1] === 0) expect(place[1]).toBe(0);
        if (hull.mesh.points[3 * k + 2] === 0) expect(place[2]).toBeCloseTo(lowest + level * spacing, 4);
      }),
    );
  });

  it('pass the knuckle where a leaning brace is continued straight up', () => {
    const brace = mapPoints(
      revolve(
        [
          [0, -6],
          [0.8, -6],
          [0.8, 0],
          [0.8, 6],
          [0, 6],
        ],
        8,
      ),
      ([x, y, z]) => [1.6 * x + 1.3 * Math.min(0, z), y, z],
    );
    const { lowest, places } = traceTracks(wetHull(brace, { depth: 9, half: true }, sizes), 0.8, 2);
    expect([lowest, places.length]).toEqual([-1.6, 5]);
  });

  it('end at the deck and above the bottom of a box', () => {
    const { lowest, places } = traceTracks(wetHull(box([2, 1, 0.9]), pool, sizes), 0.1, 9);
    expect([lowest, places.length]).toEqual([-0.4, 9]);
  });
});

it('tells a mirrored hull from one that is skewed or off the plane', () => {
  expect(isMirrored(sphere)).toBe(true);
  expect(isMirrored(mapPoints(sphere, ([x, y, z]) => [x + 0.1 * y, y, z]))).toBe(false);
  expect(isMirrored(mapPoints(sphere, ([x, y, z]) => [x, y + 0.05, z]))).toBe(false);
});
