import { depthAt, depthRange, InputError, shortNumber, type KeyPath, type TankProblem } from '@wave/fields';
import { bedWithin } from '../layout/domain.js';
import type { BemOptions } from '../options.js';
import { flumeOptionRefusals, violentRefusals } from '../refusals.js';
import { slideSlope, type BasinProblem } from './plan.js';

type Refusal = [message: string, path: KeyPath];

/** What only this kind of basin has, by name; undefined for any other problem. */
export function movingFeature(
  { tank, bed, paddle, cushions = [] }: TankProblem,
  { markers }: BemOptions = {},
): string | undefined {
  if (tank.kind !== 'basin' || !tank.width) return undefined;
  const features = {
    'a paddle': paddle,
    'a slide': tank.slide,
    cushions: cushions.length > 0,
    'a stream': tank.speed,
    'a ridge': bed.kind === 'profile' && bed.ridgeWidth,
    'Lagrangian markers': markers === 'lagrangian',
  };
  return Object.entries(features).find(([, given]) => given)?.[0];
}

function* slideRefusals({ tank: { slide, width }, bed }: BasinProblem): Generator<Refusal> {
  if (!slide) return;
  const [cover, path] = [depthAt(bed, [slide.x, 0]) - slide.thickness, ['tank', 'slide']];
  if (slideSlope(bed, slide) === 0)
    yield [`The bed is level at the slide's x = ${slide.x} m. Start it on a slope.`, path];
  if (cover < slide.thickness / 4)
    yield [
      `The slide's top is ${shortNumber(cover)} m deep; a quarter of its thickness is the least. Start it deeper.`,
      path,
    ];
  if (slide.width > width) yield [`The slide is ${slide.width} m wide, in a tank of ${width} m. Widen the tank.`, path];
}

function* streamRefusals({ tank, bed, paddle, initial }: BasinProblem, { integrator }: BemOptions): Generator<Refusal> {
  if (!tank.speed) return;
  if (bed.kind !== 'level' || tank.slide)
    yield ['A tank with a speed needs a level bed. Give it a depth alone.', ['tank', 'bed']];
  if (paddle || initial.length > 0)
    yield ['A tank with a speed takes no other waves than those of its cushions. Remove them.', ['tank', 'speed']];
  if (tank.ends.some((end) => end !== 'beach'))
    yield ['A tank with a speed needs a beach at both ends.', ['tank', 'ends']];
  if (integrator === 'taylor2')
    yield ['Taylor steps need nodes that follow the water, which a stream forbids. Use rk4.', ['solver', 'integrator']];
}

function* allRefusals(problem: BasinProblem, options: BemOptions): Generator<Refusal> {
  const [{ tank, bed, bodies, waves, paddle, water }, feature] = [problem, movingFeature(problem, options)];
  const [subject, [shallowest, deepest]] = [
    `With ${feature}, the solver bem`,
    depthRange(bedWithin({ ...problem, bodies: [] })),
  ];
  const depthPath = ['tank', bed.kind === 'level' ? 'depth' : 'bed'];
  if (bodies.length > 0) yield [`${subject} takes no bodies in a basin. Remove one or the other.`, ['bodies']];
  if (waves && !paddle)
    yield [`${subject} makes waves by a paddle only. Use one, or start them under initial.`, ['waves', 'type']];
  if (tank.ends.includes('periodic'))
    yield [`${subject} has no periodic ends in a basin. Use walls or beaches.`, ['tank', 'ends']];
  if (!(shallowest > 0))
    yield [
      `The depth falls to ${shortNumber(shallowest)} m, and the solver bem has no dry bed in a basin. Keep it above 0.`,
      depthPath,
    ];
  if (deepest === Infinity)
    yield [`${subject} needs a depth. Half the longest wave's length stands for deep water.`, depthPath];
  if (water.surfaceTension)
    yield ['The solver bem has surface tension only in a flume. Leave it out.', ['water', 'surfaceTension']];
  if (!['auto', 'rk3', 'rk4', 'taylor2'].includes(options.integrator ?? 'auto'))
    yield [
      `The integrator ${options.integrator} is for flumes only. Use rk3, rk4 or taylor2.`,
      ['solver', 'integrator'],
    ];
  if (options.beach?.type === 'relaxation')
    yield [`${subject} has pressure beaches only. Leave out their type.`, ['solver', 'beach', 'type']];
  if (options.generationLength !== undefined)
    yield ['A paddle has no generating zone. Leave out generationLength.', ['solver', 'generationLength']];
  if (problem.cushions?.length && options.integrator === 'taylor2')
    yield ['Taylor steps take no cushions. Use rk4.', ['solver', 'integrator']];
  yield* slideRefusals(problem);
  yield* streamRefusals(problem, options);
  if (problem.tank.tilt) yield ['The solver bem has no tilting bed. Use the solver ale.', ['tank', 'tilt']];
}

export const basinRefusals = (problem: BasinProblem, options: BemOptions): InputError[] =>
  [
    ...violentRefusals({ ...problem, bodies: [] }),
    ...allRefusals(problem, options),
    ...flumeOptionRefusals(options),
  ].map(([message, path]) => new InputError(message, path));
