import { gaussLegendre } from '@wave/numerics';

const rule = gaussLegendre(16);

function integrate(f: (t: number) => number, end: number, panels: number): number {
  let total = 0;
  for (let panel = 0; panel < panels; panel++) {
    for (const { point, weight } of rule) total += weight * f(((panel + point) * end) / panels);
  }
  return (total * end) / panels;
}

/** J₁′(x) and Y₁′(x) for x > 0, from the derivatives of Bessel's and Schläfli's integrals (DLMF 10.9.2, 10.9.7). */
export function besselSlopes(x: number): [first: number, second: number] {
  const panels = Math.ceil(2 + x / 4);
  const first = integrate((t) => -Math.sin(t) * Math.sin(x * Math.sin(t) - t), Math.PI, panels);
  const oscillating = integrate((t) => Math.sin(t) * Math.cos(x * Math.sin(t) - t), Math.PI, panels);
  const decaying = integrate((t) => 2 * Math.sinh(t) ** 2 * Math.exp(-x * Math.sinh(t)), Math.asinh(45 / x), 16);
  return [first / Math.PI, (oscillating + decaying) / Math.PI];
}
