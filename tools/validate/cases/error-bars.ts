import { convergeRuns, planConvergence, readCase, runCase, type StudyRun } from '@wave/tank';
import { angularFrequency } from '@wave/theory';
import { threads, type Outcome, type Row } from '../case.js';

const sloshing = (solver: unknown, amplitude: number, tank: object = {}) => ({
  definition: {
    solver,
    tank: { length: 2, depth: 1, freeboard: 0.3, ...tank },
    initial: [{ type: 'standing', amplitude }],
    gauges: { a: 0 },
    time: { duration: 6 },
  },
  figure: 'a: mean period',
  exact: (2 * Math.PI) / angularFrequency(Math.PI / 2, 1, 9.81),
});

const solitary = (solver: string) => ({
  definition: {
    solver,
    tank: { length: 45, depth: 1 },
    initial: [{ type: 'solitary', height: 0.3, crest: 14 }],
    gauges: { a: 30 },
    time: { duration: 5.5 },
  },
  figure: 'a: highest',
  exact: 0.3,
});

const CASES = {
  'Sloshing period, `bem` in a basin': sloshing('bem', 0.001, { width: 0.5 }),
  'Sloshing period, `mfs`': sloshing('mfs', 0.001),
  'Sloshing period, `sigma`': sloshing('sigma', 0.001),
  'Sloshing period, `lbm`': sloshing({ method: 'lbm', backend: 'wasm' }, 0.01),
  'Sloshing period, `ale`': sloshing('ale', 0.001),
  'Solitary crest, `sigma`': solitary('sigma'),
  'Solitary crest, `bem`': solitary('bem'),
  'Solitary crest, `hpc`': solitary('hpc'),
  'Solitary crest, `mfs`': solitary('mfs'),
};

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const [label, { definition, figure, exact }] of Object.entries(CASES)) {
    const runs: StudyRun[] = [];
    for (const own of planConvergence(readCase(JSON.stringify(definition)).case, { threads }))
      runs.push({ ...own, results: await runCase(own.plan) });
    const found = convergeRuns(runs).figures.find(({ name }) => name === figure);
    const { value = NaN, errorBar = NaN, verdict, order } = found?.convergence ?? {};
    console.error(' ', label, found?.values, exact, verdict, order);
    const outcome = `${verdict}${order ? ` at order ${order.toFixed(1)}` : ''}`;
    rows.push({
      quantity: `${label}, ${outcome}: bar over the true error of ${Math.abs(value / exact - 1).toExponential(1)}`,
      value: errorBar / Math.abs(value - exact),
      range: [1, 10],
    });
  }
  return { rows };
}
