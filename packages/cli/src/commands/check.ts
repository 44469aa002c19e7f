import { planRun } from '@wave/tank';
import { describePlan } from '../describe.js';
import { withCase, type CaseOptions } from '../load-case.js';

export async function check(file: string, options: CaseOptions & { json?: boolean }): Promise<void> {
  const plan = await withCase(file, options, planRun);
  const report = { solver: plan.solver.name, reason: plan.reason, ...plan.estimate, case: plan.case };
  console.log(options.json ? JSON.stringify(report, null, 2) : describePlan(plan));
}
