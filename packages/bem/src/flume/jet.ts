import type { Jet, Outline } from '@wave/flume';

const SAMPLES = 12;
/** Points nearer to the boundary than this share of the finest spacing are reached from a circle farther in. */
const EDGE = 1 / 16;

/** About the distance from a point to the boundary, negative out of the water. */
function clearance(outline: Outline, x: number, z: number): number {
  return Math.min(outline.solidDistance(x, z), outline.pieceAt(x) ? outline.surfaceDistance(x, z) : Infinity);
}

function circleFor(outline: Outline, x: number, z: number): Record<'x' | 'z' | 'radius', number> {
  const [own, [spacing]] = [clearance(outline, x, z), outline.layout.spacing];
  if (own >= EDGE * spacing) return { x, z, radius: Math.min(own, spacing) / 2 };
  const circles = Array.from({ length: 8 }, (_, k) => {
    const [centreX, centreZ] = [
      x + 3 * EDGE * spacing * Math.cos((Math.PI * k) / 4),
      z + 3 * EDGE * spacing * Math.sin((Math.PI * k) / 4),
    ];
    return { x: centreX, z: centreZ, radius: 0.8 * clearance(outline, centreX, centreZ) };
  });
  return circles.reduce((best, circle) => (circle.radius > best.radius ? circle : best));
}

/**
 * A harmonic function is Re Σ cₙ ζⁿ about any point in the water, and its values on a circle give the cₙ as Fourier
 * coefficients. That spares the kernels their derivatives, which are hard to integrate near the boundary.
 */
export function jetAt(outline: Outline, x: number, z: number, sample: (points: number[]) => Float64Array): Jet {
  const { radius, ...centre } = circleFor(outline, x, z);
  const angles = Array.from({ length: SAMPLES }, (_, k) => (2 * Math.PI * k) / SAMPLES);
  const values = sample(
    angles.flatMap((angle) => [centre.x + radius * Math.cos(angle), centre.z + radius * Math.sin(angle)]),
  );
  const [a, b] = [(x - centre.x) / radius, (z - centre.z) / radius];
  const step = ([real, imaginary]: number[], added: number[]): number[] => [
    real * a - imaginary * b + added[0],
    real * b + imaginary * a + added[1],
  ];
  let [value, first, second] = [0, 1, 2].map(() => [0, 0]);
  for (let n = SAMPLES / 2 - 1; n >= 0; n--) {
    const mean = (wave: (angle: number) => number): number =>
      angles.reduce((total, angle, k) => total + values[k] * wave(-n * angle), 0) / SAMPLES;
    const coefficient = [Math.cos, Math.sin].map((wave) => (n === 0 ? 1 : 2) * mean(wave));
    [value, first, second] = [step(value, coefficient), step(first, value), step(second, first)];
  }
  return {
    value: value[0],
    x: first[0] / radius,
    z: -first[1] / radius,
    xx: (2 * second[0]) / radius ** 2,
    xz: (-2 * second[1]) / radius ** 2,
  };
}
