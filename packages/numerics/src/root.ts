/** A zero of a smooth function by the secant method, from two estimates close to it. */
export function findRoot(f: (x: number) => number, first: number, second: number, tolerance = 1e-13): number {
  let [older, olderValue, x] = [first, f(first), second];
  for (let iteration = 0; iteration < 100; iteration++) {
    const value = f(x);
    const change = value === 0 ? 0 : (value * (older - x)) / (value - olderValue);
    if (Math.abs(change) <= tolerance * Math.abs(x)) return x + change;
    [older, olderValue, x] = [x, value, x + change];
  }
  throw new RangeError(`No root was found near ${first}.`);
}
