import { InputError } from '@wave/fields';
import { solveLeastSquares } from '@wave/numerics';
import type { Harmonic } from './harmonics.js';

/**
 * Amplitudes of the waves that run towards +x and −x, from one harmonic at two or more gauges, by least squares
 * (Mansard and Funke 1980).
 */
export function separateReflection(
  gauges: readonly (Harmonic & { readonly x: number })[],
  wavenumber: number,
): { incident: number; reflected: number } {
  // The normal equations' determinant is 1 − |mean e^{2ikx}|², which vanishes for gauges half a wavelength apart.
  const mean = (part: (angle: number) => number): number =>
    gauges.reduce((sum, { x }) => sum + part(2 * wavenumber * x), 0) / gauges.length;
  const rows = gauges.flatMap(({ x }) => {
    const [cos, sin] = [Math.cos(wavenumber * x), Math.sin(wavenumber * x)];
    return [
      [cos, sin, cos, -sin],
      [-sin, cos, sin, cos],
    ];
  });
  const measured = gauges.flatMap(({ amplitude, phase }) =>
    [Math.cos, Math.sin].map((part) => amplitude * part((phase * Math.PI) / 180)),
  );
  const fit = Math.hypot(mean(Math.cos), mean(Math.sin)) < 0.95 ? solveLeastSquares(rows, measured) : undefined;
  if (!fit)
    throw new InputError(
      'These gauges cannot tell the two directions apart. Space two of them 0.1 to 0.4 wavelengths.',
    );
  return { incident: Math.hypot(fit[0], fit[1]), reflected: Math.hypot(fit[2], fit[3]) };
}
