import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { TriangleMesh } from '@wave/fields';
import { vectorAt } from '@wave/fields/vector';
import type { CaseFiles } from '@wave/tank';
import { wavenumber } from '@wave/theory';
import { run, type Outcome, type Row, type Run } from './case.js';

/** A hull in a depth of water. */
export interface Floater {
  readonly body: object;
  readonly depth: number;
  readonly radius: number;
  readonly files?: CaseFiles;
}

/** A published mesh, from anywhere in the folder that WAVE_MESHES names. */
export function publishedMesh(name: string): CaseFiles | undefined {
  const folder = process.env.WAVE_MESHES;
  if (!folder) return undefined;
  const found = readdirSync(folder, { recursive: true, encoding: 'utf8' }).find((path) => basename(path) === name);
  if (!found) throw new Error(`There is no ${name} in ${folder}.`);
  return new Map([[name, readFileSync(join(folder, found))]]);
}

/** As the file hull.obj. */
export function objFile(...parts: TriangleMesh[]): CaseFiles {
  let first = 1;
  const lines = parts.flatMap(({ points, triangles }) => {
    const faces = Array.from(
      { length: triangles.length / 3 },
      (_, k) =>
        `f ${vectorAt(triangles, k)
          .map((point) => point + first)
          .join(' ')}`,
    );
    first += points.length / 3;
    return [...Array.from({ length: points.length / 3 }, (_, k) => `v ${vectorAt(points, k).join(' ')}`), ...faces];
  });
  return new Map([['hull.obj', new TextEncoder().encode(lines.join('\n'))]]);
}

export function hemisphere(): Floater {
  const files = publishedMesh('sphere.gdf');
  return {
    body: files ? { mesh: 'sphere.gdf', at: [0, 0, -2] } : { shape: 'sphere', radius: 5 },
    depth: 50,
    radius: 5,
    files,
  };
}

/** In open sea of two wavelengths, with default settings, and with waves or motions of a five-hundredth of its radius. */
export function runFloater(
  { body, depth, radius, files }: Floater,
  frequency: number,
  kind: 'forced' | 'fixed' | 'free',
  periods: number,
): Promise<Run> {
  const [period, amplitude] = [(2 * Math.PI) / frequency, radius / 500];
  const motion = kind === 'forced' ? { surge: { amplitude, period }, heave: { amplitude, period } } : kind;
  const tank = { radius: (4 * Math.PI) / wavenumber(frequency, depth, 9.81), depth };
  const waves = kind === 'forced' ? undefined : { type: 'regular', height: 2 * amplitude, period };
  return run({ tank, waves, bodies: [{ name: 'hull', ...body, motion }] }, periods, files);
}

export const sourceOf = ({ files }: Floater): string => [...(files?.keys() ?? ['the built-in shape'])].join();

const CURVES = [
  'Surge added mass / ρ (m³)',
  'Surge damping / ρ (m³/s)',
  'Surge force / ρga (m²)',
  'Heave added mass / ρ (m³)',
  'Heave damping / ρ (m³/s)',
  'Heave force / ρga (m²)',
];

/** Each of `table` is a frequency and then the six `CURVES`, whose `peaks` set the margins. */
export async function compareCurves(
  floater: Floater,
  table: readonly (readonly number[])[],
  peaks: readonly number[],
): Promise<Outcome> {
  const [found, seconds]: [number[][], number[]] = [[], []];
  for (const [frequency] of table) {
    const [forced, fixed] = [
      await runFloater(floater, frequency, 'forced', 7),
      await runFloater(floater, frequency, 'fixed', 7),
    ];
    const [{ addedMass, damping }, { excitation }] = [forced, fixed].map(({ summary }) => summary.bodies.hull);
    const ofMode = (mode: 'surge' | 'heave'): number[] => [
      addedMass?.[mode]?.[mode] ?? NaN,
      damping?.[mode]?.[mode] ?? NaN,
      (excitation?.[mode]?.amplitude ?? NaN) / 9.81,
    ];
    found.push([...ofMode('surge'), ...ofMode('heave')].map((value) => value / 1000));
    seconds.push(forced.summary.cost.seconds, fixed.summary.cost.seconds);
  }
  const rows = CURVES.flatMap((curve, k) =>
    table.map(([frequency, ...published], i): Row => ({
      quantity: `${curve}, ω = ${frequency}`,
      value: found[i][k],
      reference: published[k],
      range: [published[k] - 0.03 * peaks[k], published[k] + 0.03 * peaks[k]],
    })),
  );
  return { rows: [...rows, { quantity: `Longest run (s), from ${sourceOf(floater)}`, value: Math.max(...seconds) }] };
}
