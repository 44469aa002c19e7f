import { depthAt, depthRange, type Bed, type Resolution } from '@wave/fields';
import { angularFrequency, wavenumber } from '@wave/theory';
import type { BemProblem } from '../problem.js';

/** Elements for each detail length of a wave, and around a cylinder. */
const PRESETS = {
  coarse: { perWave: 9, around: 16 },
  normal: { perWave: 13, around: 24 },
  fine: { perWave: 18, around: 32 },
};

/** The lengths and times of a problem, and the grid that a resolution asks for. */
export interface Scales {
  /** Of the longest wave. */
  readonly wavelength: number;
  readonly period: number;
  /** The spacing in open water of the reference depth. */
  readonly spacing: number;
  /** The same where the depth differs. */
  readonly spacingAt: (depth: number) => number;
  readonly perWave: number;
  readonly around: (radius: number) => number;
  /** The time that the fastest wave takes to cross one element. */
  readonly crossingTime: number;
}

/** The depth in which the waves are defined: at the end that they enter, else the greatest. */
function referenceDepth({ waves }: BemProblem, bed: Bed): number {
  if (!waves) return depthRange(bed)[1];
  return depthAt(bed, [Math.cos((waves.heading * Math.PI) / 180) > 0 ? -Infinity : Infinity, 0]);
}

export function findScales(problem: BemProblem, bed: Bed, resolution: Resolution): Scales {
  const { tank, waves, initial, water } = problem;
  const depth = referenceDepth(problem, bed);
  const size = tank.kind === 'basin' ? tank.length : tank.radius;
  const still = {
    length: size,
    detailLength: size,
    period: (2 * Math.PI) / angularFrequency((2 * Math.PI) / size, depth, water.gravity),
  };
  const present = waves || initial.length > 0 ? [...(waves ? [waves] : []), ...initial] : [still];
  const longest = present.reduce((a, b) => (b.length > a.length ? b : a));
  const detail = Math.min(...present.map((wave) => wave.detailLength));
  const perWave = typeof resolution === 'string' ? PRESETS[resolution].perWave : detail / resolution.spacing;
  const least = typeof resolution === 'string' ? PRESETS[resolution].around : Math.max(12, Math.min(48, 1.8 * perWave));
  const [spacing, omega] = [detail / perWave, angularFrequency((2 * Math.PI) / detail, depth, water.gravity)];
  const spacingAt = (local: number): number => {
    if (typeof resolution !== 'string') return spacing;
    const shortening = Math.min(1, (2 * Math.PI) / (detail * wavenumber(omega, local, water.gravity)));
    // Shoaling also sharpens the crests. Elements much longer than the depth lose their order.
    return Math.min(spacing * shortening ** 1.5, (20 * local) / perWave);
  };
  return {
    wavelength: longest.length,
    period: longest.period,
    spacing: spacingAt(depth),
    spacingAt,
    perWave,
    around: (radius) => 4 * Math.ceil(Math.max(least, (2 * Math.PI * radius) / spacingAt(depth)) / 4),
    crossingTime: spacing / Math.max(...present.map((wave) => wave.length / wave.period)),
  };
}
