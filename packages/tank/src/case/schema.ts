import { MODES } from '@wave/fields';
import { MESH_UNITS, UP_AXES } from '@wave/mesh';
import { z } from 'zod';
import { registry } from '../registry.js';

/** Lengths, times and the like. The bounds lie far outside any tank, and keep the arithmetic finite. */
const size = z.number().positive().min(1e-9).max(1e9);
const sizeOrZero = z.number().min(0).max(1e9);
const coordinate = z.number().min(-1e9).max(1e9);
const heading = z.number().min(-360).max(360);
const oblique = z.number().min(-80).max(80);
const xy = z.tuple([coordinate, coordinate]);
const xyz = z.tuple([coordinate, coordinate, coordinate]);
const name = z
  .string()
  .min(1)
  .max(200)
  .regex(/^\P{Cc}*$/u, 'must be one line of text');
const label = z.preprocess((value) => (typeof value === 'number' ? String(value) : value), name);
const end = z.enum(['waves', 'beach', 'wall', 'periodic', 'inflow', 'outflow']);
const oscillation = z.strictObject({ amplitude: size, period: size, phase: heading.default(0) }).optional();
const motion = z.strictObject({
  surge: oscillation,
  sway: oscillation,
  heave: oscillation,
  roll: oscillation,
  pitch: oscillation,
  yaw: oscillation,
});

const file = z
  .string()
  .min(1)
  .max(1000)
  .regex(/^\P{Cc}*$/u, 'must be one line of text');
const column = z.union([name, z.int().min(1)]).optional();

const survey = z.strictObject({
  file,
  values: z.enum(['depth', 'elevation']).optional(),
  coordinates: z.enum(['metres', 'degrees']).optional(),
  origin: xy.optional(),
  angle: heading.optional(),
  level: coordinate.optional(),
  leastDepth: size.optional(),
});

const tank = z.strictObject({
  length: size.optional(),
  width: size.optional(),
  start: coordinate.optional(),
  radius: size.optional(),
  depth: z.union([sizeOrZero, z.literal('infinite')]).optional(),
  freeboard: size.optional(),
  bed: z.union([z.array(xy).min(1).max(2000), survey]).optional(),
  ridgeWidth: size.optional(),
  slide: z
    .strictObject({
      x: coordinate,
      length: size,
      width: size,
      thickness: size,
      acceleration: size,
      terminalSpeed: size,
    })
    .optional(),
  tilt: z.strictObject({ hinge: coordinate, rise: coordinate, duration: size }).optional(),
  speed: size.optional(),
  sides: z.enum(['wall', 'open']).optional(),
  ends: z.tuple([end, end]).optional(),
  inflow: z.strictObject({ discharge: size, depth: size.optional() }).optional(),
  motion: motion.optional(),
});

const current = z.number().min(-1e3).max(1e3).optional();
const sea = { heading: heading.optional(), current, order: z.literal([1, 2]).optional() };
const spectralShape = {
  spectrum: z.enum(['jonswap', 'piersonMoskowitz', 'tma']).optional(),
  gamma: z.number().min(1).max(20).optional(),
  spreading: z.number().min(0).max(1e4).optional(),
};
const component = z.strictObject({
  amplitude: size,
  period: size,
  phase: heading.optional(),
  heading: heading.optional(),
});

const waves = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('regular'),
    height: size,
    period: size.optional(),
    length: size.optional(),
    heading: heading.optional(),
    current,
    theory: z.enum(['streamFunction', 'airy', 'stokes2', 'stokes5']).default('streamFunction'),
  }),
  z.strictObject({ type: z.literal('solitary'), height: size, heading: heading.optional() }),
  z.strictObject({
    type: z.literal('paddle'),
    kind: z.enum(['piston', 'flap']).default('piston'),
    amplitude: size.optional(),
    period: size.optional(),
    phase: heading.optional(),
    file: file.optional(),
    column,
    quantity: z.enum(['displacement', 'velocity']).optional(),
    hingeDepth: size.optional(),
    headings: z
      .union([
        z.array(oblique).min(1).max(500),
        z.strictObject({ from: oblique, to: oblique, count: z.int().min(2).max(500) }),
      ])
      .optional(),
    focus: xy.optional(),
    heading: heading.optional(),
  }),
  z.strictObject({
    type: z.literal('irregular'),
    ...spectralShape,
    significantHeight: size.optional(),
    peakPeriod: size.optional(),
    seed: z
      .int()
      .min(0)
      .max(2 ** 32 - 1)
      .default(1),
    file: file.optional(),
    time: name.optional(),
    column,
    directionsFile: file.optional(),
    spreadsFile: file.optional(),
    ...sea,
  }),
  z.strictObject({
    type: z.literal('focused'),
    ...spectralShape,
    amplitude: size,
    peakPeriod: size,
    at: z.union([coordinate, xy]),
    time: sizeOrZero,
    phase: heading.default(0),
    ...sea,
  }),
  z.strictObject({
    type: z.literal('components'),
    components: z.array(component).min(1).optional(),
    file: file.optional(),
    ...sea,
  }),
  z.strictObject({
    type: z.literal('record'),
    file,
    column,
    at: z.union([coordinate, xy]).optional(),
    heading: heading.optional(),
    current,
  }),
  z.strictObject({ type: z.literal('swd'), file, heading: heading.optional() }),
]);

const initial = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('solitary'),
    height: size,
    crest: coordinate,
    depth: size.optional(),
    heading: heading.default(0),
  }),
  z.strictObject({ type: z.literal('standing'), amplitude: size, mode: z.int().min(1).max(10_000).default(1) }),
  z.strictObject({ type: z.literal('block'), x: xy, y: xy.optional(), z: xy }),
  z.strictObject({ type: z.literal('waves') }),
]);

/** Masses, forces and their like, which pass 1e9 in a platform. */
const load = z.number().positive().min(1e-18).max(1e18);
const signedLoad = z.number().min(-1e18).max(1e18);
const loadOrZero = z.number().min(0).max(1e18);
const inertiaRow = z.tuple([signedLoad, signedLoad, signedLoad]);

function byMode(value: z.ZodNumber, angle = value) {
  const [along, about] = [value.optional(), angle.optional()];
  return z.strictObject({ surge: along, sway: along, heave: along, roll: about, pitch: about, yaw: about }).optional();
}

const freedom = {
  mass: load.optional(),
  centreOfMass: xyz.optional(),
  inertia: z.union([load, z.tuple([load, load, load]), z.tuple([inertiaRow, inertiaRow, inertiaRow])]).optional(),
  gyration: z.union([size, z.tuple([size, size, size])]).optional(),
  modes: z.array(z.enum(MODES)).min(1).max(6).optional(),
  start: byMode(coordinate, oblique),
  springs: byMode(signedLoad),
  dampers: byMode(loadOrZero),
  drag: byMode(loadOrZero),
  moorings: z
    .array(z.strictObject({ anchor: xyz, fairlead: xyz, length: size, weight: loadOrZero, stiffness: load.optional() }))
    .max(64)
    .optional(),
};

const shaped = <Keys extends z.ZodRawShape>(keys: Keys) =>
  z.strictObject({
    name: label,
    ...keys,
    at: z.union([xy, xyz]).default([0, 0, 0]),
    motion: z.union([z.enum(['fixed', 'free']), motion]).default('fixed'),
    ...freedom,
  });

const shapedBody = z.discriminatedUnion('shape', [
  shaped({ shape: z.literal('cylinder'), radius: size, draft: size.optional() }),
  shaped({ shape: z.literal('box'), size: z.tuple([size, size, size]) }),
  shaped({ shape: z.literal('sphere'), radius: size }),
  shaped({ shape: z.literal('spheroid'), length: size, diameter: size }),
  shaped({ shape: z.literal('streamlined'), length: size, diameter: size }),
  shaped({ shape: z.literal('circle'), radius: size }),
  shaped({ shape: z.literal('barge'), beam: size, draft: size, bilgeRadius: sizeOrZero.default(0) }),
  shaped({ shape: z.literal('lewis'), beam: size, draft: size, areaCoefficient: z.number().positive().max(2) }),
  shaped({
    shape: z.literal('polygon'),
    corners: z
      .array(z.union([xy, z.tuple([coordinate, coordinate, sizeOrZero])]))
      .min(3)
      .max(500),
  }),
  shaped({
    shape: z.literal('mesh'),
    mesh: file,
    units: z.enum(Object.keys(MESH_UNITS) as (keyof typeof MESH_UNITS)[]).optional(),
    up: z.enum(UP_AXES).default('z'),
  }),
]);

/** A mesh need not say that it is one. */
const body = z.preprocess(
  (value) => (typeof value === 'object' && value !== null && 'mesh' in value ? { shape: 'mesh', ...value } : value),
  shapedBody,
);

const cushion = z.strictObject({
  name: label,
  at: xy.default([0, 0]),
  size: z.tuple([size, size]),
  edge: z.tuple([size, size]).optional(),
  pressure: coordinate,
});

const solver = z.preprocess(
  (value) => (typeof value === 'string' ? { method: value } : value),
  z.discriminatedUnion('method', [
    z.strictObject({ method: z.literal('auto') }),
    ...registry.map(({ options }) => options),
  ]),
);

export const caseSchema = z.strictObject({
  version: z.literal(1).default(1),
  name: label.optional(),
  solver: solver.default({ method: 'auto' }),
  resolution: z.union([z.enum(['coarse', 'normal', 'fine']), z.strictObject({ spacing: size })]).default('normal'),
  water: z
    .strictObject({
      density: size.default(1000),
      gravity: size.default(9.81),
      viscosity: sizeOrZero.default(1e-6),
      surfaceTension: sizeOrZero.default(0),
    })
    .prefault({}),
  tank,
  waves: waves.optional(),
  initial: z.array(initial).max(20).default([]),
  bodies: z.array(body).max(1000).default([]),
  cushions: z.array(cushion).max(64).optional(),
  gauges: z.record(name, z.union([coordinate, xy])).default({}),
  probes: z.record(name, xyz).default({}),
  time: z.strictObject({ duration: size, step: size.optional(), ramp: sizeOrZero.optional() }),
  output: z
    .strictObject({
      every: size.optional(),
      fields: size.optional(),
      checkpoint: size.optional(),
      swd: z.boolean().optional(),
    })
    .prefault({}),
});

/** The content of a case file, with its constant defaults filled in. */
export type Case = z.output<typeof caseSchema>;

/** The keys of a case and their values as JSON Schema, for editors. */
export const caseJsonSchema = (): object => z.toJSONSchema(caseSchema, { unrepresentable: 'any' });
