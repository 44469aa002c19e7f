/** Flows of two fluids with known answers, in the lattice units of Banari, Janßen and Grilli: a density ratio of 1000. */
import type { Vector } from '@wave/fields';
import { createTwoPhaseLattice } from '../src/index.js';
import type { TwoPhaseFlow, TwoPhaseLattice, TwoPhaseLatticeOptions } from '../src/index.js';

export type Changes = Partial<TwoPhaseLatticeOptions>;

const [TENSION, GRAVITY, AIR] = [1e-3, 1e-5, 1e-3];

export const centred = (counts: Vector, viscosity = 1e-3) =>
  ({
    counts,
    spacing: 1,
    origin: [-counts[0] / 2, -counts[1] / 2, -counts[2] / 2],
    water: { density: 1, viscosity },
    air: { density: AIR, viscosity },
    backend: 'wasm',
    threads: 1,
  }) as const;

export async function withFluids<Result>(
  options: TwoPhaseLatticeOptions,
  action: (lattice: TwoPhaseLattice) => Promise<Result>,
): Promise<Result> {
  const lattice = await createTwoPhaseLattice(options);
  return action(lattice).finally(() => lattice.dispose());
}

export const flowAt = (lattice: TwoPhaseLattice, time: number): Promise<TwoPhaseFlow> =>
  lattice.advance(time).then(() => lattice.flow());

export function pressureAt(flow: TwoPhaseFlow, ...point: Vector): number {
  const pressure = new Float64Array(1);
  flow.sample(0, Float64Array.from(point), { pressure });
  return pressure[0];
}

export const fastest = (flow: TwoPhaseFlow): number =>
  flow.fields()[2].values.reduce((most, part) => Math.max(most, Math.abs(part)), 0);

/** The jump of pressure into a drop at rest over Laplace's, after four capillary times; and the fastest stray current over √(σ/ρR). */
export function laplace(
  radius: number,
  sphere: boolean,
  changes: Changes = {},
): Promise<{ ratio: number; current: number }> {
  // An eighth of it, between mirrors.
  const size = 2 * radius;
  const options = {
    ...centred([size, sphere ? size : 1, size], 0.01),
    origin: [0, sphere ? 0 : -0.5, 0] as const,
    surfaceTension: TENSION,
  };
  return withFluids(
    { ...options, distance: (x, y, z) => Math.hypot(x, y, z) - radius, ...changes },
    async (lattice) => {
      const flow = await flowAt(lattice, 4 * Math.sqrt(radius ** 3 / TENSION));
      const jump = pressureAt(flow, 0, 0, 0) - pressureAt(flow, size, 0, size);
      return {
        ratio: jump / (((sphere ? 2 : 1) * TENSION) / radius),
        current: fastest(flow) / Math.sqrt(TENSION / radius),
      };
    },
  );
}

/** The jump across a flat interface over σ/W, after it has relaxed from a sharp one. */
export const flatJump = (changes: Changes = {}): Promise<number> =>
  withFluids(
    {
      ...centred([4, 1, 64]),
      surfaceTension: TENSION,
      distance: (_x, _y, z) => 100 * (z - 0.3),
      settling: 5000,
      ...changes,
    },
    async (lattice) => {
      const flow = await flowAt(lattice, 500);
      return (pressureAt(flow, 0, 0, -30) - pressureAt(flow, 0, 0, 30)) / (TENSION / 4);
    },
  );

export interface Oscillation {
  /** Over the theory's. */
  readonly period: number;
  /** The relative change of the water's volume. */
  readonly drift: number;
  readonly iterations: number;
  readonly trace: [number, number][];
}

/** The period from the first and third passages through zero. */
function oscillate(
  options: TwoPhaseLatticeOptions,
  expected: number,
  measure: (flow: TwoPhaseFlow) => number,
): Promise<Oscillation> {
  return withFluids({ step: expected / 96, ...options }, async (lattice) => {
    const [first, trace, crossings] = [await lattice.flow(), [] as [number, number][], [] as number[]];
    for (let k = 0; k <= 48; k++)
      trace.push([k / 32, measure(await flowAt(lattice, (k * expected) / 32)) / measure(first)]);
    trace
      .slice(1)
      .forEach(
        ([time, value], k) =>
          value < 0 !== trace[k][1] < 0 && crossings.push(time - value / (value - trace[k][1]) / 32),
      );
    const drift = (await lattice.flow()).totals().volume / first.totals().volume - 1;
    return { period: crossings[2] - crossings[0], drift, iterations: lattice.iterations / lattice.steps, trace };
  });
}

/** A standing wave of one cell in 64, in a square of one wavelength, of which half is computed. */
export function wave(kind: 'gravity' | 'capillary', cells = 64, changes: Changes = {}): Promise<Oscillation> {
  const k = (2 * Math.PI) / cells;
  const restoring = kind === 'gravity' ? (1 - AIR) * GRAVITY * k : TENSION * k ** 3;
  const options = {
    ...centred([cells / 2, 1, cells]),
    ...(kind === 'gravity' ? { gravity: GRAVITY } : { surfaceTension: TENSION }),
    distance: (x: number, _: number, z: number) => z + (cells / 64) * Math.sin(k * x),
  };
  return oscillate(
    { ...options, ...changes },
    (2 * Math.PI) / Math.sqrt((restoring * Math.tanh(Math.PI)) / (1 + AIR)),
    (flow) => {
      const elevation = new Float64Array(2);
      flow.sampleSurface(0, Float64Array.of(-cells / 4, 0, cells / 4, 0), { elevation });
      return elevation[0] - elevation[1];
    },
  );
}

/** The second mode of a sphere, ω² = 24σ/R³(3ρ₁ + 2ρ₂), or of a cylinder, ω² = 6σ/R³(ρ₁ + ρ₂). */
export function drop(radius: number, sphere: boolean, changes: Changes = {}): Promise<Oscillation> {
  const [size, share] = [2 * radius, sphere ? 1 / 3 : 1 / 2];
  const squared = (sphere ? 24 / (3 + 2 * AIR) : 6 / (1 + AIR)) * (TENSION / radius ** 3);
  const options = {
    ...centred([size, sphere ? size : 1, size]),
    origin: [0, sphere ? 0 : -0.5, 0] as const,
    surfaceTension: TENSION,
  };
  const shape = (x: number, y: number, z: number): number => z * z - share * (x * x + y * y + z * z);
  const distance = (x: number, y: number, z: number): number =>
    Math.hypot(x, y, z) - radius * (1 + (0.06 * shape(x, y, z)) / (x * x + y * y + z * z));
  return oscillate({ ...options, distance, ...changes }, (2 * Math.PI) / Math.sqrt(squared), (flow) =>
    flow.fields()[0].values.reduce((total, phase, n) => {
      const [i, j, k] = [n % size, Math.floor(n / size) % options.counts[1], Math.floor(n / size / options.counts[1])];
      return total + phase * shape(i + 0.5, sphere ? j + 0.5 : 0, k + 0.5);
    }, 0),
  );
}

/** Two layers between plates under one force on each volume, beside (μu′)′ = −G with μ of eq. 2.27. */
export function poiseuille(half: number, airViscosity: number, changes: Changes = {}) {
  const [drive, viscosity, parts] = [1e-9, 0.1, 50];
  const options = {
    ...centred([4, 1, 2 * half], viscosity),
    air: { density: AIR, viscosity: airViscosity * viscosity },
  };
  const heights = Array.from({ length: 2 * half * parts }, (_, n) => (n + 0.5) / parts - half);
  const fluidities = heights.map(
    (z) => 1 / viscosity / (AIR * airViscosity + ((1 - AIR * airViscosity) * (1 - Math.tanh(z / 2))) / 2),
  );
  const peak = heights.reduce((total, z, n) => total + z * fluidities[n], 0) / fluidities.reduce((a, b) => a + b);
  const exact = (top: number): number =>
    heights.reduce((total, z, n) => total + (z < top ? (drive * (peak - z) * fluidities[n]) / parts : 0), 0);
  const sides = { x: 'periodic', z: ['noSlip', 'noSlip'] } as const;
  return withFluids(
    { ...options, sides, drive: [drive, 0, 0], distance: (_x, _y, z) => z, ...changes },
    async (lattice) => {
      const velocity = (await flowAt(lattice, (3 * half ** 2) / viscosity)).fields()[2].values;
      const layers = Array.from({ length: 2 * half }, (_, k) => [
        k + 0.5 - half,
        velocity[12 * k],
        exact(k + 0.5 - half),
      ]);
      const top = Math.max(...layers.map(([, , own]) => own));
      return { layers, top, error: Math.max(...layers.map(([, found, own]) => Math.abs(found - own))) / top };
    },
  );
}

/** The growth rate of a heavy fluid over one a third as dense, over √(Agk), from where it has grown by e to e². */
export function rayleighTaylor(cells: number): Promise<number> {
  const [k, options] = [(2 * Math.PI) / cells, centred([cells / 2, 1, 2 * cells], 0)];
  const [rate, air] = [Math.sqrt((GRAVITY * k) / 2), { density: 1 / 3, viscosity: 0 }];
  const distance = (x: number, _: number, z: number): number => 1e-3 * cells * Math.sin(k * x) - z;
  return withFluids({ ...options, air, gravity: GRAVITY, distance, step: 0.02 / rate }, async (lattice) => {
    const energies = [
      (await flowAt(lattice, 2 / rate)).totals().kineticEnergy,
      (await flowAt(lattice, 3 / rate)).totals().kineticEnergy,
    ];
    // From rest the speed grows as sinh.
    const ratio = (own: number): number => Math.sinh(3 * own) / Math.sinh(2 * own);
    return 1 + (Math.sqrt(energies[1] / energies[0]) - ratio(1)) / ((ratio(1.001) - ratio(1)) / 0.001);
  });
}

/** A third-order Stokes wave of ka = 0.55 and length 1, which plunges, in water and air at a Reynolds number of 40,000 (Deike, Popinet and Melville 2015). */
export function steepWave(cells: number, changes: Changes = {}): TwoPhaseLatticeOptions {
  const [k, slope] = [2 * Math.PI, 0.55];
  const [amplitude, speed] = [slope / k, slope * Math.sqrt((1 + slope ** 2) / k)];
  const level = (x: number): number =>
    amplitude * (Math.cos(k * x) + (slope / 2) * Math.cos(2 * k * x) + (3 / 8) * slope ** 2 * Math.cos(3 * k * x));
  return {
    ...centred([cells, 1, cells], 2.5e-5),
    ...{
      spacing: 1 / cells,
      origin: [-0.5, -0.5 / cells, -0.5],
      gravity: 1,
      surfaceTension: 1 / (1000 * k * k),
      sides: { x: 'periodic' },
    },
    air: { density: AIR, viscosity: 15 * 2.5e-5 },
    distance: (x, _, z) => (z - level(x)) / Math.hypot(1, (level(x + 1e-6) - level(x)) / 1e-6),
    start: {
      sample(_, points, { velocity }) {
        for (let n = 0; n < points.length; n += 3) {
          const size = speed * Math.exp(k * Math.min(points[n + 2], level(points[n]) + 4 / cells));
          velocity?.set([size * Math.cos(k * points[n]), 0, size * Math.sin(k * points[n])], n);
        }
      },
    },
    ...changes,
  };
}

/** The cells of air in a periodic flume that cannot reach its lid. */
export function trappedCells(phase: Float64Array, columns: number): number {
  const air = Array.from(phase, (own) => own < 0.5);
  const front = Array.from({ length: columns }, (_, i) => air.length - 1 - i);
  for (let n = front.pop(); n !== undefined; n = front.pop()) {
    if (!air[n]) continue;
    air[n] = false;
    const row = n - (n % columns);
    front.push(n - columns, n + columns, row + ((n + 1) % columns), row + ((n + columns - 1) % columns));
  }
  return air.filter(Boolean).length;
}
