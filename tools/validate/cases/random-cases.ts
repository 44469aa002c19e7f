import { InputError } from '@wave/fields';
import { renderReport } from '@wave/report';
import { slowness } from '@wave/runtime';
import { planRun, readCase, runCase, type Results, type RunPlan } from '@wave/tank';
import { below, threads, type Outcome, type Row } from '../case.js';
import { randomCase, SOLVERS, type RandomCase } from '../random-case.js';

const EACH = 10;
/** A case runs for four periods, or as much of that as takes this long on the reference processor; one period at least. */
const SECONDS = 8;
/** Another gives other cases. */
const FIRST_SEED = Number(process.env.WAVE_SEED ?? 0);

function affordablePlan({ definition, period }: RandomCase): RunPlan | undefined {
  const plan = (periods: number, own?: number): RunPlan =>
    planRun(readCase(JSON.stringify({ ...definition, time: { duration: periods * period } })).case, { threads: own });
  try {
    const periods = Math.min(4, Math.floor((4 * SECONDS * slowness()) / plan(4, 1).estimate.seconds));
    return periods >= 1 ? plan(periods, threads) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** What no right answer does. */
function faultsOf({ height, closed }: RandomCase, plan: RunPlan, results: Results): string[] {
  const { status, reason = '', volumeDrift, energyDrift, series } = results.summary;
  const columns = [...results.tables.flatMap((table) => table.columns), ...Object.values(results.budget)];
  const highest = Math.max(...Object.values(series.gauges ?? {}).flatMap(({ min, max }) => [-min, max]));
  const [finished, energy] = [status === 'finished', results.budget.energy.values];
  const faults = {
    'a value is not finite': !columns.every(({ values }) => values.every(Number.isFinite)),
    'the report shows NaN': /[>\s"(,]-?(NaN|undefined)[<\s"),]/.test(
      renderReport(plan, results).replace(/<script[^]*?<\/script>/g, ''),
    ),
    'it stopped without a place and a cause':
      status !== 'finished' && !/^At t = [\d.e-]+ s, near x = -?\d.*: \w+ \w+/.test(reason),
    'a gauge read over three heights': finished && highest > 3 * height,
    'a closed tank gained 5% of its energy':
      finished && energyDrift !== null && Math.max(...energy) - energy[0] > 0.05 * Math.abs(energy[0]),
    'a closed tank changed its volume by 5% of a wave': finished && closed && Math.abs(volumeDrift ?? 0) > 0.05,
  };
  return Object.entries(faults).flatMap(([fault, found]) => (found ? [fault] : []));
}

async function trySolver(solver: string): Promise<Row> {
  const counts = { finished: 0, stopped: 0, faulty: 0, tried: 0 };
  for (let seed = FIRST_SEED + 1000 * SOLVERS.indexOf(solver); counts.tried < EACH; seed++) {
    const own = randomCase(solver, seed);
    const plan = affordablePlan(own);
    if (!plan) continue;
    const faults = await runCase(plan).then(
      (results) => {
        const { status, reason = '', cost } = results.summary;
        counts[status === 'finished' ? status : 'stopped']++;
        console.error(`  ${solver} ${seed}: ${status} after ${cost.seconds.toFixed(0)} s. ${reason}`);
        return faultsOf(own, plan, results);
      },
      (error: unknown) => [String((error as Error).stack)],
    );
    if (faults.length > 0) console.error(`  FAULT: ${faults.join('; ')}\n  ${JSON.stringify(plan.case)}`);
    counts.faulty += Math.sign(faults.length);
    counts.tried++;
  }
  return {
    quantity: `\`${solver}\`: ${counts.finished} finish and ${counts.stopped} stop. With a fault`,
    value: counts.faulty,
    ...below(0),
  };
}

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const solver of SOLVERS) rows.push(await trySolver(solver));
  return { rows };
}
