import { createFmm, type Fmm } from '@wave/fmm';
import type { Sum } from '../../../packages/fmm/test/clouds.js';
import { bestOf } from '../measure.js';
import { strideFor, sumOn, type Shape } from '../points.js';

export function planAndEvaluate(fmm: Fmm, sum: Sum): Float64Array {
  const plan = fmm.plan(sum);
  const { potential } = plan.evaluate(sum);
  plan.dispose();
  return potential;
}

export async function job(input: { shape: Shape; count: number; tolerance: number; threads: number; repeats: number }) {
  const [fmm, sum] = [await createFmm(input), sumOn(input.shape, input.count)];
  planAndEvaluate(fmm, sumOn(input.shape, 2000));
  const { seconds, result } = await bestOf(input.repeats, () => planAndEvaluate(fmm, sum));
  fmm.dispose();
  return { seconds, samples: [...result.filter((_, i) => i % strideFor(input.count) === 0)] };
}
