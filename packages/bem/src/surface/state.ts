import type { Layout } from '../layout/layout.js';
import type { SurfaceValues } from './absorbers.js';
import { RampedWaves, WaveSurface } from './ramped-waves.js';
import type { BemProblem } from '../problem.js';

/** Views of the array that is stepped in time. */
export type SurfaceState = SurfaceValues;

export const viewState = (packed: Float64Array, count: number): SurfaceState => ({
  elevation: packed.subarray(0, count),
  potential: packed.subarray(count),
});

export function initialState(problem: BemProblem, { domain, enclosure }: Layout): Float64Array {
  const { points } = enclosure.plan;
  const packed = new Float64Array(points.length);
  const state = viewState(packed, points.length / 2);
  // Waves that are split off are not part of the state.
  for (const wave of domain.kind === 'channel' ? problem.initial : []) {
    const { elevation, flow } = new WaveSurface(new RampedWaves(wave, 0), points).at(0);
    elevation.forEach((eta, i) => {
      state.elevation[i] += eta;
      state.potential[i] += flow.potential[i];
    });
  }
  return packed;
}

/** Makes mirrored vertices agree. The integral equation cannot see, and so cannot hold back, any difference. */
export function symmetrise({ elevation, potential }: SurfaceState, mirrors: Int32Array | undefined): void {
  mirrors?.forEach((twin, i) => {
    for (const values of twin < i ? [] : [elevation, potential])
      values[i] = values[twin] = (values[i] + values[twin]) / 2;
  });
}
