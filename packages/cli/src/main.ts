import { launchedRanks } from '@wave/cluster/mpi';
import { InputError } from '@wave/fields';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import type { StandingOptions } from './commands/standing.js';
import { EXIT, reportError } from './exit.js';
import { packageVersions } from './versions.js';

function parseThreads(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a whole number up to 65535.');
  return Number(text);
}

const parseNumberAbove = (least: number) => (text: string) => {
  if (text.trim() && Number(text) > least && Number(text) < 1e9) return Number(text);
  throw new InvalidArgumentError(`Give a ${least === 0 ? 'positive ' : ''}number, with a point for decimals.`);
};

function parseMode(text: string): number[] {
  if (!/^\d+(,\d+)?$/.test(text)) throw new InvalidArgumentError('Give one or two whole numbers, as in 1,1.');
  return [...text.split(',').map(Number), 0].slice(0, 2);
}

function parseGuess(text: string, earlier: object[] = []): object[] {
  const [mode, amplitude, ...others] = text.split('=');
  if (amplitude === undefined || others.length > 0)
    throw new InvalidArgumentError('Give a mode and its amplitude, as in 2,4=0.016.');
  return [...earlier, { mode: parseMode(mode), amplitude: parseNumberAbove(-1e9)(amplitude) }];
}

function addStanding(program: Command): void {
  const positive = parseNumberAbove(0);
  withOutputOptions(program.command('standing').description('find a family of periodic standing waves in a basin'))
    .requiredOption('--length <L>', 'of the basin, in metres', positive)
    .option('--width <W>', 'of the basin (default: a flume)', positive)
    .requiredOption('--depth <H>', 'in metres, or infinite', (text) => (/^inf/i.test(text) ? Infinity : positive(text)))
    .requiredOption(
      '--amplitude <A...>',
      'of the mode, in metres: one or more, in order',
      (text, earlier: number[] = []) => [...earlier, positive(text)],
    )
    .option('--mode <R,S>', 'half-wavelengths along and across the basin (default: 1,1, or 1 in a flume)', parseMode)
    .addOption(new Option('--symmetry <S>', 'of the shapes').choices(['rectangular', 'square', 'diagonal']))
    .option('--gravity <G>', 'in m/s² (default: 9.81)', positive)
    .option(
      '--guess <R,S=A>',
      'another mode of the first wave, to start on a mixed branch; may be repeated',
      parseGuess,
    )
    .option('--period <T>', 'a guess for that wave, in seconds', positive)
    .addOption(new Option('--operator <O>', 'for the flow under the surface').choices(['elements', 'spectral']))
    .option('--points <N>', "along the wave's shortest repeat (default: as many as it needs)", positive)
    .option('--tolerance <E>', 'the largest residual of a periodic wave (default: 1e-4)', positive)
    .option('--out <DIR>', 'the folder for the results (default: results/standing)')
    .option('--force', "replace another run's results in that folder")
    .action(async (options: StandingOptions) => (await import('./commands/standing.js')).standing(options));
}

function withOutputOptions(command: Command): Command {
  return command
    .option('--threads <N>', 'threads to use (default: all cores)', parseThreads)
    .option('--json', 'print the summary as JSON on stdout');
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const parseList = (text: string): string[] => text.split(',').map((part) => part.trim());

const withPlugins = (command: Command): Command =>
  withOutputOptions(command).option(
    '--plugin <MODULE>',
    'a file or a package that exports a solver; may be repeated',
    collect,
  );

/** A study varies one of the two choices itself. */
function withCaseOptions(command: Command, varied?: 'solver' | 'resolution'): Command {
  withPlugins(command).argument('<case>', 'a case file, in YAML or JSON');
  if (varied !== 'solver') command.option('--solver <S>', "the solver, in place of the case's");
  if (varied !== 'resolution') command.option('--resolution <R>', 'coarse, normal, fine, or a spacing in metres');
  return command.option(
    '--set <key=value>',
    'replace a value of the case, as in waves.height=0.1; may be repeated',
    collect,
  );
}

function addStudies(program: Command): void {
  const study = (name: string, description: string, varied: 'solver' | 'resolution'): Command =>
    withCaseOptions(program.command(name).description(description), varied)
      .option('--out <DIR>', `the folder for the results (default: results/<name of the case file>-${name})`)
      .option('--force', "replace another run's results in that folder");
  study('compare', 'run a case by several methods, and compare them', 'solver')
    .option('--solvers <A,B>', 'the first is the reference (default: all that can take the case)', parseList)
    .option(
      '--limit <MINUTES>',
      'leave out unnamed solvers that expect to take longer (default: 30)',
      parseNumberAbove(0),
    )
    .action(async (file: string, options: object) => (await import('./commands/study.js')).compare(file, options));
  study('converge', 'run a case at several resolutions, and give its figures error bars', 'resolution')
    .option('--resolutions <A,B,C>', 'three or more (default: coarse,normal,fine)', parseList)
    .action(async (file: string, options: object) => (await import('./commands/study.js')).converge(file, options));
}

function addSweep(program: Command): void {
  const command = withCaseOptions(
    program.command('sweep').description('run a case over many values, here or on Slurm'),
  );
  command.registeredArguments[0].description = 'a case file, or the folder of a sweep to continue';
  for (const option of command.options)
    if (option.long === '--threads') option.description = 'for each case (default: 1, or the cores left over)';
  command
    .option(
      '--vary <key=values>',
      'a list or a range, as in Hs=1,2,4 or waves.period=6..12:0.5; may be repeated',
      collect,
    )
    .option('--table <FILE>', 'a CSV table with a row for each case, under headings such as Hs, Tp and seed')
    .option('--out <DIR>', 'the folder for the results (default: results/<name of the case file>-sweep)')
    .option('--force', "delete that folder's finished cases that are not in this sweep")
    .option('--jobs <N>', 'the most that run at once (default: as cores and memory, or Slurm, allow)', parseThreads)
    .addOption(new Option('--status', 'report and collect what there is so far, and run nothing').conflicts('dryRun'))
    .option('--dry-run', 'check the cases and say what would run; with --slurm, show the job')
    .optionsGroup('Slurm:')
    .option('--slurm', 'submit the cases as a job array, wait for them and collect')
    .option('--no-wait', 'return once they are submitted')
    .option('--partition <P>', "(default: the cluster's)")
    .option('--account <A>', '(default: your own)')
    .option('--time <T>', 'the limit of each job, as in 90 or 1:30:00 (default: from the estimate)')
    .option('--memory <M>', 'of each job, as in 4G (default: from the estimate)')
    .option('--sbatch <OPTION>', 'another option of sbatch, as in --sbatch=--qos=long; may be repeated', collect)
    .action(async (target: string, options: object) => (await import('./commands/sweep.js')).sweep(target, options));
}

/** Otherwise each rank would do all the work, and write over the others' files. */
function requireOneRank(command: string): void {
  if (launchedRanks() === 1 || ['run', 'resume', 'check'].includes(command)) return;
  throw new InputError(
    `wave ${command} was started on ${launchedRanks()} ranks, but only run and resume share their work. Start it once, or set WAVE_MPI=off to run the ranks apart.`,
  );
}

/** Commands load when called, so that --help and mistakes answer at once. */
function createProgram(): Command {
  const program = new Command('wave')
    .description('A numerical wave tank: from one case file to elevations, loads, flow fields and a report.')
    .version(packageVersions()['@wave/cli'])
    .option('--debug', 'show a stack trace with an error')
    .hook('preAction', (_, command) => requireOneRank(command.name()))
    .exitOverride();
  withCaseOptions(program.command('run').description('run a case and write its results'))
    .option('--out <DIR>', 'the folder for the results (default: results/<name of the case file>)')
    .option('--force', "replace another run's results in that folder")
    .action(async (file: string, options: object) => (await import('./commands/run.js')).run(file, options));
  withCaseOptions(program.command('check').description('validate a case and estimate its run'))
    .option('--ranks <N>', 'estimate for one of that many MPI ranks', parseThreads)
    .action(async (file: string, options: object) => (await import('./commands/check.js')).check(file, options));
  withPlugins(program.command('resume').description('continue a run from its last checkpoint'))
    .argument('<dir>', "the run's folder")
    .action(async (folder: string, options: object) => (await import('./commands/resume.js')).resume(folder, options));
  program
    .command('init')
    .description('list the examples, or write one to the current folder')
    .argument('[example]')
    .option('--force', 'replace a file of the same name')
    .action(async (example: string | undefined, options: object) =>
      (await import('./commands/init.js')).init(example, options),
    );
  program
    .command('mesh')
    .description("report on a body's mesh: its size, its defects and its hydrostatics")
    .argument('<file>', 'STL, OBJ, WAMIT GDF, Nemoh, HAMS or Gmsh')
    .addOption(new Option('--units <U>', "the file's unit of length").choices(['m', 'cm', 'mm', 'ft', 'in']))
    .addOption(new Option('--up <AXIS>', "the file's axis that points up").choices(['z', 'y', 'x', '-z', '-y', '-x']))
    .option('--waterline <Z>', "metres from the file's origin up to still water (default: 0)", parseNumberAbove(-1e9))
    .option('--density <RHO>', 'of the water, in kg/m³ (default: 1000)', parseNumberAbove(0))
    .option('--json', 'print the report as JSON')
    .action(async (file: string, options: object) => (await import('./commands/mesh.js')).mesh(file, options));
  program
    .command('studio')
    .description('serve the browser app on this computer')
    .option('--port <N>', 'on 127.0.0.1 (default: 4680, or a free one)', parsePort)
    .option('--out <DIR>', 'write the app there as a static site, in place of serving it')
    .action(async (options: object) => (await import('./commands/studio.js')).studio(options));
  addStudies(program);
  addSweep(program);
  addStanding(program);
  return program;
}

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.finished : EXIT.badInput;
  else {
    reportError(error);
    process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.other;
  }
}
