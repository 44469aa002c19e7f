import type { Solver } from '@wave/fields';
import type { AleOptions } from '../options.js';
import { volumeSolver } from '../tank/solver.js';
import { ALE_LIMITS } from './flow.js';
import { AleModel } from './model.js';

/** Finite volumes on a mesh that moves with the surface and the bed (Ferrand and Harris 2021). */
export const ale: Solver<AleOptions> = volumeSolver<AleOptions>({
  name: 'ale',
  cost: { seconds: [2e-6, 4e-6], bytes: 5000 },
  limits: { ...ALE_LIMITS, cells: 8e5 },
  create: (layout, locator) => AleModel.create(layout, locator),
});
