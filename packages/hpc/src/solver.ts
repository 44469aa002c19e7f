import { InputError } from '@wave/fields';
import { flumeSolver, withDefaults } from '@wave/flume';
import { planFlume } from './flume/engine.js';
import { defaultHpcOptions, refinementFaults, type HpcOptions } from './options.js';

/** Markers, and so cells, across the least depth, gap or thickness. */
const CELLS_ACROSS = 3;
const ACCELERATIONS = ['lagrangian', 'eulerian', 'difference'];

/** Flumes by harmonic polynomial cells on a quad-tree, with the surface and all solids immersed in it. */
export const hpc = flumeSolver<HpcOptions>('hpc', (given) => {
  const { options } = withDefaults<HpcOptions, typeof defaultHpcOptions>({ options: given }, defaultHpcOptions);
  const { acceleration } = options;
  return {
    periodic: false,
    acceleration,
    cellsAcross: CELLS_ACROSS,
    refusals: () => [
      ...refinementFaults(options, ['solver']),
      ...(ACCELERATIONS.includes(acceleration)
        ? []
        : [
            new InputError(`acceleration is ${acceleration}, but must be one of ${ACCELERATIONS.join(', ')}.`, [
              'solver',
              'acceleration',
            ]),
          ]),
    ],
    plan: (layout) => planFlume(layout, options),
  };
});
