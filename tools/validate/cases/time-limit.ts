/** A case that needs longer than its job's time limit, on a real Slurm, against the same case left alone. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startSlurm } from '../../test/slurm.js';
import { root } from '../../wasm/sources.js';
import { below, run, type Outcome } from '../case.js';

const CASE = {
  tank: { length: 2, depth: 1 },
  initial: [{ type: 'standing', amplitude: 0.05 }],
  gauges: { wall: 0 },
  time: { duration: 6 },
};

/** `hpc`, held to 20 s for each simulated one, so that it takes two minutes on any machine. */
const SLOWED = `
import { setTimeout } from 'node:timers/promises';
import { defaultHpcOptions as options, hpc } from '@wave/hpc';

export const slowed = {
  name: 'slowed',
  refusals: () => [],
  estimate: (problem, settings) => hpc.estimate(problem, { ...settings, options }),
  async create(problem, settings) {
    const simulation = await hpc.create(problem, { ...settings, options });
    const step = simulation.step.bind(simulation);
    simulation.step = async (limit) => {
      const before = simulation.time;
      await step(limit);
      await setTimeout(20_000 * (simulation.time - before));
    };
    return simulation;
  },
};`;

export async function validate(): Promise<Outcome> {
  const [slurm, cwd] = [await startSlurm(), mkdtempSync(join(tmpdir(), 'wave-time-limit-'))];
  try {
    symlinkSync(join(root, 'node_modules'), join(cwd, 'node_modules'));
    writeFileSync(join(cwd, 'slowed.mjs'), SLOWED);
    writeFileSync(join(cwd, 'case.json'), JSON.stringify(CASE));
    const words = 'sweep case.json --vary solver=slowed --plugin slowed.mjs --out out --slurm --time 1'.split(' ');
    await once(
      spawn(process.execPath, [join(root, 'bin/wave.js'), ...words], { cwd, env: slurm.env, stdio: 'inherit' }),
      'exit',
    );
    const [id] = readdirSync(join(cwd, 'out/cases'));
    const lines = readFileSync(join(cwd, 'out/cases', id, 'gauges.csv'), 'utf8')
      .trim()
      .split('\n');
    const alone = (await run({ ...CASE, solver: 'hpc' })).series('wall');
    const differences = alone.map((value, i) =>
      Math.abs(Number(value.toPrecision(12)) - Number(lines[i + 1]?.split(',')[1])),
    );
    const restarts = Number(/Restarts=(\d+)/.exec(slurm.call('scontrol', 'show', 'job'))?.[1]);
    return {
      rows: [
        { quantity: 'Times that the job was requeued', value: restarts, range: [2, Infinity] },
        { quantity: 'Largest difference from the run left alone (m)', value: Math.max(...differences), ...below(0) },
      ],
    };
  } finally {
    await slurm.stop();
    rmSync(cwd, { recursive: true });
  }
}
