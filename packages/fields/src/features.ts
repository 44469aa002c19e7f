import { InputError, type KeyPath } from './errors.js';
import type { TankProblem } from './problem.js';

/** Refuses, for a solver that has none of them: paddles, moving bodies, surface tension, and sections unless it says so. */
export function flumeOnlyRefusals(
  { paddle, bodies, water }: TankProblem,
  solver: string,
  sections = false,
): InputError[] {
  const refuse = (feature: string, path: KeyPath): InputError[] => [
    new InputError(
      `The solver ${solver} has no ${feature} in this tank. Use bem or hpc in a flume, which is a tank without a width.`,
      path,
    ),
  ];
  return [
    ...(paddle ? refuse('paddle', ['waves', 'type']) : []),
    ...(water.surfaceTension ? refuse('surface tension', ['water', 'surfaceTension']) : []),
    ...bodies.flatMap(({ name, shape, motion, free }, index) => [
      ...(shape.kind === 'section' && !sections ? refuse(`sections such as ${name}`, ['bodies', index, 'shape']) : []),
      ...(motion ? refuse(`forced motion for ${name}`, ['bodies', index, 'motion']) : []),
      ...(free ? refuse(`free motion for ${name}`, ['bodies', index, 'motion']) : []),
    ]),
  ];
}

/** Refuses, for a solver that has none of them: slides, a tilting bed, cushions, a tank's speed, a snake paddle, and a ridge unless it says so. */
export function basinOnlyRefusals(
  { tank, bed, paddle, cushions = [] }: TankProblem,
  solver: string,
  ridges = false,
): InputError[] {
  const features: [name: string, path: KeyPath, given: unknown][] = [
    ['slide', ['tank', 'slide'], tank.kind === 'basin' && tank.slide],
    ['speed', ['tank', 'speed'], tank.kind === 'basin' && tank.speed],
    ['cushions', ['cushions'], cushions.length > 0],
    ['headings or focus', ['waves'], paddle?.headings ?? paddle?.focus],
    ['ridge', ['tank', 'ridgeWidth'], !ridges && bed.kind === 'profile' && bed.ridgeWidth],
  ];
  const remedy = 'Use bem in a basin, which is a tank with a length and a width.';
  const refuse = (name: string, path: KeyPath, advice: string): InputError[] => [
    new InputError(`The solver ${solver} has no ${name} in this tank. ${advice}`, path),
  ];
  return [
    ...features.flatMap(([name, path, given]) => (given ? refuse(name, path, remedy) : [])),
    ...(tank.kind === 'basin' && tank.tilt ? refuse('tilting bed', ['tank', 'tilt'], 'Use the solver ale.') : []),
  ];
}
