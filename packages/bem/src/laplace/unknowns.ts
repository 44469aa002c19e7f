import type { MirrorLine } from '@wave/mesh';
import type { Shell } from '../boundary/shell.js';
import type { Element } from '../boundary/patch.js';

/** Planes in which the flow is even, and across which the boundary therefore need not be integrated. */
export interface Images {
  readonly mirror?: MirrorLine;
  readonly bedDepth?: number;
}

/**
 * One unknown and one integral equation for each vertex, or pair of mirrored vertices: ∂φ/∂n on the free surface,
 * which comes first, and φ elsewhere. Double nodes share their vertex, so φ is continuous across edges.
 */
export interface Unknowns {
  /** The vertex at which each equation is collocated. */
  readonly targets: Int32Array;
  readonly surfaceCount: number;
  readonly ofVertex: Int32Array;
  /** Those on the side of the targets. */
  readonly elements: readonly Element[];
  /** The controls that these elements use, rising. */
  readonly controls: Int32Array;
  /** For each image, the identity first, a 3 × 3 matrix and an offset. */
  readonly reflections: readonly (readonly number[])[];
}

export function reflections({ mirror, bedDepth }: Images): number[][] {
  const sideways = [[1, 0, 0, 1, 0, 0]];
  if (mirror) {
    const [[a, b], [x, y]] = [mirror.normal, mirror.through];
    sideways.push([
      1 - 2 * a * a,
      -2 * a * b,
      -2 * a * b,
      1 - 2 * b * b,
      2 * a * (a * x + b * y),
      2 * b * (a * x + b * y),
    ]);
  }
  const upright =
    bedDepth === undefined
      ? [[1, 0]]
      : [
          [1, 0],
          [-1, -2 * bedDepth],
        ];
  return upright.flatMap(([zz, z]) =>
    sideways.map(([xx, xy, yx, yy, x, y]) => [xx, xy, 0, yx, yy, 0, 0, 0, zz, x, y, z]),
  );
}

export function numberUnknowns(boundary: Shell, images: Images): Unknowns {
  const [[x, y], { mirror }] = [boundary.positions, images];
  const side = (vertex: number): number =>
    mirror
      ? (x[vertex] - mirror.through[0]) * mirror.normal[0] + (y[vertex] - mirror.through[1]) * mirror.normal[1]
      : 1;
  const kept = [...boundary.mirrors.keys()].filter((vertex) => side(vertex) >= side(boundary.mirrors[vertex]));
  const targets = Int32Array.from(kept);
  const ofVertex = new Int32Array(boundary.vertexCount);
  targets.forEach((vertex, unknown) => (ofVertex[vertex] = ofVertex[boundary.mirrors[vertex]] = unknown));
  const elements = boundary.patches
    .flatMap((patch) => patch.elements)
    .filter(({ corners }) => corners.reduce((total, vertex) => total + side(vertex), 0) > 0);
  const used = new Uint8Array(boundary.controlCount);
  elements.forEach(({ controls }) => controls.forEach((control) => (used[control] = 1)));
  return {
    targets,
    surfaceCount: kept.filter((vertex) => vertex < boundary.surfaceCount).length,
    ofVertex,
    elements,
    controls: Int32Array.from(used.keys()).filter((control) => used[control] === 1),
    reflections: reflections(images),
  };
}

/** The unknowns at the corners of each element. */
export const cornerUnknowns = ({ elements, ofVertex }: Unknowns): number[][] =>
  elements.map(({ corners }) => [0, 1, 2, 3].map((corner) => ofVertex[corners[corner]]));
