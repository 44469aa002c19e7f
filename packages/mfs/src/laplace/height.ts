import { requirePositive } from '@wave/fields';

const FITS = { plain: [0.969, 0.294, 0.016], staggered: [1.627, 0.453, 0.018] };

/**
 * The height over a grid at which sources best give a wave along x (Lalli 1997, eqs. 28–31):
 *
 *   Z/λ = k (Δx/λ)^μ (Δy/λ)^ν
 *
 * Past about 15 points to a wavelength it is so many spacings that the system is all but singular.
 */
export function sourceHeight(grid: {
  readonly wavelength: number;
  readonly spacing: readonly [x: number, y: number];
  /** Every other row is shifted by half a spacing. */
  readonly staggered?: boolean;
}): number {
  const [{ wavelength, spacing }, [factor, along, across]] = [grid, grid.staggered ? FITS.staggered : FITS.plain];
  requirePositive('wavelength', wavelength);
  spacing.forEach((size) => requirePositive('spacing', size));
  return wavelength * factor * (spacing[0] / wavelength) ** along * (spacing[1] / wavelength) ** across;
}
