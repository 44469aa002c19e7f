import type { Solver } from '@wave/fields';
import type { SigmaOptions } from '../options.js';
import { volumeSolver } from '../tank/solver.js';
import { SIGMA_LIMITS, SigmaModel } from './model.js';

/** The Navier–Stokes equations in σ-coordinates, for waves that do not break (Lin and Li 2002). */
export const sigma: Solver<SigmaOptions> = volumeSolver<SigmaOptions>({
  name: 'sigma',
  cost: { seconds: [9e-7, 1.8e-6], bytes: 2000 },
  limits: { ...SIGMA_LIMITS, cells: 2e6 },
  create: (layout) => SigmaModel.create(layout),
});
