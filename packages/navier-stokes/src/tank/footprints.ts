import type { Body } from '@wave/fields';

export type Extent = readonly [low: number, high: number];

/** A cylinder or a box, seen from above. */
export interface Footprint {
  readonly extents: readonly [x: Extent, y: Extent];
  /** Of a cylinder. */
  readonly radius?: number;
}

export function footprintOf({ reference, shape }: Body): Footprint {
  const radius = shape.kind === 'cylinder' ? shape.radius : undefined;
  const [x, y] = [0, 1].map((axis): Extent => {
    const half = shape.kind === 'box' ? shape.size[axis] / 2 : (radius ?? 0);
    return [reference[axis] - half, reference[axis] + half];
  });
  return { extents: [x, y], radius };
}

/** From the square about one footprint to the nearest side or other square. */
export function clearanceOf(own: Footprint, all: readonly Footprint[], bounds: readonly Extent[]): number {
  const toSides = own.extents.flatMap(([low, high], axis) => [low - bounds[axis][0], bounds[axis][1] - high]);
  const gapTo = ({ extents }: Footprint): number =>
    Math.max(...own.extents.flatMap(([low, high], axis) => [low - extents[axis][1], extents[axis][0] - high]));
  return Math.min(...toSides, ...all.filter((other) => other !== own).map(gapTo));
}
