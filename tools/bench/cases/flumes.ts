import { planRun, readCase, runCase } from '@wave/tank';
import { BAR, METHODS } from '../../validate/flume.js';
import { bestOf, timed } from '../measure.js';
import { atMost, type Outcome, type Row } from '../outcome.js';

const plan = (definition: object) => planRun(readCase(JSON.stringify(definition)).case, { threads: 2 });

async function bar(solver: string): Promise<Row> {
  const planned = plan({ ...BAR, solver, gauges: { crest: 13.5 } });
  const { seconds, result } = await timed(() => runCase(planned));
  const { unknowns, steps } = result.summary.cost;
  return {
    'The bar': solver,
    Unknowns: unknowns,
    Steps: steps,
    s: atMost(seconds, 60),
    'Predicted ÷ taken': { value: planned.estimate.seconds / seconds, range: [0.5, 2] },
  };
}

async function stepOf(solver: string, wavelengths: number): Promise<Record<'unknowns' | 'seconds', number>> {
  const waves = { type: 'regular', height: 0.1, length: 4 };
  const own = plan({
    solver,
    tank: { length: 4 * wavelengths, depth: 1 },
    waves,
    initial: [{ type: 'waves' }],
    time: { duration: 9 },
  });
  const simulation = await own.solver.create(own.problem, own.settings);
  const { seconds } = await bestOf(30, () => simulation.step(simulation.time + own.estimate.step / 2));
  simulation.dispose();
  return { unknowns: own.estimate.unknowns, seconds };
}

async function scaling(solver: string): Promise<Row> {
  const [short, long] = [await stepOf(solver, 20), await stepOf(solver, 320)];
  return {
    'Longer flumes': solver,
    'ms a step, 20 wavelengths': 1000 * short.seconds,
    'ms a step, 320': 1000 * long.seconds,
    'Unknowns, 320': long.unknowns,
    Exponent: atMost(Math.log(long.seconds / short.seconds) / Math.log(long.unknowns / short.unknowns), 1.15),
  };
}

export async function bench(): Promise<Outcome> {
  const tables: Row[][] = [[], []];
  for (const solver of METHODS) {
    tables[0].push(await bar(solver));
    tables[1].push(await scaling(solver));
  }
  return { tables };
}
