import { InputError, type Body, type Box, type Hull, type Sphere, type TriangleMesh } from '@wave/fields';
import { add, vectorAt } from '@wave/fields/vector';
import { bodyMesh } from '@wave/mesh';
import { mapPoints, wetHull } from '@wave/mesh/water';
import { MOST_UNKNOWNS } from '../laplace/collocation.js';
import { flatFace, panelSolid, type Setting, type Solid } from './solid.js';
import { spheroidSolid } from './spheroid.js';

export type Submerged = Body<Box | Sphere | Hull>;

/** Of a plain hull, over the square of the nodes to a wavelength. */
const VERTICES = 3;

export const placedMesh = (body: Submerged): TriangleMesh =>
  mapPoints(bodyMesh(body, [0, 0]), (point) => add(point, body.reference));

function panelled(body: Submerged, setting: Setting): Solid {
  const { half, perWave, spacing } = setting;
  const check = (count: number): void => {
    if (2 * count > MOST_UNKNOWNS)
      throw new InputError(
        `${body.name} needs over ${MOST_UNKNOWNS} panels. Choose a coarser resolution, or leave out its small parts.`,
        ['resolution'],
      );
  };
  const sizes = { vertices: VERTICES * perWave ** 2, around: perWave, longest: () => spacing, check };
  const { points, triangles } = wetHull(placedMesh(body), { depth: Infinity, half }, sizes).mesh;
  const faces = Array.from({ length: triangles.length / 3 }, (_, k) =>
    flatFace([0, 1, 2, 2].map((corner) => vectorAt(points, triangles[3 * k + corner]))),
  );
  return panelSolid(faces, setting, true);
}

/**
 * Sources within a spheroid, and panels (Hess and Smith 1964) on any other body. Where the curvature jumps, as at the
 * shoulder of a streamlined body, no sources within can give the flow, and their errors do not fall steadily.
 */
export function submergedSolid(body: Submerged, setting: Setting, panels = false): Solid {
  const { shape, reference } = body;
  const halfAxes =
    shape.kind === 'sphere' ? ([shape.radius, shape.radius] as const) : shape.kind === 'mesh' && shape.halfAxes;
  return halfAxes && !panels ? spheroidSolid(halfAxes, reference, setting) : panelled(body, setting);
}
