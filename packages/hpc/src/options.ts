import { InputError, type KeyPath } from '@wave/fields';
import type { FlumeOptions } from '@wave/flume';

export interface HpcOptions extends FlumeOptions {
  /** How often cells may double in size away from the surface and the bodies: 0 to 8. Default 4. */
  readonly levels?: number;
  /** How many cells of the next coarser level are split on each side of a boundary: 1 to 6. Default 2. */
  readonly expansion?: number;
  /** How the pressure on moving solids finds ∂φ/∂t. Default `lagrangian`, which alone is free of spikes. */
  readonly acceleration?: 'lagrangian' | 'eulerian' | 'difference';
}

/** What a case gets for the options that it leaves out. */
export const defaultHpcOptions = { levels: 4, expansion: 2, acceleration: 'lagrangian' } as const satisfies HpcOptions;

const RANGES = { levels: [0, 8], expansion: [1, 6] } as const;

/** What is wrong with the depth and the width of a quad-tree's refinement. */
export function refinementFaults(
  given: Readonly<Record<keyof typeof RANGES, number>>,
  path: KeyPath = [],
): InputError[] {
  return (['levels', 'expansion'] as const).flatMap((key) => {
    const [value, [least, most]] = [given[key], RANGES[key]];
    if (Number.isInteger(value) && value >= least && value <= most) return [];
    return [new InputError(`${key} is ${value}, but must be a whole number from ${least} to ${most}.`, [...path, key])];
  });
}
