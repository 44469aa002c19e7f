import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Flow } from '@wave/fields';
import { readSeries, readSwd, writeSwd } from '@wave/io';
import { airyWave, modalWaves, modeHistory, stokesWave, streamFunctionWave } from '@wave/theory';
import { runPeer } from '../../bench/peer.js';
import { around, below, type Outcome } from '../case.js';
import { largest } from '../flume.js';

const WAVE = { height: 0.3, length: 5, depth: 1.2 };
const [PLACES, Z, STEP] = [[0, 0.7, 1.9, 3.3], -0.4, 0.02];
const CASE = `
resolution: coarse
tank: { length: 2, depth: 1 }
initial: [{ type: standing, amplitude: 0.02 }]
bodies: [{ name: "pipe/1", shape: circle, radius: 0.1, at: [1, 0, -0.5] }]
gauges: { a: 0.2 }
probes: { p: [0.2, 0, -0.3] }
time: { duration: 1 }
output: { fields: 1 }`;
const UNITS = { time: 's', a: 'm', 'p.pressure': 'Pa', 'p.u': 'm/s', 'pipe_1.fx': 'N/m', 'pipe_1.my': 'N m/m' };

type Theirs = Record<'fenton' | 'stokes' | 'airy' | 'ours' | 'gauge', number[]> & {
  units: Record<string, string>;
  highest: number;
};

/** The elevations at the places, then u, then w. */
function sampled(flow: Flow, time = 0): number[] {
  const [elevation, velocity] = [new Float64Array(PLACES.length), new Float64Array(3 * PLACES.length)];
  flow.sampleSurface(time, Float64Array.from(PLACES.flatMap((x) => [x, 0])), { elevation });
  flow.sample(time, Float64Array.from(PLACES.flatMap((x) => [x, 0, Z])), { velocity });
  return [...elevation, ...[0, 2].flatMap((axis) => [...velocity.filter((_, k) => k % 3 === axis)])];
}

const difference = (own: ArrayLike<number>, other: number[]): number =>
  largest(Array.from(own, (value, k) => value - other[k]));

function compare(folder: string): Outcome {
  const options = { ...WAVE, current: 0 };
  const wave = streamFunctionWave(options);
  const modes = modeHistory(wave, { length: WAVE.length, modes: 16, step: STEP, duration: 2 });
  writeFileSync(join(folder, 'ours.swd'), writeSwd({ depth: WAVE.depth, gravity: 9.81, modes }));
  writeFileSync(join(folder, 'case.yaml'), CASE);
  const command = fileURLToPath(new URL('../../../bin/wave.js', import.meta.url));
  execFileSync(process.execPath, [command, 'run', 'case.yaml', '--out', 'results'], { cwd: folder, stdio: 'ignore' });
  const theirs = runPeer<Theirs>('exchange', { folder, places: PLACES, z: Z, wave: WAVE }, 1);
  const read = readSwd(readFileSync(join(folder, 'theirs.swd')));
  const errors = {
    'Stream function, from raschii': difference(sampled(wave), theirs.fenton),
    'Fifth order, from raschii': difference(sampled(stokesWave({ ...options, order: 5 })), theirs.stokes),
    'Airy, from raschii': difference(sampled(airyWave(options)), theirs.airy),
    'Our SWD file in its reader': difference(
      theirs.ours,
      theirs.ours.map((_, n) => sampled(wave, n * STEP)[1]),
    ),
    'Its SWD file in our reader': difference(
      sampled(modalWaves({ modes: read.modes ?? { ...modes, step: NaN }, depth: read.depth }), 1.23),
      sampled(wave, 1.23),
    ),
    'xarray: a gauge, from its CSV file': difference(
      readSeries(readFileSync(join(folder, 'results/gauges.csv'))).values,
      theirs.gauge,
    ),
  };
  const wrong = Object.entries(UNITS).filter(([name, unit]) => theirs.units[name] !== unit);
  return {
    rows: [
      ...Object.entries(errors).map(([quantity, value]) => ({ quantity, value, ...below(1e-6) })),
      { quantity: 'xarray: units that are wrong or missing', value: wrong.length, ...below(0) },
      { quantity: 'PyVista: highest elevation at the start (m)', value: theirs.highest, ...around(0.02, 1e-6) },
    ],
  };
}

export function validate(): Promise<Outcome> {
  const folder = mkdtempSync(join(tmpdir(), 'wave-'));
  try {
    return Promise.resolve(compare(folder));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
