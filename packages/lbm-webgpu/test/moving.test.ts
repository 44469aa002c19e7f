import { MODES, type Body, type Freedom, type Hull, type TankProblem, type Vector } from '@wave/fields';
import { bodyMesh, circleSection, hydrostatics } from '@wave/mesh';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bodySolid, createLattice, lbm, type Lattice, type LatticeOptions, type Solid } from '../src/index.js';
import { PERIODIC, using } from './flows.js';
import { covered, floater } from './scenes.js';

const FLUME = { counts: [30, 1, 20], spacing: 0.05, origin: [-0.75, -0.025, -0.62] } as const;
const BASIN = { counts: [14, 12, 14], spacing: 0.05, origin: [-0.35, -0.3, -0.47] } as const;
type Cells = typeof FLUME | typeof BASIN;

const pool = (cells: Cells, bodies: Body[], wall: Solid['wall'] = 'slip'): LatticeOptions => ({
  ...{ ...cells, step: 1.2e-3, viscosity: 1e-6, ramp: 0.3, threads: 1 },
  surface: { gravity: 9.81, fill: (_, __, z) => covered(z, 0) },
  solids: bodies.map((body) => bodySolid(body, cells, wall)),
});

/** With the mass of the water that it displaces, just under the centre of that. */
function afloat(shape: Body['shape'], reference: Vector, flume: boolean, changes: Partial<Freedom> = {}): Body {
  const body = { name: 'buoy', reference, shape };
  const { volume, centreOfBuoyancy: centre } = hydrostatics(body, { flume });
  const { mass = 1000 * volume } = changes;
  const [own, modes] = [0.02 * mass, flume ? (['surge', 'heave', 'pitch'] as const) : MODES];
  const inertia = [
    [own, 0, 0],
    [0, own, 0],
    [0, 0, own],
  ] as const;
  return {
    ...body,
    free: { mass, centreOfMass: [centre[0], centre[1], centre[2] - 0.03], inertia, modes, ...changes },
  };
}

const record = <Row>(options: LatticeOptions, count: number, every: number, read: (lattice: Lattice) => Promise<Row>) =>
  using(options, async (lattice) => {
    const rows = [await read(lattice)];
    while (rows.length <= count) rows.push(await lattice.advance(every).then(() => read(lattice)));
    return rows;
  });
const largest = (values: ArrayLike<number>): number => Math.max(...Array.from(values, Math.abs));
const BARGE = { kind: 'box', size: [0.52, 1, 0.3] } as const;
const share = fc.integer({ min: 0, max: 100 }).map((n) => n / 100);

it('a floating body stays at rest, wherever it lies on the grid', async () => {
  const property = fc.asyncProperty(fc.constantFrom(BARGE, circleSection(0.26)), share, share, async (shape, a, b) => {
    const body = afloat(shape, [0.05 * a, 0, 0.05 * b], true);
    const [, motions] = await record(pool(FLUME, [body]), 1, 400, (lattice) => lattice.motions());
    expect(largest(motions.subarray(0, 3))).toBeLessThan(1e-6);
    expect(Math.abs(motions[4])).toBeLessThan(1e-3);
  });
  await fc.assert(property, { seed: 1, numRuns: 4 });
});

it('a fine, lopsided hull has its buoyancy when fixed, and stays at rest when free', async () => {
  const sphere = bodyMesh({ name: '', reference: [0, 0, 0], shape: { kind: 'sphere', radius: 0.16 } }, [0, 0]);
  const hull: Hull = {
    ...sphere,
    kind: 'mesh',
    points: sphere.points.map((part, k, all) => part + (k % 3 === 0 ? 0.4 * all[k + 1] : 0)),
  };
  const body = afloat(hull, [0.01, 0.02, 0], false);
  const [loads] = await record(pool(BASIN, [{ ...body, free: undefined }]), 0, 0, (lattice) => lattice.loads());
  expect(loads[2] / (9810 * (2 / 3) * Math.PI * 0.16 ** 3)).toBeCloseTo(1, 2);
  const [, motions] = await record(pool(BASIN, [body]), 1, 100, (lattice) => lattice.motions());
  expect(largest(motions.subarray(0, 6))).toBeLessThan(1e-4);
});

/** A body heaves in a periodic flume without a surface. Rows of the phase, and of the force over ρVaω². */
async function shaken(shape: Body['shape'], area: number, amplitude: number, wall: Solid['wall'], viscosity = 1e-7) {
  const [cells, period] = [{ counts: [48, 1, 48], spacing: 1, origin: [-24.3, -0.5, -24.1] } as const, 1600];
  const body = { name: 'plunger', reference: [0, 0, 0], shape, motion: { heave: { amplitude, period } } } as const;
  const options = {
    ...cells,
    step: 1,
    viscosity,
    density: 1,
    ramp: period,
    threads: 1,
    sides: { x: PERIODIC, z: PERIODIC },
  };
  const rows = await record({ ...options, solids: [bodySolid(body, cells, wall)] }, period, 2, async (lattice) => [
    (2 * Math.PI * (lattice.steps - 6)) / period,
    (await lattice.loads())[2] / (area * amplitude * ((2 * Math.PI) / period) ** 2),
  ]);
  const last = rows.slice(-period / 2);
  const part = (wave: typeof Math.sin): number =>
    last.reduce((sum, [phase, force]) => sum + (2 * force * wave(phase)) / last.length, 0);
  return { last, addedMass: part(Math.sin), damping: -part(Math.cos) };
}

it('the added mass of a circle approaches that of Rayleigh, (1 − φ)/(1 + φ), and it gains no energy', async () => {
  const errors: number[] = [];
  for (const radius of [4, 8]) {
    const [area, solid] = [Math.PI * radius ** 2, (Math.PI * radius ** 2) / 48 ** 2];
    const { addedMass, damping } = await shaken(circleSection(radius), area, 0.3, 'slip');
    errors.push(addedMass / ((1 - solid) / (1 + solid)) - 1);
    expect(damping).toBeGreaterThan(0);
  }
  expect(Math.abs(errors[1])).toBeLessThan(0.16);
  expect(errors[0] / errors[1]).toBeGreaterThan(1.7);
});

it.each(['slip', 'noSlip'] as const)(
  'a square that crosses five cells has no spikes in its load, with %s',
  async (wall) => {
    const { last, addedMass, damping } = await shaken({ kind: 'box', size: [12, 1, 12] }, 144, 2.5, wall);
    const rest = last.map(
      ([phase, force]) => (force - addedMass * Math.sin(phase) + damping * Math.cos(phase)) / addedMass,
    );
    expect(largest(rest)).toBeLessThan(wall === 'slip' ? 0.15 : 0.3);
    expect(largest(rest.slice(1).map((value, k) => value - rest[k]))).toBeLessThan(0.08);
  },
);

it('a plate thinner than a cell is sealed as it moves', async () => {
  const { addedMass } = await shaken({ kind: 'box', size: [16, 1, 0.1] }, Math.PI * 8 ** 2, 1, 'slip');
  expect(addedMass).toBeGreaterThan(0.85);
});

it('a dropped box keeps the mass of the water, makes no energy, and settles at its draft', async () => {
  const start = { heave: 0.25, pitch: 15 };
  const body = afloat(BARGE, [0.01, 0, 0], true, { start, dampers: { heave: 200, pitch: 5 }, springs: { surge: 500 } });
  const rows = await record(pool(FLUME, [body]), 100, 60, async (lattice) => ({
    ...lattice.totals,
    motions: await lattice.motions(),
  }));
  const energies = rows.map((row) => row.kineticEnergy + row.potentialEnergy + row.bodyEnergy);
  const [first, last] = [rows[0], rows[100]];
  expect(largest(rows.map(({ mass }) => mass / first.mass - 1))).toBeLessThan(0.01);
  expect(last.mass / first.mass).toBeCloseTo(1, 3);
  expect(Math.max(...energies) / energies[0]).toBeLessThan(1.02);
  // The water that fills the hole under it at the start then raises the level.
  expect(rows.slice(-20).reduce((sum, { motions }) => sum + motions[2] / 20, 0)).toBeCloseTo((0.52 * 0.15) / 1.5, 2);
});

it('a raft of a tenth of its added mass is stable', async () => {
  const body = afloat({ ...BARGE, size: [0.8, 1, 0.3] }, [0.01, 0, 0.15 - 0.03], true, {
    start: { heave: -0.02, pitch: 1 },
  });
  const rows = await record(pool(FLUME, [body]), 60, 60, (lattice) => lattice.motions());
  expect(largest(rows.map((row) => row[2]))).toBeCloseTo(0.02, 6);
  expect(largest(rows.slice(-20).map((row) => row[2] + (0.8 * 0.02) / 1.5))).toBeLessThan(0.008);
});

it('a body in the air falls freely, and its motions lag as the loads do', async () => {
  const body = afloat({ ...BARGE, size: [0.3, 1, 0.15] }, [0, 0, 0.3], true, { mass: 20, centreOfMass: [0, 0, 0] });
  const options = { ...pool(FLUME, [body]), smoothing: 0.024 };
  const [, { motions, energy }] = await record(options, 1, 121, async (lattice) => ({
    motions: await lattice.motions(),
    energy: lattice.totals.bodyEnergy,
  }));
  expect(motions[2]).toBeCloseTo(-4.905 * 0.12 ** 2, 6);
  expect(motions[8]).toBeCloseTo(-9.81 * 0.12, 5);
  expect(energy).toBeCloseTo(0, 5);
});

it('gives the loads of fixed and forced bodies in their order, and holds any stiffness', async () => {
  const box = (x: number, side: number): Body => ({
    name: 'box',
    reference: [x, 0, -0.3],
    shape: { kind: 'box', size: [side, 1, side] },
  });
  const held = afloat(box(0, 0.25).shape, [0.45, 0, -0.3], true, {
    mass: 10,
    springs: { heave: 1e9 },
    dampers: { surge: 1e9, pitch: 1e9 },
  });
  const bodies = [{ ...box(-0.45, 0.15), motion: { surge: { amplitude: 1e-6, period: 9 } } }, box(-0.05, 0.2), held];
  const [, [loads, motions]] = await record(pool(FLUME, bodies), 1, 400, async (lattice) => [
    await lattice.loads(),
    await lattice.motions(),
  ]);
  [0.15, 0.2].forEach((side, k) => {
    expect(loads[6 * k + 2] / (9810 * 0.05 * side ** 2)).toBeCloseTo(1, 1);
  });
  expect(largest(motions.subarray(0, 6))).toBeLessThan(1e-5);
});

it('stops a body that meets the bed, and refuses what it cannot combine or restore', async () => {
  const stone = afloat({ ...BARGE, size: [0.2, 1, 0.2] }, [0, 0, -0.3], true, { mass: 120 });
  await expect(record(pool(FLUME, [stone]), 1, 2000, (lattice) => lattice.motions())).rejects.toThrow(
    'buoy has met a wall, the bed',
  );
  await expect(createLattice(pool(FLUME, [stone], 'turbulent'))).rejects.toThrow(
    'buoy moves, which a lattice cannot combine with a turbulent wall',
  );
  const state = await using({ ...floater(1), solids: [] }, (lattice) => lattice.save());
  await expect(using(floater(1), (lattice) => lattice.restore(state))).rejects.toThrow('its moving bodies differ');
});

it('the solver refuses by name what a moving body rules out, and allows for its speed', () => {
  const problem = (body: Partial<Body>): TankProblem => ({
    ...{ water: { density: 1000, gravity: 9.81, viscosity: 1e-6 }, bed: { kind: 'level', depth: 0.6 } },
    tank: { kind: 'basin', start: -1, length: 2, ends: ['wall', 'wall'] },
    ...{
      bodies: [{ name: 'buoy', reference: [0, 0, 0], shape: BARGE, ...body }],
      initial: [],
      sensors: [],
      ramp: 1,
      duration: 1,
    },
  });
  const free = problem(afloat(BARGE, [0, 0, 0], true));
  expect(lbm.refusals(free)).toEqual([]);
  expect(lbm.refusals(free, { options: { tracker: 'plic' } })[0].message).toMatch(/buoy moves, which the tracker plic/);
  expect(lbm.refusals(problem({ motion: { roll: { amplitude: 1, period: 1 } } }))[0].message).toMatch(/flume can roll/);
  const { step } = lbm.estimate(problem({ motion: { surge: { amplitude: 0.5, period: 0.4 } } }), {
    resolution: { spacing: 0.02 },
  });
  expect((((2 * Math.PI * 0.5) / 0.4) * step) / 0.02).toBeLessThan(0.06);
});
