import { createFmm } from '@wave/fmm';
import { planRun, readCase, runCase } from '@wave/tank';

async function sumBothWays(): Promise<number[][]> {
  const fmm = await createFmm({ tolerance: 1e-4, backend: 'webgpu' });
  const sources = new Float64Array(6000).map((_, i) => Math.sin(i * i));
  const plan = fmm.plan({ sources });
  return [await plan.evaluateAsync({ dipoles: sources }), plan.evaluate({ dipoles: sources })].map(({ potential }) => [
    ...potential,
  ]);
}

async function run(text: string): Promise<object> {
  const { summary, tables } = await runCase(planRun(readCase(text).case, { threads: 2 }));
  return { products: summary.choices.products, forces: tables[1].columns[1].values, sums: await sumBothWays() };
}

onmessage = ({ data }: MessageEvent<string>) => void run(data).catch(String).then(postMessage);
