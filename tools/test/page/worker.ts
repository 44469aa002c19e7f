import { planRun, readCase, runCase } from '@wave/tank';

async function run(text: string): Promise<object> {
  const { summary, tables } = await runCase(planRun(readCase(text).case, { threads: 2 }));
  return { products: summary.choices.products, forces: tables[1].columns[1].values };
}

onmessage = ({ data }: MessageEvent<string>) => void run(data).catch(String).then(postMessage);
