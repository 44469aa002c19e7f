import type { Vector } from '@wave/fields';
import { gaussLegendre } from '@wave/numerics';
import type { Coordinates } from '../boundary/vector.js';
import type { Element } from './mesh.js';
import { cornersOf, type ElementKind, type Local } from './shapes.js';

/** For each point its weight, and then what `shapes` gives there. */
export type Rule = Float64Array;

/** Four corners within an element, of which two may coincide, with the Gauss points along each side. */
type Patch = readonly [corners: readonly Local[], points: number];

/** The points for a patch that is so many of its own sizes away. A nearer one is halved. */
const POINTS: readonly (readonly [distance: number, points: number])[] = [
  [8, 2],
  [2, 3],
  [1, 4],
];
const MOST_HALVINGS = 24;
const GAUSS = [1, 2, 3, 4].map((count) => gaussLegendre(count));

const middle = (a: Local, b: Local): Local => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const distance = (a: readonly number[], b: readonly number[]): number =>
  Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

function ruleOf(kind: ElementKind, patches: readonly Patch[]): Rule {
  const points = patches.flatMap(([[a, b, c, d], count]) =>
    GAUSS[count - 1].flatMap(({ point: s, weight: first }) =>
      GAUSS[count - 1].flatMap(({ point: t, weight: second }) => {
        const [[u, us, ut], [v, vs, vt]] = [0, 1].map((axis) => {
          const [low, high] = [a[axis] + s * (b[axis] - a[axis]), d[axis] + s * (c[axis] - d[axis])];
          return [low + t * (high - low), (1 - t) * (b[axis] - a[axis]) + t * (c[axis] - d[axis]), high - low];
        });
        return [first * second * (us * vt - ut * vs), ...kind.shapes(u, v)];
      }),
    ),
  );
  return Float64Array.from(points);
}

function wholeOf(kind: ElementKind): Local[] {
  const corners = cornersOf(kind);
  return corners.length === 4 ? corners : [...corners, corners[2]];
}

export const plainRule = (kind: ElementKind, points: number): Rule => ruleOf(kind, [[wholeOf(kind), points]]);

/** Chooses rules for the integrals over elements, and keeps each once. No image is nearer than its point. */
export class Quadrature {
  private readonly known = new Map<ElementKind, Map<string, Rule>>();

  constructor(private readonly positions: Coordinates) {}

  /** On the plane through three corners, which is near enough to measure by. */
  private placeOf({ kind: { nodes }, vertices }: Element, [u, v]: Local): number[] {
    const [au, av, bu, bv] = [2, 4].flatMap((k) => [nodes[k][0] - nodes[0][0], nodes[k][1] - nodes[0][1]]);
    const [du, dv] = [u - nodes[0][0], v - nodes[0][1]];
    // Those corners span half of the unit square, so the determinant is 1.
    const [a, b] = [du * bv - dv * bu, au * dv - av * du];
    return this.positions.map((all) => (1 - a - b) * all[vertices[0]] + a * all[vertices[2]] + b * all[vertices[4]]);
  }

  private halve(element: Element, point: Vector, corners: readonly Local[], level = 0): Patch[] {
    const [a, b, c, d] = corners;
    const places = corners.map((corner) => this.placeOf(element, corner));
    const [along, across] = [0, 1].map((k) =>
      Math.max(distance(places[k], places[k + 1]), distance(places[k + 2], places[(k + 3) % 4])),
    );
    const gap = distance(point, this.placeOf(element, middle(middle(a, b), middle(c, d)))) / Math.max(along, across);
    const points = POINTS.find(([least]) => gap >= least)?.[1];
    if (points || level === MOST_HALVINGS) return [[corners, points ?? 4]];
    const halves =
      along > across
        ? [
            [a, middle(a, b), middle(d, c), d],
            [middle(a, b), b, c, middle(d, c)],
          ]
        : [
            [a, b, middle(b, c), middle(a, d)],
            [middle(a, d), middle(b, c), c, d],
          ];
    return halves.flatMap((half) => this.halve(element, point, half, level + 1));
  }

  /** Triangles that meet at a node, each as a square with one side shrunk to it, which cancels 1/r (Duffy 1982). */
  private fan(element: Element, node: Local, from: Local, to: Local): Patch[] {
    if (Math.abs((from[0] - node[0]) * (to[1] - node[1]) - (from[1] - node[1]) * (to[0] - node[0])) < 1e-12) return [];
    const [centre, start, end, half] = [node, from, to, middle(from, to)].map((local) => this.placeOf(element, local));
    return distance(start, end) < 1.5 * distance(centre, half)
      ? [[[node, from, to, node], 4]]
      : [...this.fan(element, node, from, middle(from, to)), ...this.fan(element, node, middle(from, to), to)];
  }

  private patches(element: Element, point: Vector, vertex: number): Patch[] {
    const [{ kind, vertices }, own] = [element, element.vertices.indexOf(vertex)];
    if (own >= 0)
      return cornersOf(kind).flatMap((from, k, all) =>
        this.fan(element, kind.nodes[own], from, all[(k + 1) % all.length]),
      );
    const [first, opposite] = [0, 4].map((k) => this.positions.map((values) => values[vertices[k]]));
    // Most elements are far enough to need no measuring.
    const far = distance(point, first) > (POINTS[0][0] + 2) * 1.5 * distance(first, opposite);
    return far ? [[wholeOf(kind), POINTS[0][1]]] : this.halve(element, point, wholeOf(kind));
  }

  /** For a point in the water, or at a `vertex`. */
  ruleFor(element: Element, point: Vector, vertex = -1): Rule {
    const [patches, rules] = [
      this.patches(element, point, vertex),
      this.known.get(element.kind) ?? new Map<string, Rule>(),
    ];
    const key = patches.join();
    const rule = rules.get(key) ?? ruleOf(element.kind, patches);
    this.known.set(element.kind, rules.set(key, rule));
    return rule;
  }
}

function weighted(rule: Rule, first: number, values: Float64Array): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += rule[first + k] * values[k];
  return total;
}

/** For each point of a rule: x, y, z, the outward normal times the area that it stands for, and that area. */
export const POINT_SIZE = 7;

export function placeRule({ vertices }: Element, rule: Rule, positions: Coordinates): Float64Array {
  const [count, stride] = [vertices.length, 1 + 3 * vertices.length];
  const placed = new Float64Array((POINT_SIZE * rule.length) / stride);
  const [x, y, z] = positions.map((all) => new Float64Array(count).map((_, k) => all[vertices[k]]));
  for (let at = 1, n = 0; at < rule.length; at += stride, n += POINT_SIZE) {
    const xu = weighted(rule, at + count, x);
    const yu = weighted(rule, at + count, y);
    const zu = weighted(rule, at + count, z);
    const xv = weighted(rule, at + 2 * count, x);
    const yv = weighted(rule, at + 2 * count, y);
    const zv = weighted(rule, at + 2 * count, z);
    placed[n] = weighted(rule, at, x);
    placed[n + 1] = weighted(rule, at, y);
    placed[n + 2] = weighted(rule, at, z);
    placed[n + 3] = rule[at - 1] * (yu * zv - zu * yv);
    placed[n + 4] = rule[at - 1] * (zu * xv - xu * zv);
    placed[n + 5] = rule[at - 1] * (xu * yv - yu * xv);
    placed[n + 6] = Math.sqrt(placed[n + 3] ** 2 + placed[n + 4] ** 2 + placed[n + 5] ** 2);
  }
  return placed;
}
