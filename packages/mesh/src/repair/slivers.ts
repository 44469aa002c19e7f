/** Rids a closed mesh of triangles without area, and keeps it closed. */
import type { TriangleMesh, Vector } from '@wave/fields';
import { distance, norm, vectorAt } from '@wave/fields/vector';
import { areaVector, compactMesh, type Corners } from '../triangles/geometry.js';
import type { RepairLog } from './log.js';
import { append, middleOf } from './topology.js';

const MOST_PASSES = 30;

class Surgery {
  /** One that has been removed is empty. */
  readonly triangles: number[][];
  private readonly around = new Map<number, number[][]>();

  constructor(private readonly mesh: TriangleMesh) {
    this.triangles = [];
    for (let own = 0; 3 * own < mesh.triangles.length; own++) this.add([...vectorAt(mesh.triangles, own)]);
  }

  private add(triangle: number[]): void {
    this.triangles.push(triangle);
    for (const point of triangle) append(this.around, point, triangle);
  }

  private at(point: number): number[][] {
    return (this.around.get(point) ?? []).filter((triangle) => triangle.length > 0);
  }

  corners([a, b, c]: readonly number[]): Corners {
    const { points } = this.mesh;
    return [vectorAt(points, a), vectorAt(points, b), vectorAt(points, c)];
  }

  /** Moves the later of two points onto the earlier, unless that would pinch the surface. */
  collapse(a: number, b: number): boolean {
    const [kept, lost] = [Math.min(a, b), Math.max(a, b)];
    const neighbours = new Set(this.at(kept).flat());
    if (new Set(this.at(lost).flatMap((own) => own.filter((point) => neighbours.has(point)))).size !== 4) return false;
    for (const triangle of this.at(lost)) {
      const old = triangle.splice(0);
      if (!old.includes(kept)) this.add(old.with(old.indexOf(lost), kept));
    }
    return true;
  }

  /** Swaps the edge from a to b, of the triangle with c, for the other diagonal. */
  flip(a: number, b: number, c: number): boolean {
    const pair = this.at(a).filter((triangle) => triangle.includes(b));
    const d = pair.flat().find((point) => point !== a && point !== b && point !== c);
    if (d === undefined || this.at(c).some((triangle) => triangle.includes(d))) return false;
    for (const triangle of pair) triangle.length = 0;
    this.add([a, d, c]);
    this.add([d, b, c]);
    return true;
  }
}

const sideLengths = (corners: Corners): number[] => corners.map((from, k) => distance(from, corners[(k + 1) % 3]));

/** Over its longest side. */
const heightOf = (corners: Corners): number => (2 * norm(areaVector(corners))) / Math.max(...sideLengths(corners)) || 0;

/** A triangle lower than `tolerance` loses its shortest side if that is short too; or else its longest is flipped. */
export function removeSlivers(mesh: TriangleMesh, tolerance: number, log: RepairLog): TriangleMesh {
  const surgery = new Surgery(mesh);
  const lowerThan = (limit: number) => (own: number[]) => own.length > 0 && heightOf(surgery.corners(own)) < limit;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const slivers = surgery.triangles.filter(lowerThan(tolerance));
    if (slivers.length === 0) break;
    for (const sliver of slivers) {
      if (sliver.length === 0) continue;
      const lengths = sideLengths(surgery.corners(sliver));
      const from = (length: number, k = lengths.indexOf(length)): Vector => [
        sliver[k],
        sliver[(k + 1) % 3],
        sliver[(k + 2) % 3],
      ];
      const [shortest, longest] = [from(Math.min(...lengths)), from(Math.max(...lengths))];
      // Where flips go round in circles, later passes give up longer sides.
      const short = Math.min(...lengths) < tolerance * (3 + pass);
      if (!(short && surgery.collapse(shortest[0], shortest[1]))) surgery.flip(...longest);
    }
  }
  const left = surgery.triangles.find(lowerThan(1e-10 * log.size));
  if (left) log.fail('There are triangles without area', middleOf(surgery.corners(left)), 'Mesh that part again.');
  return compactMesh(mesh.points, surgery.triangles.flat());
}
