import { depthAt, InputError, shortNumber, type KeyPath, type TankProblem } from '@wave/fields';
import { pathText } from './explain.js';
import type { Case } from './schema.js';

type Setting = Pick<TankProblem, 'tank' | 'bed' | 'bodies'>;

/** Points given to a few digits may miss the wall that they are meant to lie on by this share of its size. */
const ON_WALL = 1e-4;
const MOST_SENSORS = 1000;

export const gaugePlace = (place: Case['gauges'][string]): [number, number] =>
  typeof place === 'number' ? [place, 0] : place;

/** Where the tank is, if a circle does not fit in it. */
function outside({ tank }: Setting, [x, y]: readonly number[], radius = 0): string | undefined {
  if (tank.kind === 'openSea')
    return Math.hypot(x, y) + radius > tank.radius ? `radius ${tank.radius} m around the origin` : undefined;
  const [end, half, slack] = [tank.start + tank.length, (tank.width ?? Infinity) / 2, 1e-9 * tank.length - radius];
  if (x >= tank.start - slack && x <= end + slack && Math.abs(y) <= half + slack) return undefined;
  return `x from ${tank.start} to ${shortNumber(end, 9)} m${half < Infinity ? `, y within ±${half} m` : ''}`;
}

/** A gauge has no z: it needs the surface. */
function checkSensor(setting: Setting, path: KeyPath, place: readonly [number, number, number?]): void {
  const [x, y, z = 0] = place;
  const fail = (fault: string): never => {
    throw new InputError(`${pathText(path)} at [${place.join(', ')}] is ${fault}. Move it into the water.`, path);
  };
  const bounds = outside(setting, [x, y]);
  if (bounds) fail(`outside the tank (${bounds})`);
  const depth = depthAt(setting.bed, [x, y]);
  if (place.length === 3 && z < -depth - ON_WALL * Math.abs(depth))
    fail(`under the bed (z = ${shortNumber(-depth)} m)`);
  for (const {
    name,
    reference,
    shape: { radius, draft = Infinity },
  } of setting.bodies) {
    const distance = Math.hypot(x - reference[0], y - reference[1]);
    if (distance < radius * (1 - ON_WALL) && z > -draft) {
      fail(`inside the body ${name}: ${shortNumber(distance)} m from its axis, and its radius is ${radius} m`);
    }
  }
}

export function checkPlacement({ gauges, probes }: Case, setting: Setting): void {
  setting.bodies.forEach(({ name, reference, shape }, index) => {
    const bounds = outside(setting, reference, shape.radius);
    const body = `${name}, of radius ${shape.radius} m at [${reference.slice(0, 2).join(', ')}],`;
    if (bounds)
      throw new InputError(`The body ${body} does not fit in the tank (${bounds}). Move it with at.`, [
        'bodies',
        index,
      ]);
    if (setting.bodies.findIndex((other) => other.name === name) < index) {
      throw new InputError(`Two bodies are named ${name}. Rename one.`, ['bodies', index, 'name']);
    }
  });
  if ('time' in gauges)
    throw new InputError('A gauge cannot be named time, which is the first column. Rename it.', ['gauges', 'time']);
  for (const [key, sensors] of Object.entries({ gauges, probes })) {
    const count = Object.keys(sensors).length;
    if (count > MOST_SENSORS) throw new InputError(`There are ${count} ${key}; ${MOST_SENSORS} is the most.`, [key]);
  }
  for (const [name, place] of Object.entries(gauges)) checkSensor(setting, ['gauges', name], gaugePlace(place));
  for (const [name, place] of Object.entries(probes)) checkSensor(setting, ['probes', name], place);
}
