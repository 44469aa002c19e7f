/** The equation of each ghost node (Tong et al. 2021, section 3.2). */
import { footOn, placeOn, type Boundary, type Curve, type Place } from '../boundary/boundary.js';
import { NODE_X, NODE_Z } from '../grid/cell.js';
import { I, J, RANK, RECORD, type Grid } from '../grid/grid.js';
import { ABSENT } from '../grid/table.js';
import { termAt, type GhostRule, type Term } from './condition.js';
import { fitGhost } from './fit.js';

/** A condition does not reach round a corner that turns into the water by more than the angle with this sine. */
const SHARPEST_HOLLOW = 0.5;

/** Of the centres beside a ghost, the one most against the normal, with a leaning to those on its own grid lines. */
export function centreBehind(grid: Grid, ghost: number, normalX: number, normalZ: number): number {
  const at = RECORD * ghost;
  const rank = grid.records[at + RANK];
  let best = ABSENT;
  let least = Infinity;
  for (let k = 0; k < 8; k++) {
    const a = NODE_X[k];
    const b = NODE_Z[k];
    const score = a * a + b * b + 1.4 * (a * normalX + b * normalZ);
    const centre =
      score < least
        ? grid.centreAt(grid.records[at + I] + (a << rank), grid.records[at + J] + (b << rank), rank)
        : ABSENT;
    if (centre === ABSENT) continue;
    best = centre;
    least = score;
  }
  return best;
}

/** The parts of the boundary from a foot to half a spacing beyond its ghost, forward for `sense` 1 and back for −1. */
function partsBeside(
  boundary: Boundary,
  foot: Place,
  x: number,
  z: number,
  spacing: number,
  sense: number,
): [Curve, number, number][] {
  const parts: [Curve, number, number][] = [];
  for (let { curve, s } = foot, wanted = spacing / 2; ;) {
    const end = curve.breaks[sense > 0 ? curve.breaks.length - 1 : 0];
    const room = sense * (end - s);
    const next = room < wanted + spacing / 2 && parts.length < 64 ? boundary.joined(curve, sense) : undefined;
    const start = next?.breaks[sense > 0 ? 0 : next.breaks.length - 1] ?? 0;
    const [a, b] = [curve.at(end), next?.at(start)];
    const sine = b ? sense * (a.tangentX * b.tangentZ - a.tangentZ * b.tangentX) : -1;
    const beyond = b ? spacing / 2 - sense * ((b.x - x) * b.tangentX + (b.z - z) * b.tangentZ) : 0;
    // No further ghost stands before a jutting corner, so this one has to reach it.
    if (!next || sine < -SHARPEST_HOLLOW || beyond <= 0 || room >= wanted + (Math.max(0, sine) * spacing) / 2)
      return [...parts, [curve, s, s + sense * wanted]];
    parts.push([curve, s, end]);
    [curve, s, wanted] = [next, start, beyond];
  }
}

/**
 * A flux at one point would move a kink to midway between two ghosts, and leak water in proportion to the spacing.
 * So beside a kink the condition is the flux through the ghost's whole part of the boundary.
 */
function fluxTerms(boundary: Boundary, foot: Place, x: number, z: number, spacing: number): Term[] {
  const { curve, s } = foot;
  if (s - curve.breaks[0] > spacing && curve.breaks[curve.breaks.length - 1] - s > spacing) return [termAt(curve, s)];
  const [back, forward] = [-1, 1].map((sense) => partsBeside(boundary, foot, x, z, spacing, sense));
  const parts: typeof back = [[curve, back[0][2], forward[0][2]], ...back.slice(1), ...forward.slice(1)];
  const length = parts.reduce((total, [, from, to]) => total + Math.abs(to - from), 0);
  return parts.map(([own, from, to]) => termAt(own, (from + to) / 2, Math.abs(to - from) / length));
}

/**
 * The ghost just above the surface takes the value where its column crosses it, in the upper half of the cell beneath.
 * A second condition there could coincide with it, so the ghost above that one is extrapolated from the same cell. A
 * ghost in a solid, or above a waterline, takes the flux at the foot of its perpendicular. All others are fitted.
 */
export function immersedRule(grid: Grid, boundary: Boundary): GhostRule {
  const { records, lattice } = grid;
  return (ghost) => {
    const i = records[RECORD * ghost + I];
    const j = records[RECORD * ghost + J];
    const rank = records[RECORD * ghost + RANK];
    const x = grid.xOf(i);
    const z = grid.zOf(j);
    const spacing = lattice.spacing * (1 << rank);
    const beneath = grid.centreAt(i, j - (1 << rank), rank);
    const crossing =
      beneath === ABSENT ? undefined : boundary.surfaceAbove(x, grid.zOf(j - (1 << rank)), spacing * lattice.aspect);
    if (crossing) return { centre: beneath, terms: [termAt(crossing.curve, crossing.s)] };
    const segment = boundary.nearest(x, z, spacing * Math.max(1.5, lattice.aspect));
    if (!segment) throw new RangeError('The boundary does not close around the water.');
    if (segment.curve.given === 'value') {
      const centre = segment.curve.surface && beneath === ABSENT ? grid.centreAt(i, j - (2 << rank), rank) : ABSENT;
      return centre === ABSENT ? fitGhost(grid, boundary, ghost) : { centre, terms: [] };
    }
    const { dx, dz } = segment;
    const length = Math.sqrt(dx * dx + dz * dz);
    const window = spacing * (Math.abs(dx) > Math.abs(dz) ? 1 : lattice.aspect);
    const terms = fluxTerms(boundary, placeOn(segment, footOn(segment, x, z)), x, z, window);
    return { centre: centreBehind(grid, ghost, -dz / length, dx / length), terms };
  };
}
