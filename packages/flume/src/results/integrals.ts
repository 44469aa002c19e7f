import type { Budget } from '@wave/fields';
import type { ChainPoint } from '@wave/mesh';
import { gaussLegendre } from '@wave/numerics';
import { partOf, type Outline } from '../geometry/outline.js';
import { moves, type PlacedStretch } from '../geometry/solid.js';
import type { Instant } from '../surface/dynamics.js';
import type { Forcing } from '../surface/forcing.js';
import type { Pressure } from './pressure.js';

const RULE = gaussLegendre(4);

function integrate(breaks: readonly number[], add: (at: number, weight: number) => void): void {
  for (let k = 1; k < breaks.length; k++)
    for (const { point, weight } of RULE)
      add(breaks[k - 1] + point * (breaks[k] - breaks[k - 1]), weight * (breaks[k] - breaks[k - 1]));
}

/** The rule is broken where the normal is not smooth: an error in the large hydrostatic force would hide the rest. */
export function alongStretch(placed: PlacedStretch, add: (s: number, point: ChainPoint, length: number) => void): void {
  const { from, to, stretch } = placed;
  const breaks = [...stretch.nodes.map((share) => from + share * (to - from)), ...stretch.solid.chain.joints(from, to)];
  integrate(
    breaks.sort((a, b) => a - b),
    (s, length) => add(s, placed.at(s), length),
  );
}

/** ∫ p n ds on each body, and its moment about the body's reference point, wherever that has moved. */
export function bodyLoads({ layout, stretches }: Outline, pressure: Pressure): Float64Array {
  const bodies = layout.solids.filter(({ kind }) => kind === 'body');
  const loads = new Float64Array(6 * bodies.length);
  for (const placed of stretches.filter(({ stretch }) => stretch.solid.kind === 'body')) {
    const first = 6 * bodies.indexOf(placed.stretch.solid);
    alongStretch(placed, (s, { x, z, tangentX, tangentZ }, length) => {
      const force = pressure.onStretch(placed, s) * length;
      loads[first] -= force * tangentZ;
      loads[first + 2] += force * tangentX;
      loads[first + 4] -= force * (tangentZ * (z - placed.pose.z) + tangentX * (x - placed.pose.x));
    });
  }
  return loads;
}

/** ∮ z dx and ∮ ½z² dx, the water's area and its moment, without the parts of the boundary that never change. */
function areaMoments({ pieces, stretches }: Outline): [area: number, moment: number] {
  const moments: [number, number] = [0, 0];
  const add = (z: number, dx: number): void => void ((moments[0] += z * dx), (moments[1] += (z * z * dx) / 2));
  for (const placed of pieces)
    integrate(placed.piece.line.panels.breaks, (at, weight) =>
      add(placed.evaluate(placed.z, at), weight * placed.evaluate(placed.x, at, 1)),
    );
  for (const placed of stretches.filter(
    ({ stretch }) => moves(stretch.solid) || stretch.ties.some((tie) => tie !== undefined),
  ))
    alongStretch(placed, (_, { z, tangentX }, length) => add(z, tangentX * length));
  return moments;
}

/** Those of still water. The moment is that with the free bodies undisplaced, from which their own energy counts. */
export function stillMoments(still: Outline): [area: number, moment: number] {
  const moments = areaMoments(still);
  for (const {
    solid,
    floater: { afloat, body },
  } of still.floating) {
    moments[1] -= afloat.volume * (body.reference[2] + afloat.centreOfBuoyancy[2]);
    for (const placed of still.stretches.filter(({ stretch }) => stretch.solid === solid))
      alongStretch(placed, (_, { z, tangentX }, length) => (moments[1] -= (z * z * tangentX * length) / 2));
  }
  return moments;
}

/** For each metre of width. The kinetic energy is ½ρ ∮ φ ∂φ/∂n ds, with a current U adding ρU ∮ φ nₓ ds + ½ρU² A. */
export function findBudget({ outline, potential }: Instant, forcing: Forcing, still: readonly number[]): Budget {
  const [{ layout, state, time }, { current }] = [outline, forcing];
  const [[area, moment], flux] = [areaMoments(outline), forcing.flux(time)];
  const width = outline.pieces.reduce((total, { low, high }) => total + high - low, 0);
  let kinetic = current ** 2 * (area - layout.floor * width);
  for (const placed of outline.pieces) {
    const { line } = placed.piece;
    const [values, fluxes] = [state.potential, potential.surfaceFlux].map((all) =>
      line.polynomials(partOf(placed.piece, all)),
    );
    integrate(line.panels.breaks, (at, weight) => {
      const [dx, dz] = [placed.evaluate(placed.x, at, 1), placed.evaluate(placed.z, at, 1)];
      kinetic +=
        weight *
        placed.evaluate(values, at) *
        (placed.evaluate(fluxes, at) * Math.sqrt(dx * dx + dz * dz) - 2 * current * dz);
    });
  }
  for (const placed of outline.stretches) {
    const { solid } = placed.stretch;
    if (!moves(solid) && solid.kind !== 'inlet' && !layout.problem.tank.motion?.pitch) continue;
    alongStretch(
      placed,
      (s, point, length) => (kinetic += potential.onStretch(placed, s)[0] * flux(placed, point) * length),
    );
  }
  const { density, gravity, surfaceTension = 0 } = layout.problem.water;
  let length = 0;
  for (const placed of surfaceTension ? outline.pieces : [])
    integrate(
      placed.piece.line.panels.breaks,
      (at, weight) =>
        (length += weight * Math.hypot(placed.evaluate(placed.x, at, 1), placed.evaluate(placed.z, at, 1))),
    );
  const energy = density * (kinetic / 2 + gravity * (moment - still[1])) + surfaceTension * (length - width);
  const bodies = outline.floating.reduce((total, { floater, pose }) => total + floater.rigid.energy(pose), 0);
  return { volume: area - still[0], energy: energy + bodies, area: width };
}
