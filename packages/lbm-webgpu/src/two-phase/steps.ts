import type { TwoPhaseLatticeOptions } from './options.js';

/** Cells that anything may cross in a step. */
export const COURANT = 0.3;
/** Shares of √(Δx/g), of √(ρΔx³/σ) and of Δx²/ν that are stable. */
const SHARES = { gravity: 0.4, capillary: 0.25, viscous: 1 / 16 };

type Physics = Pick<TwoPhaseLatticeOptions, 'spacing' | 'water' | 'air' | 'gravity' | 'surfaceTension' | 'step'>;

/** Of water at rest, in seconds. Infinite if no force limits it. */
export const longestStep = ({
  spacing,
  water,
  air,
  gravity = 0,
  surfaceTension = 0,
  step = Infinity,
}: Physics): number =>
  Math.min(
    step,
    SHARES.gravity * Math.sqrt(spacing / gravity),
    SHARES.capillary * Math.sqrt((water.density * spacing ** 3) / surfaceTension),
    (SHARES.viscous * spacing ** 2) / Math.max(water.viscosity, air.viscosity),
  );
