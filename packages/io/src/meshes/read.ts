import { InputError, type PanelMesh } from '@wave/fields';
import { GMSH_REMEDY, readGmsh, sectionAt } from './gmsh.js';
import { readObj } from './obj.js';
import { gdfHeader, hamsHeader, nemohHeader, readGdf, readHams, readNemoh } from './panel-codes.js';
import { checkPanelCount, rowsOf, type Listing, type Row } from './rows.js';
import { isBinaryStl, readBinaryStl, readTextStl } from './stl.js';

/** Files beyond this many bytes are refused unread. */
export const MOST_MESH_BYTES = 64 * 2 ** 20;

/** The whole mesh, with its mirror images added. */
export interface MeshFile extends PanelMesh {
  readonly format: string;
  /** The coordinates that the file declares to be mirrored. */
  readonly symmetry: readonly ('x' | 'y')[];
  /** Where the file implies them, as a GDF file does by its gravity. */
  readonly units?: 'm' | 'cm' | 'mm' | 'ft' | 'in';
}

const GRAVITIES = [
  ['m', 9.81],
  ['cm', 981],
  ['mm', 9810],
  ['ft', 32.18],
  ['in', 386.2],
] as const;

const hasAll = (rows: readonly Row[], ...keywords: string[]): boolean =>
  keywords.every((keyword) => sectionAt(rows, keyword) >= 0);

const FORMATS: { format: string; name: RegExp; fits(rows: readonly Row[]): boolean; read: typeof readObj }[] = [
  { format: 'Gmsh', name: /\.msh$/i, fits: (rows) => hasAll(rows, '$MeshFormat'), read: readGmsh },
  { format: 'ASCII STL', name: /\.stl$/i, fits: (rows) => hasAll(rows, 'facet', 'vertex'), read: readTextStl },
  { format: 'OBJ', name: /\.obj$/i, fits: (rows) => hasAll(rows, 'v', 'f'), read: readObj },
  { format: 'WAMIT GDF', name: /\.gdf$/i, fits: (rows) => gdfHeader(rows) >= 0, read: readGdf },
  { format: 'Nemoh', name: /\.(dat|mar)$/i, fits: (rows) => nemohHeader(rows) >= 0, read: readNemoh },
  { format: 'HAMS', name: /\.pnl$/i, fits: (rows) => hamsHeader(rows) >= 0, read: readHams },
];

const KNOWN = 'Export the body as STL, OBJ, WAMIT GDF, Nemoh, HAMS or Gmsh.';

/** Even UTF-16 never has three zero bytes in a row. */
const looksBinary = (bytes: Uint8Array): boolean =>
  bytes.subarray(4, 4096).some((byte, i, own) => byte === 0 && own[i + 1] === 0 && own[i + 2] === 0) &&
  !(bytes[0] === 0xff && bytes[1] === 0xfe) &&
  !(bytes[2] === 0xfe && bytes[3] === 0xff);

function readListing(content: Uint8Array | string, name: string): [format: string, Listing] {
  if (typeof content !== 'string' && (isBinaryStl(content) || looksBinary(content))) {
    if (isBinaryStl(content) || /\.stl$/i.test(name)) return ['binary STL', readBinaryStl(content)];
    const gmsh = new TextDecoder().decode(content.subarray(0, 11)) === '$MeshFormat';
    throw new InputError(gmsh ? `It is a binary Gmsh file. ${GMSH_REMEDY}` : `It is no known kind of mesh. ${KNOWN}`);
  }
  const rows = rowsOf(content).filter(({ words }) => words.length > 0);
  if (rows.length === 0) throw new InputError('It is empty.');
  const [fitting, named] = [FORMATS.filter((own) => own.fits(rows)), FORMATS.find((own) => own.name.test(name))];
  const chosen = named && (fitting.includes(named) || fitting.length === 0) ? named : fitting.at(0);
  if (!chosen) throw new InputError(`It is no known kind of mesh. ${KNOWN}`);
  return [chosen.format, chosen.read(rows)];
}

/** An image keeps its panel's first corner, so that the two split into triangles alike. */
function mirrored({ points, panels }: Listing, axis: number): Listing {
  const count = points.length / 3;
  const [low, high] = [Math.min, Math.max].map((most) =>
    points.reduce((own, value, i) => (i % 3 === axis ? most(own, value) : own), 0),
  );
  if (Math.min(-low, high) > 1e-3 * (high - low))
    throw new InputError(
      `It declares symmetry about ${'xy'[axis]} = 0, but reaches from ${low} to ${high} across that plane. Clear the flag, or give half of the body.`,
    );
  return {
    points: points.concat(points.map((value, i) => (i % 3 === axis ? 0 - value : value))),
    panels: panels.concat(panels.map((panel) => panel.map((_, k) => count + panel[k && panel.length - k]))),
  };
}

/** Reads STL, OBJ, WAMIT GDF, Nemoh, HAMS or Gmsh. The content tells which, and `name` decides where it does not. */
export function readMesh(content: Uint8Array | string, name = ''): MeshFile {
  if (content.length > MOST_MESH_BYTES)
    throw new InputError(
      `A mesh file may have ${MOST_MESH_BYTES / 2 ** 20} MiB at most. Export it more coarsely, or as binary STL.`,
    );
  const [format, listing] = readListing(content, name);
  if (listing.panels.length === 0) throw new InputError(`It has no panels on any surface. ${KNOWN}`);
  const axes = ([0, 1] as const).filter((axis) => listing.mirrors?.[axis]);
  checkPanelCount(listing.panels.length * 2 ** axes.length);
  const { points, panels } = axes.reduce(mirrored, listing);
  const units = GRAVITIES.find(([, gravity]) => Math.abs((listing.gravity ?? 0) / gravity - 1) < 0.03)?.[0];
  const symmetry = axes.map((axis) => (['x', 'y'] as const)[axis]);
  return { format, points: Float64Array.from(points), panels, symmetry, ...(units && { units }) };
}
