import type { Vector } from '@wave/fields';
import { addScaled, dot, subtract } from '@wave/fields/vector';
import { fluxRows, type Rows } from '../laplace/rows.js';
import type { Mirrors } from '../laplace/mirrors.js';
import { joined, measurePanel, Sheet } from '../laplace/sheet.js';

/** A point of a solid, with the normal into the water. */
export interface Station {
  readonly centre: Vector;
  readonly normal: Vector;
}

export interface Face extends Station {
  readonly area: number;
  /** Four, anticlockwise seen from the water. */
  readonly corners: readonly Vector[];
}

/** A boundary that holds the water, with the singularities by which it does. */
export interface Solid {
  readonly sheet: Sheet;
  /** The flux at each station, times a length. */
  readonly rows: Rows;
  readonly stations: readonly Station[];
  /** For loads and pictures. Over sources they lie between the stations, and so show what leaks there. */
  readonly faces: readonly Face[];
}

/** What all the solids of one problem share. */
export interface Setting {
  readonly mirrors: Mirrors;
  /** Only y ≥ 0 is computed. */
  readonly half: boolean;
  /** Of the surface in open water. */
  readonly spacing: number;
  /** Nodes to a wavelength, which sets the fineness of bodies too. */
  readonly perWave: number;
}

export const centresOf = (stations: readonly Station[]): Float64Array => joined(stations.map(({ centre }) => centre));

export const rowsAt = (stations: readonly Station[], scale: number): Rows =>
  fluxRows(centresOf(stations), joined(stations.map(({ normal }) => normal)), scale);

/** With a source at its `offset` behind each station. */
export function sourceSolid(
  stations: readonly (Station & { readonly offset: number })[],
  faces: readonly Face[],
  { mirrors, spacing }: Pick<Setting, 'mirrors' | 'spacing'>,
): Solid {
  const sources = joined(stations.map(({ centre, normal, offset }) => addScaled(centre, normal, -offset)));
  return { sheet: new Sheet('points', sources, mirrors), rows: rowsAt(stations, spacing), stations, faces };
}

/** Four corners, moved onto their mean plane. */
export function flatFace(warped: readonly Vector[]): Face {
  const { centre, normal } = measurePanel(joined(warped), 0);
  const corners = warped.map((corner) => addScaled(corner, normal, -dot(subtract(corner, centre), normal)));
  return { ...measurePanel(joined(corners), 0), corners };
}

export function panelSolid(faces: readonly Face[], { mirrors, spacing }: Setting, closed: boolean): Solid {
  const sheet = new Sheet('panels', joined(faces.flatMap(({ corners }) => corners)), mirrors);
  const closes = closed ? { sheet, areas: Float64Array.from(faces, ({ area }) => area), scale: spacing } : undefined;
  return { sheet, rows: { ...rowsAt(faces, spacing), closes }, stations: faces, faces };
}

/** The shares at the middles of `count` equal parts. */
export const middles = (count: number): number[] => Array.from({ length: count }, (_, k) => (k + 0.5) / count);

/** Faces over the unit square of a surface's two parameters. `stretch` is its area for each unit of theirs. */
export function tiledFaces(
  counts: readonly [number, number],
  at: (u: number, v: number) => Station & { stretch: number },
): Face[] {
  const [du, dv] = counts.map((count) => 0.5 / count);
  return middles(counts[0]).flatMap((u) =>
    middles(counts[1]).map((v) => {
      const { centre, normal, stretch } = at(u, v);
      const corners = [at(u - du, v - dv), at(u + du, v - dv), at(u + du, v + dv), at(u - du, v + dv)].map(
        (own) => own.centre,
      );
      return { centre, normal, area: 4 * du * dv * stretch, corners };
    }),
  );
}
