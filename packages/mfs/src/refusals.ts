import { InputError, shortNumber, type Body, type KeyPath, type TankProblem } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import type { MfsOptions } from './options.js';
import { TankBed } from './solids/bed.js';
import { speedOf } from './tank/scales.js';

type Lack = [feature: string, path: KeyPath];

/** Of the speed of long waves. Nearer to it a body drives solitary waves ahead, and no flow is steady. */
const FASTEST = 0.9;
/** The water between a body and the surface, the bed, a wall or another body, over its least size. */
const CLEARANCE = 0.1;
const RIM_POINTS = 72;

const around = (x: number, y: number, radius: number): [number, number][] =>
  Array.from({ length: RIM_POINTS }, (_, k) => [
    x + radius * Math.cos((2 * Math.PI * k) / RIM_POINTS),
    y + radius * Math.sin((2 * Math.PI * k) / RIM_POINTS),
  ]);

function* tankLacks(
  { tank, water, paddle, waves, initial, bodies, blocks = [], cushions = [] }: TankProblem,
  bed: TankBed,
): Generator<Lack> {
  if (!(bed.least > 0)) yield ['dry bed. Use the solver lbm', ['tank']];
  if (paddle) yield ['paddle that moves. Use regular waves, or the solver bem', ['waves', 'type']];
  if (blocks.length > 0) yield ['blocks of water. Use the solver lbm', ['initial']];
  if (cushions.length > 0) yield ['cushions. Use the solver bem', ['cushions']];
  if (water.surfaceTension) yield ['surface tension. Leave it out', ['water', 'surfaceTension']];
  if (waves?.imposedCurrent) yield ['current under waves. Use the solver bem', ['waves', 'current']];
  if (tank.kind === 'openSea') {
    if (waves?.kind === 'solitary' || initial.some((wave) => wave !== waves))
      yield ['solitary or standing waves in open sea. Give the tank a length and a width', ['tank', 'radius']];
    if (around(0, 0, tank.radius).some(([x, y]) => bed.isRaised(x, y)))
      yield ['open sea whose rim is not its deepest water. Give the tank a length and a width', ['tank', 'bed']];
    return;
  }
  if (!tank.width && (bodies.length > 0 || bed.variesAcross || waves?.shortCrested))
    yield ['bodies, ridges or oblique waves in a flume. Give the tank a width, or use the solver bem', ['tank']];
  if (tank.motion) yield ['moving tank. Use the solver bem', ['tank', 'motion']];
  if (tank.slide) yield ['slide. Use the solver bem', ['tank', 'slide']];
  for (const end of new Set(tank.ends))
    if (!['waves', 'beach', 'wall'].includes(end)) yield [`${end} ends. Use walls or beaches`, ['tank', 'ends']];
  if ([...(waves ? [waves] : []), ...initial].some(({ heading }) => heading % 180 !== 0))
    yield ['headings but 0 and 180 in a basin. Give the tank a radius', waves ? ['waves', 'heading'] : ['initial']];
}

function* streamLacks(problem: TankProblem, bed: TankBed, { steady, linear, integrator }: MfsOptions): Generator<Lack> {
  const [{ tank, waves, initial, bodies, water }, speed] = [problem, speedOf(problem)];
  if (steady && !speed) yield ['steady flow without a stream. Give the tank a speed', ['solver', 'steady']];
  if (steady && (linear || integrator === 'rk4'))
    yield ['steps in a steady flow. Leave out linear and integrator', ['solver']];
  if (!speed && tank.kind === 'basin' && tank.sides === 'open')
    yield ['open sides without a stream. Give the tank a radius', ['tank', 'sides']];
  if (!speed || tank.kind !== 'basin') return;
  if (bodies.length === 0) yield ['stream without a body. Add one', ['tank', 'speed']];
  if (waves || initial.length > 0) yield ['waves in a stream but those of its bodies. Remove them', ['tank', 'speed']];
  if (tank.ends.some((end) => end !== 'beach')) yield ['stream but between two beaches', ['tank', 'ends']];
  if (bed.least < bed.most) yield ['stream over an uneven bed. Give the tank a depth alone', ['tank', 'bed']];
  const fastest = FASTEST * Math.sqrt(water.gravity * bed.least);
  if (speed > fastest)
    yield [
      `speed of ${speed} m/s in this depth, where ${shortNumber(fastest, 3)} m/s is the most. Lower it, or deepen the tank`,
      ['tank', 'speed'],
    ];
}

/** What a body comes too near to. */
function neighbourOf(body: Body, { tank, bodies }: TankProblem, bed: TankBed): string | undefined {
  const [[low, high], piercing] = [bodyBounds(body), body.shape.kind === 'cylinder'];
  const room = (piercing ? 5 : 1) * CLEARANCE * Math.min(...high.map((at, axis) => at - low[axis]));
  const under = [low, high, body.reference].flatMap(([x]) =>
    [low, high, body.reference].map(([, y]) => bed.depthAt(x, y)),
  );
  if (!piercing && high[2] > -room)
    return `the surface. It takes cylinders on the bed, and bodies at least ${shortNumber(room, 2)} m under water`;
  if (!piercing && low[2] < room - Math.min(...under)) return `the bed. Keep it ${shortNumber(room, 2)} m clear`;
  if (
    tank.kind === 'basin' &&
    Math.min(
      low[0] - tank.start,
      tank.start + tank.length - high[0],
      (tank.width ?? 0) / 2 - Math.max(high[1], -low[1]),
    ) < room
  )
    return `the edge of the tank. Keep it ${shortNumber(room, 2)} m clear`;
  const near = (other: Body): boolean => {
    const [from, to] = bodyBounds(other);
    if (piercing && other.shape.kind === 'cylinder')
      return (
        Math.hypot(other.reference[0] - body.reference[0], other.reference[1] - body.reference[1]) <
        other.shape.radius + (high[0] - low[0]) / 2 + room
      );
    return low.every((at, axis) => at - room < to[axis] && high[axis] + room > from[axis]);
  };
  const other = bodies.find((own) => own !== body && near(own));
  return other && `${other.name}. Keep them ${shortNumber(room, 2)} m apart`;
}

function* bodyLacks(body: Body, path: KeyPath, problem: TankProblem, bed: TankBed): Generator<Lack> {
  const { name, shape, reference } = body;
  if (body.motion ?? body.free)
    yield [`${body.free ? 'free' : 'forced'} motion for ${name}. Use the solver bem`, [...path, 'motion']];
  if (shape.kind === 'section') {
    yield [`sections such as ${name}. Use a flume`, [...path, 'shape']];
    return;
  }
  if (shape.kind === 'cylinder') {
    if (shape.draft !== undefined)
      yield [`cylinder with a draft, such as ${name}. Use the solver bem`, [...path, 'draft']];
    if (speedOf(problem)) yield [`body under way that pierces the surface, such as ${name}`, path];
    if (around(reference[0], reference[1], 2 * shape.radius).some(([x, y]) => bed.isRaised(x, y)))
      yield [`cylinder but in the deepest, level water, and ${name} is not. Use the solver bem`, path];
  }
  const neighbour = neighbourOf(body, problem, bed);
  if (neighbour) yield [`body as near as ${name} to ${neighbour}`, path];
}

export function findRefusals(problem: TankProblem, options: MfsOptions = {}): InputError[] {
  const bed = new TankBed(problem);
  return [
    ...tankLacks(problem, bed),
    ...streamLacks(problem, bed, options),
    ...(problem.tank.kind === 'basin' && problem.tank.tilt
      ? [['tilting bed. Use the solver ale', ['tank', 'tilt']] as Lack]
      : []),
    ...problem.bodies.flatMap((body, index) => [...bodyLacks(body, ['bodies', index], problem, bed)]),
  ].map(([feature, path]) => new InputError(`The solver mfs has no ${feature}.`, path));
}
