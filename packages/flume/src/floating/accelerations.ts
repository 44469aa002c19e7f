/**
 * The accelerations of free bodies, solved together with the problem for φₜ, so that a light body is stable
 * (Wu and Eatock Taylor 2003). Each free mode has a potential ψ that is nought on the surface and has the mode's normal
 * velocity on its body. Then φₜ = Φ + Σ aψ, and the pressure of the last part moves to the left as an added mass.
 *
 * On a solid with the rigid velocity V, ∂φₜ/∂n has the further part ∂χ/∂s, where χ = Vₙ(∂φ/∂s − Vₛ). Green's identity
 * and an integration by parts turn its load into ρ∫χ ∂ψ/∂s ds, which needs no second derivatives.
 */
import { solveDense } from '@wave/numerics';
import { ramp } from '@wave/theory';
import type { Outline } from '../geometry/outline.js';
import { moves, normalPart, rigidField, turningFlux, type Solid, type Twist } from '../geometry/solid.js';
import type { Harmonic, SolidFlux } from '../method.js';
import { alongStretch } from '../results/integrals.js';
import type { Instant } from '../surface/dynamics.js';
import type { Forcing } from '../surface/forcing.js';
import { surfaceRates } from '../surface/zone-rates.js';
import { inPlane } from './floater.js';

interface FreeMode {
  readonly solid: Solid;
  readonly axis: Twist;
  readonly flux: SolidFlux;
  readonly potential: Harmonic;
}

/** Of the undisturbed waves, for drag. */
function waterVelocity({ layout: { problem }, time }: Outline, x: number, z: number): [number, number, number] {
  const velocity = new Float64Array(3);
  problem.waves?.sample(time, Float64Array.of(x, 0, Math.min(0, z)), { velocity });
  const share = problem.ramp > 0 ? ramp(time, problem.ramp).value : 1;
  return [share * velocity[0], 0, share * velocity[2]];
}

/** The water's load in each mode when none accelerates, and the added masses. */
function waterLoads(instant: Instant, forcing: Forcing, modes: readonly FreeMode[]) {
  const [{ outline, potential, solve }, { density, gravity }] = [instant, instant.outline.layout.problem.water];
  const fixedRate = forcing.flux(outline.time, 1);
  const rate = solve(
    surfaceRates(instant).potential,
    (placed, point) => fixedRate(placed, point) + turningFlux(placed.pose, point),
  );
  const [loads, added] = [modes.map(() => 0), modes.map(() => modes.map(() => 0))];
  for (const placed of outline.stretches.filter(({ stretch }) => moves(stretch.solid)))
    alongStretch(placed, (s, point, length) => {
      const [velocity, [, slope]] = [rigidField(placed.pose, point.x, point.z), potential.onStretch(placed, s)];
      const through = normalPart(point, velocity);
      const carried = through * (slope - velocity[0] * point.tangentX - velocity[1] * point.tangentZ);
      const pressure = -(rate.onStretch(placed, s)[0] + (slope ** 2 + through ** 2) / 2 + gravity * point.z);
      const units = modes.map((mode) => mode.potential.onStretch(placed, s));
      modes.forEach(({ flux }, j) => {
        const normal = flux(placed, point);
        loads[j] += density * length * (pressure * normal + carried * units[j][1]);
        units.forEach(([value], k) => (added[j][k] += density * length * value * normal));
      });
    });
  return { loads, added };
}

/** Writes the bodies' rates, and the accelerations of their poses. Gives the inverse of the whole mass of each mode. */
export function accelerateBodies(instant: Instant, forcing: Forcing, rates: Float64Array): number[] {
  const { outline, solve } = instant;
  const nought = new Float64Array(outline.layout.markerCount);
  const modes = outline.floating.flatMap(({ solid, pose }) =>
    pose.axes.map((own): FreeMode => {
      const axis = inPlane(own);
      const flux: SolidFlux = (placed, point) =>
        placed.stretch.solid === solid ? normalPart(point, rigidField(placed.pose, point.x, point.z, axis)) : 0;
      return { solid, axis, flux, potential: solve(nought, flux) };
    }),
  );
  const { loads, added: masses } = waterLoads(instant, forcing, modes);
  for (const { floater, pose } of outline.floating) {
    const { mass, force } = floater.rigid.equations(pose, waterVelocity(outline, pose.origin[0], pose.origin[2]));
    force.forEach((own, j) => {
      loads[floater.first / 2 + j] += own;
      mass[j].forEach((entry, k) => (masses[floater.first / 2 + j][floater.first / 2 + k] += entry));
    });
  }
  const answer = (to: readonly number[]): number[] => solveDense(masses, to) ?? to.map(() => NaN);
  const accelerations = answer(loads);
  modes.forEach(({ solid, axis }, j) => {
    for (const key of ['u', 'w', 'spin'] as const)
      outline.poseOf(solid).acceleration[key] += accelerations[j] * axis[key];
  });
  for (const { floater } of outline.floating) {
    const [count, first] = [floater.modes.length, floater.first / 2];
    floater
      .partOf(rates)
      .set([...floater.partOf(outline.state.bodies).subarray(count), ...accelerations.slice(first, first + count)]);
  }
  return modes.map((_, j) => answer(modes.map((__, k) => Number(j === k)))[j]);
}
