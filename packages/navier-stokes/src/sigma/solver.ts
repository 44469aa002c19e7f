import type { Solver } from '@wave/fields';
import type { SigmaOptions } from '../options.js';
import { volumeSolver } from '../tank/solver.js';
import { SIGMA_LIMITS, SigmaModel } from './model.js';

/** The Navier–Stokes equations in σ-coordinates, for waves that do not break (Lin and Li 2002). */
export const sigma: Solver<SigmaOptions> = volumeSolver<SigmaOptions>({
  name: 'sigma',
  cost: { seconds: [6e-7, 1.2e-6], bytes: 1100 },
  limits: SIGMA_LIMITS,
  create: (layout) => SigmaModel.create(layout),
});
