/** Quartic elements along one axis. */
import { gaussLegendre } from '@wave/numerics';
import { tableOf, type Table } from '../separable.js';

/**
 * Values are given at even points, but held at those of Gauss and Lobatto. The polynomials are the same, and their
 * matrices are far better conditioned.
 */
const LOBATTO = [-1, -Math.sqrt(3 / 7), 0, Math.sqrt(3 / 7), 1].map((place) => (place + 1) / 2);
const EVEN = [0, 1 / 4, 1 / 2, 3 / 4, 1];
const RULE = gaussLegendre(10);

/** The Lagrange polynomial of a node, and its derivative. */
function lagrange(nodes: readonly number[], node: number, x: number): [number, number] {
  let [value, slope] = [1, 0];
  nodes.forEach((other, k) => {
    if (k === node) return;
    const gap = nodes[node] - other;
    [value, slope] = [(value * (x - other)) / gap, (slope * (x - other) + value) / gap];
  });
  return [value, slope];
}

export class Line {
  readonly size: number;
  /** Of the nodes, with the end of a periodic line. */
  readonly places: number[];

  /** A line with one edge has one node, on which nothing varies. */
  constructor(
    private readonly edges: readonly number[],
    readonly periodic = false,
  ) {
    const inner = edges.slice(1).flatMap((end, k) => LOBATTO.slice(1).map((x) => edges[k] + x * (end - edges[k])));
    this.places = [edges[0], ...inner];
    this.size = this.places.length - Number(periodic && inner.length > 0);
  }

  private collect(add: (first: number, second: number, start: number, length: number) => number, sum: boolean): Table {
    const [{ size, edges }, table] = [this, tableOf(this.size, this.size, () => 0)];
    edges.slice(1).forEach((end, k) => {
      for (let pair = 0; pair < 25; pair++) {
        const [a, b] = [Math.floor(pair / 5), pair % 5];
        if (!sum && a === 4 && (this.periodic || k < edges.length - 2)) continue;
        table.values[((4 * k + a) % size) * size + ((4 * k + b) % size)] += add(a, b, edges[k], end - edges[k]);
      }
    });
    return table;
  }

  /** ∫ xᵖ Lᵢ Lⱼ dx, with each function differentiated or not. */
  integrals(first: 0 | 1, second: 0 | 1, power = 0): Table {
    if (this.size === 1) return tableOf(1, 1, () => Number(first + second === 0));
    const integral = (a: number, b: number, start: number, length: number): number =>
      RULE.reduce((total, { point, weight }) => {
        const pair = lagrange(LOBATTO, a, point)[first] * lagrange(LOBATTO, b, point)[second];
        return total + weight * (start + point * length) ** power * pair * length ** (1 - first - second);
      }, 0);
    return this.collect(integral, true);
  }

  /** From values at even points to those at the nodes, or back. */
  conversion(back = false): Table {
    const [from, to] = back ? [LOBATTO, EVEN] : [EVEN, LOBATTO];
    return this.size === 1 ? tableOf(1, 1, () => 1) : this.collect((a, b) => lagrange(from, b, to[a])[0], false);
  }

  /** As `Rule` in the kernel, for elements of one length. */
  rule(): number[] {
    const [length, flat] = [this.edges[1] - this.edges[0], this.size === 1];
    const shape = (order: number, point: number, node: number): number =>
      flat ? Number(order + node === 0) : lagrange(LOBATTO, node, point)[order] / length ** order;
    return [
      ...[0, 1].flatMap((order) => RULE.flatMap(({ point }) => LOBATTO.map((_, node) => shape(order, point, node)))),
      ...RULE.map(({ weight }) => weight * (flat ? 1 : length)),
    ];
  }
}
