import { createFmm } from '@wave/fmm';
import { planRun, readCase, runCase } from '@wave/tank';
import { using } from '../../../packages/lbm-webgpu/test/flows.js';
import { collapse, differences, readings } from '../../../packages/lbm-webgpu/test/scenes.js';
import { damGauges } from './lattice.js';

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

/** The differences between the two back ends: of a short run, and by PLIC also of a dam break's gauges. */
async function compareLattices(tracker: 'massExchange' | 'plic'): Promise<object> {
  const short = (backend: 'wasm' | 'webgpu') =>
    using({ ...collapse(tracker, 7), backend }, (lattice) => lattice.advance(60).then(() => readings(lattice)));
  return [
    differences(await short('webgpu'), await short('wasm')),
    ...(tracker === 'plic' ? [differences(await damGauges(tracker, 'webgpu'), await damGauges(tracker, 'wasm'))] : []),
  ];
}

onmessage = ({ data }: MessageEvent<string>) =>
  void (data === 'massExchange' || data === 'plic' ? compareLattices(data) : run(data)).catch(String).then(postMessage);
