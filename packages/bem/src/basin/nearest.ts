import type { Vector } from '@wave/fields';
import { ElementPoint } from '../boundary/element-point.js';
import type { Shell } from '../boundary/shell.js';
import { cross, dot } from '../boundary/vector.js';

/** The point of the surface nearest to a place. */
export interface Foot {
  /** Of the place under it; negative in the air. */
  readonly depth: number;
  readonly distance: number;
  /** Towards the air. */
  readonly normal: Vector;
}

const point = new ElementPoint();
const within = (share: number): number => Math.max(0, Math.min(1, share));

/** By Gauss and Newton's method, within one element. */
function footOn({ patches: [{ elements, basis }], geometry }: Shell, index: number, place: Vector): Foot {
  for (let turn = 0, [u, v] = [0.5, 0.5]; ; turn++) {
    point.moveTo(basis, u, v);
    const jets = geometry.map((controls) => ({ ...point.evaluate(elements[index], controls) }));
    const [a, b] = (['alongU', 'alongV'] as const).map((key): Vector => [jets[0][key], jets[1][key], jets[2][key]]);
    const [offset, area]: Vector[] = [
      [place[0] - jets[0].value, place[1] - jets[1].value, place[2] - jets[2].value],
      cross(a, b),
    ];
    const squared = dot(area, area);
    if (turn === 3) {
      const [x, y, z] = area.map((part) => part / Math.sqrt(squared));
      return { normal: [x, y, z], depth: -dot(offset, [x, y, z]), distance: Math.hypot(...offset) };
    }
    [u, v] = [within(u + dot(cross(offset, b), area) / squared), within(v + dot(cross(a, offset), area) / squared)];
  }
}

/** Among some elements of the surface. */
export const nearestFoot = (shell: Shell, elements: readonly number[], place: Vector): Foot | undefined =>
  elements
    .map((index) => footOn(shell, index, place))
    .sort((a, b) => a.distance - b.distance)
    .at(0);
