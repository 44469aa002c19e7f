/** Third-order periods, with g = 1. */

/** Of 2α cos x cos y (Verma and Keller 1962, as Rycroft and Wilkening 2013 give it in eqs. 28 and 29). */
export function vermaKeller(alpha: number, depth: number): number {
  const linear = Math.sqrt(Math.SQRT2 * Math.tanh(Math.SQRT2 * depth));
  const second =
    -((3 * linear ** 4 - 2) ** 2) / (16 * linear * (Math.tanh(2 * depth) - 2 * linear ** 2)) +
    (72 / linear ** 7 - 48 / linear ** 3 + 10 * linear - 46 * linear ** 5) / 128;
  return (2 * Math.PI) / (linear + 2 * alpha ** 2 * second);
}

/** Of a cos x (Tadjbakhsh and Keller 1960). */
export function tadjbakhshKeller(amplitude: number, depth: number): number {
  const linear = Math.sqrt(Math.tanh(depth));
  const second = (9 / linear ** 7 - 12 / linear ** 3 - 3 * linear - 2 * linear ** 5) / 32;
  return (2 * Math.PI) / (linear + (amplitude ** 2 * second) / 2);
}
