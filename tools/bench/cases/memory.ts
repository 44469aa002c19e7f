import type { job } from '../jobs/memory.js';
import { runJob } from '../measure.js';
import { atMost, type Outcome, type Row } from '../outcome.js';

const sloshing = (solver: unknown, tank: object = {}): object => ({
  solver,
  resolution: 'coarse',
  tank: { length: 2, depth: 1, freeboard: 0.3, ...tank },
  initial: [{ type: 'standing', amplitude: 0.02 }],
  time: { duration: 10 },
});

const CASES: Record<string, [definition: object, threads?: number]> = {
  '`bem`, flume': [sloshing('bem')],
  '`bem`, basin, multipoles': [sloshing({ method: 'bem', products: 'multipole' }, { width: 0.5 })],
  '`hpc`': [sloshing('hpc')],
  '`spectral`': [sloshing('spectral')],
  '`mfs`': [sloshing('mfs')],
  '`lbm`, two threads': [sloshing({ method: 'lbm', backend: 'wasm' }), 2],
  '`two-phase`': [sloshing({ method: 'two-phase', backend: 'wasm' })],
  '`sigma`': [sloshing('sigma')],
  '`ale`': [sloshing('ale')],
};
const [STEPS, CYCLES] = [2000, 1000];
/** In MiB. The allocators' own caches vary by about this much; a leak of 25 KiB in each cycle would pass it. */
const SLACK = 20;

export function bench(): Promise<Outcome> {
  const rows = Object.entries(CASES).map(([name, [definition, threads = 1]]): Row => {
    const { run, lives, mebibytes } = runJob<typeof job>(
      'memory',
      { definition, threads, steps: STEPS, cycles: CYCLES },
      ['--expose-gc'],
    );
    console.error(' ', name, run, lives, mebibytes);
    return {
      Solver: name,
      'MiB after 400 steps': Math.round(run[0]),
      'Gained by 2,000': atMost(Math.round(run[1] - run[0]), SLACK),
      'After 200 cycles': Math.round(lives[0]),
      'Gained by 1,000': atMost(Math.round(lives[1] - lives[0]), SLACK),
      Peak: mebibytes,
    };
  });
  return Promise.resolve({ tables: [rows] });
}
