import type { Jet, Outline } from '@wave/flume';

const SAMPLES = 12;
/** Points nearer to the boundary than this share of the finest spacing are reached from a circle farther in. */
const EDGE = 1 / 16;
/** Beyond this many radii from a circle's centre, its series magnifies errors and is cut short. */
const REACH = 2.5;

/** About the distance from a point to the boundary, negative out of the water. */
function clearance(outline: Outline, x: number, z: number): number {
  return Math.min(outline.solidDistance(x, z), outline.pieceAt(x) ? outline.surfaceDistance(x, z) : Infinity);
}

/** The finest spacing of the markers; or less beside a body, around which the flow is as short as its panels. */
function spacingAt(outline: Outline, x: number, z: number): number {
  return outline.stretches.reduce(
    (least, { stretch: { solid, nodes }, from, to }) =>
      solid.kind === 'body'
        ? Math.min(least, (to - from) / (nodes.length - 1) + Math.abs(outline.solidDistance(x, z, [solid])))
        : least,
    outline.layout.spacing[0],
  );
}

interface Circle extends Record<'x' | 'z' | 'radius', number> {
  /** The distance of the point from its centre, in radii. */
  readonly reach: number;
}

function circleBeside(outline: Outline, x: number, z: number, offset: number): Circle {
  const circles = Array.from({ length: 8 }, (_, k) => {
    const centre = { x: x + offset * Math.cos((Math.PI * k) / 4), z: z + offset * Math.sin((Math.PI * k) / 4) };
    const radius = 0.8 * clearance(outline, centre.x, centre.z);
    return { ...centre, radius, reach: radius > 0 ? offset / radius : Infinity };
  });
  return circles.reduce((best, circle) => (circle.radius > best.radius ? circle : best));
}

/** In a jet or the wedge at a shore, a smaller circle may fit where the usual one does not. */
function circleFor(outline: Outline, x: number, z: number): Circle {
  const [own, spacing] = [clearance(outline, x, z), spacingAt(outline, x, z)];
  const around = { x, z, radius: Math.min(own, spacing) / 2, reach: 0 };
  if (own >= EDGE * spacing) return around;
  let best = circleBeside(outline, x, z, 3 * EDGE * spacing);
  for (const share of [1 / 3, 1 / 9, 3]) {
    if (best.reach <= REACH) break;
    const other = circleBeside(outline, x, z, 3 * share * EDGE * spacing);
    if (other.reach < best.reach) best = other;
  }
  return best.reach > REACH && own > best.radius ? around : best;
}

/**
 * A harmonic function is Re Σ cₙ ζⁿ about any point in the water, and its values on a circle give the cₙ as Fourier
 * coefficients. That spares the kernels their derivatives, which are hard to integrate near the boundary.
 */
export function jetAt(outline: Outline, x: number, z: number, sample: (points: number[]) => Float64Array): Jet {
  const { radius, reach, ...centre } = circleFor(outline, x, z);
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
  for (let n = reach <= REACH ? SAMPLES / 2 - 1 : reach <= REACH ** 2 ? 2 : 1; n >= 0; n--) {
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
