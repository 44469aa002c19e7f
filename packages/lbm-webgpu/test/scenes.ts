/** Small lattices that between them use every pass and every kind of boundary. */
import { MODES } from '@wave/fields';
import { airyWave } from '@wave/theory';
import { bodySolid, type Lattice, type LatticeOptions, type Solid } from '../src/index.js';
import { PERIODIC, stream } from './flows.js';
import { UNDISTURBED } from './waves.js';

const SPACING = 0.05;

export const ball = (
  centre: readonly [number, number, number],
  radius: number,
  wall: Solid['wall'] = 'noSlip',
): Solid => ({
  distance: (x, y, z) => Math.hypot(x - centre[0], y - centre[1], z - centre[2]) - radius,
  reference: centre,
  wall,
});

/** The share of a cell that lies below `edge`. */
export const covered = (centre: number, edge: number): number =>
  Math.max(0, Math.min(1, (edge - centre) / SPACING + 0.5));

type Tracker = 'massExchange' | 'plic';

/** A column 0.43 m long and 0.58 m high falls against a ball. */
export const collapse = (tracker: Tracker, rows: number): LatticeOptions => ({
  counts: [24, rows, 16],
  spacing: SPACING,
  step: 1e-3,
  viscosity: 1e-6,
  surface: { gravity: 9.81, tracker, fill: (x, _, z) => covered(x, 0.43) * covered(z, 0.58) },
  solids: [ball([0.52, (rows * SPACING) / 2.2, 0.11], 0.16, rows === 1 ? 'slip' : 'noSlip')],
  probes: [[0.1, 0.02, 0.1]],
});

const wave = airyWave({ height: 0.05, length: 1.5, depth: 0.43, gravity: 9.81 });

const FAR = { stream: [1, 0, 0.1] } as const;

const perturbedWave = (form: 'equilibrium' | 'force', wall: Solid['wall']): LatticeOptions => ({
  ...{ counts: [20, 1, 16], spacing: 0.02, origin: [0, 0, -0.43], step: 2e-3, viscosity: 1e-4 },
  sides: { x: [UNDISTURBED, UNDISTURBED], z: ['noSlip', UNDISTURBED] },
  background: { flow: wave, every: 0.02, form, gravity: 9.81 },
  nested:
    form === 'force'
      ? []
      : [
          {
            box: [
              [0.06, 0, -0.43],
              [0.34, 0, -0.17],
            ],
            ratio: 3,
          },
        ],
  solids: [ball([0.2, 0.01, -0.3], 0.04, wall)],
});

/** A box that floats with a draft of 0.1 m, and is let go from above that. */
export function floater(rows: number): LatticeOptions {
  const cells = { counts: [20, rows, 14], spacing: SPACING, origin: [-0.5, (-rows * SPACING) / 2, -0.41] } as const;
  const mass = 1000 * 0.32 * 0.1 * (rows === 1 ? 1 : 0.22);
  const free = {
    ...{ mass, centreOfMass: [0, 0, -0.06], start: { heave: 0.04, pitch: 11 } },
    inertia: [
      [0.01 * mass, 0, 0],
      [0, 0.01 * mass, 0],
      [0, 0, 0.01 * mass],
    ],
    modes: rows === 1 ? (['surge', 'heave', 'pitch'] as const) : MODES,
  } as const;
  const shape = { kind: 'box', size: [0.32, 0.22, 0.2] } as const;
  return {
    ...{ ...cells, step: 1.5e-3, viscosity: 1e-6, smoothing: 0.02 },
    surface: { gravity: 9.81, fill: (_, __, z) => covered(z, 0) },
    solids: [bodySolid({ name: 'box', reference: [0.013, 0.007, 0], shape, free }, cells, 'slip')],
  };
}

const STIRRED = { counts: [14, 1, 12], spacing: 0.1, origin: [0, 0, 0] } as const;

export const SCENES: Readonly<Record<string, LatticeOptions>> = {
  'a cavity by SRT': {
    ...{ counts: [9, 6, 7], spacing: 0.1, step: 0.01, viscosity: 0.02, collision: 'srt' },
    sides: { x: ['noSlip', 'noSlip'], y: PERIODIC, z: ['noSlip', { moving: [1, 0.3, 0] }] },
  },
  'a stream past a spinning ball by TRT': {
    ...{ counts: [15, 7, 8], spacing: 0.1, step: 0.01, viscosity: 0.02, collision: 'trt', ramp: 0.1 },
    sides: { x: [{ inflow: 0.5 }, 'outflow'] },
    solids: [{ ...ball([0.6, 0.33, 0.42], 0.19), velocity: (x, _, z) => [z - 0.42, 0, 0.6 - x] }],
    probes: [[0.3, 0.3, 0.4]],
  },
  'a flume by mass exchange': collapse('massExchange', 1),
  'a flume by PLIC': collapse('plic', 1),
  'a basin by PLIC': collapse('plic', 7),
  'a wide, shaken basin': {
    ...collapse('massExchange', 33),
    forcing: (time) => ({
      uniform: [time, 1, 0],
      gradient: [
        [0, 1, 0],
        [2, 0, 0],
        [1, 0, 1],
      ],
      spin: [0.2, 0.4, 0.6],
    }),
  },
  'an inflow that leaves by an open end': {
    ...{ counts: [12, 1, 10], spacing: SPACING, step: 1e-3, viscosity: 1e-6 },
    sides: { x: [{ inflow: 1, below: 0.22 }, 'open'] },
    surface: { gravity: 9.81, fill: (_, __, z) => covered(z, 0.22) },
  },
  'a turbulent ball in a nested grid': {
    ...{ counts: [16, 4, 14], spacing: 0.1, step: 0.01, viscosity: 1e-4, start: stream([1, 0, 0.1]) },
    sides: { x: [FAR, FAR], y: PERIODIC, z: ['turbulent', FAR] },
    nested: [
      {
        box: [
          [0.3, 0, 0],
          [1.3, 0.4, 1],
        ],
      },
    ],
    solids: [ball([0.8, 0.2, 0.42], 0.16, 'turbulent')],
    probes: [
      [0.1, 0.2, 0.5],
      [0.6, 0.1, 0.4],
    ],
  },
  'a perturbed wave by its equilibrium': perturbedWave('equilibrium', 'turbulent'),
  'a perturbed wave by a force': perturbedWave('force', 'noSlip'),
  'a collapse on turbulent walls': {
    ...collapse('massExchange', 1),
    sides: { z: ['turbulent', 'slip'] },
    solids: [ball([0.52, 0.02, 0.11], 0.16, 'turbulent')],
  },
  'a floater in a basin': floater(7),
  'a forced box beside a fixed ball': {
    ...{ ...STIRRED, step: 0.01, viscosity: 0.002, ramp: 0.5 },
    solids: [
      bodySolid(
        {
          ...{ name: 'box', reference: [0.52, 0, 0.58], shape: { kind: 'box', size: [0.45, 1, 0.33] } },
          motion: { heave: { amplitude: 0.2, period: 3 }, pitch: { amplitude: 30, period: 2 } },
        },
        STIRRED,
        'noSlip',
      ),
      ball([1.1, 0.05, 0.6], 0.16),
    ],
  },
  'a wave from a zone': {
    ...{ counts: [40, 3, 12], spacing: SPACING, origin: [-1, 0, -0.43], step: 1e-3, viscosity: 1e-6 },
    surface: { gravity: 9.81, fill: (_, __, z) => covered(z, 0) },
    zones: { rate: (x) => 40 * Math.max(0, Math.abs(x) - 0.4), target: { flow: wave, x: [-1, 0], every: 0.02 } },
  },
};

/** All that a lattice tells, by name. Solid cells count as empty. */
export async function readings(lattice: Lattice): Promise<Record<string, number[]>> {
  const fields = (await lattice.fields()).map(({ quantity, values }, k) => [
    k < 3 ? quantity : `${quantity} ${k}`,
    Array.from(values, (value) => value || 0),
  ]);
  const { mass, volume, kineticEnergy, potentialEnergy, fastest } = lattice.totals;
  return {
    ...Object.fromEntries([
      ...fields,
      ...Object.entries({ mass, volume, kineticEnergy, potentialEnergy, fastest }).map(([name, value]) => [
        name,
        [value],
      ]),
    ]),
    loads: [...(await lattice.loads())],
    motions: [...(await lattice.motions())],
    pressures: [...(await lattice.pressures())],
  };
}

/** For each reading, the largest difference over the largest value. */
export function differences(
  found: Record<string, number[]>,
  expected: Record<string, number[]>,
): Record<string, number> {
  const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return Object.fromEntries(
    Object.entries(expected).map(([name, values]) => [
      name,
      largest(values.map((value, n) => found[name][n] - value)) / (largest(values) || 1),
    ]),
  );
}
