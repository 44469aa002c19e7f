import { InputError, shortNumber, type KeyPath } from '@wave/fields';
import { addScaled, distance, dot, norm, subtract, unit, vectorAt } from '@wave/fields/vector';
import type { Mirrors } from './mirrors.js';
import { fluxRows, potentialRows, type Rows } from './rows.js';
import { joined, measurePanel, Sheet } from './sheet.js';

/** One of the two, with a value for each point or panel. The flux is ∂φ/∂n, with n into the fluid. */
export interface BoundaryValues {
  readonly potential?: Float64Array;
  readonly flux?: Float64Array;
}

/** Points of the boundary, as x, y, z in turn, with normals into the fluid. */
export interface BoundaryPoints extends BoundaryValues {
  readonly points: Float64Array;
  readonly normals: Float64Array;
}

export interface SourcePart extends BoundaryPoints {
  /** One for each point, outside the fluid. By default each stands behind its point. */
  readonly sources?: Float64Array;
}

export interface PanelPart extends BoundaryValues {
  /** Four corners of each flat panel, anticlockwise seen from the fluid. A triangle repeats one. */
  readonly panels: Float64Array;
  /** With their mirror images they enclose a body. Fluxes are then met to second order. */
  readonly closed?: boolean;
}

/** Sources stand this many spacings behind their points, and within this share of the room that they have. */
const OFFSET = { spacings: 2, room: 0.6 };

export function requireNumbers(values: Float64Array | undefined, length: number, path: KeyPath): Float64Array {
  const name = path.join('.');
  if (values?.length !== length || !Number.isInteger(length))
    throw new InputError(`${name} has ${values?.length ?? 'no'} values, but needs ${Math.ceil(length)}.`, path);
  const fault = values.findIndex((value) => !Number.isFinite(value));
  if (fault >= 0) throw new InputError(`${name} is ${values[fault]} at ${fault}, but must be finite.`, path);
  return values;
}

/** The count of things of `size` values, rounded up so that a short array is reported. */
export const countOf = (values: Float64Array | undefined, size: number): number =>
  Math.ceil((values?.length ?? 0) / size);

/** The room behind a point is the radius of the largest ball that touches there and holds no other point. */
function placeSources(points: Float64Array, normals: Float64Array, all: Float64Array, path: KeyPath): Float64Array {
  const others = Array.from({ length: all.length / 3 }, (_, j) => vectorAt(all, j));
  const behind = (i: number) => {
    const [point, normal] = [vectorAt(points, i), vectorAt(normals, i)];
    const nearest = [Infinity, Infinity, Infinity, Infinity];
    let room = Infinity;
    for (const other of others) {
      const [apart, back] = [distance(other, point), dot(subtract(point, other), normal)];
      if (back > 0) room = Math.min(room, apart ** 2 / (2 * back));
      if (apart > 0 && apart < nearest[3]) [nearest[3]] = [apart];
      if (nearest[3] < nearest[2]) nearest.sort((a, b) => a - b);
    }
    const offset = Math.min((OFFSET.spacings * nearest.reduce((a, b) => a + b)) / 4, OFFSET.room * room);
    if (offset === Infinity) throw new InputError('Sources cannot be placed from so few points. Give them.', path);
    return addScaled(point, normal, -offset);
  };
  return joined(Array.from({ length: points.length / 3 }, (_, i) => behind(i)));
}

function unitNormals({ points, normals }: BoundaryPoints, path: KeyPath): Float64Array {
  const count = requireNumbers(points, 3 * countOf(points, 3), [...path, 'points']).length / 3;
  requireNumbers(normals, 3 * count, [...path, 'normals']);
  const all = Array.from({ length: count }, (_, i) => vectorAt(normals, i));
  const fault = all.findIndex((normal) => norm(normal) === 0);
  if (fault >= 0) throw new InputError(`Normal ${fault} of ${path.join('.')} is zero. Give its direction.`, path);
  return joined(all.map(unit));
}

export function readConditions(part: BoundaryPoints, path: KeyPath): { rows: Rows; values: Float64Array } {
  const [{ points, potential, flux }, normals] = [part, unitNormals(part, path)];
  if (!potential === !flux) throw new InputError(`${path.join('.')} needs a potential or a flux, and not both.`, path);
  const values = requireNumbers(potential ?? flux, points.length / 3, [...path, potential ? 'potential' : 'flux']);
  return { rows: potential ? potentialRows(points) : fluxRows(points, normals), values };
}

function readPanels(part: PanelPart, mirrors: Mirrors, path: KeyPath) {
  const corners = requireNumbers(part.panels, 12 * countOf(part.panels, 12), [...path, 'panels']);
  const [sheet, panels] = [
    new Sheet('panels', corners, mirrors),
    Array.from({ length: corners.length / 12 }, (_, k) => measurePanel(corners, k)),
  ];
  panels.forEach(({ centre, normal, area }, k) => {
    const warp = Math.abs(dot(subtract(vectorAt(corners, 4 * k), centre), normal));
    if (area > 0 && warp <= 1e-6 * Math.sqrt(area)) return;
    const fault = area > 0 ? `is warped by ${shortNumber(warp)}. Split it into triangles` : 'has no area. Remove it';
    throw new InputError(`Panel ${k} of ${path.join('.')} ${fault}.`, path);
  });
  const [points, normals] = [panels.map(({ centre }) => centre), panels.map(({ normal }) => normal)].map(joined);
  const { rows, values } = readConditions({ ...part, points, normals }, path);
  const closes =
    part.closed && part.flux ? { sheet, areas: Float64Array.from(panels, ({ area }) => area), scale: 1 } : undefined;
  return { sheet, rows: { ...rows, closes }, values };
}

/** The singularities of each part, with its conditions. */
export function readBoundary(
  parts: readonly (SourcePart | PanelPart)[],
  mirrors: Mirrors,
): { sheet: Sheet; rows: Rows; values: Float64Array }[] {
  const read = parts.map((part, index) => ('panels' in part ? undefined : readConditions(part, ['boundary', index])));
  const all = new Sheet('points', joined(read.map((own) => own?.rows.points ?? [])), mirrors).terms.coordinates;
  return parts.map((part, index) => {
    const path = ['boundary', index];
    if ('panels' in part) return readPanels(part, mirrors, path);
    const sources = part.sources
      ? requireNumbers(part.sources, part.points.length, [...path, 'sources'])
      : placeSources(part.points, unitNormals(part, path), all, path);
    return { sheet: new Sheet('points', sources, mirrors), ...readConditions(part, path) };
  });
}
