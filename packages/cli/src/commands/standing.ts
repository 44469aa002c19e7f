import { join } from 'node:path';
import { shortNumber } from '@wave/fields';
import { csvHeader, csvRow } from '@wave/io';
import { spectralOperator } from '@wave/spectral';
import { findStandingWaves, quarticElements } from '@wave/standing';
import type { ModeAmplitude, StandingFamily, StandingProblem, StandingWave } from '@wave/standing';
import { aligned } from '../describe.js';
import { EXIT } from '../exit.js';
import { FILES, ResultsFolder } from '../results-folder.js';
import { packageVersions } from '../versions.js';

export type StandingOptions = StandingProblem['basin'] &
  Partial<Pick<StandingProblem, 'mode' | 'symmetry' | 'gravity'>> & {
    readonly amplitude: number[];
    readonly guess?: ModeAmplitude[];
    readonly period?: number;
    readonly operator?: 'elements' | 'spectral';
    readonly points?: number;
    readonly tolerance?: number;
    readonly threads?: number;
    readonly out?: string;
    readonly force?: boolean;
    readonly json?: boolean;
  };

const COLUMNS = [
  'amplitude',
  'period',
  'crest',
  'trough',
  'steepness',
  'crestAcceleration',
  'residual',
  'points',
] as const;

function problemOf({
  length,
  width,
  depth,
  mode,
  amplitude,
  symmetry,
  gravity,
  guess,
  period,
}: StandingOptions): StandingProblem {
  return {
    basin: { length, width, depth },
    mode: mode ?? [1, width === undefined ? 0 : 1],
    ...{ amplitudes: amplitude, symmetry, gravity },
    ...((guess ?? period) && { guess: { period, modes: guess } }),
  };
}

/** The files are whole after each wave, so a run that is ended keeps what it has found. Returns the summary. */
async function write(folder: ResultsFolder, family: StandingFamily, seconds: number): Promise<string> {
  const { status, waves, cost } = family;
  const summary = {
    version: 1,
    ...family,
    status: status === 'running' ? 'interrupted' : status,
    packages: packageVersions(),
    cost: { seconds, ...cost },
  };
  const json = JSON.stringify(summary, (_, value: unknown) => (value === Infinity ? 'infinite' : value), 2);
  const rows = waves.map((wave) => csvRow(COLUMNS.map((key) => wave[key])));
  const modes = waves.flatMap((wave) => wave.modes.map((own) => csvRow([wave.amplitude, ...own.mode, own.amplitude])));
  await folder.write(FILES.family, csvHeader(COLUMNS) + rows.join(''));
  await folder.write(FILES.modes, csvHeader(['wave', 'along', 'across', 'amplitude']) + modes.join(''));
  await folder.write(FILES.summary, `${json}\n`);
  return json;
}

const describeWave = ({ amplitude, period, crest, residual, points }: StandingWave): string[] => [
  `amplitude ${shortNumber(amplitude, 6)} m`,
  `period ${shortNumber(period, 7)} s, crest ${shortNumber(crest)} m; residual ${residual.toExponential(1)} on ${points} points`,
];

export async function standing(options: StandingOptions): Promise<void> {
  const [{ points, tolerance, threads, force = false }, began] = [options, performance.now()];
  const folder = new ResultsFolder(options.out ?? join('results', 'standing'));
  const save = (family: StandingFamily) => write(folder, family, (performance.now() - began) / 1000);
  const family = await findStandingWaves(problemOf(options), {
    operator: options.operator === 'spectral' ? spectralOperator() : quarticElements({ threads }),
    ...{ points, tolerance },
    async onProgress(sofar) {
      const last = sofar.waves.at(-1);
      if (!last) await folder.prepare(force);
      console.error(last ? describeWave(last).join(': ') : `Linear period ${shortNumber(sofar.linearPeriod, 7)} s`);
      await save(sofar);
    },
  });
  const json = await save(family);
  const { renderStandingReport } = await import('@wave/report');
  await folder.write(FILES.report, renderStandingReport(family, packageVersions()['@wave/cli']));
  if (family.reason) console.error(`stopped: ${family.reason}`);
  const shown = family.waves.filter(
    (wave, k, all) => options.amplitude.includes(wave.amplitude) || k === all.length - 1,
  );
  console.log(
    options.json
      ? json
      : [...aligned(shown.map(describeWave)), `Report: ${join(folder.path, FILES.report)}`].join('\n'),
  );
  process.exitCode = family.reason ? EXIT.stopped : EXIT.finished;
}
