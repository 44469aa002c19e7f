import type { Budget } from '@wave/fields';
import { forEachGaussPoint } from '../boundary/integrate.js';
import { dot } from '../boundary/vector.js';
import type { Instant } from './boundary-flow.js';

/**
 * Harris et al. (2022), eqs. 47–48, for the computed part of the flow:
 *
 *   m = ∫ η n_z dΓ        e = ½ρ ∫ φ ∂φ/∂n dΓ + ½ρg ∫ η² n_z dΓ
 */
export function surfaceBudget({ grid, problem, elevation, potential }: Instant): Budget {
  let [volume, energy, area] = [0, 0, 0];
  forEachGaussPoint(grid.metric.patches, grid.boundary.geometry, ({ element, place, normal }) => {
    const eta = place.evaluate(element, elevation).value;
    const work = place.evaluate(element, potential.potential).value * place.evaluate(element, potential.flux).value;
    volume += eta * normal[2];
    energy += work * Math.sqrt(dot(normal, normal)) + problem.water.gravity * eta * eta * normal[2];
    area += normal[2];
  });
  return { volume, energy: (problem.water.density * energy) / 2, area };
}
