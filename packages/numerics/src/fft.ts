import FourierTransform from 'fft.js';

/**
 * For an even sequence of period 2n, given by its first n + 1 values, returns a function that gives the first n + 1
 * values of its discrete Fourier transform. Applied twice it multiplies by 2n. `n` is a power of two.
 */
export function cosineTransform(n: number): (values: Float64Array) => Float64Array {
  const transform = new FourierTransform(2 * n);
  const [period, spectrum] = [new Float64Array(2 * n), new Float64Array(4 * n)];
  return (values) => {
    for (let i = 0; i < 2 * n; i++) period[i] = values[i <= n ? i : 2 * n - i];
    transform.realTransform(spectrum, period);
    return values.map((_, k) => spectrum[2 * k]);
  };
}

/**
 * Xₖ = Σ xⱼ e^{−2πijk/n} for any n, with real and imaginary parts alternating. As jk = (j² + k² − (k − j)²)/2, it is
 * a convolution, which a transform of a longer power of two makes (Bluestein 1970).
 */
export function fourierTransform(values: Float64Array): Float64Array {
  const n = values.length / 2;
  if (n > 1 && Number.isInteger(Math.log2(n))) {
    const spectrum = new Float64Array(2 * n);
    return (new FourierTransform(n).transform(spectrum, values), spectrum);
  }
  const size = 2 ** Math.ceil(Math.log2(2 * Math.max(2, n)));
  const transform = new FourierTransform(size);
  const [chirp, signal, first, second] = [0, 1, 2, 3].map(() => new Float64Array(2 * size));
  const multiply = (a: Float64Array, b: Float64Array, sign: number, out: Float64Array, count: number): void => {
    for (let k = 0; k < 2 * count; k += 2) {
      out[k] = a[k] * b[k] - sign * a[k + 1] * b[k + 1];
      out[k + 1] = a[k + 1] * b[k] + sign * a[k] * b[k + 1];
    }
  };
  for (let j = 0; j < n; j++) {
    const angle = (Math.PI * ((j * j) % (2 * n))) / n;
    for (const at of [j, (size - j) % size]) chirp.set([Math.cos(angle), Math.sin(angle)], 2 * at);
  }
  multiply(values, chirp, -1, signal, n);
  transform.transform(first, signal);
  transform.transform(second, chirp);
  multiply(first, second, 1, signal, size);
  transform.inverseTransform(first, signal);
  multiply(first, chirp, -1, second, n);
  return second.slice(0, 2 * n);
}
