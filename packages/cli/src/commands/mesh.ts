import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { InputError, shortNumber } from '@wave/fields';
import { MOST_MESH_BYTES, readMesh } from '@wave/io';
import { hydrostatics, hydrostaticStiffness, measureMesh, repairMesh } from '@wave/mesh';
import type { MeshAxes, RepairedHull } from '@wave/mesh';
import { aligned } from '../describe.js';
import { pathFault } from '../files.js';

interface MeshOptions extends MeshAxes {
  /** In metres above the file's origin. */
  readonly waterline?: number;
  readonly density?: number;
  readonly json?: boolean;
}

const GRAVITY = 9.81;
const ONLY_A_LID = { kind: 'lid', note: 'It is only a lid on the waterline. A case needs the hull.' };

/** The panels' own sum means nothing if some were missing, reversed or inside; but seams hardly change it. */
function spoilsVolume({ repairs }: RepairedHull): boolean {
  const has = (...kinds: string[]): boolean => repairs.some(({ kind }) => kinds.includes(kind));
  return has('reversed', 'inner', 'repeated') || (has('hole', 'overlap') && !has('seam', 'joint'));
}

function inspect(content: Uint8Array, name: string, { waterline = 0, density = 1000, ...axes }: MeshOptions) {
  const file = readMesh(content, name);
  const settings = { units: axes.units ?? file.units, up: axes.up };
  const measures = measureMesh(file, settings);
  const read = { format: file.format, symmetry: file.symmetry, ...measures };
  const { min, max } = measures.bounds;
  // Panel codes keep the lid in a file of its own.
  if ([min, max].every(([, , z]) => Math.abs(z - waterline) < 1e-6 * (max[0] - min[0])))
    return { ...read, units: settings.units ?? 'm', defects: [ONLY_A_LID], triangles: 0, hydrostatics: null };
  const repaired = repairMesh(file, { ...settings, waterline, bed: Math.min(waterline, measures.bounds.min[2]) });
  const under = (level: number) => hydrostatics({ name, shape: repaired.hull, reference: [0, 0, -level] });
  const afloat = under(waterline);
  return {
    ...read,
    units: repaired.units,
    ...(spoilsVolume(repaired) && { volume: under(measures.bounds.max[2]).volume }),
    defects: repaired.repairs,
    triangles: repaired.hull.triangles.length / 3,
    hydrostatics: {
      waterline,
      density,
      ...afloat,
      stiffness: hydrostaticStiffness(afloat, { density, gravity: GRAVITY }),
    },
  };
}

type Report = ReturnType<typeof inspect>;

/** Digits beyond a millionth of the mesh's size are rounding. */
function placeIn({ bounds }: Report, at: readonly number[]): string {
  const size = Math.max(...bounds.max.map((high, axis) => high - bounds.min[axis]));
  return at.map((value) => shortNumber(Math.abs(value) < 1e-6 * size ? 0 : value, 5)).join(', ');
}

function describeAfloat(report: Report): string[][] {
  if (!report.hydrostatics) return [];
  const { waterline, volume, density, centreOfBuoyancy, waterplane, metacentres, stiffness } = report.hydrostatics;
  if (volume === 0) return [['waterline', `z = ${waterline} m, which it does not reach. Give --waterline`]];
  const [heave, roll, pitch] = [2, 3, 4].map((mode) => shortNumber(stiffness[mode][mode]));
  return [
    ['waterline', `z = ${waterline} m`],
    ['displacement', `${shortNumber(volume, 6)} m³, or ${shortNumber(volume * density, 6)} kg`],
    ['centre of buoyancy', `[${placeIn(report, centreOfBuoyancy)}] m`],
    ['waterplane', `${shortNumber(waterplane.area, 6)} m² about [${placeIn(report, waterplane.centre)}] m`],
    [
      'metacentres',
      `z = ${placeIn(report, [metacentres.roll])} m in roll, ${placeIn(report, [metacentres.pitch])} m in pitch`,
    ],
    ['stiffness', `heave ${heave} N/m, roll ${roll} and pitch ${pitch} N·m/rad, without the body's weight`],
  ];
}

function describe(report: Report): string[] {
  const { bounds, symmetry, defects } = report;
  const images = symmetry.map((axis) => `${axis} = 0`).join(' and ');
  return [
    ...aligned([
      ['format', `${report.format}, in ${report.units}`],
      ['panels', `${report.panels}${images && `, with the images in ${images}`}`],
      ['area', `${shortNumber(report.area, 7)} m²`],
      ['volume', `${shortNumber(report.volume, 7)} m³`],
      ['bounds', `[${placeIn(report, bounds.min)}] to [${placeIn(report, bounds.max)}] m`],
      ...describeAfloat(report),
    ]),
    ...(defects.length > 0 ? defects.map(({ note }) => `note: ${note}`) : ['It needs no repair.']),
  ];
}

export async function mesh(file: string, options: MeshOptions): Promise<void> {
  // One byte past the limit is enough to refuse a file of any size.
  const content = await buffer(createReadStream(file, { end: MOST_MESH_BYTES })).catch(
    pathFault('read', file, 'Give a mesh file.'),
  );
  try {
    const report = inspect(content, file, options);
    console.log(options.json ? JSON.stringify(report, null, 2) : [file, ...describe(report)].join('\n'));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}
