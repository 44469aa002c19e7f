import type { Budget } from '@wave/fields';
import { middles } from '../solids/solid.js';
import type { GaussianFit } from '../surface/gaussian-fit.js';
import { gridNodes, placesOf } from '../surface/nodes.js';
import { inPile } from '../tank/between.js';
import type { Layout } from '../tank/layout.js';
import type { Moment } from './moment.js';

/** A cell whose node a collar has replaced is summed in this many parts along each side. */
const PARTS = 8;

/** Of what is computed, over the whole width. With fixed solids the kinetic energy is ½ρ ∫ φ ∂η/∂t dA. */
export function budgetFinder(layout: Layout, fit: GaussianFit): (moment: Moment) => Budget {
  const [
    {
      edges,
      nodes,
      domain,
      problem: { tank, water },
    },
    covered,
  ] = [layout, inPile(layout)];
  const kept = new Set(nodes.map(({ x, y }) => `${x} ${y}`));
  const cells = gridNodes(edges)
    .filter(({ x, y }) => !domain.ring || Math.hypot(x, y) < domain.x[1])
    .flatMap(({ x, y, spacing: [dx, dy] }) => {
      const shares = middles(kept.has(`${x} ${y}`) ? 1 : PARTS);
      return shares.flatMap((a) =>
        shares.map((b) => ({
          x: x + (a - 0.5) * dx,
          y: y + (b - 0.5) * dy,
          spacing: [dx / shares.length, dy / shares.length] as const,
        })),
      );
    })
    .filter(({ x, y }) => !covered(x, y));
  const copies =
    domain.part === 'strip' && tank.kind === 'basin'
      ? (tank.width ?? 1) / domain.y[1]
      : domain.part === 'whole'
        ? 1
        : 2;
  const sampler = fit.sampler(placesOf(cells));
  const integral = (value: (cell: number) => number): number =>
    copies * cells.reduce((sum, { spacing }, i) => sum + spacing[0] * spacing[1] * value(i), 0);
  return ({ weights, motion }) => {
    const elevation = sampler.values(weights);
    const [potential, rise] = motion
      ? [motion.potential, motion.rise].map((values) => sampler.values(fit.weights(values)))
      : [];
    const energy = integral((i) => water.gravity * elevation[i] ** 2 + (motion ? potential[i] * rise[i] : 0));
    return { area: integral(() => 1), volume: integral((i) => elevation[i]), energy: (water.density * energy) / 2 };
  };
}
