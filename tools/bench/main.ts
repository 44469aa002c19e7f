/** Runs the benchmarks that are named, or all, and writes their tables in docs/. With --json it prints JSON. */
import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { chooseCases } from '../publish/choose.js';
import { publish } from '../publish/page.js';
import { passes, showTable, type Outcome } from './outcome.js';

function vectorBits(): number | undefined {
  const flags = process.platform === 'linux' ? readFileSync('/proc/cpuinfo', 'utf8') : '';
  return /\bavx512f\b/.test(flags) ? 512 : /\bavx2\b/.test(flags) ? 256 : undefined;
}

const hardware = {
  processor: cpus()[0].model.trim(),
  cores: availableParallelism(),
  vectorBits: vectorBits(),
  gibibytes: Math.round(totalmem() / 2 ** 30),
  node: process.versions.node,
};
const vectors = hardware.vectorBits ? `, ${hardware.vectorBits}-bit vectors` : '';
const machine = `${hardware.processor}, ${hardware.cores} cores${vectors}, ${hardware.gibibytes} GiB; Node ${hardware.node}.`;

const [given, outcomes] = [process.argv.slice(2), {} as Record<string, Outcome['tables']>];
const names = given.filter((argument) => argument !== '--json');
const json = names.length < given.length;
for (const name of chooseCases(new URL('cases', import.meta.url), names)) {
  console.error(name);
  try {
    const { tables, chart } = await ((await import(`./cases/${name}.js`)) as { bench(): Promise<Outcome> }).bench();
    const markdown = [...tables.map(showTable), machine].join('\n\n');
    outcomes[name] = tables;
    if (!json) console.log(`${markdown}\n`);
    await publish(name, markdown, chart);
    if (!tables.flat().every(passes)) process.exitCode = 1;
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
}
if (json) console.log(JSON.stringify({ hardware, benchmarks: outcomes }, null, 2));
