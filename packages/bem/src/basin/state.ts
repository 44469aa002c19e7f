import type { Takeover } from '@wave/fields';
import { takeSurface, type SurfaceNodes } from '@wave/flume';
import type { Coordinates } from '../boundary/vector.js';
import type { Lines } from './grid.js';
import type { BasinPlan } from './plan.js';
import { Solids } from './solids.js';

/** Another solver's surface is read this share of the tank within its edges. */
const INSET = 1e-6;

/** Views of the array that is stepped in time. */
export interface BasinState {
  readonly place: Coordinates;
  readonly potential: Float64Array;
  /** For each end, how far the modes of its absorbing piston have moved towards +x. */
  readonly pistons: readonly Float64Array[];
}

const modesOf = ({ zones }: BasinPlan): number[] => zones.map((zone) => zone?.modes ?? 0);

export const stateSize = (plan: BasinPlan, [x, y]: Lines): number =>
  4 * x.length * y.length + modesOf(plan)[0] + modesOf(plan)[1];

export function viewState(plan: BasinPlan, packed: Float64Array): BasinState {
  const [low, high] = modesOf(plan);
  const count = (packed.length - low - high) / 4;
  const [x, y, z, potential] = [0, 1, 2, 3].map((k) => packed.subarray(k * count, (k + 1) * count));
  const pistons = packed.subarray(4 * count);
  return { place: [x, y, z], potential, pistons: [pistons.subarray(0, low), pistons.subarray(low)] };
}

export function nodesOf({ place: [x, y, z], potential }: BasinState, along: number): SurfaceNodes {
  const lines = Array.from({ length: along }, (_, i) =>
    Array.from({ length: x.length / along }, (__, j) => i + along * j),
  );
  return { x, y, z, potential, lines };
}

/** Each row is stretched to reach its paddle, whose place on a flap depends on the level of the water. */
function takeOver(plan: BasinPlan, [rest]: Lines, state: BasinState, { flow, time }: Takeover): void {
  const [solids, along, [x, y, z]] = [new Solids(plan), rest.length, state.place];
  const inside = y.map((at) => at * (1 - INSET));
  for (let pass = 0; pass < 2; pass++) {
    x.forEach((_, n) => {
      const first = n - (n % along);
      const [low, high] = [0, 1].map((end) => solids.endX(end, y[n], z[first + end * (along - 1)], time));
      const share = (rest[n % along] - rest[0]) / (rest[along - 1] - rest[0]);
      x[n] = low + (high - low) * (INSET + (1 - 2 * INSET) * share);
    });
    takeSurface(flow, time, { ...nodesOf(state, along), y: inside });
  }
}

export function initialState(plan: BasinPlan, lines: Lines): Float64Array {
  const packed = new Float64Array(stateSize(plan, lines));
  const state = viewState(plan, packed);
  const [[x, y, z], { potential }] = [state.place, state];
  x.forEach((_, n) => ([x[n], y[n]] = [lines[0][n % lines[0].length], lines[1][Math.floor(n / lines[0].length)]]));
  if (plan.problem.takeover) takeOver(plan, lines, state, plan.problem.takeover);
  for (const wave of plan.problem.takeover ? [] : plan.problem.initial) {
    const [elevation, own] = [new Float64Array(x.length), new Float64Array(x.length)];
    wave.sampleSurface(0, Float64Array.from([...x].flatMap((at, n) => [at, y[n]])), { elevation });
    wave.sample(0, Float64Array.from([...x].flatMap((at, n) => [at, y[n], elevation[n]])), { potential: own });
    x.forEach((_, n) => ([z[n], potential[n]] = [z[n] + elevation[n], potential[n] + own[n]]));
  }
  return packed;
}

/** Makes mirrored nodes agree. The integral equation cannot see, and so cannot hold back, any difference. */
export function symmetrise({ place, potential }: BasinState, mirrors: Int32Array): void {
  [...place, potential].forEach((values, k) => {
    const sign = k === 1 ? -1 : 1;
    for (let n = 0; n < values.length; n++)
      if (mirrors[n] >= n) values[mirrors[n]] = sign * (values[n] = (values[n] + sign * values[mirrors[n]]) / 2);
  });
}
