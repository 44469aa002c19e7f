import type { KrylovOutcome } from '@wave/numerics';

/** A step that cannot be taken. The caller adds the time and the place. */
export class Breakdown extends Error {}

export function converged(what: string, outcome: KrylovOutcome): number {
  if (!outcome.converged) throw new Breakdown(`the equation of the ${what} does not converge.`);
  return outcome.iterations;
}
