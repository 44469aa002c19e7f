import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cubedSphere } from '../../../packages/bem/test/moving-sphere.js';
import type { job } from '../jobs/sphere.js';
import { runJob, withFolder } from '../measure.js';
import { atLeast, type Outcome, type Row } from '../outcome.js';
import { runPeer } from '../peer.js';

/** 10,086 panels and 10,088 nodes. */
const [COUNT, THREADS, REPEATS] = [41, 2, 3];

/** The same cells as flat panels, with their normals into the water. */
function panels(): object {
  const { points, shapes } = cubedSphere(COUNT);
  const faces = shapes.flatMap(({ rows }) =>
    Array.from({ length: COUNT ** 2 }, (_, cell) => {
      const [i, j] = [cell % COUNT, Math.floor(cell / COUNT)];
      return [rows[j][i], rows[j + 1][i], rows[j + 1][i + 1], rows[j][i + 1]];
    }),
  );
  return { points, faces };
}

export function bench(): Promise<Outcome> {
  const rows = withFolder((folder): Row[] => {
    const file = join(folder, 'sphere.json');
    writeFileSync(file, JSON.stringify(panels()));
    const peers = [
      { method: 'indirect', precision: 'float64' },
      { method: 'direct', precision: 'float32' },
    ].map((settings) => ({
      ...settings,
      ...runPeer<{ seconds: number; error: number; panels: number }>(
        'sphere',
        { ...settings, file, repeats: REPEATS },
        THREADS,
      ),
    }));
    const ours = runJob<typeof job>('sphere', { count: COUNT, threads: THREADS, repeats: REPEATS });
    return [
      { Code: 'Wave', Unknowns: ours.unknowns, Error: ours.error, s: ours.seconds, MiB: ours.mebibytes },
      ...peers.map((peer) => ({
        Code: `Capytaine, ${peer.method}, ${peer.precision}`,
        Unknowns: peer.panels,
        Error: peer.error,
        s: peer.seconds,
        MiB: peer.mebibytes,
        'Error ÷ ours': atLeast(peer.error / ours.error, 1),
        'Time ÷ ours': atLeast(peer.seconds / ours.seconds, 5),
      })),
    ];
  });
  return Promise.resolve({ tables: [rows] });
}
