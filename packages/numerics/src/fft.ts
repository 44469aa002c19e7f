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
