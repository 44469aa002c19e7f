import type { Budget } from '@wave/fields';
import { GAUSS_POINTS, GaussShape, GaussValues } from '../boundary/integrate.js';
import type { Instant } from './boundary-flow.js';

/**
 * Harris et al. (2022), eqs. 47–48, for the computed part of the flow:
 *
 *   m = ∫ η n_z dΓ        e = ½ρ ∫ φ ∂φ/∂n dΓ + ½ρg ∫ η² n_z dΓ
 */
export function surfaceBudget({ grid, problem, elevation, potential }: Instant): Budget {
  const { basis } = grid.boundary.patches[0];
  const shape = new GaussShape(basis, grid.boundary.geometry);
  const fields = [elevation, potential.potential, potential.flux].map((controls) => new GaussValues(basis, controls));
  const [[eta, phi, flux], [nx, ny, nz]] = [fields.map(({ value }) => value), shape.normal];
  const sums = { volume: 0, energy: 0, area: 0 };
  for (const element of grid.unknowns.elements) {
    if (element.patch.part !== 'surface') break;
    shape.moveTo(element);
    for (const field of fields) field.moveTo(element);
    for (let k = 0; k < GAUSS_POINTS; k++) {
      const size = Math.sqrt(nx[k] * nx[k] + ny[k] * ny[k] + nz[k] * nz[k]);
      sums.volume += eta[k] * nz[k];
      sums.energy += phi[k] * flux[k] * size + problem.water.gravity * eta[k] * eta[k] * nz[k];
      sums.area += nz[k];
    }
  }
  const halves = grid.layout.images.mirror ? 2 : 1;
  return {
    volume: halves * sums.volume,
    energy: (halves * problem.water.density * sums.energy) / 2,
    area: halves * sums.area,
  };
}
