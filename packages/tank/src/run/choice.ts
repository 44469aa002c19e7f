import { InputError, shortNumber, type Solver, type SolverSettings, type TankProblem } from '@wave/fields';
import type { Plugins } from '../case/plugins.js';
import type { Case } from '../case/schema.js';
import { isFlume } from '../case/tank.js';
import { registry } from '../registry.js';

type Machine = Pick<SolverSettings, 'threads' | 'communicator'>;

interface Candidate {
  readonly solver: Solver;
  readonly options: Case['solver'];
  readonly settings: SolverSettings;
  readonly refusals: readonly InputError[];
}

function candidatesFor(
  definition: Case,
  problem: TankProblem,
  plugins: readonly Solver[],
  { threads, communicator }: Machine,
): Candidate[] {
  const { method } = definition.solver;
  const underWay = definition.tank.speed !== undefined && problem.bodies.length > 0;
  const tried = (entry: (typeof registry)[number]): boolean =>
    definition.output.swd
      ? entry.solver.modal === true
      : 'underWayOnly' in entry === underWay &&
        !('named' in entry || ('emptyFlumesOnly' in entry && (!isFlume(problem) || problem.bodies.length > 0)));
  const candidate = (solver: Solver, options: Case['solver']): Candidate => {
    const settings = { resolution: definition.resolution, step: definition.time.step, threads, communicator, options };
    const refusals = solver.refusals(problem, solver.divisible ? settings : { ...settings, communicator: undefined });
    return { solver, options, settings, refusals };
  };
  const own = registry
    .filter((entry) => (method === 'auto' ? tried(entry) : entry.solver.name === method))
    .map(({ solver, options }) => candidate(solver, options.parse({ ...definition.solver, method: solver.name })));
  return [
    ...own,
    ...plugins.filter(({ name }) => name === method).map((solver) => candidate(solver, definition.solver)),
  ];
}

/** On one thread, so that every machine chooses alike. Infinite if the grid is too large. */
function costOf({ solver, settings }: Candidate, problem: TankProblem): number {
  try {
    return solver.estimate(problem, {
      ...settings,
      threads: 1,
      communicator: solver.divisible ? settings.communicator : undefined,
    }).seconds;
  } catch (error) {
    if (error instanceof InputError) return Infinity;
    throw error;
  }
}

function cheapest(able: readonly Candidate[], problem: TankProblem): [Candidate, reason: string] {
  const costs = able.map((candidate) => costOf(candidate, problem));
  const least = Math.min(...costs);
  const best = able[costs.indexOf(least)];
  const others = able.flatMap(({ solver: { name } }, k) => {
    const ratio = shortNumber(costs[k] / least, 2);
    return able[k] === best
      ? []
      : [costs[k] < Infinity ? `${name} would take about ${ratio} times as long` : `${name} cannot hold its grid`];
  });
  return [best, `the cheapest solver of potential flow that has every feature of this case; ${others.join(', and ')}`];
}

/** `auto` takes potential flow where that can run a case, as it is far more accurate than a viscous solver for its cost. */
function chooseAmong(
  definition: Case,
  problem: TankProblem,
  { plugins = [], ...machine }: Machine & Plugins,
): Candidate & { reason: string } {
  const all = candidatesFor(definition, problem, plugins, machine);
  if (all.length === 0)
    throw new InputError(`There is no solver ${definition.solver.method}. Give its plugin.`, ['solver']);
  const able = all.filter(({ refusals }) => refusals.length === 0);
  if (able.length === 0) throw all.map(({ refusals }) => refusals).reduce((a, b) => (b.length < a.length ? b : a))[0];
  if (definition.solver.method !== 'auto') return { ...able[0], reason: 'named by the case' };
  const inviscid = able.filter(({ solver }) => !solver.viscous);
  if (inviscid.length > 1) {
    const [best, reason] = cheapest(inviscid, problem);
    return { ...best, reason };
  }
  const passed = all.slice(0, all.indexOf(able[0]));
  const faults = new Set(passed.map(({ refusals: [{ message }] }) => message.split(/(?<=\.) /)[0]));
  const only = 'the first solver that has every feature of this case';
  return { ...able[0], reason: [faults.size > 0 ? `${only}.` : only, ...faults].join(' ') };
}

/** Ranks never make `auto` take a solver of another kind, whose answers would differ. */
export function chooseSolver(
  definition: Case,
  problem: TankProblem,
  options: Machine & Plugins,
): Candidate & { reason: string } {
  const chosen = chooseAmong(definition, problem, options);
  if (!options.communicator || chosen.solver.divisible) return chosen;
  const able = registry.filter(({ solver }) => solver.divisible).map(({ solver }) => solver.name);
  throw new InputError(
    `The solver ${chosen.solver.name} cannot share a run among ${options.communicator.size} ranks. Start one, which uses all the cores of its machine, or choose ${able.join(' or ')} with --solver.`,
    ['solver'],
  );
}
