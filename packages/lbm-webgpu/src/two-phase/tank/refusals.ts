import { basinOnlyRefusals, InputError, type KeyPath, type TankProblem } from '@wave/fields';
import { periodicRefusals, throughCurrent } from '@wave/theory';
import { moves } from '../../tank/moving.js';
import { tankRefusals } from '../../tank/refusals.js';

const NAME = 'two-phase';

function lacking(problem: TankProblem): InputError[] {
  const { tank, bodies, paddle, waves, takeover, neighbours } = problem;
  const flowing = tank.kind === 'basin' && tank.ends.some((end) => end === 'inflow' || end === 'outflow');
  const features: [given: unknown, name: string, remedy: string, path: KeyPath][] = [
    [paddle, 'paddle', 'Give the waves by their height and period', ['waves', 'type']],
    [flowing, 'inflow or outflow', 'Use lbm', ['tank', 'ends']],
    [waves?.shortCrested, 'spread seas', 'Leave out the spreading, or use lbm', ['waves']],
    [throughCurrent(problem), 'current', 'Use lbm', ['waves']],
    [takeover ?? neighbours, 'coupling', 'Use coupled', ['solver']],
    ...bodies.flatMap((body, index): typeof features => [
      [moves(body), `moving bodies such as ${body.name}`, 'Fix it, or use lbm', ['bodies', index, 'motion']],
      [
        body.shape.kind === 'section' && tank.kind === 'basin' && tank.width,
        `sections such as ${body.name} in a basin`,
        'Leave out the width',
        ['bodies', index, 'shape'],
      ],
    ]),
  ];
  return features.flatMap(([given, name, remedy, path]) =>
    given ? [new InputError(`The solver ${NAME} has no ${name}. ${remedy}.`, path)] : [],
  );
}

export const findRefusals = (problem: TankProblem): InputError[] => [
  ...lacking(problem),
  ...[...tankRefusals(problem, NAME)].map(([message, path]) => new InputError(message, path)),
  ...periodicRefusals(problem),
  ...basinOnlyRefusals(problem, NAME, problem.tank.kind === 'basin' && !!problem.tank.width),
];
