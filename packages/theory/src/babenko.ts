import { cosineTransform, findRoot } from '@wave/numerics';

/** A solitary wave for g = h = 1, as a cosine series in the conformal abscissa α: η = Σ aⱼ cos(jπα/halfLength). */
export interface ConformalWave {
  readonly speed: number;
  /** κ in η ∝ e^{−κ|x|} far from the crest. */
  readonly decay: number;
  readonly halfLength: number;
  readonly amplitudes: Float64Array;
}

const cothRatio = (k: number): number => (k === 0 ? 1 : k / Math.tanh(k));

/** Stokes's relation for the tails, tan κ = c²κ. */
function decayRate(speedSquared: number): number {
  const estimate = Math.sqrt((3 * (speedSquared - 1)) / speedSquared);
  return findRoot((rate) => Math.tan(rate) / rate - speedSquared, 0.9 * estimate, 0.95 * estimate, 1e-9);
}

/**
 * Babenko's equation (Clamond and Dutykh 2013), with C = k coth k:
 *
 *   (c² C − 1) η = ½ C{η²} + η C{η}
 *
 * Petviashvili's iteration at a fixed crest height: each pass takes c² from the equation's projection on η.
 */
function iterate(start: Float64Array, symbol: Float64Array): { surface: Float64Array; speedSquared: number } {
  const [n, height] = [start.length - 1, start[0]];
  const transform = cosineTransform(n);
  for (let surface = start, iteration = 0; iteration < 5000; iteration++) {
    const [old, spectrum] = [surface, transform(surface)];
    const squares = transform(old.map((eta) => eta * eta));
    const stretch = transform(spectrum.map((value, j) => (value * symbol[j]) / (2 * n)));
    const nonlinear = transform(stretch.map((value, i) => value * old[i])).map(
      (value, j) => value + (symbol[j] * squares[j]) / 2,
    );
    const project = (term: (j: number) => number): number =>
      spectrum.reduce((sum, value, j) => sum + value * term(j), 0);
    const speedSquared = project((j) => spectrum[j] + nonlinear[j]) / project((j) => symbol[j] * spectrum[j]);
    const shape = transform(nonlinear.map((value, j) => value / (speedSquared * symbol[j] - 1)));
    surface = shape.map((value) => (height * value) / shape[0]);
    if (surface.every((eta, i) => Math.abs(eta - old[i]) < 1e-14 * height + 1e-15)) return { surface, speedSquared };
  }
  throw new RangeError(`The solitary wave of height ${height} did not converge.`);
}

export function solveBabenko(height: number): ConformalWave {
  // The third-order speed of Grimshaw (1971) sizes the domain.
  const halfLength = 32 / decayRate(1 + height - height ** 2 / 20 - (3 * height ** 3) / 70);
  const n = height < 0.35 ? 512 : height < 0.65 ? 2048 : 8192;
  const symbol = Float64Array.from({ length: n + 1 }, (_, j) => cothRatio((j * Math.PI) / halfLength));
  const { surface, speedSquared } = iterate(
    symbol.map((_, i) => height / Math.cosh((16 * i) / n) ** 2),
    symbol,
  );
  const amplitudes = cosineTransform(n)(surface).map((value, j) => value / (j === 0 ? 2 * n : n));
  const significant = amplitudes.findIndex((value) => Math.abs(value) < 1e-13 * amplitudes[0]);
  return {
    speed: Math.sqrt(speedSquared),
    decay: decayRate(speedSquared),
    halfLength,
    amplitudes: significant < 0 ? amplitudes : amplitudes.slice(0, significant),
  };
}
