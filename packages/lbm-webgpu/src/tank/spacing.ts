import { inflowDepth, type Resolution } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import { moves } from './moving.js';
import { bedLine, type BasinProblem, type Scales } from './scales.js';

/** Cells across each thing that must be resolved. `block`, `mover`, `breaker` and `budget` are for a flume, then for a basin. */
const PRESETS = {
  coarse: {
    wave: 56,
    depth: 10,
    block: [40, 20],
    stream: 12,
    body: 5,
    mover: [12, 8],
    breaker: [22, 7],
    budget: [8e3, 5e4],
  },
  normal: {
    wave: 88,
    depth: 16,
    block: [64, 28],
    stream: 20,
    body: 8,
    mover: [20, 12],
    breaker: [36, 10],
    budget: [2e4, 1.5e5],
  },
  fine: {
    wave: 140,
    depth: 25,
    block: [100, 40],
    stream: 32,
    body: 12,
    mover: [32, 18],
    breaker: [54, 14],
    budget: [5e4, 4.5e5],
  },
};
/** The spacing may differ from a preset's by this share, to put flat faces between cells. */
const LATITUDE = 0.08;

function wantedSpacing(problem: BasinProblem, scales: Scales, resolution: keyof typeof PRESETS): number {
  const { tank, bodies, water, blocks = [] } = problem;
  const [preset, kind] = [PRESETS[resolution], Number(tank.width !== undefined)];
  const sizes = blocks.map(({ x, y = [0, tank.width ?? 1], z }) => [x, y, z].map(([low, high]) => high - low));
  const lengths = [
    (2 * tank.length) / preset.wave,
    ...scales.waves.map(({ detailLength }) => detailLength / preset.wave),
    // A body's own waves need only leave it.
    ...scales.radiated.map((length) => (2 * length) / preset.wave),
    // A long, low block gets fewer cells in its height, so that the run stays short.
    ...sizes.map(([x, y, z]) => {
      const affordable = ((x * y * z) / preset.budget[kind]) ** (1 / (2 + kind));
      return Math.min(Math.max(z / preset.block[kind], affordable), Math.min(x, z, kind ? y : z) / preset.depth);
    }),
    // A plate's thickness does not count.
    ...bodies.map((body) => {
      const [low, high] = bodyBounds(body);
      const extents = (kind ? [0, 1, 2] : [0, 2]).map((axis) => high[axis] - low[axis]);
      return extents.sort((a, b) => a - b)[1] / (moves(body) ? preset.mover[kind] : preset.body);
    }),
  ];
  if (problem.takeover) lengths.push(problem.takeover.height / preset.breaker[kind]);
  if (tank.inflow)
    lengths.push(Math.min(inflowDepth(problem), Math.cbrt(tank.inflow.discharge ** 2 / water.gravity)) / preset.stream);
  if (blocks.length === 0 && !tank.inflow) lengths.push(-scales.floor / (preset.depth * (tank.motion ? 1.5 : 1)));
  if (tank.width !== undefined)
    lengths.push(tank.motion?.sway || tank.motion?.roll ? (2 * tank.width) / preset.wave : tank.width / 2);
  return Math.min(...lengths);
}

/** How far the grid moves the flat faces of the tank, the bed and the boxes, each relative to the size that it bounds. */
function misfit(problem: BasinProblem, { floor, level }: Scales, spacing: number): number {
  const { tank, bodies } = problem;
  const off = (length: number): number => Math.abs(length - spacing * Math.round(length / spacing));
  const origin = [tank.start, (-spacing * Math.round((tank.width ?? 0) / spacing)) / 2, floor];
  const shelves = bedLine(problem).filter(([, z], i, line) => z === line[i + 1]?.[1] && Number.isFinite(z));
  const faces = bodies.flatMap((body) =>
    (body.shape.kind !== 'box' || moves(body) ? [] : tank.width ? [0, 1, 2] : [0, 2]).map((axis) => {
      const [low, high] = bodyBounds(body).map((corner) => corner[axis]);
      return (off(low - origin[axis]) + off(high - origin[axis])) / Math.max(high - low, 4 * spacing);
    }),
  );
  const parts = [
    tank.width ? (4 * off(tank.width)) / tank.width : 0,
    ...shelves.map(([, z]) => off(z - floor) / Math.max(Math.abs(level - z), 4 * spacing)),
    ...faces,
  ];
  return parts.reduce((a, b) => a + b);
}

/** A spacing that divides the tank's length. A preset's is made `finer` by a factor. */
export function chooseSpacing(problem: BasinProblem, scales: Scales, resolution: Resolution, finer = 1): number {
  const { length } = problem.tank;
  if (typeof resolution === 'object') return length / Math.max(1, Math.round(length / resolution.spacing));
  const wanted = (finer * length) / wantedSpacing(problem, scales, resolution);
  const reach = Math.min(50, Math.floor(LATITUDE * wanted));
  const cost = (count: number): number =>
    misfit(problem, scales, length / count) + (0.1 * Math.abs(count - wanted)) / wanted;
  const counts = Array.from({ length: 2 * reach + 1 }, (_, k) => Math.round(wanted) + k - reach);
  return length / counts.reduce((best, count) => (cost(count) < cost(best) ? count : best));
}
