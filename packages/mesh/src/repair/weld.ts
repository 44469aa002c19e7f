import type { PanelMesh, TriangleMesh, Vector } from '@wave/fields';
import { distance, vectorAt } from '@wave/fields/vector';
import { compactMesh } from '../triangles/geometry.js';
import type { RepairLog } from './log.js';
import { splitPanel } from './polygons.js';
import { append, middleOf } from './topology.js';

/** Points within this share of a mesh's size are one. Single precision, as in STL, holds a tenth of it. */
export const SAME_POINT = 1e-6;

/** For each point, the first that lies within `tolerance` of it. */
function firstTwins(points: Float64Array, tolerance: number): Int32Array {
  const [cells, cellOf] = [new Map<number, number[]>(), (at: number): number => Math.round(at / (16 * tolerance))];
  const keyOf = (i: number, j: number, k: number): number =>
    (Math.imul(i, 73856093) ^ Math.imul(j, 19349663) ^ Math.imul(k, 83492791)) >> 2;
  return new Int32Array(points.length / 3).map((_, point) => {
    const place = vectorAt(points, point);
    const [x, y, z] = place;
    for (let i = cellOf(x - tolerance); i <= cellOf(x + tolerance); i++)
      for (let j = cellOf(y - tolerance); j <= cellOf(y + tolerance); j++)
        for (let k = cellOf(z - tolerance); k <= cellOf(z + tolerance); k++)
          for (const other of cells.get(keyOf(i, j, k)) ?? [])
            if (distance(place, vectorAt(points, other)) <= tolerance) return other;
    append(cells, keyOf(cellOf(x), cellOf(y), cellOf(z)), point);
    return point;
  });
}

/** Triangles on shared points, each of them once. */
export function weld({ points, panels }: PanelMesh, log: RepairLog): TriangleMesh {
  const twins = firstTwins(points, SAME_POINT * log.size);
  const locate = (point: number): Vector => vectorAt(points, point);
  const [triangles, seen, empty, repeated] = [[] as number[], new Set<string>(), [] as Vector[], [] as Vector[]];
  for (const panel of panels) {
    const split = splitPanel(
      locate,
      panel.map((point) => twins[point]),
    );
    if (split.length === 0) empty.push(locate(panel[0]));
    for (let first = 0; first < split.length; first += 3) {
      const corners = split.slice(first, first + 3);
      const [a, b, c] = corners.toSorted((p, q) => p - q);
      if (a === b || b === c) continue;
      if (seen.size === seen.add(`${a},${b},${c}`).size) repeated.push(middleOf(corners.map(locate)));
      else triangles.push(...corners);
    }
  }
  log.note('degenerate', 'Dropped # without area', 'panel', empty);
  log.note('repeated', 'Dropped # that the file gives twice', 'triangle', repeated);
  return compactMesh(points, triangles);
}
