import type { Field, SurfaceMesh } from '@wave/fields';
import { escapeMarkup, toBase64 } from './markup.js';

const CELL_TYPES = { 3: 5, 4: 9 };

function dataArray(name: string, values: Float64Array | Uint32Array | Uint8Array, components = 1): string {
  const type = values instanceof Float64Array ? 'Float64' : `UInt${8 * values.BYTES_PER_ELEMENT}`;
  // Binary data follow their own length in bytes.
  const block = new Uint8Array(4 + values.byteLength);
  new DataView(block.buffer).setUint32(0, values.byteLength, true);
  block.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 4);
  return `<DataArray type="${type}" Name="${name}" NumberOfComponents="${components}" format="binary">${toBase64(block)}</DataArray>`;
}

function file(type: string, lines: string[]): string {
  const root = `<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt32">`;
  return ['<?xml version="1.0"?>', root, `<${type}>`, ...lines, `</${type}>`, '</VTKFile>', ''].join('\n');
}

/** A surface and the fields on its points, as a VTK unstructured grid. */
export function writeVtu({ points, faces, cornersPerFace }: SurfaceMesh, fields: readonly Field[]): string {
  const count = faces.length / cornersPerFace;
  return file('UnstructuredGrid', [
    `<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${count}">`,
    `<Points>${dataArray('points', points, 3)}</Points>`,
    '<Cells>',
    dataArray('connectivity', faces),
    dataArray(
      'offsets',
      Uint32Array.from({ length: count }, (_, face) => (face + 1) * cornersPerFace),
    ),
    dataArray('types', new Uint8Array(count).fill(CELL_TYPES[cornersPerFace])),
    '</Cells>',
    '<PointData>',
    ...fields.map(({ quantity, values, components }) => dataArray(quantity, values, components)),
    '</PointData>',
    '</Piece>',
  ]);
}

/** A ParaView collection: files, by their paths relative to it, in time. */
export function writePvd(entries: readonly { time: number; path: string }[]): string {
  return file(
    'Collection',
    entries.map(({ time, path }) => `<DataSet timestep="${time}" part="0" file="${escapeMarkup(path)}"/>`),
  );
}
