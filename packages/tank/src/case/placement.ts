import { depthAt, InputError, shortNumber, type Body, type KeyPath, type TankProblem } from '@wave/fields';
import { bodyBounds, bodyDistance } from '@wave/mesh';
import { planRadius } from './bodies.js';
import { pathText } from './explain.js';
import type { Case } from './schema.js';
import { isFlume } from './tank.js';

type Setting = Pick<TankProblem, 'tank' | 'bed' | 'bodies'>;

/** Points given to a few digits may miss the wall that they are meant to lie on by this share of its size. */
export const ON_WALL = 1e-4;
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
  // Whether water may pass over a body other than a cylinder, for a gauge to stand there, depends on the solver.
  for (const body of setting.bodies.filter(({ shape }) => place.length === 3 || shape.kind === 'cylinder')) {
    const { name, reference, shape } = body;
    const inside = -bodyDistance(body)(x, isFlume(setting) ? reference[1] : y, z);
    if (inside > ON_WALL * planRadius(body))
      fail(`inside the body ${name}: ${shortNumber(inside)} m under the surface of that ${shape.kind}`);
  }
}

/** A mesh that is far too large is most often in other units. */
function checkHull(setting: Setting, body: Body, index: number, fromFile: boolean): void {
  const [low, high] = bodyBounds(body);
  const middle = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2];
  const bounds = outside(setting, [low[0], middle[1]]) ?? outside(setting, [high[0], middle[1]]);
  if (!bounds) return;
  const reach = `x = ${shortNumber(low[0])} to ${shortNumber(high[0])} m and y = ${shortNumber(low[1])} to ${shortNumber(high[1])} m`;
  const fault = `${body.name} reaches from ${reach}, and does not fit in the tank (${bounds})`;
  if (!fromFile) throw new InputError(`The body ${fault}. Move it with at.`, ['bodies', index]);
  throw new InputError(`The mesh of ${fault}. If its file is in millimetres, give units: mm; or move it with at.`, [
    'bodies',
    index,
    'mesh',
  ]);
}

/** A box or a section may reach into the walls and the bed, as a plate across the tank does. */
function checkBody(setting: Setting, body: Body, index: number, fromFile: boolean): void {
  const [{ name, reference, shape }, path] = [body, ['bodies', index]];
  const [radius, [low, high]] = ['radius' in shape ? shape.radius : 0, bodyBounds(body)];
  if (shape.kind === 'mesh') checkHull(setting, body, index, fromFile);
  const across = shape.kind === 'mesh' ? (low[1] + high[1]) / 2 : 0;
  const middle = ['section', 'mesh'].includes(shape.kind) ? ([(low[0] + high[0]) / 2, across] as const) : reference;
  const bounds = outside(setting, middle, radius);
  const subject = `The body ${name}, ${radius ? `of radius ${radius} m ` : ''}at [${reference.slice(0, 2).join(', ')}],`;
  if (bounds) throw new InputError(`${subject} does not fit in the tank (${bounds}). Move it with at.`, path);
  const [top, ground] = [high[2], -depthAt(setting.bed, middle)];
  if (top <= ground)
    throw new InputError(
      `${subject} has its top at z = ${shortNumber(top)} m, under the bed at ${shortNumber(ground)} m. Raise it with at.`,
      path,
    );
  if (setting.bodies.findIndex((other) => other.name === name) < index)
    throw new InputError(`Two bodies are named ${name}. Rename one.`, [...path, 'name']);
}

export function checkPlacement({ gauges, probes, bodies }: Case, setting: Setting): void {
  setting.bodies.forEach((body, index) => checkBody(setting, body, index, bodies[index].shape === 'mesh'));
  if ('time' in gauges)
    throw new InputError('A gauge cannot be named time, which is the first column. Rename it.', ['gauges', 'time']);
  for (const [key, sensors] of Object.entries({ gauges, probes })) {
    const count = Object.keys(sensors).length;
    if (count > MOST_SENSORS) throw new InputError(`There are ${count} ${key}; ${MOST_SENSORS} is the most.`, [key]);
  }
  for (const [name, place] of Object.entries(gauges)) checkSensor(setting, ['gauges', name], gaugePlace(place));
  for (const [name, place] of Object.entries(probes)) checkSensor(setting, ['probes', name], place);
}

/** The x at which waves of a heading enter the tank. */
export function entrance({ tank }: Pick<TankProblem, 'tank'>, heading: number): number {
  const [low, high] = tank.kind === 'basin' ? [tank.start, tank.start + tank.length] : [-tank.radius, tank.radius];
  return Math.cos((heading * Math.PI) / 180) >= 0 ? low : high;
}
