import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { InputError, shortNumber, type Vector } from '@wave/fields';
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

/** The panels' own sum means nothing if some were missing, reversed or inside; but seams hardly change it. */
function spoilsVolume({ repairs }: RepairedHull): boolean {
  const has = (...kinds: string[]): boolean => repairs.some(({ kind }) => kinds.includes(kind));
  return has('reversed', 'inner', 'repeated') || (has('hole', 'overlap') && !has('seam', 'joint'));
}

function inspect(content: Uint8Array, name: string, { waterline = 0, density = 1000, ...axes }: MeshOptions) {
  const file = readMesh(content, name);
  const settings = { units: axes.units ?? file.units, up: axes.up };
  const measures = measureMesh(file, settings);
  const repaired = repairMesh(file, { ...settings, waterline, bed: Math.min(waterline, measures.bounds.min[2]) });
  const under = (level: number) => hydrostatics({ name, shape: repaired.hull, reference: [0, 0, -level] });
  const afloat = under(waterline);
  return {
    format: file.format,
    units: repaired.units,
    symmetry: file.symmetry,
    ...measures,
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

function describe(report: ReturnType<typeof inspect>): string[] {
  const [{ bounds, symmetry, hydrostatics: afloat }, { waterplane, metacentres, stiffness }] = [
    report,
    report.hydrostatics,
  ];
  const size = Math.max(...bounds.max.map((high, axis) => high - bounds.min[axis]));
  const length = (value: number): string => shortNumber(Math.abs(value) < 1e-6 * size ? 0 : value, 5);
  const place = (at: Vector | readonly number[]): string => `[${at.map(length).join(', ')}] m`;
  const mirrored =
    symmetry.length > 0 ? `, with the images in ${symmetry.map((axis) => `${axis} = 0`).join(' and ')}` : '';
  const [heave, roll, pitch] = [2, 3, 4].map((mode) => shortNumber(stiffness[mode][mode]));
  const wetted = [
    ['displacement', `${shortNumber(afloat.volume, 6)} m³, or ${shortNumber(afloat.volume * afloat.density, 6)} kg`],
    ['centre of buoyancy', place(afloat.centreOfBuoyancy)],
    ['waterplane', `${shortNumber(waterplane.area, 6)} m² about ${place(waterplane.centre)}`],
    ['metacentres', `z = ${length(metacentres.roll)} m in roll, ${length(metacentres.pitch)} m in pitch`],
    ['stiffness', `heave ${heave} N/m, roll ${roll} and pitch ${pitch} N·m/rad, without the body's weight`],
  ];
  return [
    ...aligned([
      ['format', `${report.format}, in ${report.units}`],
      ['panels', `${report.panels}${mirrored}`],
      ['area', `${shortNumber(report.area, 7)} m²`],
      ['volume', `${shortNumber(report.volume, 7)} m³`],
      ['bounds', `${place(bounds.min)} to ${place(bounds.max)}`],
      [
        'waterline',
        `z = ${afloat.waterline} m${afloat.volume > 0 ? '' : ', which it does not reach. Give --waterline'}`,
      ],
      ...(afloat.volume > 0 ? wetted : []),
    ]),
    ...(report.defects.length > 0 ? report.defects.map(({ note }) => `note: ${note}`) : ['It needs no repair.']),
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
