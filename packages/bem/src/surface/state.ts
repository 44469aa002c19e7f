import type { Wave } from '@wave/fields';
import { takeSurface, type SurfaceNodes } from '@wave/flume';
import type { PlanMesh } from '@wave/mesh';
import { columns, type SurfaceValues, RampedWaves, WaveSurface } from '@wave/theory/surface';
import type { Layout } from '../layout/layout.js';
import type { BemProblem } from '../problem.js';

/** Views of the array that is stepped in time. */
export type SurfaceState = SurfaceValues;

export const viewState = (packed: Float64Array, count: number): SurfaceState => ({
  elevation: packed.subarray(0, count),
  potential: packed.subarray(count),
});

/** Only whole lines across the channel are listed; those through the collar of a body are not. */
export function nodesOf({ points }: PlanMesh, { elevation, potential }: SurfaceState): SurfaceNodes {
  const [x, y] = [0, 1].map((axis) => points.filter((_, k) => k % 2 === axis));
  const all = columns(points, () => true).map((line) => line.map(({ vertex }) => vertex));
  const lines = all.filter((line) => line.length === all[0].length && line.every((n, j) => y[n] === y[all[0][j]]));
  return { x, y, z: elevation, potential, lines };
}

export function addWaves(waves: readonly Wave[], points: Float64Array, state: SurfaceState): void {
  for (const wave of waves) {
    const { elevation, flow } = new WaveSurface(new RampedWaves(wave, 0), points).at(0);
    elevation.forEach((eta, i) => {
      state.elevation[i] += eta;
      state.potential[i] += flow.potential[i];
    });
  }
}

export function initialState(problem: BemProblem, { domain, enclosure }: Layout): Float64Array {
  const { points } = enclosure.plan;
  const packed = new Float64Array(points.length);
  const state = viewState(packed, points.length / 2);
  if (problem.takeover) {
    takeSurface(problem.takeover.flow, problem.takeover.time, nodesOf(enclosure.plan, state));
    return packed;
  }
  // Waves that are split off are not part of the state.
  if (domain.kind === 'channel') addWaves(problem.initial, points, state);
  return packed;
}

/** Makes mirrored vertices agree. The integral equation cannot see, and so cannot hold back, any difference. */
export function symmetrise({ elevation, potential }: SurfaceState, mirrors: Int32Array | undefined): void {
  mirrors?.forEach((twin, i) => {
    for (const values of twin < i ? [] : [elevation, potential])
      values[i] = values[twin] = (values[i] + values[twin]) / 2;
  });
}
