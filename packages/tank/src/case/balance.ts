/** Whether a free body would stay where it is put. */
import { RigidBody } from '@wave/bodies';
import { MODES, shortNumber, type Body, type Freedom } from '@wave/fields';
import { cross, scale } from '@wave/fields/vector';
import { hydrostaticStiffness } from '@wave/mesh';
import { planRadius } from './bodies.js';
import type { Context } from './files.js';
import { restingHydrostatics, type Surroundings } from './freedom.js';
import { isFlume } from './tank.js';

/** Of the body's weight, and of that times its radius. */
const IMBALANCE = 0.002;

/** For each free mode: the load at rest, and the stiffness of the water, the weight, the springs and the moorings. */
function statics(body: Body, free: Freedom, setting: Surroundings): { loads: number[]; stiffness: number[][] } {
  const [{ water }, afloat] = [setting, restingHydrostatics(body, setting)];
  const rigid = new RigidBody({ ...body, free: { ...free, start: {} } }, { gravity: water.gravity, ramp: 0 });
  const modes = free.modes.map((mode) => MODES.indexOf(mode));
  const dry = (k: number, shift: number): number[] =>
    rigid.equations(rigid.pose(0, rigid.start().with(k, shift))).force;
  const lift = scale([0, 0, 1], water.density * water.gravity * afloat.volume);
  const [buoyancy, wet] = [[...lift, ...cross(afloat.centreOfBuoyancy, lift)], hydrostaticStiffness(afloat, water)];
  return {
    loads: dry(0, 0).map((load, k) => load + buoyancy[modes[k]]),
    stiffness: modes.map((mode, k) => {
      const shift = 1e-6 * (mode < 3 ? planRadius(body) : 1);
      const [before, after] = [dry(k, -shift), dry(k, shift)];
      return modes.map((other, j) => wet[other][mode] + (before[j] - after[j]) / (2 * shift));
    }),
  };
}

/** The stiffness of each mode when those before it give way: the pivots of Gauss's elimination. */
function pivots(stiffness: readonly number[][], least: readonly number[]): number[] {
  const rows = stiffness.map((row) => [...row]);
  return rows.map((row, k) => {
    for (const other of row[k] > least[k] ? rows.slice(k + 1) : []) {
      const factor = other[k] / row[k];
      row.forEach((value, j) => (other[j] -= factor * value));
    }
    return row[k];
  });
}

function describeMass({ mass, centreOfMass, inertia }: Freedom, size: number, flume: boolean): string {
  const centre = centreOfMass.map((own) => shortNumber(Math.abs(own) < 1e-6 * size ? 0 : own)).join(', ');
  const radii = (flume ? [1] : [0, 1, 2]).map((axis) => shortNumber(Math.sqrt(inertia[axis][axis] / mass)));
  return `${shortNumber(mass, 5)} ${flume ? 'kg/m' : 'kg'} at [${centre}]; ${flume ? 'radius' : 'radii'} of gyration ${radii.join(', ')} m`;
}

/** Reports a free body's mass, and warns if it is out of balance or unstable. */
export function reviewBalance(body: Body, setting: Surroundings, context: Context): void {
  const { free, name } = body;
  if (!free) return;
  const [size, weight, flume] = [planRadius(body), free.mass * setting.water.gravity, isFlume(setting)];
  context.choices[`mass of ${name}`] = describeMass(free, size, flume);
  const { loads, stiffness } = statics(body, free, setting);
  const turns = free.modes.map((mode) => MODES.indexOf(mode) >= 3);
  const least = turns.map((turning) => 1e-4 * weight * (turning ? size : 1 / size));
  pivots(stiffness, least).forEach((pivot, k) => {
    const [mode, unit] = [free.modes[k], `${turns[k] ? 'N·m' : 'N'}${flume ? '/m' : ''}`];
    if (Math.abs(loads[k]) > IMBALANCE * weight * (turns[k] ? size : 1)) {
      const offset = (loads[k] / pivot) * (turns[k] ? 180 / Math.PI : 1);
      const outcome =
        pivot > least[k]
          ? `will settle about ${shortNumber(offset, 2)}${turns[k] ? '°' : ' m'} away`
          : 'nothing holds it';
      const keys = mode === 'heave' ? 'mass and at' : turns[k] ? 'centreOfMass' : 'moorings';
      context.warnings.push(
        `${name} is out of balance in ${mode} by ${shortNumber(loads[k], 3)} ${unit}, and ${outcome}. Check its ${keys}.`,
      );
    }
    // Yaw has no metacentre; it only seems unstable in a body that has yet to find its trim.
    if (pivot < -least[k] && mode !== 'yaw')
      context.warnings.push(
        `${name} is unstable in ${mode}${turns[k] ? `, with a metacentric height of ${shortNumber(pivot / weight, 3)} m. Lower its centreOfMass, or lock that mode` : '. Check its springs'}.`,
      );
  });
}
