import { fitHarmonics } from '@wave/analysis';
import { bodySolid, createLattice } from '@wave/lbm-webgpu';
import { below, observedOrder, run, simulate, threads, within, type Outcome, type Row } from '../case.js';
import { inPhase, largest } from '../flume.js';

const solver = { method: 'lbm', backend: 'wasm' };

/** Over ρV, of a sphere that is `cells` across in a periodic cube three times as wide. */
async function sphereMass(cells: number): Promise<number> {
  const [period, amplitude, periodic] = [160 * cells, cells / 20, ['periodic', 'periodic'] as const];
  const grid = { counts: [3 * cells, 3 * cells, 3 * cells], spacing: 1, origin: [0.1, 0.3, 0.4] } as const;
  const [reference, shape] = [[1.5 * cells, 1.5 * cells, 1.5 * cells], { kind: 'sphere', radius: cells / 2 }] as const;
  const lattice = await createLattice({
    ...{ ...grid, step: 1, viscosity: 1e-7, density: 1, ramp: period, backend: 'wasm', threads },
    sides: { x: periodic, y: periodic, z: periodic },
    solids: [bodySolid({ name: 'sphere', reference, shape, motion: { heave: { amplitude, period } } }, grid, 'slip')],
  });
  const [time, values] = [[] as number[], [] as number[]];
  while (lattice.steps < 2 * period + 32) {
    await lattice.advance(32);
    time.push(lattice.steps - 6);
    values.push((await lattice.loads())[2]);
  }
  lattice.dispose();
  const [, sine] = inPhase(fitHarmonics({ time, values }, { period, from: period, to: 2 * period }));
  return sine / ((Math.PI / 6) * cells ** 3 * amplitude * ((2 * Math.PI) / period) ** 2);
}

async function sphereRows(): Promise<Row[]> {
  const [share, counts, found] = [Math.PI / 6 / 27, [8, 12, 18], [] as number[]];
  const exact = (1 - share) / (2 + share);
  for (const cells of counts) found.push(await sphereMass(cells));
  return [
    ...counts.map((cells, k) => ({
      quantity: `Sphere, ${cells} cells across: added mass ÷ ρV`,
      value: found[k],
      reference: exact,
    })),
    {
      quantity: 'Sphere: order',
      value: observedOrder(counts.map((cells, k) => [cells, found[k] - exact])),
      range: [0.8, Infinity],
    },
    {
      quantity: "Sphere: Richardson's limit of the three",
      value: found[2] - (found[2] - found[1]) ** 2 / (found[2] - 2 * found[1] + found[0]),
      ...within(exact, 0.1),
    },
  ];
}

/** Through five cells, at every step. What five harmonics leave is ripple; a spike would be a jump between two steps. */
async function cubeRows(label: string, depth: number, z: number, period: number) {
  const [side, spacing] = [0.24, 0.02];
  const definition = {
    solver,
    tank: { start: -0.4, length: 0.8, width: 0.8, depth },
    bodies: [
      {
        name: 'cube',
        shape: 'box',
        size: [side, side, side],
        at: [0, 0, z],
        motion: { heave: { amplitude: 2.5 * spacing, period } },
      },
    ],
    time: { duration: 2 * period, ramp: period },
  };
  const [time, values] = [[] as number[], [] as number[]];
  const statistics = await simulate(definition, async (simulation, until) => {
    await until(period);
    const step = period / simulation.statistics().steps;
    for (let now = period; now < 2 * period + 4 * step; now += 4 * step) {
      await until(now);
      time.push(now / period - 1);
      values.push((await simulation.loads())[2]);
    }
    return simulation.statistics();
  });
  const mean = values.reduce((a, b) => a + b) / values.length;
  const terms = [1, 2, 3, 4, 5].flatMap((n) =>
    [Math.sin, Math.cos].map((wave) => time.map((t) => wave(2 * Math.PI * n * t))),
  );
  const sizes = terms.map(
    (term) => (2 * term.reduce((sum, own, k) => sum + own * (values[k] - mean), 0)) / time.length,
  );
  const amplitude = Math.hypot(sizes[0], sizes[1]);
  const rest = values.map(
    (value, k) => (value - mean - terms.reduce((sum, term, n) => sum + sizes[n] * term[k], 0)) / amplitude,
  );
  const rows: Row[] = [
    { quantity: `${label}: cells crossed`, value: (5 * spacing) / statistics.spacing, ...within(5, 0.1) },
    {
      quantity: `${label}: largest jump of fz in one move ÷ its amplitude`,
      value: largest(rest.slice(1).map((own, k) => own - rest[k])),
      ...below(0.05),
    },
    { quantity: `${label}: largest ripple of fz ÷ its amplitude`, value: largest(rest) },
    { quantity: `${label}: largest change of mass`, value: statistics.massDrift, ...below(1e-3) },
  ];
  return { rows, points: values.map((value, k): [number, number] => [time[k], (value - mean) / amplitude]) };
}

const FLUME = { start: -1, length: 2, depth: 0.6, ends: ['beach', 'beach'] };
const SECTIONS = { Circle: { shape: 'circle', radius: 0.2 }, Square: { shape: 'box', size: [0.4, 1, 0.4] } };

/** The first swing of a half-submerged section that is let go 3 cm high, against potential flow. */
async function decayRows(label: keyof typeof SECTIONS): Promise<Row[]> {
  const body = {
    name: 'buoy',
    ...SECTIONS[label],
    at: [0.007, 0, 0],
    motion: 'free',
    modes: ['heave'],
    start: { heave: 0.03 },
  };
  const swing = async (method: object | string) => {
    const result = await run({ solver: method, tank: FLUME, bodies: [body], time: { duration: 2 } });
    const heave = result.series('buoy.heave');
    const falls = heave.flatMap((z, k) =>
      z > 0 && heave[k + 1] <= 0
        ? [result.time[k] + ((result.time[k + 1] - result.time[k]) * z) / (z - heave[k + 1])]
        : [],
    );
    return { period: falls[1] - falls[0], trough: -Math.min(...heave) / 0.03 };
  };
  const [own, potential] = [await swing(solver), await swing('bem')];
  return [
    { quantity: `${label}: period of free heave (s)`, value: own.period, ...within(potential.period, 0.1) },
    { quantity: `${label}: first trough ÷ release`, value: own.trough, ...within(potential.trough, 0.1) },
  ];
}

async function floatingRows(): Promise<Row[]> {
  const buoy = {
    name: 'buoy',
    shape: 'sphere',
    radius: 0.2,
    at: [0.011, 0.007, 0.05],
    motion: 'free',
    centreOfMass: [0, 0, -0.12],
  };
  const resting = await run({
    solver,
    tank: { start: -0.5, length: 1, width: 0.8, depth: 0.5 },
    bodies: [buoy],
    time: { duration: 5 },
  });
  const raft = {
    name: 'raft',
    shape: 'box',
    size: [0.4, 1, 0.2],
    at: [0.007, 0, 0.1],
    motion: 'free',
    mass: 6.4,
    gyration: 0.1,
    centreOfMass: [0, 0, -0.1],
  };
  const light = await run({ solver, tank: FLUME, bodies: [raft], time: { duration: 8 } });
  const late = light.series('raft.heave').filter((_, k) => light.time[k] > 6);
  return [
    {
      quantity: 'Sphere at rest for 5 s: largest heave (m)',
      value: largest(resting.series('buoy.heave')),
      reference: 0,
      ...below(1e-5),
    },
    {
      quantity: 'Sphere at rest for 5 s: largest pitch (°)',
      value: largest(resting.series('buoy.pitch')),
      reference: 0,
      ...below(1e-2),
    },
    {
      quantity: 'Raft of a tenth of its added mass, let go on the surface: draft (m)',
      value: -late.reduce((a, b) => a + b) / late.length,
      ...within(6.4 / 400, 0.02),
    },
  ];
}

export async function validate(): Promise<Outcome> {
  const cubes = [await cubeRows('Submerged cube', 0.8, -0.45, 1), await cubeRows('Floating cube', 0.5, 0, 1.5)];
  const rows = [
    ...cubes.flatMap((cube) => cube.rows),
    ...(await sphereRows()),
    ...(await decayRows('Circle')),
    ...(await decayRows('Square')),
    ...(await floatingRows()),
  ];
  const series = cubes.map(({ points }, k) => ({ label: ['Submerged', 'Floating'][k], points }));
  return { rows, chart: { x: 'Periods', y: 'fz ÷ its amplitude', series } };
}
