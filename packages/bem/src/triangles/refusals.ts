import {
  basinOnlyRefusals,
  depthAt,
  flumeOnlyRefusals,
  InputError,
  shortNumber,
  type Body,
  type KeyPath,
  type TankProblem,
} from '@wave/fields';
import { vectorAt } from '@wave/fields/vector';
import { bodyBounds, bodyDistance } from '@wave/mesh';
import { remesh } from '@wave/mesh/water';
import type { BemOptions } from '../options.js';
import { MOST_BODIES, optionRefusals, violentRefusals } from '../refusals.js';
import { placedHulls, type TriangleProblem } from './outlines.js';

type Refusal = [message: string, path: KeyPath];

/** The narrowest gap that the triangles can fill, as a share of the least width of a body beside it. */
const NARROWEST_GAP = 0.03;
const USE_LBM = 'Use the solver lbm.';

/** Splines take fixed upright cylinders only. */
export const needsTriangles = ({ bodies }: TankProblem, { elements }: BemOptions = {}): boolean =>
  bodies.some(
    ({ shape, motion, free }) =>
      shape.kind !== 'cylinder' || (motion ?? free) !== undefined || elements === 'triangles',
  );

function* tankRefusals({ tank, bed, waves, initial, paddle, takeover, neighbours }: TankProblem): Generator<Refusal> {
  const lacks = (feature: string): string => `Around hulls and moving bodies the solver bem has no ${feature}.`;
  if (bed.kind !== 'level' || !(bed.depth > 0))
    yield [`${lacks('uneven or dry bed')} ${USE_LBM}`, ['tank', bed.kind === 'level' ? 'depth' : 'bed']];
  if (paddle) yield [`${lacks('paddle')} Give the waves themselves.`, ['waves', 'type']];
  if (waves?.kind === 'solitary')
    yield [`${lacks('solitary wave that enters')} Give it under initial, in a basin.`, ['waves', 'type']];
  if (takeover ?? neighbours) yield [`${lacks('joint with another solver')} ${USE_LBM}`, ['solver']];
  if (tank.kind === 'openSea' && initial.some((wave) => wave !== waves))
    yield [`${lacks('start from other waves in open sea')} Use a basin.`, ['initial']];
  if (tank.kind !== 'basin') return;
  if (tank.ends.includes('periodic')) yield [`${lacks('periodic ends')} Use waves, beach or wall.`, ['tank', 'ends']];
  if (waves && waves.heading % 180 !== 0)
    yield [`heading is ${waves.heading}, and a basin's walls allow 0 and 180. Use open sea.`, ['waves', 'heading']];
  if (waves?.imposedCurrent) yield [`${lacks('current in a basin')} Use open sea.`, ['waves']];
}

function leastWidth(body: Body): number {
  const [low, high] = bodyBounds(body);
  return Math.min(...low.map((part, axis) => high[axis] - part));
}

/** Between the wet points of one body and another, if their bounds are near. */
function gapBetween(problem: TriangleProblem, body: Body, other: number): number {
  const [[a, b], [c, d], margin] = [bodyBounds(body), bodyBounds(problem.bodies[other]), leastWidth(body)];
  if (a.some((low, axis) => low > d[axis] + margin || b[axis] < c[axis] - margin)) return Infinity;
  const [hull] = placedHulls({ ...problem, bodies: [problem.bodies[other]] });
  const [{ points }, distance] = [
    hull.points.length > 3000 ? hull : remesh(hull, Math.max(d[0] - c[0], d[1] - c[1]) / 8),
    bodyDistance(body),
  ];
  const places = Array.from({ length: points.length / 3 }, (_, k) => vectorAt(points, k));
  return places.reduce((least, place) => Math.min(least, distance(...place)), Infinity);
}

function* bodyRefusals(problem: TriangleProblem, index: number): Generator<Refusal> {
  const [{ tank, bed, bodies }, body, path] = [problem, problem.bodies[index], ['bodies', index]];
  const [{ name, motion, free }, [low, high], least] = [body, bodyBounds(body), NARROWEST_GAP * leastWidth(body)];
  const keel = low[2] + depthAt(bed, body.reference);
  if (low[2] > -0.1 * least)
    yield [
      `${name} has its lowest point at z = ${shortNumber(low[2])} m, and the solver bem needs it in the water. Lower it, or use the solver lbm.`,
      path,
    ];
  if (Number.isNaN(keel)) yield [`${name} has no bed to stand on. Give it a draft, or the tank a depth.`, path];
  const gaps = bodies.flatMap((other, k): [string, number][] =>
    k === index ? [] : [[other.name, gapBetween(problem, body, k)]],
  );
  if (Math.abs(high[2]) < least) gaps.push(['the surface, at its top,', Math.abs(high[2])]);
  if (keel > 1e-6 * least || (motion ?? free)) gaps.push(['the bed', Math.max(0, keel)]);
  if (tank.kind === 'basin') {
    gaps.push(['a side wall', (tank.width ?? Infinity) / 2 - Math.max(high[1], -low[1])]);
    gaps.push(['an end of the tank', Math.min(low[0] - tank.start, tank.start + tank.length - high[0])]);
  }
  for (const [neighbour, gap] of gaps.filter(([, own]) => own < least))
    yield [
      `The gap between ${name} and ${neighbour} is ${shortNumber(gap)} m; the solver bem needs ${shortNumber(least)} m. Widen it, or use the solver lbm.`,
      path,
    ];
}

function* gaugeRefusals({ sensors, probes = [] }: TankProblem, body: Body): Generator<Refusal> {
  const [low, high] = bodyBounds(body);
  const near = sensors
    .slice(0, sensors.length - probes.length)
    .filter((place) => place.every((at, axis) => at > low[axis] && at < high[axis]));
  if (near.length === 0) return;
  const distance = bodyDistance(body);
  for (const gauge of near.filter(([x, y]) => distance(x, y, 0) < -0.1 * NARROWEST_GAP * leastWidth(body)))
    yield [
      `The gauge at [${gauge.join(', ')}] is inside ${body.name}, where the solver bem has no surface. Move it into the water.`,
      ['gauges'],
    ];
}

function* ownOptionRefusals({ elements, markers, beach, generationLength }: BemOptions): Generator<Refusal> {
  const given = {
    elements: elements === 'mii' || elements === 'quadrilaterals',
    markers: markers === 'lagrangian',
    generationLength: generationLength !== undefined,
    beach: beach?.type === 'pressure',
  };
  for (const [key] of Object.entries(given).filter(([, used]) => used))
    yield [
      `Hulls and moving bodies are computed on flat triangles, which do not take this ${key}. Leave it out.`,
      ['solver', key],
    ];
}

export function triangleRefusals(problem: TankProblem, options: BemOptions): InputError[] {
  const { bodies } = problem;
  const sections = flumeOnlyRefusals(
    { ...problem, paddle: undefined, bodies: bodies.map(({ name, reference, shape }) => ({ name, reference, shape })) },
    'bem',
  );
  const own = [
    ...violentRefusals(problem),
    ...tankRefusals(problem),
    ...optionRefusals(options.integrator === 'taylor2' ? { ...options, integrator: 'auto' } : options),
    ...ownOptionRefusals(options),
  ];
  if (bodies.length > MOST_BODIES)
    own.push([`There are ${bodies.length} bodies; the solver bem takes ${MOST_BODIES} at most.`, ['bodies']]);
  if (own.length + sections.length === 0)
    own.push(
      ...bodies.flatMap((body, index) => [
        ...bodyRefusals(problem as TriangleProblem, index),
        ...gaugeRefusals(problem, body),
      ]),
    );
  return [
    ...own.map(([message, path]) => new InputError(message, path)),
    ...sections,
    ...basinOnlyRefusals(problem, 'bem'),
  ];
}
