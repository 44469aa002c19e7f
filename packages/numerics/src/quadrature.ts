/** Pₙ(x) and its derivative. */
export function legendre(n: number, x: number): [number, number] {
  let [older, old] = [0, 1];
  for (let k = 1; k <= n; k++) [older, old] = [old, ((2 * k - 1) * x * old - (k - 1) * older) / k];
  return [old, (n * (x * old - older)) / (x * x - 1)];
}

/** The Gauss–Legendre rule on [0, 1], in rising order; exact for degree 2·count − 1. */
export function gaussLegendre(count: number): { point: number; weight: number }[] {
  return Array.from({ length: count }, (_, index) => {
    let x = -Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    for (let iteration = 0; iteration < 8; iteration++) {
      const [value, slope] = legendre(count, x);
      x -= value / slope;
    }
    return { point: (x + 1) / 2, weight: 1 / ((1 - x * x) * legendre(count, x)[1] ** 2) };
  });
}
