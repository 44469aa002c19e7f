import type { Simulation } from '@wave/fields';
import { planRun, readCase } from '@wave/tank';
import { median, timed } from '../measure.js';

/** Steps before any is counted, so that there are solves to guess from. */
const [WARMING_STEPS, COUNTED_STEPS] = [2, 3];

/** One step and its loads, as `wave run` takes them. */
async function advance(simulation: Simulation, step: number): Promise<void> {
  await simulation.step(simulation.time + step);
  await simulation.loads();
}

function work(simulation: Simulation): { solves: number; iterations: number } {
  const { solves, iterationsPerSolve } = simulation.statistics();
  return { solves, iterations: solves * iterationsPerSolve };
}

/** The cases take turns, so that a change in the machine's speed acts on all alike. Smaller ones take more steps. */
export async function job({ cases }: { cases: object[] }) {
  const runs = [];
  for (const definition of cases) {
    const { solver, problem, settings, estimate } = planRun(readCase(JSON.stringify(definition)).case, { threads: 2 });
    const simulation = await solver.create(problem, settings);
    for (let step = 0; step < WARMING_STEPS; step++) await advance(simulation, estimate.step);
    runs.push({ simulation, estimate, before: work(simulation), times: [] as number[] });
  }
  for (let round = 0; round < COUNTED_STEPS; round++) {
    for (const { simulation, estimate, times } of runs) {
      const repeats = Math.ceil(2e4 / estimate.unknowns);
      for (let i = 0; i < repeats; i++) times.push((await timed(() => advance(simulation, estimate.step))).seconds);
    }
  }
  const results = runs.map(({ simulation, estimate, before, times }) => {
    const { solves, iterations } = work(simulation);
    simulation.dispose();
    return {
      unknowns: estimate.unknowns,
      seconds: median(times),
      iterations: (iterations - before.iterations) / (solves - before.solves),
    };
  });
  return { results };
}
