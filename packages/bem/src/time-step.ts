import { RungeKutta } from '@wave/numerics';
import type { Discretisation } from './discretisation.js';
import type { BemOptions } from './options.js';

/** The share of the stability limit that is used. */
const SAFETY = 0.9;
/** The largest wavenumber that a cubic spline's derivative sees, times the spacing. */
const SPLINE_WAVENUMBER = Math.sqrt(3);

/** The longest stable step, given the elements that the water crosses each second at each surface node. */
export function stableStep(
  grid: Discretisation,
  gravity: number,
  integrator: RungeKutta,
  crossingRate: (node: number, vertex: number) => number,
): number {
  let fastest = 0;
  grid.metric.vertices.forEach((vertex, node) => {
    const frequency = grid.metric.highestFrequency(node, gravity);
    const decay = grid.absorbers.reduce(
      (total, absorber) => total + absorber.decayRate(vertex, frequency ** 2 / gravity),
      0,
    );
    fastest = Math.max(fastest, Math.hypot(frequency + SPLINE_WAVENUMBER * crossingRate(node, vertex), decay));
  });
  return (SAFETY * integrator.oscillationLimit) / fastest;
}

/** The step at which the error in time is about that in space: a Courant number on the wave's speed. */
export function accurateStep({ layout }: Discretisation, integrator: RungeKutta): number {
  return (integrator.stageCount === 4 ? 0.6 : 0.3) * layout.scales.crossingTime;
}

/** In three dimensions all others are refused. */
export const createIntegrator = ({ integrator }: BemOptions, size: number): RungeKutta =>
  new RungeKutta(integrator === 'rk3' ? 'rk3' : 'rk4', size);
