import type { Vector } from '@wave/fields';
import { gaussLegendre } from '@wave/numerics';
import { ElementPoint } from './element-point.js';
import type { Element, Patch } from './patch.js';
import { cross, type Coordinates } from './vector.js';

export interface GaussPoint {
  readonly element: Element;
  readonly place: ElementPoint;
  readonly position: Vector;
  readonly tangents: readonly [Vector, Vector];
  /** Out of the water, with the length of the area that this point stands for. */
  readonly normal: Vector;
}

const rule = gaussLegendre(3);

/** Visits the 3 × 3 Gauss points of every element of some patches, whose shape `geometry` gives by its controls. */
export function forEachGaussPoint(
  patches: readonly Patch[],
  geometry: Coordinates,
  visit: (point: GaussPoint) => void,
): void {
  for (const { basis, elements } of patches) {
    const places = rule.flatMap((v) =>
      rule.map((u) => ({ place: new ElementPoint().moveTo(basis, u.point, v.point), weight: u.weight * v.weight })),
    );
    for (const element of elements) {
      for (const { place, weight } of places) {
        const { value: x, alongU: xu, alongV: xv } = place.evaluate(element, geometry[0]);
        const { value: y, alongU: yu, alongV: yv } = place.evaluate(element, geometry[1]);
        const { value: z, alongU: zu, alongV: zv } = place.evaluate(element, geometry[2]);
        const normal = cross([weight * xu, weight * yu, weight * zu], [xv, yv, zv]);
        visit({
          element,
          place,
          position: [x, y, z],
          tangents: [
            [xu, yu, zu],
            [xv, yv, zv],
          ],
          normal,
        });
      }
    }
  }
}
