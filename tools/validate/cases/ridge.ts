import type { Flow, PotentialFlow } from '@wave/fields';
import { runCase } from '@wave/tank';
import { skewedPatchErrors } from '../../../packages/bem/test/skewed-patch.js';
import { below, observedOrder, planOf, simulate, within, type Outcome, type Row } from '../case.js';
import { ridge } from '../ridge.js';

const JET_TIME = 9.142;

function patchRows(): Row[] {
  return (['bspline', 'mii'] as const).flatMap((family) => {
    const errors = [16, 24, 32, 48].map((count) => [count, ...skewedPatchErrors(count, family)]);
    return ['velocity', 'acceleration'].map((name, k) => ({
      quantity: `Skewed patch, ${family}: order of ${name}`,
      value: observedOrder(errors.map((own) => [own[0], own[1 + k]])),
      reference: 4 - k,
      range: [3.5 - k, Infinity] as const,
    }));
  });
}

async function coarseRows(label: string, changes: object, published = true): Promise<Row[]> {
  const { summary } = await runCase(planOf({ ...ridge(2), ...changes }));
  const limits = published ? below(0.01) : {};
  return [
    { quantity: `${label}: onset`, value: summary.breaking.onset?.time ?? NaN, ...within(8.356, 0.02) },
    { quantity: `${label}: largest change of volume`, value: summary.volumeDrift ?? NaN, ...limits },
    { quantity: `${label}: largest change of energy`, value: summary.energyDrift ?? NaN, ...limits },
  ];
}

const largestOf = (vectors: Float64Array): number =>
  Math.max(...Array.from({ length: vectors.length / 3 }, (_, n) => Math.hypot(...vectors.subarray(3 * n, 3 * n + 3))));

/** The largest speed and acceleration of the water at some points. */
function interior(flow: Flow, points: number[][]): number[] {
  const [velocity, acceleration, velocityGradient] = [3, 3, 9].map((size) => new Float64Array(size * points.length));
  (flow as PotentialFlow).sample(JET_TIME, Float64Array.from(points.flat()), {
    velocity,
    acceleration,
    velocityGradient,
  });
  const carried = (k: number): number =>
    [0, 1, 2].reduce((total, j) => total + velocityGradient[3 * k + j] * velocity[k - (k % 3) + j], 0);
  return [largestOf(velocity), largestOf(acceleration.map((local, k) => local + carried(k)))];
}

const lattice = (counts: number[], place: (a: number, b: number) => number[]): number[][] =>
  Array.from({ length: counts[0] * counts[1] }, (_, n) => place(n % counts[0], Math.floor(n / counts[0])));

export async function validate(): Promise<Outcome> {
  const paper = { method: 'bem', elements: 'mii', integrator: 'taylor2' };
  const rows = [
    ...patchRows(),
    ...(await coarseRows('Coarse ridge', { resolution: { spacing: 0.47 } })),
    ...(await coarseRows('The same by sliding cubics and Taylor steps', {
      resolution: { spacing: 0.47 },
      solver: paper,
    })),
    ...(await coarseRows('The same ridge at `normal`', {})),
  ];
  return simulate({ ...ridge(4), resolution: { spacing: 0.38 } }, async (simulation, until) => {
    await until(JET_TIME);
    const [{ fields, mesh }, flow] = [await simulation.snapshot(), await simulation.flow()];
    const middle = (quantity: string): Float64Array =>
      (fields.find((field) => field.quantity === quantity)?.values ?? new Float64Array()).filter(
        (_, k) => Math.abs(mesh.points[k - (k % 3) + 1]) < 1e-9,
      );
    const upright = interior(
      flow,
      lattice([40, 20], (i, k) => [15.02 + 0.1 * i, 0, -0.24 + 0.05 * k]),
    );
    const level = interior(
      flow,
      lattice([31, 11], (i, j) => [8.2 + 0.35 * i, 0.38 * j, -0.2]),
    );
    rows.push(
      { quantity: 'Fine ridge: speed of the jet', value: largestOf(middle('velocity')), ...within(1.997, 0.05) },
      {
        quantity: 'Fine ridge: acceleration on the surface',
        value: largestOf(middle('acceleration')),
        reference: 4.867,
      },
      { quantity: 'Fine ridge: speed within, at y = 0', value: upright[0], reference: 1.974 },
      { quantity: 'Fine ridge: speed at z = −0.2', value: level[0], reference: 0.694 },
      { quantity: 'Fine ridge: acceleration at z = −0.2', value: level[1], reference: 0.589 },
    );
    await until(10).catch(() => undefined);
    const series = (simulation.breaking?.() ?? []).map(({ kind, time, profile }) => ({
      label: `${kind}, t = ${time.toFixed(2)}`,
      points: Array.from({ length: profile.length / 2 }, (_, i) => [profile[2 * i], profile[2 * i + 1]] as const),
    }));
    return { rows, chart: { x: 'x', y: 'z', series } };
  });
}
