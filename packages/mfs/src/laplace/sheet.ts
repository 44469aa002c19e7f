import type { Vector } from '@wave/fields';
import { add, addScaled, cross, norm, scale, subtract, unit, vectorAt } from '@wave/fields/vector';
import { forEachImage, type Mirrors } from './mirrors.js';

/** Points and panels as the kernels take them, with the unknown that each belongs to. */
export interface Terms {
  readonly kind: Sheet['kind'];
  readonly coordinates: Float64Array;
  readonly owners: Uint32Array;
}

export const STRIDES = { points: 3, panels: 12 };

/** The centroid, unit normal and area of a flat panel of four corners. */
export function measurePanel(corners: Float64Array, panel: number): { centre: Vector; normal: Vector; area: number } {
  const [a, b, c, d] = [0, 1, 2, 3].map((corner) => vectorAt(corners, 4 * panel + corner));
  const [first, second] = [cross(subtract(b, a), subtract(c, a)), cross(subtract(c, a), subtract(d, a))];
  const share = norm(first) / (norm(first) + norm(second));
  const centre = scale(addScaled(addScaled(add(a, c), b, share), d, 1 - share), 1 / 3);
  return { centre, normal: unit(add(first, second)), area: norm(add(first, second)) / 2 };
}

/** Singularities of unknown strength, with their images: points, or flat panels of four corners of which two may meet. */
export class Sheet {
  readonly count: number;
  private expanded?: Terms;

  constructor(
    readonly kind: 'points' | 'panels',
    readonly coordinates: Float64Array,
    readonly mirrors: Mirrors = {},
  ) {
    this.count = coordinates.length / STRIDES[kind];
  }

  placeOf(index: number): Vector {
    return this.kind === 'points' ? vectorAt(this.coordinates, index) : measurePanel(this.coordinates, index).centre;
  }

  get terms(): Terms {
    return (this.expanded ??= this.termsWhere(() => true));
  }

  termsWhere(kept: (place: Vector) => boolean): Terms {
    const [{ kind, coordinates: own }, coordinates, owners] = [this, [] as number[], [] as number[]];
    for (let index = 0; index < this.count; index++) {
      const place = this.placeOf(index);
      forEachImage(place, this.mirrors, (x, y, z) => {
        if (!kept([x[0] * place[0] + x[1], y[0] * place[1] + y[1], z[0] * place[2] + z[1]])) return;
        owners.push(index);
        for (let k = STRIDES[kind] * index; k < STRIDES[kind] * (index + 1); k += 3)
          coordinates.push(x[0] * own[k] + x[1], y[0] * own[k + 1] + y[1], z[0] * own[k + 2] + z[1]);
      });
    }
    return { kind, coordinates: Float64Array.from(coordinates), owners: Uint32Array.from(owners) };
  }
}

/** The unknowns are the strengths of all the points, and then those of all the panels. */
export const inOrder = (sheets: readonly Sheet[]): Sheet[] =>
  ['points', 'panels'].flatMap((kind) => sheets.filter((sheet) => sheet.kind === kind));

export function firstUnknown(sheets: readonly Sheet[], sheet: Sheet): number {
  const ordered = inOrder(sheets);
  return countUnknowns(ordered.slice(0, ordered.indexOf(sheet)));
}

export const countUnknowns = (sheets: readonly Sheet[]): number => sheets.reduce((sum, { count }) => sum + count, 0);

export function joined(arrays: readonly ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(arrays.reduce((sum, { length }) => sum + length, 0));
  arrays.reduce((start, array) => (all.set(array, start), start + array.length), 0);
  return all;
}
