import { depthAt, type Bed, type Flow, type Takeover } from '@wave/fields';

type Cells = Parameters<Takeover['fill']>[0];

/** Upright lines through a cell, along x, where the surface is steep; elsewhere one through its middle does. */
const LINES = 6;
/** Halvings of a cell by which the surface is found along a line. */
const HALVINGS = 8;

const grid = (count: number): number[] => Array.from({ length: count }, (_, k) => k);

function elevations(flow: Flow, time: number, places: readonly (readonly number[])[]): Float64Array {
  const elevation = new Float64Array(places.length);
  flow.sampleSurface(time, Float64Array.from(places.flat()), { elevation });
  return elevation;
}

/** The heights, from the top down, at which an upright line passes from water to air or back, down to `bottom`. */
function crossings(
  flow: Flow,
  time: number,
  [x, y]: readonly number[],
  top: number,
  bottom: number,
  spacing: number,
): number[] {
  const isWet = (heights: number[]): boolean[] => {
    const fill = new Float64Array(heights.length).fill(1);
    flow.sample(time, Float64Array.from(heights.flatMap((z) => [x, y, z])), { fill });
    return Array.from(fill, (share) => share > 0.5);
  };
  const heights = grid(Math.max(0, Math.floor((top - bottom) / spacing))).map((k) => top - (k + 1) * spacing);
  const wet = isWet(heights);
  const changes = heights.flatMap((z, k) => {
    if (wet[k] === (wet[k - 1] ?? true)) return [];
    let low = z;
    for (let turn = 1; turn <= HALVINGS; turn++)
      if (isWet([low + spacing / 2 ** turn])[0] === wet[k]) low += spacing / 2 ** turn;
    return [low + spacing / 2 ** (HALVINGS + 1)];
  });
  // What is dry all the way down is the bed or a body, and no pocket of air.
  return [top, ...changes.slice(0, changes.length - (changes.length % 2))];
}

/** The share of the heights from `low` over a `spacing` that is water. */
const wetShare = (heights: readonly number[], low: number, spacing: number): number =>
  heights.reduce((total, z, k) => total + (k % 2 ? -1 : 1) * Math.max(0, Math.min(1, (z - low) / spacing)), 0);

/** The columns within a wave's height of a slope over 45°, near which air may lie under water. */
function steepColumns(
  levels: Float64Array,
  isWet: (column: number) => boolean,
  { counts, spacing }: Cells,
): Set<number> {
  const wet = levels.filter((_, n) => isWet(n));
  const range = wet.reduce((a, b) => Math.max(a, b), 0) - wet.reduce((a, b) => Math.min(a, b), 0);
  const [reach, steep] = [Math.ceil((1.5 * range) / spacing), new Set<number>()];
  levels.forEach((level, n) => {
    const [i, j] = [n % counts[0], Math.floor(n / counts[0])];
    const others = [i + 1 < counts[0] ? n + 1 : n, j + 1 < counts[1] ? n + counts[0] : n];
    if (others.every((other) => Math.abs(levels[other] - level) <= spacing)) return;
    for (let b = Math.max(0, j - reach); b < Math.min(counts[1], j + reach); b++)
      for (let a = Math.max(0, i - reach); a < Math.min(counts[0], i + reach); a++) steep.add(a + counts[0] * b);
  });
  return steep;
}

/** The share of water in each cell of a grid, under a surface that may overhang. */
export function fillOf(flow: Flow, time: number, bed: Bed, cells: Cells): ReturnType<Takeover['fill']> {
  const { origin, spacing, counts } = cells;
  const middles = grid(counts[0] * counts[1]).map((n): [number, number] => [
    origin[0] + spacing * (0.5 + (n % counts[0])),
    origin[1] + spacing * (0.5 + Math.floor(n / counts[0])),
  ]);
  const levels = elevations(flow, time, middles);
  const isWet = (n: number): boolean => levels[n] > 1e-6 * spacing - depthAt(bed, middles[n]);
  const steep = steepColumns(levels, isWet, cells);
  const lowest = levels.reduce((least, level, n) => (isWet(n) ? Math.min(least, level) : least), 0) - 2 * spacing;
  const count = counts[1] === 1 ? LINES : LINES / 3;
  const columns = middles.map(([x, y], n): number[][] => {
    if (!isWet(n)) return [[]];
    if (!steep.has(n)) return [[levels[n]]];
    const places = grid(count).map((k) => [x + spacing * ((k + 0.5) / count - 0.5), y]);
    const bottom = Math.max(lowest, -depthAt(bed, [x, y]));
    return [...elevations(flow, time, places)].map((top, k) => crossings(flow, time, places[k], top, bottom, spacing));
  });
  return (x, y, z) => {
    const lines = columns[Math.floor((x - origin[0]) / spacing) + counts[0] * Math.floor((y - origin[1]) / spacing)];
    return lines.reduce((total, heights) => total + wetShare(heights, z - spacing / 2, spacing), 0) / lines.length;
  };
}
