/**
 * What the convolutions leave of Green's identity on the surface (Fructus et al. 2005, eqs. 15 and 17). With R the
 * horizontal distance, D = (η′ − η)/R and s = (1 + D²)^(−1/2), that is
 *
 *   ∫ V′ (1 − D²/2 − s)/R dx′ − ∫ ∇φ′·R D (s − 1)/R² dx′
 *
 * The second has been integrated by parts, so that no constant in φ matters. Both kernels die away as R⁻⁴ or faster.
 */
import type { Box, Grid, Values } from './grid.js';

export interface Surface {
  readonly elevation: Values;
  readonly slopes: readonly Values[];
  /** Of the potential along the surface. */
  readonly gradient: readonly Values[];
}

const ANGLES = 8;

/** In a long-crested sea the integral across is known, and leaves V′ (ln(1 + D²) − D²) − 2φ′ₓ (atan D − D), which is smooth. */
function lineCentres({ lengths, counts }: Box) {
  return ({ slopes: [slope], gradient: [along] }: Surface, flux: Values, out: Values): void =>
    slope.forEach(
      (d, n) =>
        (out[n] =
          ((flux[n] * (Math.log1p(d * d) - d * d) - 2 * along[n] * (Math.atan(d) - d)) * lengths[0]) / counts[0]),
    );
}

/**
 * At the target the kernels are f(θ)/R, which the trapezoidal rule sums to first order only. These weights of f, at even
 * angles over half a turn, add what it misses. They come from its errors on cos 2mθ/R under a smooth window.
 */
function centreWeights(dx: number, dy: number): number[] {
  const [radius, misses] = [10 * Math.max(dx, dy), new Float64Array(ANGLES / 2 + 1)];
  // 2π Γ(5/4)
  misses[0] = 2 * Math.PI * 0.906402477055477 * radius;
  for (let i = -Math.ceil((2.5 * radius) / dx); i * dx < 2.5 * radius; i++) {
    for (let j = -Math.ceil((2.5 * radius) / dy); j * dy < 2.5 * radius; j++) {
      const [distance, angle] = [Math.hypot(i * dx, j * dy), Math.atan2(j * dy, i * dx)];
      const own = distance && (dx * dy * Math.exp(-((distance / radius) ** 4))) / distance;
      misses.forEach((_, m) => (misses[m] -= own * Math.cos(2 * m * angle)));
    }
  }
  return Array.from(
    { length: ANGLES },
    (_, n) =>
      misses.reduce(
        (total, miss, m) => total + (m % (ANGLES / 2) ? 2 : 1) * miss * Math.cos((2 * Math.PI * m * n) / ANGLES),
        0,
      ) / ANGLES,
  );
}

function planeCentres({ lengths, counts }: Box) {
  const weights = centreWeights(lengths[0] / counts[0], lengths[1] / counts[1]);
  return ({ slopes, gradient }: Surface, flux: Values, out: Values): void => {
    out.fill(0);
    weights.forEach((weight, angle) => {
      const [cos, sin] = [Math.cos((Math.PI * angle) / ANGLES), Math.sin((Math.PI * angle) / ANGLES)];
      for (let n = 0; n < out.length; n++) {
        const d = slopes[0][n] * cos + slopes[1][n] * sin;
        const less = 1 / Math.sqrt(1 + d * d) - 1;
        out[n] -= weight * (flux[n] * (less + (d * d) / 2) + (gradient[0][n] * cos + gradient[1][n] * sin) * d * less);
      }
    });
  };
}

/** Over the distance `reach`, which may go round the box. All the values must be the grid's own. */
export function localIntegrals(grid: Grid, reach: number): (surface: Surface, flux: Values, out: Values) => void {
  const setCentres = (grid.axes.length > 1 ? planeCentres : lineCentres)(grid.box);
  return (surface, flux, out) => {
    const [u, v = u] = surface.gradient;
    setCentres(surface, flux, out);
    grid.addPairs([surface.elevation, flux, u, v, out], reach);
  };
}
