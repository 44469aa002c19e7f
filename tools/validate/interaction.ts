/** Linear diffraction by a group of cylinders on the bed: the interaction theory of Linton and Evans (1990). */
import { gaussLegendre, solveDense } from '@wave/numerics';

type Complex = readonly [number, number];

const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const turn = (angle: number): Complex => [Math.cos(angle), Math.sin(angle)];
const rule = gaussLegendre(120);
const integrate = (f: (t: number) => number, end: number): number =>
  rule.reduce((total, { point, weight }) => total + end * weight * f(end * point), 0);

/** Jₙ + iYₙ from their integrals. */
function hankel(n: number, x: number): Complex {
  const tail = integrate(
    (t) => (Math.exp(n * t) + (-1) ** n * Math.exp(-n * t)) * Math.exp(-x * Math.sinh(t)),
    Math.asinh(90 / x),
  );
  return [
    integrate((t) => Math.cos(x * Math.sin(t) - n * t), Math.PI) / Math.PI,
    (integrate((t) => Math.sin(x * Math.sin(t) - n * t), Math.PI) - tail) / Math.PI,
  ];
}

/** Jₙ′/Hₙ′ */
function scattering(n: number, x: number): Complex {
  const [j, y] = [0, 1].map((part) => (hankel(n - 1, x)[part] - hankel(n + 1, x)[part]) / 2);
  return [(j * j) / (j * j + y * y), (-j * y) / (j * j + y * y)];
}

/** The amplitudes of each cylinder's force along x and y, over that on the same cylinder alone. */
export function groupForces(
  k: number,
  heading: number,
  cylinders: readonly { at: readonly number[]; radius: number }[],
  highest = 5,
): number[][] {
  const orders = Array.from({ length: 2 * highest + 1 }, (_, i) => i - highest);
  const beta = (heading * Math.PI) / 180;
  const terms = cylinders.flatMap((cylinder) =>
    orders.map((n) => ({ ...cylinder, n, factor: scattering(n, k * cylinder.radius) })),
  );
  const rows = terms.flatMap((own) => {
    const entries = terms.map((other): Complex => {
      if (other.at === own.at) return [Number(other.n === own.n), 0];
      const [dx, dy, order] = [own.at[0] - other.at[0], own.at[1] - other.at[1], other.n - own.n];
      return times(times(other.factor, turn(order * Math.atan2(dy, dx))), hankel(order, k * Math.hypot(dx, dy)));
    });
    return [entries.flatMap(([a, b]) => [a, -b]), entries.flatMap(([a, b]) => [b, a])];
  });
  const incident = terms.flatMap(({ at, n }) =>
    turn(k * (at[0] * Math.cos(beta) + at[1] * Math.sin(beta)) + n * (Math.PI / 2 - beta)),
  );
  const amplitudes = solveDense(rows, incident) ?? [];
  return cylinders.map((_, j) => {
    const [minus, plus] = [-1, 1].map((n) => 2 * (j * orders.length + orders.indexOf(n)));
    return [-1, 1].map(
      (sign) =>
        Math.hypot(amplitudes[minus] + sign * amplitudes[plus], amplitudes[minus + 1] + sign * amplitudes[plus + 1]) /
        2,
    );
  });
}
