import type { Flow, Vector } from '@wave/fields';
import { addScaled, cross, norm, subtract } from '@wave/fields/vector';
import type { Panel } from '@wave/mesh';
import type { TwoPhaseLatticeOptions } from '../options.js';

/** The pressure of either fluid on the true surface of each body, except where that lies against a wall or another solid. */
export function loadsOf({
  solids = [],
  counts,
  spacing,
  origin = [0, 0, 0],
}: TwoPhaseLatticeOptions): (flow: Flow) => Float64Array {
  const bodies = solids.flatMap((solid) => {
    const exposed = ({ centre, area }: Panel): boolean => {
      const outside = addScaled(centre, area, (0.02 * spacing) / norm(area));
      const inGrid = outside.every(
        (part, axis) =>
          (axis === 1 && counts[1] === 1) || (part > origin[axis] && part < origin[axis] + counts[axis] * spacing),
      );
      return inGrid && !solids.some((other) => other !== solid && other.distance(...outside) < 0);
    };
    const panels = (solid.panels ?? []).filter(exposed);
    return solid.reference
      ? [{ reference: solid.reference, panels, points: Float64Array.from(panels.flatMap(({ centre }) => centre)) }]
      : [];
  });
  return (flow) =>
    Float64Array.from(
      bodies.flatMap(({ reference, panels, points }) => {
        const pressure = new Float64Array(panels.length);
        let [force, moment]: Vector[] = [
          [0, 0, 0],
          [0, 0, 0],
        ];
        flow.sample(NaN, points, { pressure });
        panels.forEach(({ centre, area }, n) => {
          force = addScaled(force, area, -pressure[n]);
          moment = addScaled(moment, cross(subtract(centre, reference), area), -pressure[n]);
        });
        return [...force, ...moment];
      }),
    );
}
