/** Checks each version of the case, which may take seconds. */
import { caseJsonSchema } from '@wave/tank';
import type { CaseText, Checked, PlannerMessage } from '../messages.js';
import { factsOf, faultsOf, planOf } from './plan.js';
import { sceneOf } from './scene.js';

const send = (message: PlannerMessage): void => postMessage(message);

function check(given: CaseText): Checked {
  try {
    const plan = planOf(given);
    return { kind: 'plan', scene: sceneOf(plan), facts: factsOf(plan), warnings: plan.estimate.warnings };
  } catch (error) {
    return { kind: 'faults', faults: faultsOf(error) };
  }
}

onmessage = ({ data }: MessageEvent<CaseText>) => send(check(data));
send({ kind: 'schema', schema: caseJsonSchema() });
