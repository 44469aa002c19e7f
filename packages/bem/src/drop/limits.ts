import { polynomialAt } from '@wave/bspline';
import { stableStep } from '@wave/numerics';
import type { Shape } from '../plane/curves.js';
import type { DropSettings } from './options.js';
import type { Ring } from './ring.js';
import type { DropInstant } from './scheme.js';

/** The sine of the least angle between the surface and a radial marker's path; the least share of its spacing at rest. */
const LEAST = { facing: 0.2, spacing: 0.1 };
/** By the order of the integrator: steps to a period of the highest mode at the start. */
const STEPS = [0, 20_000, 400, 200, 100];
/** The share of the stability limit that is used. Quadratic elements have a stiffer shortest wave. */
const SAFETY = { bspline: 0.7, hermite: 0.6, quadratic: 0.5 };
/** As ωΔt: the limit of the Adams pair, and where orders 1 and 2, which are stable at no step, grow slowly enough. */
const LIMIT = { adams: 0.5, lowOrder: 0.35 };

function middles(
  { panels: { count, terms, breaks } }: Ring,
  shape: Shape,
): Record<'at' | 'x' | 'z' | 'dx' | 'dz', number>[] {
  return Array.from({ length: count }, (_, p) => {
    const length = breaks[p + 1] - breaks[p];
    const [x, z, dx, dz] = [0, 1].flatMap((n) =>
      [shape.x, shape.z].map((own) => polynomialAt(own, p * terms, terms, 0.5, n) / length ** n),
    );
    return { at: breaks[p] + length / 2, x, z, dx, dz };
  });
}

/** Why a shape cannot be followed, and where. */
export function findFault(
  ring: Ring,
  shape: Shape,
  { markers }: DropSettings,
): { cause: string; x: number; z: number } | undefined {
  const points = middles(ring, shape);
  const gapFrom = (x: number, z: number, at: number): number =>
    Math.min(
      ...points.map((other) =>
        Math.abs(Math.sin(((other.at - at) * ring.angle) / 2)) > 2 * ring.angle
          ? Math.hypot(other.x - x, other.z - z)
          : Infinity,
      ),
    );
  for (const { at, x, z, dx, dz } of points) {
    const [spacing, fault] = [Math.hypot(dx, dz), (cause: string) => ({ cause, x: x || 0, z: z || 0 })];
    if (!Number.isFinite(x + z + spacing)) return fault('the solution diverged. Try a shorter step, or the filter.');
    const facing = (z * dx - x * dz) / (spacing * Math.hypot(x, z));
    if (markers === 'radial' && facing < LEAST.facing)
      return fault('the surface folds over, as seen from the centre. Try a shorter step, or lagrangian markers.');
    if (spacing < LEAST.spacing * ring.angle)
      return fault('the markers crowd together. Try a shorter step, the filter, or a smaller disturbance.');
    if ((ring.mirrored && x < 0.05 * spacing) || (facing < LEAST.facing && gapFrom(x, z, at) < spacing / 2))
      return fault('the surface touches itself, and the liquid breaks up. Lower the disturbance.');
  }
  return undefined;
}

export function longestStep(ring: Ring, { shape, potential }: DropInstant, settings: DropSettings): number {
  const { integrator, surfaceTension, gravity, basis, markers, linear } = settings;
  const order = integrator === 'trapezoidal' ? 2 : Number(/\d/.exec(integrator) ?? 4);
  const [accurate, values] = [(2 * Math.PI) / (settings.frequency * STEPS[order]), ring.panels.polynomials(potential)];
  if (integrator === 'trapezoidal') return accurate;
  const frequencies = middles(ring, shape).map(({ at, dx, dz }) => {
    const k = Math.PI / (linear ? ring.angle : Math.hypot(dx, dz));
    const slip =
      markers === 'radial' && !linear ? Math.abs(ring.panels.evaluate(values, at, 1)) / Math.hypot(dx, dz) : 0;
    return Math.sqrt(k * (gravity + surfaceTension * k * k)) + k * slip;
  });
  const explicit = order < 3 ? LIMIT.lowOrder : stableStep(order === 4 ? 'rk4' : 'rk3', 1);
  const limit = integrator.startsWith('adams') ? LIMIT.adams : explicit;
  return Math.min(accurate, (SAFETY[basis] * limit) / Math.max(...frequencies));
}
