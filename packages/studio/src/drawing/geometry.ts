import { BufferAttribute, BufferGeometry, Color } from 'three';
import type { Heights } from '../messages.js';

type Point = readonly [x: number, y: number, z: number];

const WATER = { trough: new Color('#0a3f78'), still: new Color('#2587c9'), crest: new Color('#d4f0ff') };

export function meshGeometry(points: ArrayLike<number>, triangles: ArrayLike<number>): BufferGeometry {
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(Float32Array.from(points), 3));
  geometry.setIndex(new BufferAttribute(Uint32Array.from(triangles), 1)).computeVertexNormals();
  return geometry;
}

/** A single row is laid across the width. */
function rowsOf({ x, y, counts: [along, across], z }: Heights): Point[][] {
  const rows = Math.max(2, across);
  return Array.from({ length: rows }, (_, j) =>
    Array.from({ length: along }, (__, i) => [
      x[0] + ((x[1] - x[0]) * i) / (along - 1),
      y[0] + ((y[1] - y[0]) * j) / (rows - 1),
      z[(j % across) * along + i] || 0,
    ]),
  );
}

function sheet(rows: readonly Point[][]): BufferGeometry {
  const { length } = rows[0];
  const triangles = rows
    .slice(1)
    .flatMap((row, j) =>
      row
        .slice(1)
        .flatMap((_, i) => [0, 1, length + 1, 0, length + 1, length].map((corner) => j * length + i + corner)),
    );
  return meshGeometry(rows.flat(2), triangles);
}

/** The nearest to a place. */
export function heightAt({ x, y, counts, z }: Heights, atX: number, atY: number): number {
  const index = ([low, high]: Heights['x'], at: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.round(((at - low) / (high - low)) * (count - 1))));
  return z[index(y, atY, counts[1]) * counts[0] + index(x, atX, counts[0])];
}

/** On the grid of others. */
export const cropped = (heights: Heights, to: Heights): Heights => ({
  ...to,
  z: Float64Array.from(rowsOf(to).flat(), ([x, y]) => heightAt(heights, x, y)),
});

/** The top of a body of water or of ground, and its four sides down to a `floor`. */
export function slab(
  heights: Heights,
  floor: (x: number, y: number) => number,
): [top: BufferGeometry, sides: BufferGeometry] {
  const rows = rowsOf(heights);
  const edges = [
    rows[0],
    rows.map((row) => row[row.length - 1]),
    rows[rows.length - 1].toReversed(),
    rows.map((row) => row[0]).reverse(),
  ];
  const rim = edges.flat();
  return [sheet(rows), sheet([rim.map(([x, y, z]) => [x, y, Math.min(z, floor(x, y))]), rim])];
}

/** From dark in the troughs to light on the crests. */
export function colourByHeight(geometry: BufferGeometry, amplitude: number): BufferGeometry {
  const [position, colour] = [geometry.getAttribute('position'), new Color()];
  const colours = new Float32Array(3 * position.count);
  for (let n = 0; n < position.count; n++) {
    const share = Math.max(-1, Math.min(1, position.getZ(n) / amplitude || 0));
    colour
      .lerpColors(WATER.still, share > 0 ? WATER.crest : WATER.trough, Math.abs(share) ** (share > 0 ? 1.6 : 1))
      .toArray(colours, 3 * n);
  }
  return geometry.setAttribute('color', new BufferAttribute(colours, 3));
}
