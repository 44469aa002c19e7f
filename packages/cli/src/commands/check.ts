import type { Communicator } from '@wave/fields';
import { planRun } from '@wave/tank';
import { describePlan } from '../describe.js';
import { withCase, type CaseOptions } from '../load-case.js';

/** Stands for ranks that are not started. An estimate asks only how many they are. */
function plannedRanks(size: number): Communicator {
  const refuse = (): never => {
    throw new Error('An estimate may not communicate.');
  };
  return { rank: 0, size, sum: refuse, gather: refuse, exchange: refuse };
}

export async function check(file: string, options: CaseOptions & { json?: boolean; ranks?: number }): Promise<void> {
  const { ranks = 1, threads = 1 } = options;
  const own = ranks > 1 ? { communicator: plannedRanks(ranks), threads } : {};
  const plan = await withCase(file, { ...options, ...own }, planRun);
  const report = { solver: plan.solver.name, reason: plan.reason, ...plan.estimate, case: plan.case };
  console.log(options.json ? JSON.stringify(report, null, 2) : describePlan(plan));
}
