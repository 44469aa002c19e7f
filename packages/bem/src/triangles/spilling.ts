import type { SurfaceState } from '../surface/state.js';
import type { Surface } from './surface.js';

/** No travelling wave is steeper than 30°. Diffusion starts there, and is at its full at twice that slope. */
export const SPILLING_SLOPE = 0.58;

/**
 * Stands for the short waves that break beside a body, and would else end the run: η and φ diffuse where the surface is
 * too steep. At its full, that takes a sawtooth away at the `rate` of each vertex. The volume is kept.
 */
export function addSpilling(
  triangles: Uint32Array,
  { slope, areas }: Surface,
  rate: (vertex: number) => number,
  state: SurfaceState,
  rates: SurfaceState,
): void {
  const strengths = areas.map((_, vertex) => {
    const excess = Math.sqrt(slope[2 * vertex] ** 2 + slope[2 * vertex + 1] ** 2) / SPILLING_SLOPE - 1;
    return excess > 0 ? Math.min(1, excess) * rate(vertex) : 0;
  });
  for (let first = 0; first < triangles.length; first += 3) {
    const strength = Math.max(
      strengths[triangles[first]],
      strengths[triangles[first + 1]],
      strengths[triangles[first + 2]],
    );
    for (let k = 0; strength > 0 && k < 3; k++) {
      const [a, b] = [triangles[first + k], triangles[first + ((k + 1) % 3)]];
      // A vertex has twelve such sides, and a sawtooth differs from its neighbours by 1.5 times its height.
      const conductance = (strength * Math.min(areas[a], areas[b])) / 18;
      for (const key of ['elevation', 'potential'] as const) {
        rates[key][a] += (conductance * (state[key][b] - state[key][a])) / areas[a];
        rates[key][b] -= (conductance * (state[key][b] - state[key][a])) / areas[b];
      }
    }
  }
}
