/** Seeded point sets and the direct sum, shared with the validation cases. */

export function seededRandom(seed: number): () => number {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

export const shapes: Record<string, (random: () => number, index: number, count: number) => number[]> = {
  cube: (random) => [random(), random(), random()],
  sphere(random) {
    const [z, angle] = [2 * random() - 1, 2 * Math.PI * random()];
    return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
  },
  sheet: (random) => [random(), random(), 0],
  // Even spacing leaves no close pair whose exact term would hide the error of the far field.
  line: (_, index, count) => [0, 0, index / count],
  lattice(_, index, count) {
    const side = Math.ceil(Math.cbrt(count));
    return [index % side, Math.floor(index / side) % side, Math.floor(index / side ** 2)];
  },
  clusters: (random, index) =>
    [1, 2, 3].map((axis) => Math.sin(axis * (index % 7)) + 10 ** -(2 + (index % 7)) * random()),
};

export function cloud(shape: string, count: number, random: () => number): Float64Array {
  return Float64Array.from(Array.from({ length: count }, (_, index) => shapes[shape](random, index, count)).flat());
}

export function strengths(count: number, random: () => number) {
  const values = (length: number): Float64Array => new Float64Array(length).map(() => random() - 0.5);
  return { charges: values(count), dipoles: values(3 * count) };
}

export interface Sum {
  sources: Float64Array;
  targets?: Float64Array;
  charges?: Float64Array;
  dipoles?: Float64Array;
}

/** The potential and its gradient at one target. */
export function directSum({ sources, targets = sources, charges, dipoles }: Sum, target: number): number[] {
  const total = [0, 0, 0, 0];
  for (let j = 0; 3 * j < sources.length; j++) {
    const x = targets[3 * target] - sources[3 * j];
    const y = targets[3 * target + 1] - sources[3 * j + 1];
    const z = targets[3 * target + 2] - sources[3 * j + 2];
    const squared = x * x + y * y + z * z;
    if (squared === 0) continue;
    const q = charges?.[j] ?? 0;
    const a = dipoles?.[3 * j] ?? 0;
    const b = dipoles?.[3 * j + 1] ?? 0;
    const c = dipoles?.[3 * j + 2] ?? 0;
    const kernel = 1 / (4 * Math.PI * Math.sqrt(squared));
    const along = (a * x + b * y + c * z) / squared;
    total[0] += kernel * (q + along);
    total[1] += (kernel * (a - (q + 3 * along) * x)) / squared;
    total[2] += (kernel * (b - (q + 3 * along) * y)) / squared;
    total[3] += (kernel * (c - (q + 3 * along) * z)) / squared;
  }
  return total;
}

/** Relative L2 errors of the potential and of the gradient, over about `samples` targets. */
export function errors(sum: Sum, found: { potential: Float64Array; gradient?: Float64Array }, samples = 300): number[] {
  const [misses, norms] = [
    [0, 0],
    [0, 0],
  ];
  const stride = Math.ceil(found.potential.length / samples) | 1;
  for (let target = 0; target < found.potential.length; target += stride) {
    const exact = directSum(sum, target);
    [found.potential[target], ...(found.gradient?.subarray(3 * target, 3 * target + 3) ?? [])].forEach((value, k) => {
      misses[Math.sign(k)] += (value - exact[k]) ** 2;
      norms[Math.sign(k)] += exact[k] ** 2;
    });
  }
  return misses.map((miss, k) => (miss === 0 ? 0 : Math.sqrt(miss / norms[k])));
}
