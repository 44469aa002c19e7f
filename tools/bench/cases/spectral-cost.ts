import { planRun, readCase, runCase } from '@wave/tank';
import { Grid } from '../../../packages/spectral/dist/grid.js';
import { bestOf, timed } from '../measure.js';
import { atMost, type Outcome, type Row } from '../outcome.js';
import { runPeer } from '../peer.js';

const [POINTS, REPEATS] = [512, 30];
const plan = (definition: object) => planRun(readCase(JSON.stringify(definition)).case, { threads: 1 });

/** The seconds of a whole transform, and of one that skips the columns of the padding, as most do. */
async function transformSeconds(): Promise<number[]> {
  const grid = await Grid.create({ origin: [0, 0], lengths: [1, 1], counts: [POINTS, POINTS] });
  const [values, seconds] = [grid.take(), [] as number[]];
  for (const columns of [POINTS / 2 + 1, POINTS / 4]) {
    const both = (): unknown => grid.transform(grid.transform(values, columns, false), columns, true);
    seconds.push((await bestOf(REPEATS, both)).seconds / 2);
  }
  grid.dispose();
  return seconds;
}

/** The seconds that every grid spends in its transforms during an action. */
async function secondsInTransforms(action: () => Promise<unknown>): Promise<number> {
  const original = Reflect.get(Grid.prototype, 'transform');
  let seconds = 0;
  Grid.prototype.transform = function (...given) {
    const start = performance.now();
    const values = original.apply(this, given);
    seconds += (performance.now() - start) / 1000;
    return values;
  };
  await action().finally(() => (Grid.prototype.transform = original));
  return seconds;
}

async function wideSea(): Promise<Row> {
  const { solver, problem, settings } = plan({
    solver: { method: 'spectral', integrals: false, points: [POINTS, POINTS] },
    tank: { length: 1600, width: 1600, depth: 'infinite', ends: ['periodic', 'periodic'] },
    waves: { type: 'irregular', significantHeight: 3, peakPeriod: 10, spreading: 10 },
    initial: [{ type: 'waves' }],
    time: { duration: 60 },
  });
  const [simulation, [whole, pruned]] = [await solver.create(problem, settings), await transformSeconds()];
  const theirs = runPeer<{ seconds: number }>('fft', { points: POINTS, repeats: REPEATS }, 1).seconds;
  await simulation.step(60);
  const before = simulation.statistics().transforms;
  const { seconds, result: within } = await bestOf(8, () =>
    secondsInTransforms(() => simulation.step(simulation.time + 0.05)),
  );
  const count = (simulation.statistics().transforms - before) / 8;
  simulation.dispose();
  return {
    'Transform (ms)': 1000 * whole,
    'Over SciPy': atMost(whole / theirs, 2),
    'Step (ms)': 1000 * seconds,
    'Transforms in it': count,
    'Step over their time': atMost(seconds / within, 2),
    'Over as many alone': seconds / (count * pruned),
  };
}

async function seaState(): Promise<Row> {
  const planned = plan({
    solver: { method: 'spectral', integrals: false },
    tank: { length: 300, depth: 50 },
    waves: { type: 'irregular', significantHeight: 3, peakPeriod: 10 },
    gauges: { a: 150 },
    time: { duration: 10_800 },
  });
  const { seconds, result } = await timed(() => runCase(planned));
  const { status, reason, series, cost } = result.summary;
  if (status !== 'finished') throw new Error(reason);
  return {
    'Three hours, Hm0 (m)': series.gauges.a.spectrum?.significantHeight ?? NaN,
    Steps: cost.steps,
    s: atMost(seconds, 600),
  };
}

export const bench = async (): Promise<Outcome> => ({ tables: [[await wideSea()], [await seaState()]] });
