/** The keys of a free body, with their defaults. */
import { catenary } from '@wave/bodies';
import { depthAt, InputError, MODES, shortNumber } from '@wave/fields';
import type { Body, Freedom, Mode, Mooring, TankProblem, Vector } from '@wave/fields';
import { add, cross, dot, scale } from '@wave/fields/vector';
import { bodyBounds, hydrostatics, type Hydrostatics } from '@wave/mesh';
import { under } from './explain.js';
import { refuseKeys } from './keys.js';
import type { Case } from './schema.js';
import { isFlume } from './tank.js';

type Entry = Case['bodies'][0];
export type Surroundings = Pick<TankProblem, 'tank' | 'bed' | 'water'>;

const BY_MODE = ['start', 'springs', 'dampers', 'drag'] as const;
export const FREE_KEYS = ['mass', 'centreOfMass', 'inertia', 'gyration', 'modes', ...BY_MODE, 'moorings'] as const;
const IN_PLANE: readonly Mode[] = ['surge', 'heave', 'pitch'];

export const restingHydrostatics = (body: Body, setting: Surroundings): Hydrostatics =>
  hydrostatics(body, { flume: isFlume(setting), depth: depthAt(setting.bed, body.reference) });

function freeModes(entry: Entry, flume: boolean): readonly Mode[] {
  const possible = flume ? IN_PLANE : MODES;
  const given = entry.modes ?? possible;
  const stray = given.find((mode) => !possible.includes(mode));
  if (stray) throw new InputError(`Nothing in a flume can ${stray}. Use surge, heave or pitch.`, ['modes']);
  for (const key of BY_MODE) {
    const locked = MODES.find((mode) => entry[key]?.[mode] !== undefined && !given.includes(mode));
    if (locked)
      throw new InputError(`${key}.${locked} is given, but only ${given.join(', ')} can move. Leave it out.`, [
        key,
        locked,
      ]);
  }
  return MODES.filter((mode) => given.includes(mode));
}

function buildMoorings({ moorings = [] }: Entry, { reference }: Body, setting: Surroundings): Mooring[] {
  return moorings.map(({ stiffness = Infinity, ...given }, index) =>
    under(['moorings', index], () => {
      const [line, ground] = [{ ...given, stiffness }, -depthAt(setting.bed, given.anchor)];
      if (line.anchor[2] < ground - 1e-3 * Math.abs(ground))
        throw new InputError(
          `Its anchor is at z = ${line.anchor[2]} m, under the bed at ${shortNumber(ground)} m. Raise it.`,
          ['anchor'],
        );
      if (isFlume(setting) && (line.anchor[1] !== 0 || line.fairlead[1] !== 0))
        throw new InputError('In a flume, the y of its anchor and its fairlead must be 0. Write [x, 0, z].');
      catenary(line, add(reference, line.fairlead));
      return line;
    }),
  );
}

/** That which floats it where it is put, with its moorings pulling down. */
function balancedMass(
  body: Body,
  { volume }: Hydrostatics,
  lines: readonly Mooring[],
  { water }: Surroundings,
): number {
  const lift = lines.reduce((total, line) => total + catenary(line, add(body.reference, line.fairlead)).force[2], 0);
  const mass = water.density * volume + lift / water.gravity;
  if (mass > 0) return mass;
  throw new InputError(
    volume > 0
      ? `Its moorings pull it down by ${shortNumber(-lift)} N, more than its buoyancy. Lengthen them, or give its mass.`
      : 'It displaces no water, so its mass is unknown. Give mass, or lower it with at.',
  );
}

const diagonal = ([x, y, z]: readonly number[]): Freedom['inertia'] => [
  [x, 0, 0],
  [0, y, 0],
  [0, 0, z],
];

/** Without either key, the mass is spread about its centre as the displaced water is about its own. */
function inertiaOf(entry: Entry, mass: number, { volume, inertia: displaced }: Hydrostatics): Freedom['inertia'] {
  const { inertia, gyration } = entry;
  const three = (value: number | Vector): Vector => (typeof value === 'number' ? [value, value, value] : value);
  if (gyration !== undefined) {
    refuseKeys(entry, ['inertia'], 'says the same as gyration');
    return diagonal(three(gyration).map((radius) => mass * radius ** 2));
  }
  if (inertia === undefined) {
    if (volume === 0)
      throw new InputError('It displaces no water, so its inertia is unknown. Give gyration or inertia.');
    return [scale(displaced[0], mass / volume), scale(displaced[1], mass / volume), scale(displaced[2], mass / volume)];
  }
  if (typeof inertia === 'number' || typeof inertia[0] === 'number') return diagonal(three(inertia as number | Vector));
  const rows = inertia as Freedom['inertia'];
  const [a, b, c] = rows;
  const symmetric = rows.every((row, i) => row.every((own, j) => Math.abs(own - rows[j][i]) <= 1e-6 * Math.abs(a[0])));
  if (!symmetric || !(a[0] > 0 && cross(a, b)[2] > 0 && dot(a, cross(b, c)) > 0))
    throw new InputError('inertia must be symmetric, with positive principal moments. Check its rows.', ['inertia']);
  return rows;
}

export function buildFreedom(entry: Entry, body: Body, setting: Surroundings): Freedom {
  const [keel, ground] = [bodyBounds(body)[0][2], -depthAt(setting.bed, body.reference)];
  if (keel <= ground)
    throw new InputError(
      `It reaches the bed at z = ${shortNumber(ground)} m, so it cannot be free. ${body.shape.kind === 'mesh' ? 'Raise it with at; or if its file is in millimetres, give units: mm' : 'Give it a smaller draft'}.`,
      ['motion'],
    );
  const [modes, afloat] = [freeModes(entry, isFlume(setting)), restingHydrostatics(body, setting)];
  const moorings = buildMoorings(entry, body, setting);
  const mass = entry.mass ?? balancedMass(body, afloat, moorings, setting);
  const { centreOfMass = afloat.centreOfBuoyancy, start, springs, dampers, drag } = entry;
  return {
    mass,
    centreOfMass,
    inertia: inertiaOf(entry, mass, afloat),
    modes,
    start,
    springs,
    dampers,
    drag,
    moorings,
  };
}

/** The keys that a case leaves to their defaults. */
export function filledFreedom(entry: Entry, { mass, centreOfMass, inertia, modes }: Freedom): Partial<Entry> {
  const copy = ([x, y, z]: Vector): [number, number, number] => [x, y, z];
  return {
    mass,
    centreOfMass: copy(centreOfMass),
    modes: [...modes],
    ...(entry.gyration === undefined && {
      inertia: entry.inertia ?? [copy(inertia[0]), copy(inertia[1]), copy(inertia[2])],
    }),
  };
}
