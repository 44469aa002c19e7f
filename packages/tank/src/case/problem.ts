import { inflowDepth, InputError, type TankProblem } from '@wave/fields';
import { reviewBalance } from './balance.js';
import { buildBlocks } from './blocks.js';
import { buildBody } from './bodies.js';
import { buildCushions, cushionRamp } from './cushions.js';
import { under } from './explain.js';
import type { Context } from './files.js';
import { checkPlacement, gaugePlace } from './placement.js';
import { drivingPeriods, startingPeriod } from './periods.js';
import type { Case } from './schema.js';
import { buildBed, buildTank } from './tank.js';
import { buildInitial, buildWaves } from './waves.js';

const RAMP_PERIODS = 2;
/** In units of √(depth/g). */
const INFLOW_RAMP = 10;

/** Values that are right in another unit. Other values, such as the 1 of a dimensionless case, are taken as meant. */
const MISTAKEN_UNITS = [
  { key: 'density', range: [1.001, 1.1], unit: 't/m³', wanted: 'kg/m³' },
  { key: 'density', range: [62, 65], unit: 'lb/ft³', wanted: 'kg/m³' },
  { key: 'gravity', range: [970, 990], unit: 'cm/s²', wanted: 'm/s²' },
  { key: 'gravity', range: [9700, 9900], unit: 'mm/s²', wanted: 'm/s²' },
  { key: 'gravity', range: [32, 32.3], unit: 'ft/s²', wanted: 'm/s²' },
  { key: 'surfaceTension', range: [15, 80], unit: 'mN/m', wanted: 'N/m' },
] as const;

function checkUnits(water: Case['water']): void {
  const mistake = MISTAKEN_UNITS.find(({ key, range }) => water[key] >= range[0] && water[key] <= range[1]);
  if (!mistake) return;
  const { key, unit, wanted } = mistake;
  throw new InputError(`water.${key} is ${water[key]}, which looks like ${unit}. Give it in ${wanted}.`, [
    'water',
    key,
  ]);
}

/** The default ramp of what grows from rest; 0 if nothing does. */
function defaultRamp(problem: Omit<TankProblem, 'ramp'>): number {
  const { tank, waves, initial, water, bodies, cushions = [] } = problem;
  const moving = tank.kind === 'basin' ? Object.values(tank.motion ?? {}) : [];
  const periods = [...moving, ...(waves && !initial.includes(waves) ? [waves] : [])].map(({ period }) => period);
  return Math.max(
    RAMP_PERIODS * Math.max(0, ...periods, ...drivingPeriods({ bodies })),
    ...cushions.map((cushion) => cushionRamp(cushion, tank, water.gravity)),
    bodies.length > 0 ? startingPeriod(tank, water.gravity) : 0,
    INFLOW_RAMP * Math.sqrt(inflowDepth(problem) / water.gravity),
  );
}

/** A group or a record is wanted at given times, which a ramp would spoil. But a body must not be hit at the first instant. */
function startsFilled({ waves, time }: Case, { bed, bodies }: Pick<TankProblem, 'bed' | 'bodies'>): boolean {
  const timed = waves?.type === 'focused' || (waves?.type === 'record' && bodies.length === 0);
  return timed && bed.kind === 'level' && !time.ramp;
}

/** The physics of a case, checked for what no solver could make sense of. */
export function buildProblem(definition: Case, context: Context): TankProblem {
  const { water, gauges, probes, time } = definition;
  checkUnits(water);
  const sensors = [...Object.values(gauges).map(gaugePlace), ...Object.values(probes).map(([x, y]) => [x, y] as const)];
  const bed = buildBed(definition, context);
  const surroundings = { water, tank: buildTank(definition, bed), bed };
  const setting = {
    ...surroundings,
    duration: time.duration,
    bodies: definition.bodies.map((entry, index) => buildBody(entry, index, surroundings, context)),
    sensors,
  };
  checkPlacement(definition, setting);
  setting.bodies.forEach((body, index) => under(['bodies', index], () => reviewBalance(body, setting, context)));
  const { waves, paddle } = definition.waves ? buildWaves(definition.waves, setting, context) : {};
  const initial = definition.initial.flatMap((entry, index) =>
    entry.type === 'block' ? [] : [buildInitial(entry, index, setting, { waves, paddle })],
  );
  if (new Set(initial).size < initial.length)
    throw new InputError('initial lists the waves twice. Remove one.', ['initial']);
  // The foot of a solitary wave is in the tank from the start.
  if (waves?.kind === 'solitary') initial.push(waves);
  if (waves && !initial.includes(waves) && startsFilled(definition, setting)) initial.push(waves);
  if (waves?.shortCrested && setting.tank.kind === 'basin' && setting.tank.ends[0] !== 'periodic')
    context.warnings.push(
      "The basin's side walls reflect oblique waves, so the sea is that of the target only near the middle of its entrance.",
    );
  const blocks = buildBlocks(definition, setting);
  const problem = {
    ...setting,
    waves,
    paddle,
    initial,
    blocks,
    cushions: buildCushions(definition, setting.tank),
    probes: Object.values(probes),
  };
  if (time.ramp && defaultRamp(problem) === 0) {
    const rule =
      'only waves that start from rest, a paddle, an inflow, a stream, cushions and forced motions are ramped';
    throw new InputError(`time.ramp is ${time.ramp} s, but ${rule}. Remove it.`, ['time', 'ramp']);
  }
  return { ...problem, ramp: time.ramp ?? defaultRamp(problem) };
}
