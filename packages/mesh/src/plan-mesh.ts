import { InputError, shortNumber } from '@wave/fields';
import { PointIndex } from './point-index.js';

export type Point = readonly [x: number, y: number];

export interface Circle {
  readonly centre: Point;
  readonly radius: number;
}

/** A structured block of nodes, anticlockwise from u to v. */
export interface PlanPatch {
  readonly counts: readonly [u: number, v: number];
  /** Whether it closes on itself along u. */
  readonly periodic: boolean;
  /** The point at each node, along u first. */
  readonly nodes: Int32Array;
}

/** A side of a patch at the edge of the water, which lies to its left. */
export interface Shore {
  readonly points: Int32Array;
  readonly periodic: boolean;
  /** The circle that it follows; absent on the outer boundary. */
  readonly circle?: number;
}

/** A water plane with circular holes, in conforming structured blocks. */
export interface PlanMesh {
  /** x, y of each point. Patches that meet share their points. */
  readonly points: Float64Array;
  readonly patches: readonly PlanPatch[];
  readonly shores: readonly Shore[];
  /** For each circle, the closed rings of points around it, from its edge outwards; each anticlockwise. */
  readonly rings: readonly (readonly Int32Array[])[];
}

/** A patch by its coordinates, `rows[v][u]`. In one that surrounds a circle, the first row lies on it. */
export interface Block {
  readonly rows: readonly (readonly Point[])[];
  readonly periodic?: boolean;
  readonly circle?: number;
}

/** The length of the shortest side of any cell; throws where a cell is folded. */
function shortestSide({ rows, periodic }: Block): number {
  let shortest = Infinity;
  for (let j = 0; j + 1 < rows.length; j++) {
    for (let i = 0; i + (periodic ? 0 : 1) < rows[j].length; i++) {
      const next = (i + 1) % rows[j].length;
      const corners = [rows[j][i], rows[j][next], rows[j + 1][next], rows[j + 1][i]];
      corners.forEach(([x, y], k) => {
        const [[ax, ay], [bx, by]] = [corners[(k + 1) % 4], corners[(k + 3) % 4]];
        shortest = Math.min(shortest, Math.hypot(ax - x, ay - y));
        if ((ax - x) * (by - y) - (ay - y) * (bx - x) > 0) return;
        const place = `x = ${shortNumber(x)} m, y = ${shortNumber(y)} m`;
        throw new InputError(
          `The surface grid folds near ${place}. Choose a finer resolution or widen the gaps there.`,
        );
      });
    }
  }
  return shortest;
}

function sidesOf({ counts: [width, height], periodic, nodes }: PlanPatch): Int32Array[] {
  const column = (i: number): Int32Array => Int32Array.from({ length: height }, (_, j) => nodes[j * width + i]);
  const ends = [nodes.slice(0, width), nodes.slice(-width).reverse()];
  return periodic ? ends : [...ends, column(width - 1), column(0).reverse()];
}

function findShores(patches: PlanPatch[], blocks: readonly Block[]): Shore[] {
  const sides = patches.map(sidesOf);
  const segments = new Set(sides.flat().flatMap((side) => Array.from(side.subarray(1), (to, k) => `${side[k]},${to}`)));
  return sides.flatMap((own, index) =>
    own
      .map((points, side) => ({
        points,
        periodic: patches[index].periodic,
        circle: side === 0 ? blocks[index].circle : undefined,
      }))
      .filter(({ points }) => !segments.has(`${points[1]},${points[0]}`)),
  );
}

function findRings(own: PlanPatch[], [x, y]: Point, points: Float64Array): Int32Array[] {
  const angle = (point: number): number => Math.atan2(points[2 * point + 1] - y, points[2 * point] - x);
  return Array.from({ length: own[0].counts[1] }, (_, j) => {
    const members = own.flatMap(({ counts: [width], nodes }) => [...nodes.subarray(j * width, (j + 1) * width)]);
    return Int32Array.from(new Set(members)).sort((a, b) => angle(a) - angle(b));
  });
}

export function joinBlocks(blocks: readonly Block[], circles: readonly Circle[]): PlanMesh {
  const index = new PointIndex(1e-4 * Math.min(...blocks.map(shortestSide)));
  const patches = blocks.map(({ rows, periodic = false }): PlanPatch => {
    const nodes = Int32Array.from(rows.flat(), ([x, y]) => index.weld(x, y));
    return { counts: [rows[0].length, rows.length], periodic, nodes };
  });
  const points = Float64Array.from(index.coordinates);
  const rings = circles.map(({ centre }, k) =>
    findRings(
      patches.filter((_, i) => blocks[i].circle === k),
      centre,
      points,
    ),
  );
  return { points, patches, shores: findShores(patches, blocks), rings };
}
