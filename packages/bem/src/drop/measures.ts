import { InputError, shortNumber } from '@wave/fields';
import { findRoot, gaussLegendre, legendre } from '@wave/numerics';
import type { Shape } from '../plane/curves.js';
import type { DropSettings } from './options.js';
import type { Ring } from './ring.js';
import type { DropInstant } from './scheme.js';

const RULE = gaussLegendre(6);

/** The sum of `integrand` over the surface's parameter. */
function integrate({ panels: { breaks } }: Ring, integrand: (at: number) => number): number {
  let total = 0;
  for (let p = 1; p < breaks.length; p++)
    for (const { point, weight } of RULE)
      total += weight * (breaks[p] - breaks[p - 1]) * integrand(breaks[p - 1] + point * (breaks[p] - breaks[p - 1]));
  return total;
}

const modeAt = ({ mirrored }: Ring, mode: number, angle: number): number =>
  mode === 0 ? 1 : mirrored ? legendre(mode, Math.cos(angle))[0] : Math.cos(mode * angle);

/** The mean over all directions. */
const meanOf = (ring: Ring, value: (angle: number) => number): number =>
  integrate(
    ring,
    (at) => value(at * ring.angle) * ring.angle * (ring.mirrored ? Math.sin(at * ring.angle) / 2 : 1 / (2 * Math.PI)),
  );

/** The radius and the potential at the nodes. */
export function startingValues(
  ring: Ring,
  { shape, potential, dimension, linear }: DropSettings,
): [Float64Array, Float64Array] {
  const sum = (modes: typeof shape, angle: number): number =>
    Object.entries(modes).reduce(
      (total, [mode, amplitude]) => total + amplitude * modeAt(ring, Number(mode), angle),
      0,
    );
  const [bulges, values] = [shape, potential].map((modes) =>
    new Float64Array(ring.count).map((_, i) => sum(modes, i * ring.angle)),
  );
  const [deepest, excess] = [
    -Math.min(...bulges),
    (base: number): number => meanOf(ring, (angle) => (base + sum(shape, angle)) ** (dimension + 1)) - 1,
  ];
  if (deepest >= 1 || excess(deepest) >= 0)
    throw new InputError(
      `shape has a hollow of ${shortNumber(deepest, 2)} radii, which reaches the centre. Lower its amplitudes.`,
      ['shape'],
    );
  const base = linear || excess(1) <= 0 ? 1 : findRoot(excess, deepest, 1);
  return [bulges.map((bulge) => base + bulge), values];
}

/** The distance from the centre to the surface, at an angle in radians from +z. */
export function radiusAt({ panels, mirrored }: Ring, { x, z }: Shape, angle: number): number {
  const [sin, cos] = [mirrored ? Math.abs(Math.sin(angle)) : Math.sin(angle), Math.cos(angle)];
  const across = (at: number): number => panels.evaluate(x, at) * cos - panels.evaluate(z, at) * sin;
  const along = (at: number): number => panels.evaluate(x, at) * sin + panels.evaluate(z, at) * cos;
  const sides = panels.breaks.map(across);
  const crossings = panels.breaks.flatMap((at, p) => {
    if (Math.abs(sides[p]) < 1e-12) return [at];
    return sides[p] * sides[p + 1] < 0 ? [findRoot(across, at, panels.breaks[p + 1])] : [];
  });
  return Math.max(...crossings.map(along));
}

export function modeAmplitude(ring: Ring, shape: Shape, mode: number): number {
  const { panels, mirrored } = ring;
  const integral = integrate(ring, (at) => {
    const [x, z, dx, dz] = [0, 1].flatMap((n) => [panels.evaluate(shape.x, at, n), panels.evaluate(shape.z, at, n)]);
    const [radius, angle] = [Math.hypot(x, z), Math.atan2(x, z)];
    return (modeAt(ring, mode, angle) * (mirrored ? Math.sin(angle) : 1) * (z * dx - x * dz)) / radius;
  });
  return integral * (mirrored ? mode + 0.5 : (mode === 0 ? 0.5 : 1) / Math.PI);
}

export type DropBudget = Readonly<Record<'volume' | 'outflow' | 'kineticEnergy' | 'energy', number>>;

/** The linear problem keeps the terms of second order, with those that hold the volume. */
export function findBudget(ring: Ring, { shape, potential, flux }: DropInstant, settings: DropSettings): DropBudget {
  const [{ panels, mirrored, angle }, { dimension, surfaceTension, gravity, linear }] = [ring, settings];
  const [values, fluxes] = [potential, flux].map((controls) => panels.polynomials(controls));
  const total = (density: (local: Record<'area' | 'volume' | 'stored', number>, at: number) => number): number =>
    integrate(ring, (at) => {
      const [x, z, dx, dz] = [0, 1].flatMap((n) => [panels.evaluate(shape.x, at, n), panels.evaluate(shape.z, at, n)]);
      const [radius, girth] = [Math.hypot(x, z), mirrored ? 2 * Math.PI * x : 1];
      const [area, cone] = [girth * Math.hypot(dx, dz), girth * (z * dx - x * dz)];
      if (!linear)
        return density(
          {
            area,
            volume: cone / (dimension + 1),
            stored: surfaceTension * area + (gravity * radius * cone) / (dimension + 2),
          },
          at,
        );
      const [sphere, bulge, slope] = [
        cone / radius ** (dimension + 1),
        radius - 1,
        (x * dx + z * dz) / (radius * angle),
      ];
      const stored =
        surfaceTension * (1 + (slope ** 2 - dimension * bulge ** 2) / 2) +
        gravity * (1 / (dimension + 2) + bulge ** 2 / 2);
      return density({ area: sphere, volume: sphere * (1 / (dimension + 1) + bulge), stored: sphere * stored }, at);
    });
  const kineticEnergy = total(({ area }, at) => (area * panels.evaluate(values, at) * panels.evaluate(fluxes, at)) / 2);
  const outflow = total(({ area }, at) => area * panels.evaluate(fluxes, at));
  return {
    volume: total(({ volume }) => volume),
    outflow,
    kineticEnergy,
    energy: kineticEnergy + total(({ stored }) => stored),
  };
}
