/** The shell samples, on small cases of the names that they use. */
import { expect, it, onTestFinished } from 'vitest';
import { blocks } from '../test/blocks.js';
import { findMpirun, MPIRUN_FLAGS } from '../test/mpirun.js';
import { itWith } from '../test/needs.js';
import { hasSlurm, startSlurm } from '../test/slurm.js';
import { desk, MANUAL } from './desk.js';

const SLOSHING = `tank: { length: 4, depth: 0.5, freeboard: 0.2 }
initial: [{ type: standing, amplitude: 0.01 }]
gauges: { wall: 0 }
time: { duration: 0.5 }`;
const sea = (waves: string): string => `solver: spectral
resolution: coarse
tank: { length: 300, depth: 40 }
waves: { ${waves} }
gauges: { middle: 100 }
time: { duration: 2 }`;
const FILES = {
  'case.yaml': `solver: bem\n${SLOSHING}`,
  'basin.yaml': `solver: bem\nresolution: coarse\n${SLOSHING.replace('depth', 'width: 1, depth').replace('0.5 }', '0.1 }')}`,
  'buoy.yaml': sea('type: regular, height: 1, period: 8'),
  'barge.yaml': sea('type: irregular, significantHeight: 2, peakPeriod: 8, order: 1'),
  'seas.csv': blocks('docs/sweeps.md', 'csv')[0],
};
const linesOf = (page: string): string[] =>
  blocks(page, 'sh').flatMap((script) => (script.startsWith('#!') ? [script] : script.trim().split('\n')));

// The tutorial and the plugin have tests of their own.
it('knows of every page with such samples', () =>
  expect(MANUAL.filter((page) => blocks(page, 'sh').length > 0).map((page) => page.slice(5, -3))).toEqual([
    'mpi',
    'plugins',
    'standing',
    'studies',
    'sweeps',
    'tutorial',
  ]));

it.each(['docs/standing.md', 'docs/studies.md'].flatMap(linesOf))('%s', async (line) =>
  expect(await desk(FILES)(line)).toContain('report.html'),
);

it("runs the command's own README", async () =>
  expect(await desk({})(blocks('packages/cli/README.md', 'sh')[0])).toContain('pile.fx'));

itWith('Open MPI', findMpirun(), 'runs those for MPI', async (mpirun) => {
  // Two ranks stand for the job's, and this machine has no socket of 16 cores.
  const launch = `exec ${mpirun} ${MPIRUN_FLAGS.join(' ')}`;
  const programs = {
    mpirun: `[ "$1" = --map-by ] && shift 2 && set -- -n 2 "$@"\n${launch} "$@"`,
    srun: `shift\n${launch} -n 2 "$@"`,
    module: ':',
  };
  const [first, job, bound] = blocks('docs/mpi.md', 'sh');
  for (const script of [first, `${job}\n${job}`, bound])
    expect(await desk(FILES, programs)(script)).toContain('The run finished');
});

itWith('Slurm', hasSlurm() || undefined, 'runs those for sweeps', async () => {
  const slurm = await startSlurm();
  onTestFinished(() => slurm.stop());
  slurm.call('scontrol', 'create', 'PartitionName=compute', 'Nodes=ALL');
  const [first, later, job] = blocks('docs/sweeps.md', 'sh');
  // --status tells by its exit status that cases are still to run.
  for (const script of [first, later.replace('--status', '--status || [ $? = 1 ]'), job])
    expect(await desk(FILES, {}, slurm.env)(script)).toContain('report.html');
});
