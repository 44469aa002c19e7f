import { InputError, type KeyPath } from './errors.js';
import type { TankProblem } from './problem.js';

/** Refuses, for a solver that has none of them: paddles, sections, forced bodies and surface tension. */
export function flumeOnlyRefusals({ paddle, bodies, water }: TankProblem, solver: string): InputError[] {
  const refuse = (feature: string, path: KeyPath): InputError[] => [
    new InputError(
      `The solver ${solver} has no ${feature} in this tank. Use bem or hpc in a flume, which is a tank without a width.`,
      path,
    ),
  ];
  return [
    ...(paddle ? refuse('paddle', ['waves', 'type']) : []),
    ...(water.surfaceTension ? refuse('surface tension', ['water', 'surfaceTension']) : []),
    ...bodies.flatMap(({ name, shape, motion }, index) => [
      ...(shape.kind === 'section' ? refuse(`sections such as ${name}`, ['bodies', index, 'shape']) : []),
      ...(motion ? refuse(`forced motion for ${name}`, ['bodies', index, 'motion']) : []),
    ]),
  ];
}
