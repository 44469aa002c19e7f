import { gradedNodes } from './grading.js';

/** A stretch of an axis that holds circles, and is divided evenly. */
export interface Core {
  low: number;
  high: number;
  spacing: number;
}

export interface Axis {
  readonly range: readonly [number, number];
  /** The largest spacing wanted at a coordinate. */
  readonly size: (coordinate: number) => number;
  /** Coordinates at which patches should meet, such as the corners of the bed. */
  readonly breaks?: readonly number[];
}

/** The growth of the spacing with distance from a core. */
const GROWTH = 0.35;
/** Gaps narrower than this many elements are given to the cores beside them. */
const LEAST_GAP = 2;

function mergeCores(cores: readonly Core[], [low, high]: Axis['range']): Core[] {
  const merged: Core[] = [];
  const pending = cores.map((core) => ({ ...core })).sort((a, b) => b.low - a.low);
  for (let core; (core = pending.pop());) {
    const last = merged.at(-1);
    if (last && core.low - last.high < LEAST_GAP * Math.min(core.spacing, last.spacing)) {
      last.high = Math.max(last.high, core.high);
      last.spacing = Math.min(last.spacing, core.spacing);
    } else merged.push(core);
  }
  for (const core of merged) {
    if (core.low - low < LEAST_GAP * core.spacing) core.low = low;
    if (high - core.high < LEAST_GAP * core.spacing) core.high = high;
  }
  return merged;
}

/** Cuts an axis into stretches and returns the nodes of each. One that spans 0 has an even count of elements. */
export function divideAxis(axis: Axis, cores: readonly Core[]): number[][] {
  const merged = mergeCores(cores, axis.range);
  const size = (x: number): number =>
    Math.min(
      axis.size(x),
      ...merged.map(({ low, high, spacing }) => spacing + GROWTH * Math.max(0, low - x, x - high)),
    );
  const cuts = new Set([...axis.range, ...merged.flatMap(({ low, high }) => [low, high])]);
  for (const x of axis.breaks ?? []) {
    const free = x > axis.range[0] && x < axis.range[1] && merged.every(({ low, high }) => x < low || x > high);
    if (free && [...cuts].every((cut) => Math.abs(cut - x) > 0.99 * size(x))) cuts.add(x);
  }
  const sorted = [...cuts].sort((a, b) => a - b);
  return sorted.slice(1).map((high, index) => {
    const low = sorted[index];
    const core = merged.find((candidate) => candidate.low === low);
    const spacing = Math.min(...[low, (low + high) / 2, high].map(size));
    const options = { least: 2, even: low < 0 && high > 0 };
    if (core) return gradedNodes([low, high], () => spacing, options);
    // Marching away from 0 on both sides makes a symmetric axis come out symmetric to rounding.
    if (high <= 0)
      return gradedNodes([-high, -low], (x) => size(-x), options)
        .map((x) => -x)
        .reverse();
    if (low !== -high || axis.breaks?.length) return gradedNodes([low, high], size, options);
    const half = gradedNodes([0, high], (x) => Math.min(size(x), size(-x)));
    return [
      ...half
        .slice(1)
        .map((x) => -x)
        .reverse(),
      ...half,
    ];
  });
}
