import type { PanelMesh, TriangleMesh, Vector } from '@wave/fields';
import { vectorAt } from '@wave/fields/vector';
import { areaVector, cornersOf, meshArea, meshBounds, triangleCount } from '../triangles/geometry.js';
import { toMetres, type MeshAxes } from './axes.js';
import { splitPanel } from './polygons.js';
import { middleOf } from './topology.js';

export interface MeshMeasures {
  readonly panels: number;
  readonly area: number;
  /** ∮ x nₓ dS, which is what the panels enclose if they face outwards and are open only where they are level. */
  readonly volume: number;
  readonly bounds: { readonly min: Vector; readonly max: Vector };
}

function enclosedVolume(mesh: TriangleMesh): number {
  let total = 0;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const corners = cornersOf(mesh, triangle);
    total += middleOf(corners)[0] * areaVector(corners)[0];
  }
  return total;
}

/** Of a file's panels as they are, in metres with z up. */
export function measureMesh(given: PanelMesh, axes: MeshAxes = {}): MeshMeasures {
  const { points, panels } = toMetres(given, axes).mesh;
  const triangles = Uint32Array.from(panels.flatMap((panel) => splitPanel((point) => vectorAt(points, point), panel)));
  const [min, max] = meshBounds({ points });
  const mesh = { points, triangles };
  return { panels: panels.length, area: meshArea(mesh), volume: enclosedVolume(mesh), bounds: { min, max } };
}
