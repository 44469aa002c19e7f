/** Flows without a surface that have exact or published solutions; for the tests and the validation. */
import type { Flow, Vector } from '@wave/fields';
import { createLattice, type Lattice, type LatticeOptions } from '../src/index.js';

export const PERIODIC = ['periodic', 'periodic'] as const;

export async function using<Result>(
  options: LatticeOptions,
  action: (lattice: Lattice) => Promise<Result>,
): Promise<Result> {
  const lattice = await createLattice({ backend: 'wasm', ...options });
  return action(lattice).finally(() => lattice.dispose());
}

export async function velocities(lattice: Lattice, points: readonly Vector[]): Promise<Vector[]> {
  const velocity = new Float64Array(3 * points.length);
  (await lattice.flow()).sample(0, Float64Array.from(points.flat()), { velocity });
  return points.map((_, n) => [velocity[3 * n], velocity[3 * n + 1], velocity[3 * n + 2]]);
}

/** A steady flow at unit density, from its velocity and pressure at a point. */
export const given = (at: (x: number, y: number, z: number) => readonly number[]): Pick<Flow, 'sample'> => ({
  sample(_, points, { velocity, pressure }) {
    for (let n = 0; 3 * n < points.length; n++) {
      const [u, v, w, p = 0] = at(points[3 * n], points[3 * n + 1], points[3 * n + 2]);
      velocity?.set([u, v, w], 3 * n);
      pressure?.set([p], n);
    }
  },
});

export const stream = (velocity: Vector): Pick<Flow, 'sample'> => given(() => velocity);

/** The relative L2 error of one velocity component over the open cells, after 1.2 s at unit viscosity. */
async function steadyError(
  options: Omit<LatticeOptions, 'step' | 'viscosity'>,
  axis: number,
  exact: (point: Vector) => number,
): Promise<number> {
  const step = 0.1 * options.spacing ** 2;
  return using({ ...options, step, viscosity: 1, smagorinsky: 0 }, async (lattice) => {
    await lattice.advance(Math.round(1.2 / step));
    const [fill, , { values, support }] = await lattice.fields();
    const [[columns, rows], { origin, spacing }] = [support.counts, support];
    let [error, size] = [0, 0];
    fill.values.forEach((share, n) => {
      const indices = [n % columns, Math.floor(n / columns) % rows, Math.floor(n / columns / rows)];
      const [x, y, z] = indices.map((index, k) => origin[k] + index * spacing[k]);
      if (share !== 1) return;
      error += (values[3 * n + axis] - exact([x, y, z])) ** 2;
      size += exact([x, y, z]) ** 2;
    });
    return Math.sqrt(error / size);
  });
}

type Choices = Pick<LatticeOptions, 'collision' | 'backend'>;

/** Between plates 1 m apart, halfway between the cells. `rows` 1 makes it a flume. */
export const channelError = (cells: number, choices: Choices, rows = 2): Promise<number> =>
  steadyError(
    {
      ...choices,
      counts: [3, rows, cells],
      spacing: 1 / cells,
      sides: { x: PERIODIC, y: PERIODIC, z: ['noSlip', 'noSlip'] },
      forcing: () => ({ uniform: [8, 0, 0] }),
    },
    0,
    ([, , z]) => 4 * z * (1 - z),
  );

/** In a pipe 1 m across, whose wall cuts the links anywhere. */
export const pipeError = (cells: number, choices: Choices): Promise<number> =>
  steadyError(
    {
      ...choices,
      counts: [cells + 2, cells + 2, 1],
      spacing: 1 / cells,
      origin: [-0.5 - 1 / cells, -0.5 - 1 / cells, 0],
      sides: { z: PERIODIC },
      solids: [{ distance: (x, y) => 0.5 - Math.hypot(x, y) }],
      forcing: () => ({ uniform: [0, 0, 16] }),
    },
    2,
    ([x, y]) => 1 - 4 * (x * x + y * y),
  );

/** Ghia, Ghia and Shin (1982), tables I and II: a place on a centre line, and the velocity across it at Re = 100 and 1000. */
const GHIA = {
  u: [
    [0.9766, 0.84123, 0.65928],
    [0.9531, 0.68717, 0.46604],
    [0.8516, 0.23151, 0.33304],
    [0.7344, 0.00332, 0.18719],
    [0.6172, -0.13641, 0.05702],
    [0.5, -0.20581, -0.0608],
    [0.4531, -0.2109, -0.10648],
    [0.2813, -0.15662, -0.27805],
    [0.1719, -0.1015, -0.38289],
    [0.1016, -0.06434, -0.2973],
    [0.0547, -0.03717, -0.18109],
    [0.9688, 0.78871, 0.57492],
    [0.9609, 0.73722, 0.51117],
    [0.0703, -0.04775, -0.2222],
    [0.0625, -0.04192, -0.20196],
  ],
  w: [
    [0.9688, -0.05906, -0.21388],
    [0.9609, -0.07391, -0.27669],
    [0.9531, -0.08864, -0.33714],
    [0.9453, -0.10313, -0.39188],
    [0.9063, -0.16914, -0.5155],
    [0.8594, -0.22445, -0.42665],
    [0.8047, -0.24533, -0.31966],
    [0.5, 0.05454, 0.02526],
    [0.2344, 0.17527, 0.32235],
    [0.2266, 0.17507, 0.33075],
    [0.1563, 0.16077, 0.37095],
    [0.0938, 0.12317, 0.32627],
    [0.0781, 0.1089, 0.30353],
    [0.0703, 0.10091, 0.29012],
    [0.0625, 0.09233, 0.27485],
  ],
};

/** A unit cavity under a lid of unit speed: each of Ghia's places with the velocity found there and theirs, u first. */
export function cavity(
  reynolds: 100 | 1000,
  cells: number,
  choices: Choices,
  rows = 1,
): Promise<[place: number, found: number, published: number][]> {
  const [step, column] = [0.1 / cells, reynolds === 100 ? 1 : 2];
  const sides = { x: ['noSlip', 'noSlip'], y: PERIODIC, z: ['noSlip', { moving: [1, 0, 0] }] } as const;
  return using(
    { ...choices, counts: [cells, rows, cells], spacing: 1 / cells, step, viscosity: 1 / reynolds, sides },
    async (lattice) => {
      await lattice.advance(Math.round((reynolds === 100 ? 15 : 80) / step));
      const found = await velocities(lattice, [
        ...GHIA.u.map(([z]): Vector => [0.5, 0, z]),
        ...GHIA.w.map(([x]): Vector => [x, 0, 0.5]),
      ]);
      return [...GHIA.u, ...GHIA.w].map((row, n) => [row[0], found[n][n < GHIA.u.length ? 0 : 2], row[column]]);
    },
  );
}
