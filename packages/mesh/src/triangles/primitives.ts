import type { Body, Box, Cylinder, Hull, Sphere, TriangleMesh, Vector } from '@wave/fields';

/** Round shapes are polygons of this many sides, which lose 0.03% of a circle's area. */
const SEGMENTS = 144;

/** A profile of [radius, z] from bottom to top, turned about the z axis. Both its ends lie on that axis. */
export function revolve(profile: readonly (readonly [radius: number, z: number])[], segments = SEGMENTS): TriangleMesh {
  const points = profile.flatMap(([radius, z], row) =>
    Array.from({ length: row === 0 || row === profile.length - 1 ? 1 : segments }, (_, k) => {
      const angle = (2 * Math.PI * k) / segments;
      return [radius * Math.cos(angle), radius * Math.sin(angle), z];
    }),
  );
  const at = (row: number, k: number): number =>
    row === 0 ? 0 : Math.min(points.length - 1, 1 + (row - 1) * segments + (k % segments));
  const triangles = profile.slice(1).flatMap((_, row) =>
    Array.from({ length: segments }, (__, k) => [
      [at(row, k), at(row, k + 1), at(row + 1, k + 1)],
      [at(row, k), at(row + 1, k + 1), at(row + 1, k)],
    ]).flat(),
  );
  return {
    points: Float64Array.from(points.flat()),
    triangles: Uint32Array.from(triangles.filter((corners) => new Set(corners).size === 3).flat()),
  };
}

function boxMesh(size: Vector): TriangleMesh {
  const points = Float64Array.from(
    { length: 24 },
    (_, i) => size[i % 3] * (((Math.floor(i / 3) >> (i % 3)) & 1) - 0.5),
  );
  const faces = [0, 1, 2].flatMap((axis) => {
    const [own, first, second] = [0, 1, 2].map((turn) => 1 << ((axis + turn) % 3));
    return [
      [0, second, first + second, first],
      [own, own + first, 7, own + second],
    ];
  });
  return { points, triangles: Uint32Array.from(faces.flatMap(([a, b, c, d]) => [a, b, c, a, c, d])) };
}

/** A body as triangles about its reference point. A cylinder is cut off at the two `heights`, which are from still water. */
export function bodyMesh(
  { shape, reference }: Body<Box | Cylinder | Sphere | Hull>,
  heights: readonly [low: number, high: number],
): TriangleMesh {
  if (shape.kind === 'mesh') return shape;
  if (shape.kind === 'box') return boxMesh(shape.size);
  const { radius } = shape;
  if (shape.kind === 'sphere') {
    const angles = Array.from({ length: SEGMENTS / 2 + 1 }, (_, k) => (2 * Math.PI * k) / SEGMENTS);
    return revolve(angles.map((angle) => [radius * Math.sin(angle), -radius * Math.cos(angle)]));
  }
  const [bottom, top] = [Math.max(heights[0], -(shape.draft ?? Infinity)) - reference[2], heights[1] - reference[2]];
  return revolve([
    [0, bottom],
    [radius, bottom],
    [radius, top],
    [0, top],
  ]);
}
