import { setTimeout } from 'node:timers/promises';
import { planRun, readCase } from '@wave/tank';

/** All that the process holds, in MiB, once garbage is collected and ended threads have gone. */
async function settled(): Promise<number> {
  for (let round = 0; round < 3; round++) {
    globalThis.gc?.();
    await setTimeout(50);
  }
  return process.memoryUsage.rss() / 2 ** 20;
}

/** The memory after a fifth of `count` actions, and after all. */
async function growth(count: number, action: () => Promise<void>): Promise<number[]> {
  const sizes: number[] = [];
  for (let done = 1; done <= count; done++) {
    await action();
    if (done === count / 5 || done === count) sizes.push(await settled());
  }
  return sizes;
}

export async function job({
  definition,
  steps,
  cycles,
  threads,
}: Record<'steps' | 'cycles' | 'threads', number> & { definition: object }) {
  const { solver, problem, settings, estimate } = planRun(readCase(JSON.stringify(definition)).case, { threads });
  const simulation = await solver.create(problem, settings);
  const run = await growth(steps, async () => {
    await simulation.step(simulation.time + estimate.step);
    await simulation.budget();
    await simulation.loads();
    await simulation.flow();
  });
  simulation.dispose();
  const lives = await growth(cycles, async () => {
    const own = await solver.create(problem, settings);
    await own.step(estimate.step);
    own.dispose();
  });
  return { run, lives };
}
