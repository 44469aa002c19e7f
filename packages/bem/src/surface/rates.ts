import type { WaveSurface } from '@wave/theory/surface';
import type { SurfaceState } from './state.js';

/** The free surface at its vertices. Velocities hold u, v, w side by side, and slopes their two components. */
export interface SurfaceKinematics {
  /** Of the whole flow. */
  readonly elevation: Float64Array;
  readonly slope: Float64Array;
  readonly velocity: Float64Array;
  /** The part of the velocity that the integral equation gives. */
  readonly computedVelocity: Float64Array;
  /** The velocity and ∂φ/∂t of the incident wave, if that is split off. */
  readonly incident: { readonly velocity: Float64Array; readonly potentialRate: Float64Array };
  /** δη/δt of the whole flow. */
  readonly rise: Float64Array;
}

/** w − u·∇η */
function riseOf(velocity: Float64Array, slope: Float64Array, i: number): number {
  return velocity[3 * i + 2] - velocity[3 * i] * slope[2 * i] - velocity[3 * i + 1] * slope[2 * i + 1];
}

export function speedSquared(velocity: Float64Array, i: number): number {
  return velocity[3 * i] ** 2 + velocity[3 * i + 1] ** 2 + velocity[3 * i + 2] ** 2;
}

/**
 * Rates at nodes that move only vertically (Harris et al. 2022, eqs. 9–10):
 *
 *   δη/δt = w − u·∇η        δφ/δt = −gη − ½|∇φ|² + w δη/δt
 *
 * Where an incident wave is split off, the same conditions for that wave alone, on its own surface, are subtracted.
 * It then passes over any grid unchanged, even while it is ramped up.
 */
export function verticalNodeRates(
  surface: SurfaceKinematics,
  alone: WaveSurface,
  gravity: number,
  rates: SurfaceState,
): void {
  const { elevation, slope, velocity, computedVelocity, incident, rise } = surface;
  for (let i = 0; i < elevation.length; i++) {
    const head = gravity * elevation[i] + speedSquared(velocity, i) / 2 + incident.potentialRate[i];
    const headAlone =
      gravity * alone.elevation[i] + speedSquared(alone.flow.velocity, i) / 2 + alone.flow.potentialRate[i];
    rise[i] = riseOf(velocity, slope, i);
    rates.elevation[i] = rise[i] - riseOf(alone.flow.velocity, alone.slope, i);
    rates.potential[i] = headAlone - head + computedVelocity[3 * i + 2] * rise[i];
  }
}
