import { basinOnlyRefusals, depthAt, depthRange, InputError, shortNumber } from '@wave/fields';
import type { Body, KeyPath, TankProblem } from '@wave/fields';
import { periodicRefusals } from '@wave/theory';
import type { AleOptions, VolumeOptions } from '../options.js';
import { clearanceOf, footprintOf, type Extent, type Footprint } from './footprints.js';
import { sourcesOf, type BasinProblem } from './scales.js';

export type SolverName = 'sigma' | 'ale';
type Lack = [feature: string, path: KeyPath];

/** Layers follow the bed, and shear with its slope. */
const STEEPEST_BED = 2;
/** Around a cylinder, in radii. */
const LEAST_CLEARANCE = 0.5;

function steepestSlope({ bed }: TankProblem): number {
  if (bed.kind === 'level') return 0;
  if (!bed.grid)
    return Math.max(
      0,
      ...bed.corners.slice(1).map(([x, depth], n) => Math.abs((depth - bed.corners[n][1]) / (x - bed.corners[n][0]))),
    );
  const { depths, counts, spacing } = bed.grid;
  const slope = (n: number, by: number, axis: number): number => Math.abs(depths[n] - depths[n - by]) / spacing[axis];
  return depths.reduce(
    (most, _, n) => Math.max(most, n % counts[0] ? slope(n, 1, 0) : 0, n >= counts[0] ? slope(n, counts[0], 1) : 0),
    0,
  );
}

function* bedLacks(problem: BasinProblem, name: SolverName): Generator<Lack> {
  const [{ tank, bed }, [least, most], slope] = [problem, depthRange(problem.bed), steepestSlope(problem)];
  if (!(least > 0)) yield ['dry bed. Use the solver lbm', ['tank']];
  if (most === Infinity) yield ['infinite depth. Give a depth of one wavelength', ['tank', 'depth']];
  if (slope > STEEPEST_BED)
    yield [
      `steps in the bed: its slope reaches ${shortNumber(slope, 3)}, and ${STEEPEST_BED} is the most. Use the solver lbm`,
      ['tank', 'bed'],
    ];
  if (tank.tilt && name === 'ale' && tank.ends[0] !== 'wall')
    yield ['tilting bed at an open end. Make the first end a wall', ['tank', 'tilt']];
  if (tank.ends[0] !== 'periodic') return;
  if (name === 'ale') yield ['periodic ends. Use the solver sigma', ['tank', 'ends']];
  const across = [-0.5, -0.25, 0, 0.25, 0.5].map((share) => share * (tank.width ?? 0));
  if (
    across.some(
      (y) => Math.abs(depthAt(bed, [tank.start, y]) - depthAt(bed, [tank.start + tank.length, y])) > 1e-6 * most,
    )
  )
    yield ['periodic ends of different depths. Make them equal', ['tank', 'bed']];
}

function standsThrough({ reference, shape }: Body, problem: TankProblem): boolean {
  if (shape.kind === 'cylinder') return shape.draft === undefined;
  if (shape.kind !== 'box') return false;
  const [x, y] = footprintOf({ name: '', reference, shape }).extents;
  const deepest = Math.max(
    ...[...x, reference[0]].flatMap((along) => y.map((across) => depthAt(problem.bed, [along, across]))),
  );
  const crest = sourcesOf(problem).reduce((total, { height }) => total + height, 0);
  return reference[2] - shape.size[2] / 2 <= -deepest * (1 - 1e-9) && reference[2] + shape.size[2] / 2 > crest;
}

/** A sensor may miss the wall that it is meant to lie on by a ten-thousandth of its size. */
const covers = ({ extents }: Footprint, place: readonly number[]): boolean =>
  extents.every(([low, high], axis) => Math.min(place[axis] - low, high - place[axis]) > 1e-4 * (high - low));

function* bodyLacks(problem: BasinProblem, name: SolverName): Generator<Lack> {
  const { tank, bodies } = problem;
  const [footprints, half] = [bodies.map(footprintOf), (tank.width ?? 0) / 2];
  const bounds: Extent[] = [
    [tank.start, tank.start + tank.length],
    [-half, half],
  ];
  for (const [index, body] of bodies.entries()) {
    const [path, own] = [['bodies', index], footprints[index]];
    if (!tank.width)
      yield [`bodies in a flume, such as ${body.name}. Give the tank a width, or use the solver bem`, path];
    else if (body.motion ?? body.free)
      yield [`motion for ${body.name}. Use the solver bem or lbm`, [...path, 'motion']];
    else if (!standsThrough(body, problem))
      yield [
        `bodies such as ${body.name}, but only cylinders and boxes that reach from the bed to a wave height above still water. Use the solver bem or lbm`,
        path,
      ];
    else if (own.radius && name === 'sigma')
      yield [`cylinders such as ${body.name}, as its grid is rectangular. Use the solver ale`, path];
    else if (own.radius && clearanceOf(own, footprints, bounds) < LEAST_CLEARANCE * own.radius)
      yield [
        `room for its grid about ${body.name}, which needs ${shortNumber(LEAST_CLEARANCE * own.radius)} m along x or y to each side and body. Move it, or use the solver bem`,
        path,
      ];
    else if (!own.radius && (own.extents[0][0] <= bounds[0][0] || own.extents[0][1] >= bounds[0][1]))
      yield [`boxes that reach an end of the tank, as ${body.name} does. Move it, or lengthen the tank`, path];
    else if (!own.radius && problem.sensors.some((place) => covers(own, place)))
      yield [`water within ${body.name}, where a gauge or a probe stands. Move that`, path];
  }
}

function* driveLacks(problem: BasinProblem): Generator<Lack> {
  const { tank, paddle, blocks = [], water, waves } = problem;
  if (paddle) yield ['paddle that moves. Use regular waves, or the solver bem', ['waves', 'type']];
  if (blocks.length > 0) yield ['blocks of water. Use the solver lbm', ['initial']];
  if (water.surfaceTension) yield ['surface tension. Use the solver bem', ['water', 'surfaceTension']];
  if (waves?.imposedCurrent) yield ['current. Use the solver bem', ['waves', 'current']];
  if (tank.ends.some((end) => end === 'inflow' || end === 'outflow'))
    yield ['inflow or outflow. Use the solver lbm', ['tank', 'ends']];
  for (const mode of ['roll', 'pitch', 'yaw', ...(tank.width ? [] : ['sway' as const])] as const)
    if (tank.motion?.[mode]) yield [`${mode} of this tank. Use the solver lbm`, ['tank', 'motion', mode]];
  const headed = sourcesOf(problem).some(({ heading }) => heading % 180 !== 0);
  if (!tank.width && (headed || waves?.shortCrested))
    yield ['oblique waves in a flume. Give the tank a width', ['tank']];
  else if (waves && waves.heading % 180 !== 0 && tank.sides !== 'open')
    yield ['oblique waves between walls. Give the tank sides: open', ['waves', 'heading']];
}

function* optionLacks({ tank, water }: BasinProblem, name: SolverName, options: AleOptions): Generator<Lack> {
  const [{ sides }, { beach, generationLength }] = [tank, options];
  if (sides === 'open' && (!tank.width || tank.motion || tank.ends.some((end) => end === 'wall' || end === 'periodic')))
    yield ['open sides, except in a basin whose ends are waves or beach. Remove them', ['tank', 'sides']];
  if (beach && !tank.ends.includes('beach')) yield ['beach in this tank. Remove the option', ['solver', 'beach']];
  if (beach?.type === 'pressure' && name === 'sigma')
    yield ['pressure beach. Use the solver ale', ['solver', 'beach', 'type']];
  if ((beach?.type ?? (sides === 'open' ? 'radiation' : '')) === 'radiation' && (beach?.length ?? beach?.strength))
    yield ['length or strength for a radiating end. Remove it, or give the type relaxation', ['solver', 'beach']];
  if (generationLength !== undefined && !tank.ends.includes('waves'))
    yield ['generating zone in this tank. Remove the option', ['solver', 'generationLength']];
  for (const key of ['walls', 'bed'] as const)
    if ((options[key] ?? 'slip') !== 'slip' && water.viscosity === 0)
      yield ['friction without viscosity. Give water.viscosity', ['solver', key]];
  if (options.turbulence === 'kEpsilon' && (water.viscosity === 0 || [options.walls, options.bed].includes('noSlip')))
    yield [
      'k–ε model without viscosity, or with walls that do not slip. Make those turbulent',
      ['solver', 'turbulence'],
    ];
}

export function refusalsOf(problem: TankProblem, name: SolverName, options: VolumeOptions): InputError[] {
  const refuse = ([feature, path]: Lack): InputError => new InputError(`The solver ${name} has no ${feature}.`, path);
  const { tank } = problem;
  if (tank.kind === 'openSea') return [refuse(['open sea. Give the tank a length and a width', ['tank', 'radius']])];
  const basin = { ...problem, tank };
  return [
    ...[
      ...bedLacks(basin, name),
      ...bodyLacks(basin, name),
      ...driveLacks(basin),
      ...optionLacks(basin, name, options),
    ].map(refuse),
    ...periodicRefusals(problem),
    ...basinOnlyRefusals(
      name === 'ale' ? { ...problem, tank: { ...tank, tilt: undefined } } : problem,
      name,
      tank.width !== undefined,
    ),
  ];
}
