import { pistonSpeed, viewState } from '../geometry/outline.js';
import type { Instant } from './dynamics.js';
import { addRelaxation } from './zones.js';

/**
 * What the relaxation zones add to the packed rates, and φₜ at the markers with that. It also gives each absorbing
 * piston its acceleration, which depends on them.
 */
export function surfaceRates({ outline, surface, rates }: Instant): Record<'relaxation' | 'potential', Float64Array> {
  const [{ layout, time, state, poses }, relaxation] = [outline, new Float64Array(rates.length)];
  const [zones, w] = [viewState(relaxation, layout), surface.velocity[1].term(0)];
  addRelaxation(layout, time, state, (rate) => rate, zones);
  const rising = viewState(rates, layout).z.map((rate, i) => rate + zones.z[i]);
  for (const [{ piston }, { acceleration }] of poses)
    if (piston !== undefined) acceleration.u = pistonSpeed(layout, piston, rising);
  return {
    relaxation,
    potential: surface.potentialRate.term(0).map((rate, i) => rate + zones.potential[i] - w[i] * zones.z[i]),
  };
}
