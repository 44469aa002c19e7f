import type { Vector } from '@wave/fields';
import { add, addScaled, norm, scale } from '@wave/fields/vector';
import type { Panel } from '@wave/mesh';

/** Joins the panels that lie in one cube of a `size` and face the same way, so that a fine mesh costs no more than the grid. */
export function mergePanels(panels: readonly Panel[], size: number): Panel[] {
  const groups = new Map<string, { moment: Vector; weight: number; area: Vector }>();
  for (const { centre, area } of panels) {
    const weight = norm(area);
    if (weight === 0) continue;
    const key = [
      ...centre.map((part) => Math.floor(part / size)),
      ...area.map((part) => Math.round((1.4 * part) / weight) + 0),
    ].join();
    const group = groups.get(key) ?? { moment: [0, 0, 0], weight: 0, area: [0, 0, 0] };
    groups.set(key, {
      moment: addScaled(group.moment, centre, weight),
      weight: group.weight + weight,
      area: add(group.area, area),
    });
  }
  return [...groups.values()].map(({ moment, weight, area }) => ({ centre: scale(moment, 1 / weight), area }));
}
