import { requirePositive } from '@wave/fields';
import { linearWavenumber } from './airy.js';
import { besselSlopes } from './bessel.js';
import { planeSettings } from './plane-wave.js';
import { checkRegularWave, type RegularWaveOptions } from './regular-wave.js';

/** Under an incident elevation A cos ωt at the axis, the force along the heading is `force`·cos(ωt + `phase`). */
export interface LinearLoad {
  /** N */
  readonly force: number;
  /** N·m about the still water level, with the phase of the force; negative because the force acts below it. */
  readonly moment: number;
  /** Degrees; 90 for a slender cylinder. */
  readonly phase: number;
}

/**
 * Linear diffraction by an upright cylinder that stands on the bed (MacCamy and Fuchs 1954):
 *
 *   F = 4ρgA tanh kh / (k² |H₁′(kR)|), spread over the depth as cosh k(z + h)
 *
 * With a `draft` it is the part of that load above z = −draft, a first estimate for a truncated cylinder.
 */
export function macCamyFuchs(
  options: Omit<RegularWaveOptions, 'current' | 'heading'> & { radius: number; draft?: number },
): LinearLoad {
  checkRegularWave(options);
  requirePositive('radius', options.radius);
  const { height, depth, radius } = options;
  const [{ gravity, density }, k] = [planeSettings(options), linearWavenumber({ ...options, current: 0 })];
  const [first, second] = besselSlopes(k * radius);
  const atSurface = (2 * density * gravity * height) / (k * Math.hypot(first, second));
  // sinh and cosh of k(z + h) over cosh kh, at the lower end; nothing acts 40/k down.
  const reach = Math.min(options.draft ?? depth, depth, 40 / k);
  const [near, far] = [reach, 2 * depth - reach].map(
    (distance) => Math.exp(-k * distance) / (1 + Math.exp(-2 * k * depth)),
  );
  return {
    force: (atSurface * (Math.tanh(k * depth) - (near - far))) / k,
    moment: (atSurface * (k * reach * (near - far) + near + far - 1)) / k ** 2,
    phase: (Math.atan2(second, first) * 180) / Math.PI,
  };
}
