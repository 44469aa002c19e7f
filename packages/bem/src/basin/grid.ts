import { SizeProfile, smoothNodes } from '@wave/flume';
import type { PatchShape } from '../boundary/patch.js';
import { Shell } from '../boundary/shell.js';
import { createCoordinates } from '../boundary/vector.js';
import { numberUnknowns, type Unknowns } from '../laplace/unknowns.js';
import { tooLarge } from '../layout/plan.js';
import { splineFamily } from '../options.js';
import type { BasinPlan, Window } from './plan.js';

/** The x and the y of the surface's grid lines in still water. */
export type Lines = readonly [Float64Array, Float64Array];

const [GROWTH, SAMPLES, SMOOTHING] = [0.14, 2000, 6];
/** Elements along x and y, at least. */
const LEAST = [12, 6];
const LAYERS = { least: 4, most: 10, growth: 1.35 };
const MOST_NODES = 200_000;

export function chooseLines({ open, windows }: BasinPlan, breakers: readonly Window[] = []): Lines {
  const profiles = [0, 1].map((axis) => {
    const wanted = (at: number): number => {
      // Along y the lines are symmetric, whatever the waves.
      const holds = ({ ranges }: Window): boolean =>
        (axis ? [at, -at] : [at]).some((place) => place >= ranges[axis][0] && place <= ranges[axis][1]);
      return Math.min(open.sizes[axis], ...[...windows, ...breakers].filter(holds).map(({ sizes }) => sizes[axis]));
    };
    return new SizeProfile(open.ranges[axis], SAMPLES, GROWTH, wanted);
  });
  const nodes = Math.round(profiles[0].elements * Math.max(LEAST[1], profiles[1].elements));
  if (nodes > MOST_NODES) throw tooLarge(`${nodes} nodes on its surface, and the limit is ${MOST_NODES}`);
  const half = smoothNodes([0, open.ranges[1][1]], profiles[1].at, LEAST[1] / 2, SMOOTHING);
  return [
    Float64Array.from(smoothNodes(open.ranges[0], profiles[0].at, LEAST[0], SMOOTHING)),
    Float64Array.from([
      ...half
        .slice(1)
        .reverse()
        .map((y) => -y),
      ...half,
    ]),
  ];
}

/** Heights on the walls from the bed to the surface, finest at the top. */
function layerFractions({ depth, open }: BasinPlan): number[] {
  const { least, most, growth } = LAYERS;
  const even = depth <= least * open.sizes[0];
  const wanted = Math.log(1 + ((growth - 1) * depth) / open.sizes[0]) / Math.log(growth);
  const count = Math.max(least, Math.min(most, Math.ceil(wanted)));
  const below = (k: number): number => (even ? k / count : (growth ** k - 1) / (growth ** count - 1));
  return Array.from({ length: count + 1 }, (_, k) => 1 - below(count - k));
}

/** A vertex under the surface: the node above it, and its height as a share of that from the bed. */
export interface Sunken {
  readonly anchor: number;
  readonly fraction: number;
}

/** The boundary of a basin: the surface; the walls at low y, high x, high y and low x; and the bed, unless it is an image. */
export class BasinGrid {
  readonly counts: readonly [number, number];
  readonly shell: Shell;
  readonly unknowns: Unknowns;
  /** Those that follow the surface's vertices. */
  readonly sunken: Sunken[] = [];

  constructor(
    plan: BasinPlan,
    readonly lines: Lines,
  ) {
    const [along, across] = (this.counts = [lines[0].length, lines[1].length]);
    const [count, fractions, numbers] = [along * across, layerFractions(plan), new Map<number, number>()];
    const under = (anchor: number, layer: number): number => {
      if (layer === fractions.length - 1) return anchor;
      const key = anchor + count * layer;
      if (!numbers.has(key)) numbers.set(key, count - 1 + this.sunken.push({ anchor, fraction: fractions[layer] }));
      return numbers.get(key) ?? 0;
    };
    const rows = Array.from(lines[1], (_, j) => Array.from(lines[0], (__, i) => i + along * j));
    const column = (i: number): number[] => rows.map((row) => row[i]);
    const edges = [rows[0], column(along - 1), [...rows[across - 1]].reverse(), column(0).reverse()];
    const shapes: Omit<PatchShape, 'periodic'>[] = [
      { part: 'surface', rows },
      ...edges.map((edge) => ({
        part: 'wall' as const,
        rows: fractions.map((_, k) => edge.map((node) => under(node, k))),
      })),
    ];
    if (plan.imageDepth === undefined)
      shapes.push({ part: 'bed', rows: rows.map((row) => row.map((node) => under(node, 0))).reverse() });
    const vertices = [...rows.flat().map((anchor) => ({ anchor, fraction: 1 })), ...this.sunken];
    const twin = ({ anchor, fraction }: Sunken): number =>
      under((anchor % along) + along * (across - 1 - Math.floor(anchor / along)), fractions.indexOf(fraction));
    const positions = createCoordinates(vertices.length);
    vertices.forEach(({ anchor }, n) => (positions[1][n] = lines[1][Math.floor(anchor / along)]));
    this.shell = new Shell(
      shapes.map((shape) => ({ ...shape, periodic: false })),
      splineFamily(plan.settings.options),
      positions,
      count,
      plan.mirrored ? Int32Array.from(vertices, twin) : undefined,
    );
    const mirror = plan.mirrored ? ({ through: [0, 0], normal: [0, 1] } as const) : undefined;
    this.unknowns = numberUnknowns(this.shell, { mirror, bedDepth: plan.imageDepth });
  }
}
