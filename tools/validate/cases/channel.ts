import { createLattice, type Lattice, type LatticeOptions } from '@wave/lbm-webgpu';
import { muskerVelocity } from '@wave/theory';
import { seededRandom } from '../../../packages/fmm/test/clouds.js';
import { given, PERIODIC, stream } from '../../../packages/lbm-webgpu/test/flows.js';
import { threads, within, type Outcome, type Row } from '../case.js';

/** The bulk Reynolds numbers of O'Reilly et al. (2022), with the friction that Musker's law integrates to. */
const CASES = [
  [37_042, 5.4e-3],
  [86_773, 4.49e-3],
  [1.21e6, 2.76e-3],
];
/** The channel is 1 m high and its water moves at 1 m/s. Means are taken over the second half of the run. */
const [LAYERS, SPEED, SECONDS] = [20, 0.1, 60];
const COUNTS = [Math.round(2 * Math.PI * LAYERS), Math.round(Math.PI * LAYERS), LAYERS] as const;

/** The one-seventh power law with eddies across it, less a uniform `carrier`. */
function disturbedStart(carrier: number): LatticeOptions['start'] {
  const random = seededRandom(1);
  const eddies = Array.from({ length: 30 }, () => ({
    along: (2 * Math.PI * LAYERS * Math.floor(9 * random())) / COUNTS[0],
    across: (2 * Math.PI * LAYERS * Math.ceil(9 * random())) / COUNTS[1],
    up: Math.PI * Math.ceil(3 * random()),
    phase: 2 * Math.PI * random(),
    size: 0.1 * (random() - 0.5),
  }));
  return given((x, y, z) => {
    const velocity = [(8 / 7) * (2 * Math.min(z, 1 - z)) ** (1 / 7) - carrier, 0, 0];
    for (const { along, across, up, phase, size } of eddies) {
      const [angle, scale] = [along * x + across * y + phase, size / Math.hypot(across, up)];
      velocity[1] += scale * up * Math.sin(angle) * Math.cos(up * z);
      velocity[2] -= scale * across * Math.cos(angle) * Math.sin(up * z);
    }
    return velocity;
  });
}

const average = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;

/** For each layer: the mean of u, and that of w². */
async function layerMeans(lattice: Lattice): Promise<number[][]> {
  const [{ values }, cells] = [(await lattice.fields())[2], COUNTS[0] * COUNTS[1]];
  const means = Array.from({ length: LAYERS }, () => [0, 0]);
  for (let n = 0; n < cells * LAYERS; n++) {
    means[Math.floor(n / cells)][0] += values[3 * n] / cells;
    means[Math.floor(n / cells)][1] += values[3 * n + 2] ** 2 / cells;
  }
  return means;
}

/** As the perturbation of a uniform stream. A force that is reset each second holds the bulk speed. */
async function runChannel(reynolds: number) {
  let [force, bulk] = [0.004, 1];
  const lattice = await createLattice({
    ...{ counts: COUNTS, spacing: 1 / LAYERS, step: SPEED / LAYERS, viscosity: 1 / reynolds, density: 1, threads },
    sides: { x: PERIODIC, y: PERIODIC, z: ['turbulent', 'turbulent'] },
    background: { flow: stream([1, 0, 0]), every: Infinity },
    start: disturbedStart(1),
    forcing: () => ({ uniform: [force, 0, 0] }),
    backend: 'wasm',
  });
  const records = [];
  for (let second = 0; second < SECONDS; second++) {
    await lattice.advance(LAYERS / SPEED);
    const [means, before] = [await layerMeans(lattice), bulk];
    bulk = average(means.map(([u]) => u));
    const stress = average((await lattice.wallStresses()).map(({ friction }) => friction[0]));
    if (2 * second >= SECONDS) records.push({ means, stress, lost: force - (bulk - before) });
    force += 0.5 * (before - bulk) + 0.25 * (1 - bulk);
  }
  lattice.dispose();
  return records;
}

export async function validate(): Promise<Outcome> {
  const [rows, series] = [[] as Row[], [] as { label: string; points: [number, number][]; dots?: boolean }[]];
  for (const [reynolds, friction] of CASES) {
    const [records, label] = [await runChannel(reynolds), `Re = ${reynolds.toLocaleString('en')}`];
    const stress = average(records.map((record) => record.stress));
    const mean = (k: number, part: number): number =>
      average(records.flatMap(({ means }) => [means[k][part], means[LAYERS - 1 - k][part]]));
    const half = Array.from({ length: LAYERS / 2 }, (_, k) => k);
    rows.push(
      { quantity: `${label}: friction of the wall model`, value: 2 * stress, ...within(friction, 0.1) },
      {
        quantity: `${label}: friction by the momentum lost`,
        value: average(records.map(({ lost }) => lost)),
        ...within(friction, 0.1),
      },
      {
        quantity: `${label}: largest RMS of w ÷ friction velocity`,
        value: Math.sqrt(Math.max(...half.map((k) => mean(k, 1))) / stress),
        reference: 'about 1.1',
      },
    );
    const points = half.map((k): [number, number] => [
      Math.log10(((k + 0.5) / LAYERS) * Math.sqrt(stress) * reynolds),
      mean(k, 0) / Math.sqrt(stress),
    ]);
    series.push({ label, points, dots: true });
  }
  const law = Array.from({ length: 36 }, (_, k): [number, number] => [1 + k / 10, muskerVelocity(10 ** (1 + k / 10))]);
  return { rows, chart: { x: 'log₁₀ y⁺', y: 'u⁺', series: [...series, { label: 'Musker (1979)', points: law }] } };
}
