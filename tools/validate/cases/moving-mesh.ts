import type { Vector } from '@wave/fields';
import {
  createMeshFlow,
  prismMesh,
  type Boundary,
  type MeshFlow,
  type MeshProblem,
  type Polyhedra,
} from '@wave/navier-stokes';
import { below, within, type Outcome, type Row } from '../case.js';
import { largest } from '../flume.js';
import { evenly } from '../volumes.js';

const WEDGE = 0.02;
const slip: Boundary = { kind: 'wall', friction: 'slip' };
const sum = (values: Float64Array): number => values.reduce((a, b) => a + b);

/** One layer over the cells of a grid that `keeps` holds. Its edges are named by `boundary`, from their middles. */
function sheet(
  xs: number[],
  zs: number[],
  wedge: boolean,
  boundary: (x: number, z: number) => string,
  keeps = (x: number, z: number) => x + z < Infinity,
): Polyhedra {
  const numbers = new Map<number, number>();
  const corner = (i: number, k: number): number =>
    numbers.get(i * zs.length + k) ?? numbers.set(i * zs.length + k, numbers.size).size - 1;
  const polygons = xs
    .slice(1)
    .flatMap((x, i) =>
      zs
        .slice(1)
        .flatMap((z, k) =>
          keeps((x + xs[i]) / 2, (z + zs[k]) / 2)
            ? [[corner(i, k), corner(i, k + 1), corner(i + 1, k + 1), corner(i + 1, k)]]
            : [],
        ),
    );
  const places = [...numbers.keys()].map((key) => [xs[Math.floor(key / zs.length)], zs[key % zs.length]]);
  return prismMesh({
    ...{ polygons, layers: 1 },
    place: (own, level) => [places[own][0], (level - 0.5) * (wedge ? WEDGE * places[own][1] : 1), places[own][1]],
    boundary: (from, to) => boundary((places[from][0] + places[to][0]) / 2, (places[from][1] + places[to][1]) / 2),
  });
}

async function march<Result>(
  problem: MeshProblem,
  duration: number,
  step: number,
  finish: (flow: MeshFlow) => Result,
  watch?: (flow: MeshFlow) => void,
): Promise<Result> {
  const flow = await createMeshFlow({ ...problem, step });
  for (let left = Math.round(duration / step); left > 0; left--) {
    flow.advance(step);
    watch?.(flow);
  }
  flow.dispose();
  return finish(flow);
}

const along = (axis: number, speed: number) => (out: Float64Array) =>
  out.forEach((_, n) => (out[n] = n % 3 === axis ? speed : 0));
const plane: Record<string, Boundary> = { top: { kind: 'empty' }, bottom: { kind: 'empty' } };

/** Ferrand and Harris (2021, eq. 30). */
async function uniformFlow(): Promise<Row[]> {
  const [lines, errors] = [evenly(0, 1, 8), [] as number[]];
  const displacement = (time: number, [x, , z]: Vector): Vector => {
    const shift = 4 * Math.sin((Math.PI * time) / 2) * x * (1 - x) * z * (1 - z);
    return [shift, 0, shift];
  };
  await march(
    {
      ...{
        mesh: sheet(lines, lines, false, (_, z) => (z === 0 ? 'in' : z === 1 ? 'out' : 'side')),
        viscosity: 1e-3,
        displacement,
      },
      boundaries: {
        ...plane,
        side: slip,
        in: { kind: 'inlet', velocity: (_, __, out) => along(2, 1)(out) },
        out: { kind: 'outlet' },
      },
      initial: { velocity: (_, out) => along(2, 1)(out) },
    },
    4,
    0.02,
    () => undefined,
    ({ velocity }) => errors.push(largest([...velocity].map((own, n) => own - Number(n % 3 === 2)))),
  );
  return [{ quantity: 'Uniform flow: largest error of the velocity', value: largest(errors), ...below(1e-12) }];
}

/** The strokes of their table 1, in a cylinder behind a pipe of half its radius. */
function pistonSpeed(time: number): number {
  const stroke = (from: number, to: number, speed: number, ramp: number): number =>
    speed * Math.max(0, Math.min(1, (time - from) / ramp, (to - time) / ramp));
  const top = 0.02 / 0.00622 + 0.05;
  return stroke(0, top, 0.00622, 0.05) - stroke(top, top + 0.02 / 0.0265 + 0.18, 0.0265, 0.18);
}

async function piston(): Promise<Row[]> {
  const [radius, rows, fields] = [0.024, [] as Row[], [] as Float64Array[]];
  const mesh = sheet(
    [...evenly(-0.06, 0, 15).slice(0, -1), ...evenly(0, 0.121, 30)],
    evenly(0, radius, 12),
    true,
    (x) => (x < -0.0599 ? 'pipe' : x > 0.1209 ? 'piston' : 'wall'),
    (x, z) => x > 0 || z < radius / 2,
  );
  const area = (WEDGE * radius ** 2) / 2;
  for (const meshSolver of ['vertex', 'cell'] as const) {
    const [misses, volumes]: number[][] = [[], []];
    const moving: Boundary = {
      kind: 'wall',
      friction: 'noSlip',
      motion: { velocity: (time) => [pistonSpeed(time), 0, 0] },
    };
    const boundaries = {
      top: slip,
      bottom: slip,
      wall: { kind: 'wall', friction: 'noSlip' },
      pipe: { kind: 'outlet' },
      piston: moving,
    } as const;
    await march(
      { mesh, meshSolver, boundaries, viscosity: 4e-6, axes: [0] },
      3.8,
      0.01,
      ({ velocity }) => fields.push(velocity),
      (flow) =>
        void (misses.push(flow.outflow('pipe') / area + pistonSpeed(flow.time)), volumes.push(sum(flow.volumes))),
    );
    rows.push(
      {
        quantity: `Piston, \`${meshSolver}\`: the pipe's flux less the piston's, over its largest`,
        value: largest(misses) / 0.0265,
        ...below(1e-5),
      },
      {
        quantity: `Piston, \`${meshSolver}\`: stroke, from the cells' volumes (mm)`,
        value: (1000 * (Math.max(...volumes) - volumes[0])) / area,
        ...within(20, 0.001),
      },
    );
  }
  const misfit = largest([...fields[0]].map((own, n) => own - fields[1][n])) / largest([...fields[0]]);
  return [...rows, { quantity: 'Piston: largest difference of their velocities, over the largest', value: misfit }];
}

const inflow: Boundary = { kind: 'inlet', velocity: (_, __, out) => along(0, 1)(out) };
const ends = (length: number) => (x: number, z: number) =>
  x === 0 ? 'in' : x === length ? 'out' : z === 0 ? 'middle' : 'wall';
/** −∂p/∂x between two columns of cells. */
const pressureSlope = ({ pressure, centroids }: MeshFlow, first: number, second: number): number =>
  (pressure[first] - pressure[second]) / (centroids[3 * second] - centroids[3 * first]);

function pipe(): Promise<Row[]> {
  const boundaries = {
    top: slip,
    bottom: slip,
    in: inflow,
    out: { kind: 'outlet' },
    wall: { kind: 'wall', friction: 'noSlip' },
  } as const;
  return march(
    { mesh: sheet(evenly(0, 10, 40), evenly(0, 1, 20), true, ends(10)), boundaries, viscosity: 0.1 },
    12,
    0.04,
    (flow) => [
      { quantity: 'Laminar pipe: speed on the axis', value: flow.velocity[3 * 20 * 30], ...within(2, 0.01) },
      {
        quantity: 'Laminar pipe: fall of pressure',
        value: pressureSlope(flow, 20 * 26, 20 * 34),
        ...within(0.8, 0.01),
      },
    ],
  );
}

/** Against the correlation of Dean (1978), at a Reynolds number of 100,000 on the full width. */
function channel(): Promise<Row[]> {
  const boundaries = {
    ...plane,
    in: inflow,
    out: { kind: 'outlet' },
    middle: slip,
    wall: { kind: 'wall', friction: 'turbulent' },
  } as const;
  const mesh = sheet(evenly(0, 300, 100), evenly(0, 1, 16), false, ends(300));
  return march(
    { mesh, boundaries, viscosity: 2e-5, turbulence: { energy: 5e-3, dissipation: 5e-4 } },
    500,
    1,
    (flow) => [
      {
        quantity: 'Turbulent channel, k–ε: friction coefficient',
        value: 2 * pressureSlope(flow, 16 * 75, 16 * 90),
        ...within(0.073 / 1e5 ** 0.25, 0.1),
      },
      {
        quantity: 'Turbulent channel, k–ε: speed in the middle',
        value: flow.velocity[3 * 16 * 85],
        ...within(1.28 / 1e5 ** 0.0116, 0.03),
      },
    ],
  );
}

export async function validate(): Promise<Outcome> {
  return { rows: [...(await uniformFlow()), ...(await piston()), ...(await pipe()), ...(await channel())] };
}
