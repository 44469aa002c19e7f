import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import type { job } from '../jobs/sum.js';
import { runJob, withFolder } from '../measure.js';
import { atLeast, type Outcome, type Row } from '../outcome.js';
import { runPeer } from '../peer.js';
import { exactSamples, relativeError, strideFor, sumOn, type Shape } from '../points.js';

const TOLERANCES = [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 9e-6, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12];

const SETS: { shape: Shape; count: number; epsilons: number[] }[] = [
  { shape: 'tank', count: 1e5, epsilons: [1e-3, 1e-5, 1e-9] },
  { shape: 'tank', count: 1e6, epsilons: [1e-3, 1e-5, 1e-9] },
  { shape: 'cube', count: 1e5, epsilons: [1e-3, 1e-5, 1e-9] },
  { shape: 'cube', count: 1e6, epsilons: [1e-5] },
];

function compare(shape: Shape, count: number, eps: number, file: string, exact: number[]): Row {
  const repeats = count > 1e5 ? 1 : 2;
  const peer = runPeer<{ seconds: number; samples: number[] }>(
    'sum',
    { file, eps, repeats, stride: strideFor(count) },
    1,
  );
  const peerError = relativeError(peer.samples, exact);
  // The loosest tolerance that errs no more than the peer. An error under 1e-7 needs double precision.
  for (const tolerance of TOLERANCES.filter((each) => each < 1e5 * peerError && (each < 1e-5 || peerError > 1e-7))) {
    const ours = runJob<typeof job>('sum', { shape, count, tolerance, threads: 1, repeats });
    const error = relativeError(ours.samples, exact);
    if (error > peerError) continue;
    console.error(`  ${count} points, ${shape}, eps ${eps}: ${(peer.seconds / ours.seconds).toFixed(1)} times`);
    return {
      Points: `10${count > 1e5 ? '⁶' : '⁵'}, ${shape}`,
      'Peer: eps': eps.toExponential(0),
      'Peer: error': peerError,
      'Peer: s': peer.seconds,
      'Peer: MiB': peer.mebibytes,
      Tolerance: tolerance.toExponential(0),
      Error: error,
      s: ours.seconds,
      MiB: ours.mebibytes,
      'Times as fast': atLeast(peer.seconds / ours.seconds, shape === 'tank' && eps === 1e-5 ? 3 : 2),
    };
  }
  throw new Error(`No tolerance matches the peer's error of ${peerError}.`);
}

export function bench(): Promise<Outcome> {
  const rows = SETS.flatMap(({ shape, count, epsilons }) =>
    withFolder((folder) => {
      const [sum, file] = [sumOn(shape, count), join(folder, 'sum')];
      [sum.sources, sum.charges, sum.dipoles].forEach((values) => appendFileSync(file, new Uint8Array(values.buffer)));
      const exact = exactSamples(sum);
      return epsilons.map((eps) => compare(shape, count, eps, file, exact));
    }),
  );
  return Promise.resolve({ tables: [rows] });
}
