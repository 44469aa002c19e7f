import { createField, type SurfaceMesh, type SurfaceSnapshot } from '@wave/fields';

/** The triangles of a mesh whose first corner is chosen. */
function triangles({ points, faces, cornersPerFace }: SurfaceMesh, chosen: (x: number) => boolean): number[] {
  const found: number[] = [];
  for (let at = 0; at < faces.length; at += cornersPerFace)
    for (let k = 2; k < cornersPerFace && chosen(points[3 * faces[at]]); k++)
      found.push(faces[at], faces[at + k - 1], faces[at + k]);
  return found;
}

/** One surface from the lattice's and the outer solver's, with the lattice's fields in the water. */
export function mergeSnapshots(
  inner: SurfaceSnapshot,
  outer: SurfaceSnapshot,
  inLattice: (x: number) => boolean,
): SurfaceSnapshot {
  const points = new Float64Array(inner.mesh.points.length + outer.mesh.points.length);
  points.set(inner.mesh.points);
  points.set(outer.mesh.points, inner.mesh.points.length);
  const others = triangles(outer.mesh, (x) => !inLattice(x)).map((corner) => corner + inner.mesh.points.length / 3);
  const faces = Uint32Array.from([...triangles(inner.mesh, inLattice), ...others]);
  const mesh: SurfaceMesh = { kind: 'surface', points, cornersPerFace: 3, faces };
  const elevation = points.filter((_, k) => k % 3 === 2);
  return { mesh, fields: [createField('elevation', mesh, elevation)], volume: inner.volume };
}
