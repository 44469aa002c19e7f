import type { QualityMeasure } from '@wave/fields';
import { dot, norm, vectorAt } from '@wave/fields/vector';
import { centresOf } from '../solids/solid.js';
import type { Layout } from '../tank/layout.js';
import type { SourceFlow } from './flow.js';
import type { Moment } from './moment.js';

const FINER = 'Choose a finer resolution.';

export const conditionMeasure = (value: number): QualityMeasure => ({
  name: 'Condition number of the sources',
  value,
  limit: 1e13,
  advice: 'Few digits are left. Lower solver.offset, or choose a coarser resolution.',
});

export const missMeasure = (value: number): QualityMeasure => ({
  name: 'Miss of the surface condition between nodes',
  value,
  limit: 0.05,
  advice: `The surface has shorter waves than its nodes hold. ${FINER}`,
});

export const leakMeasure = (value: number): QualityMeasure => ({
  name: 'Flow through solids between nodes',
  value,
  limit: 0.05,
  advice: `Water leaks through a wall or a body. ${FINER}`,
});

/** The fastest flow along any solid that has sources, and the largest root mean square through one. */
export function leakOf(
  { problem }: Layout,
  flow: SourceFlow,
  { solids, speed: stream }: Moment,
): { speed: number; leak: number } {
  const found = { speed: 0, leak: 0 };
  solids.forEach(({ sheet, faces }, index) => {
    if (sheet.kind === 'panels' || faces.length === 0) return;
    const velocity = new Float64Array(3 * faces.length);
    flow.sampleAnywhere(centresOf(faces), { velocity });
    // The stream passes through the ends.
    const through = faces.map(
      ({ normal }, i) => dot(normal, vectorAt(velocity, i)) - (index < problem.bodies.length ? 0 : stream * normal[0]),
    );
    found.leak = Math.max(found.leak, Math.sqrt(through.reduce((sum, own) => sum + own * own, 0) / faces.length));
    found.speed = faces.reduce((most, _, i) => Math.max(most, norm(vectorAt(velocity, i))), found.speed);
  });
  return found;
}
