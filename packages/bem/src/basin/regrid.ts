import { SplineLine } from '@wave/bspline';
import type { Instant } from './dynamics.js';
import { chooseLines, type BasinGrid, type Lines } from './grid.js';
import type { BasinPlan, Range, Window } from './plan.js';
import { stateSize, viewState, type BasinState } from './state.js';

/** Slopes: from which a wave is taken to be breaking, from which it is given a grid, and from which that follows its front. */
const SLOPES = { near: 0.42, breaking: 0.5, front: 0.9 };
/** Water that runs up an end within this many nodes is no breaker. */
const AT_END = 8;
/** In heights of the wave: the fine grid behind, ahead of and beside its steep parts; and the least of that ahead. */
const REACH = { behind: 2.5, ahead: 9, beside: 3, spare: 0.6 };
/** Nodes are set out afresh once two stand this much nearer or farther than at rest. */
const DRIFT = { nearest: 0.35, farthest: 1.7 };
/** The spacing at a breaker over that of open water. */
export const BREAKER_SHARE = 0.45;
export const ORDER = 6;

const slopesOf = ({ frames: { normal } }: Instant): Float64Array =>
  normal[2].map((up, n) => (up > 0 ? Math.hypot(normal[0][n], normal[1][n]) / up : Infinity));

/** The fine grid that the nodes steeper than a slope call for, with a `share` of its usual reach. */
function breakerWindow(plan: BasinPlan, instant: Instant, slope: number, share: number): Window | undefined {
  const [slopes, [x, y, z]] = [slopesOf(instant), instant.state.place];
  const { start, length } = plan.problem.tank;
  const steep = [...slopes.keys()].filter((n) => slopes[n] > slope && x[n] > start && x[n] < start + length);
  if (steep.length === 0) return undefined;
  const extreme = (values: Float64Array, most: typeof Math.max, among = steep): number =>
    among.reduce((found, n) => most(found, values[n]), values[among[0]]);
  const height = share * (extreme(z, Math.max, [...z.keys()]) - extreme(z, Math.min, [...z.keys()]));
  const top = steep.reduce((a, b) => (z[b] > z[a] ? b : a));
  const [before, after] = instant.velocity[0][top] > 0 ? [REACH.behind, REACH.ahead] : [REACH.ahead, REACH.behind];
  const range = (values: Float64Array, low: number, high: number): Range => [
    extreme(values, Math.min) - low * height,
    extreme(values, Math.max) + high * height,
  ];
  const [along, across] = plan.open.sizes;
  // A crest that is the same at every y stays so.
  const varies = z.some((own, n) => Math.abs(own - z[n % (y.lastIndexOf(y[0]) + 1)]) > 1e-3 * height);
  return {
    ranges: [range(x, before, after), range(y, REACH.beside, REACH.beside)],
    sizes: [BREAKER_SHARE * along, varies ? 1.25 * BREAKER_SHARE * across : across],
  };
}

/** The steepest node, once that is on the front of a breaker. */
export function frontNode({ counts: [along] }: BasinGrid, { frames: { normal } }: Instant): number | undefined {
  const open = (n: number): boolean => n % along >= AT_END && n % along < along - AT_END;
  const node = normal[2].reduce((best, up, n) => (open(n) && up <= normal[2][best] ? n : best), AT_END);
  return normal[2][node] < 1 / Math.hypot(1, SLOPES.front) ? node : undefined;
}

function hasDrifted({ lines, counts: [along] }: BasinGrid, { place }: BasinState): boolean {
  return place[0].some((_, n) =>
    [n % along, Math.floor(n / along)].some((index, axis) => {
      const ratio =
        (place[axis][n] - place[axis][n - (axis ? along : 1)]) / (lines[axis][index] - lines[axis][index - 1]);
      return index > 0 && (ratio < DRIFT.nearest || ratio > DRIFT.farthest);
    }),
  );
}

/** New grid lines, if the surface needs them and is still gentle enough to be moved to them. */
export function freshLines(plan: BasinPlan, grid: BasinGrid, instant: Instant): Lines | undefined {
  if (plan.problem.tank.speed || slopesOf(instant).some((slope) => slope > SLOPES.front)) return undefined;
  const needed = breakerWindow(plan, instant, SLOPES.breaking, REACH.spare);
  const tooCoarse = grid.lines.some((line, axis) =>
    line.some((at, i) => {
      const within = needed && i > 0 && at > needed.ranges[axis][0] && line[i - 1] < needed.ranges[axis][1];
      return within && at - line[i - 1] > 1.3 * needed.sizes[axis];
    }),
  );
  if (!tooCoarse && !hasDrifted(grid, instant.state)) return undefined;
  const window = breakerWindow(plan, instant, SLOPES.near, 1);
  return chooseLines(plan, window && [window]);
}

/** Some quantities along a line, where the one of index `key`, which rises, has the same shares of its range as `places`. */
export function resample(
  line: SplineLine,
  quantities: Float64Array[],
  key: number,
  places: Float64Array,
): Float64Array[] {
  const [{ panels }, polynomials, keys] = [line, quantities.map((values) => line.polynomials(values)), quantities[key]];
  const parameters = places.map((place) => {
    const wanted =
      keys[0] + ((keys[keys.length - 1] - keys[0]) * (place - places[0])) / (places[places.length - 1] - places[0]);
    let [low, high] = [0, keys.length - 1];
    while (high - low > 1e-10)
      [low, high] =
        panels.evaluate(polynomials[key], (low + high) / 2) < wanted
          ? [(low + high) / 2, high]
          : [low, (low + high) / 2];
    return (low + high) / 2;
  });
  return polynomials.map((own) => parameters.map((parameter) => panels.evaluate(own, parameter)));
}

/** The packed state on other lines: along each row by splines, and then along each column. */
export function moveTo(
  plan: BasinPlan,
  { counts: [along, across] }: BasinGrid,
  old: BasinState,
  lines: Lines,
): Float64Array {
  const packed = new Float64Array(stateSize(plan, lines));
  const [state, [first, second]] = [
    viewState(plan, packed),
    [along, across].map((count) => new SplineLine(count, { order: ORDER })),
  ];
  const rows = Array.from({ length: across }, (_, j) => {
    const row = [...old.place, old.potential].map((values) => values.subarray(along * j, along * (j + 1)));
    return resample(first, row, 0, lines[0]);
  });
  lines[0].forEach((_, i) => {
    const column = [0, 1, 2, 3].map((k) => Float64Array.from(rows, (row) => row[k][i]));
    resample(second, column, 1, lines[1]).forEach((values, k) =>
      values.forEach((value, j) => ([...state.place, state.potential][k][i + lines[0].length * j] = value)),
    );
  });
  state.pistons.forEach((places, end) => places.set(old.pistons[end]));
  return packed;
}
