/** A half-immersed circle that heaves in deep water, by the multipoles of Ursell (1949). Its radius, g and ρ are 1. */
import { gaussLegendre, solveLeastSquares } from '@wave/numerics';

const MULTIPOLES = 24;
const EULER = 0.5772156649015329;
/** Over the angle from the keel to one waterline. */
const RULE = gaussLegendre(64).map(({ point, weight }) => ({ angle: (point * Math.PI) / 2, weight: weight * Math.PI }));
export const [MASS, STIFFNESS] = [Math.PI / 2, 2];

/** The real and the imaginary part of a source's potential, each with its radial derivative: Re of −e^{−Z}Ei Z and πe^{−Z}. */
function source(k: number, angle: number): [value: number, slope: number][] {
  let [real, imaginary] = [EULER + Math.log(k), angle];
  for (let n = 1, term = k; n < 100; n++, term *= k / n)
    [real, imaginary] = [real + (term / n) * Math.cos(n * angle), imaginary + (term / n) * Math.sin(n * angle)];
  const [decay, turn] = [Math.exp(-k * Math.cos(angle)), k * Math.sin(angle)];
  const part = (a: number, b: number, more: number): number =>
    decay * (a * Math.cos(more - turn) - b * Math.sin(more - turn));
  return [
    [-part(real, imaginary, 0), k * part(real, imaginary, angle) - 1],
    [part(Math.PI, 0, 0), -k * part(Math.PI, 0, angle)],
  ];
}

/** Its added mass and damping at a frequency. */
export function heaveCoefficients(omega: number): { addedMass: number; damping: number } {
  const [k, orders] = [omega ** 2, Array.from({ length: MULTIPOLES }, (_, m) => 2 * m + 2)];
  const rows = RULE.map(({ angle }) => [
    Math.cos(angle),
    ...orders.map((n) => n * Math.cos(n * angle) + k * Math.cos((n - 1) * angle)),
  ]);
  // The source with its wave-free multipoles has the radial velocity V cos θ, and the force ∫ φ cos θ dθ.
  const [[speed, force], [lagSpeed, lagForce]] = [0, 1].map((part) => {
    const sources = RULE.map(({ angle }) => source(k, angle)[part]);
    const [velocity, ...strengths] =
      solveLeastSquares(
        rows,
        sources.map(([, slope]) => slope),
      ) ?? [];
    const potentials = RULE.map(({ angle }, i) =>
      orders.reduce(
        (sum, n, m) => sum + strengths[m] * (Math.cos(n * angle) + (k * Math.cos((n - 1) * angle)) / (n - 1)),
        sources[i][0],
      ),
    );
    return [velocity, RULE.reduce((sum, { angle, weight }, i) => sum + weight * potentials[i] * Math.cos(angle), 0)];
  });
  const size = speed ** 2 + lagSpeed ** 2;
  return {
    addedMass: -(force * speed + lagForce * lagSpeed) / size,
    damping: (-omega * (lagForce * speed - force * lagSpeed)) / size,
  };
}

/** Its heave in waves of unit amplitude, whose force is √(B/ω) by the relation of Haskind. */
export function heaveResponse(omega: number, damper = 0): number {
  const { addedMass, damping } = heaveCoefficients(omega);
  return (
    Math.sqrt(damping / omega) / Math.hypot(STIFFNESS - omega ** 2 * (MASS + addedMass), omega * (damping + damper))
  );
}

/** Its height after it is let go from 1 (Maskell and Ursell 1970): (2/π) ∫ C B cos ωt / |C − ω²(M + A) − iωB|² dω. */
export function freeDecay(): (time: number) => number {
  const step = 0.01;
  const spectrum = Array.from({ length: 350 }, (_, i) => {
    const omega = (i + 0.5) * step;
    const { addedMass, damping } = heaveCoefficients(omega);
    return (STIFFNESS * damping) / ((STIFFNESS - omega ** 2 * (MASS + addedMass)) ** 2 + (omega * damping) ** 2);
  });
  return (time) =>
    (2 / Math.PI) * step * spectrum.reduce((sum, own, i) => sum + own * Math.cos((i + 0.5) * step * time), 0);
}
