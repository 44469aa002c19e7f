import type { DirichletNeumann, PeriodicBox } from '@wave/fields';
import { storedCount } from '../src/box.js';

export const TURN = 2 * Math.PI;

export const boxOf = (points: number, depth: number, kind: 'even' | 'periodic' | 'line' = 'even'): PeriodicBox => ({
  lengths: [TURN, TURN],
  counts: [points, kind === 'line' ? 1 : points],
  depth,
  even: kind !== 'periodic',
});

export function sampleBox(box: PeriodicBox, value: (x: number, y: number) => number): Float64Array {
  const [[length, width], [nx, ny], columns] = [box.lengths, box.counts, storedCount(box, 0)];
  return new Float64Array(columns * storedCount(box, 1)).map((_, n) =>
    value((length * (n % columns)) / nx, (width * Math.floor(n / columns)) / ny),
  );
}

/** φ = cosh κ(z + h) cos kx cos ly under an uneven surface, which is shifted off the axes unless the box is even. */
export function harmonicCase(box: PeriodicBox, height: number, [k, across] = [2, 1]) {
  const [wide, shift] = [Number(box.counts[1] > 1), box.even ? 0 : 0.7];
  const [l, kappa] = [wide * across, Math.hypot(k, wide * across)];
  const at = (x: number, y: number): number[] => {
    const [a, b] = [x + shift, wide * (y - 2 * shift)];
    const z = height * (Math.cos(a) * Math.cos(b) + Math.cos(2 * a) / 4);
    const slopes = [-height * (Math.sin(a) * Math.cos(b) + Math.sin(2 * a) / 2), -height * Math.cos(a) * Math.sin(b)];
    const [up, down] = [Math.exp(kappa * z), Math.exp(-kappa * (z + 2 * box.depth))];
    const level = Math.cos(k * x) * Math.cos(l * y);
    const along = slopes[0] * k * Math.sin(k * x) * Math.cos(l * y) + slopes[1] * l * Math.cos(k * x) * Math.sin(l * y);
    return [z, (up + down) * level, kappa * (up - down) * level + (up + down) * along];
  };
  const [elevation, potential, flux] = [0, 1, 2].map((part) => sampleBox(box, (x, y) => at(x, y)[part]));
  return { elevation, potential, flux };
}

export const relativeError = (found: Float64Array, exact: Float64Array): number =>
  Math.sqrt(
    exact.reduce((sum, own, n) => sum + (found[n] - own) ** 2, 0) / exact.reduce((sum, own) => sum + own ** 2, 0),
  );

/** The RMS error of the operator at the points, over the RMS flux. It disposes of the operator. */
export function operatorError(operator: DirichletNeumann, box: PeriodicBox, height: number): number {
  const { elevation, potential, flux } = harmonicCase(box, height);
  const found = new Float64Array(flux.length);
  operator.setSurface(elevation);
  operator.apply(potential, found);
  operator.dispose();
  return relativeError(found, flux);
}
