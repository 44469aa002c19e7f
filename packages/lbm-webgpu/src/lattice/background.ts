import { InputError } from '@wave/fields';
import type { Grid } from './grid.js';
import { BACKGROUND, FORM, PLANE, type Parameters } from './layout.js';
import type { Background, LatticeOptions } from './options.js';

/** Points in one call of a flow. */
const BATCH = 1 << 16;

/** Where its planes lie, counted from the first after the populations. */
export function placeBackground(
  background?: Background,
): Pick<Parameters, 'form' | 'latePlane' | 'forcePlane'> & { planes: number } {
  if (!background) return { form: FORM.NONE, latePlane: 0, forcePlane: 0, planes: 0 };
  const [latePlane, forced] = [background.every === Infinity ? 0 : BACKGROUND.PLANES, background.form === 'force'];
  const forcePlane = latePlane + BACKGROUND.PLANES;
  const planes = forcePlane + (forced ? BACKGROUND.FORCE_PLANES : 0);
  return { form: forced ? FORM.FORCE : FORM.EQUILIBRIUM, latePlane, forcePlane, planes };
}

/** Planes of a grid, with those that its tracker or background adds after the populations. */
export const countPlanes = (
  { directions }: Grid,
  { surface, background }: { surface?: { tracker?: string }; background?: Background },
): number =>
  PLANE.POPULATIONS + directions + (surface?.tracker === 'plic' ? 2 : 0) + placeBackground(background).planes;

/** The planes of `BACKGROUND` at a time, for the given cells. */
export function sampleBackground(grid: Grid, options: LatticeOptions, cells: Int32Array, time: number): Float32Array {
  const { background, step, density = 1000 } = options;
  const [words, speed] = [new Float32Array(BACKGROUND.PLANES * grid.stride), grid.spacing / step];
  for (let first = 0; first < cells.length; first += BATCH) {
    const batch = cells.subarray(first, first + BATCH);
    const [pressure, velocity, points, velocityGradient] = [1, 3, 3, 9].map((n) => new Float64Array(n * batch.length));
    batch.forEach((cell, n) => points.set(grid.centre(cell), 3 * n));
    background?.flow.sample(time, points, { pressure, velocity, velocityGradient });
    batch.forEach((cell, n) => {
      const head = pressure[n] / density + (background?.gravity ?? 0) * points[3 * n + 2];
      if (!Number.isFinite(head + velocity[3 * n] + velocity[3 * n + 2] + velocityGradient[9 * n]))
        throw new InputError(`The background is not finite at [${grid.centre(cell).join(', ')}].`, ['background']);
      words[BACKGROUND.DENSITY * grid.stride + cell] = (3 * head) / speed ** 2;
      for (let i = 0; i < 3; i++) {
        const [j, gradient] = [(i + 1) % 3, velocityGradient.subarray(9 * n)];
        words[(BACKGROUND.VELOCITY + i) * grid.stride + cell] = velocity[3 * n + i] / speed;
        words[(BACKGROUND.NORMAL + i) * grid.stride + cell] = step * gradient[4 * i];
        words[(BACKGROUND.SHEAR + i) * grid.stride + cell] = (step * (gradient[3 * i + j] + gradient[3 * j + i])) / 2;
      }
    });
  }
  return words;
}
