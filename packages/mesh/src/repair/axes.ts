/** From a file's units and axes to metres with z up. */
import { InputError, shortNumber, type PanelMesh, type Vector } from '@wave/fields';
import { distance, scale, subtract, vectorAt } from '@wave/fields/vector';
import { meshBounds } from '../triangles/geometry.js';
import { RepairLog } from './log.js';

/** Metres in each unit that a mesh file may have. */
export const MESH_UNITS = { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048, in: 0.0254 } as const;
/** The axes of a mesh file that may point up. */
export const UP_AXES = ['z', 'y', 'x', '-z', '-y', '-x'] as const;

export interface MeshAxes {
  /** Default: metres, unless the mesh is so large that it must be in millimetres. */
  readonly units?: keyof typeof MESH_UNITS;
  /** The file's axis that points up. Default z. */
  readonly up?: (typeof UP_AXES)[number];
}

/** The longest ships are under half of this, in metres. */
const LARGEST = 1000;

/** Turns about x, which stays the length of the body; or about y, if x is up. Each is undone by its opposite. */
const TURNS: Record<(typeof UP_AXES)[number], (place: Vector) => Vector> = {
  z: (place) => place,
  '-z': ([x, y, z]) => [x, 0 - y, 0 - z],
  y: ([x, y, z]) => [x, 0 - z, y],
  '-y': ([x, y, z]) => [x, z, 0 - y],
  x: ([x, y, z]) => [0 - z, y, x],
  '-x': ([x, y, z]) => [z, y, 0 - x],
};
const OPPOSITES = { z: 'z', '-z': '-z', y: '-y', '-y': 'y', x: '-x', '-x': 'x' } as const;

/** Without the points that no panel uses. The log gives places as the file has them. */
export function toMetres(given: PanelMesh, { units, up = 'z' }: MeshAxes) {
  const [places, used] = [new Int32Array(given.points.length / 3).fill(-1), [] as Vector[]];
  const panels = given.panels.map((panel) =>
    panel.map((point) =>
      places[point] >= 0 ? places[point] : (places[point] = used.push(vectorAt(given.points, point)) - 1),
    ),
  );
  const [low, high] = meshBounds({ points: Float64Array.from(used.flat()) });
  const extent = Math.max(...subtract(high, low));
  if (!(extent > 1e-9 && extent < Infinity)) throw new InputError('Its panels have no size. Export it again.');
  const unit = units ?? (extent >= LARGEST ? 'mm' : 'm');
  const factor = MESH_UNITS[unit];
  const log = new RepairLog(factor * distance(low, high), (place) => scale(TURNS[OPPOSITES[up]](place), 1 / factor));
  if (!units && unit === 'mm')
    log.add(
      'units',
      `It is ${shortNumber(extent)} across, so it was taken to be in millimetres. Give units if it is not.`,
    );
  const points = Float64Array.from(used.flatMap((place) => TURNS[up](scale(place, factor))));
  return { mesh: { points, panels }, units: unit, log };
}
