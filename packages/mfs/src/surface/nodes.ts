import { growingSize } from '@wave/mesh';
import { reflections, type Mirrors } from '../laplace/mirrors.js';

/** A point of the surface seen from above, with the spacings along x and y around it. */
export interface Node {
  readonly x: number;
  readonly y: number;
  readonly spacing: readonly [x: number, y: number];
}

/** Closer nodes around a body: `spacing` apart out to `radius`, and none within it if the body pierces the surface. */
export interface Collar {
  readonly centre: readonly [x: number, y: number];
  readonly radius: number;
  readonly spacing: number;
  readonly piercing: boolean;
}

/** Of the spacing with distance from a collar. */
const GROWTH = 0.3;
/** In spacings: the least distance between nodes, and that of the first from a pile (Wu and Tsay 2009, §4). */
const GAPS = { between: 0.72, pile: 0.25 };

export const fromCollar = ({ centre, radius }: Collar, x: number, y: number): number =>
  Math.hypot(x - centre[0], y - centre[1]) - radius;

/** At the middles of the cells between edges, by rising x. */
export function gridNodes(edges: readonly [x: readonly number[], y: readonly number[]]): Node[] {
  const [along, across] = edges.map((all) => all.slice(1).map((high, k) => [(all[k] + high) / 2, high - all[k]]));
  return along.flatMap(([x, dx]) => across.map(([y, dy]): Node => ({ x, y, spacing: [dx, dy] })));
}

/** From the body outwards, until the rings are as coarse as the grid. */
function rings(collar: Collar, coarse: number): Node[] {
  const [{ centre, radius, spacing, piercing }, nodes] = [collar, [] as Node[]];
  const sizeAt = (r: number): number => growingSize(Math.max(0, r - radius), spacing, GROWTH, coarse);
  for (let r = piercing ? radius + GAPS.pile * spacing : 0.6 * spacing; ; r += sizeAt(r + sizeAt(r) / 2)) {
    const [size, count] = [sizeAt(r), 2 * Math.max(2, Math.round((Math.PI * r) / sizeAt(r)))];
    for (let k = 0; k < count; k++) {
      const angle = (2 * Math.PI * (k + 0.5)) / count;
      nodes.push({ x: centre[0] + r * Math.cos(angle), y: centre[1] + r * Math.sin(angle), spacing: [size, size] });
    }
    if (size > 0.85 * coarse && r > radius + 1.5 * size) return nodes;
  }
}

/** The nodes of the collars, the finest first, and then those of the grid; each if it has room. By rising x. */
export function collaredNodes(
  grid: readonly Node[],
  collars: readonly Collar[],
  holds: (node: Node) => boolean,
): Node[] {
  if (collars.length === 0) return [...grid];
  const [coarse, kept] = [Math.min(...grid.map(({ spacing }) => Math.max(...spacing))), [] as Node[]];
  const fits = (node: Node): boolean =>
    collars.every(
      (collar) => !collar.piercing || fromCollar(collar, node.x, node.y) >= 0.99 * GAPS.pile * collar.spacing - 1e-9,
    ) &&
    kept.every(
      ({ x, y, spacing }) =>
        Math.hypot(x - node.x, y - node.y) > GAPS.between * Math.sqrt(spacing[0] * Math.min(...node.spacing)),
    );
  const candidates = collars.flatMap((collar) => rings(collar, coarse)).sort((a, b) => a.spacing[0] - b.spacing[0]);
  for (const node of candidates) if (holds(node) && fits(node)) kept.push(node);
  return [...kept, ...grid.filter(fits)].sort((a, b) => a.x - b.x);
}

export interface Image extends Node {
  /** The index of the node that it mirrors, or is. */
  readonly owner: number;
}

/** The nodes with their images, out to `reach` of their spacings beyond each mirror. */
export function withImages(nodes: readonly Node[], mirrors: Mirrors, reach: number): Image[] {
  return nodes.flatMap((node, owner) => {
    const [xs, ys] = (['x', 'y'] as const).map((name, axis) => {
      const [{ planes = [] } = {}, at, margin] = [mirrors[name], node[name], reach * node.spacing[axis]];
      const within = [Math.min(at, ...planes) - margin, Math.max(at, ...planes) + margin] as const;
      return reflections(at, { planes, within }).map(([sign, shift]) => sign * at + shift);
    });
    return xs.flatMap((x) => ys.map((y) => ({ x, y, spacing: node.spacing, owner })));
  });
}

export const placesOf = (nodes: readonly Node[]): Float64Array =>
  Float64Array.from(nodes.flatMap(({ x, y }) => [x, y]));

/** x, y and a height, for points of the plane. */
export const lifted = (places: Float64Array, heightOf: (point: number) => number): Float64Array =>
  new Float64Array(1.5 * places.length).map((_, k) =>
    k % 3 === 2 ? heightOf((k - 2) / 3) : places[k - Math.floor(k / 3)],
  );
