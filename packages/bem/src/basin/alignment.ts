/** Nodes that crowd about the nose of a breaker in every row, so that the grid's columns run along its front. */
import { SplineLine } from '@wave/bspline';
import { SizeProfile, smoothNodes } from '@wave/flume';
import type { BasinGrid } from './grid.js';
import type { BasinPlan } from './plan.js';
import { BREAKER_SHARE, ORDER, resample } from './regrid.js';
import type { BasinState } from './state.js';

/** The spacing at the nose over that of the fine grid, and its growth with the distance behind and under it. */
const NOSE = { share: 0.17, behind: 0.12, ahead: 0.07 };
/** From row to row the nose is sought within this many fine spacings; and its place is smoothed in so many passes. */
const [SEARCH, PASSES] = [6, 3];
const SAMPLES = 1000;

/** x, y, z and φ along a row, then its arc length. */
function rowOf({ place, potential }: BasinState, along: number, j: number): Float64Array[] {
  const [x, y, z, values] = [...place, potential].map((all) => all.subarray(along * j, along * (j + 1)));
  const arcs = new Float64Array(along);
  for (let i = 1; i < along; i++) arcs[i] = arcs[i - 1] + Math.hypot(x[i] - x[i - 1], z[i] - z[i - 1]);
  return [x, y, z, values, arcs];
}

/** The arc length and the x at which a row bends most sharply downward, near an x. */
function findNose([x, , z, , arcs]: Float64Array[], near: number, reach: number): [arc: number, x: number] {
  const sums = [1e-30, 0, 0];
  const nearest = x.reduce((best, at, i) => (Math.abs(at - near) < Math.abs(x[best] - near) ? i : best), 0);
  for (let i = 1; i + 1 < x.length; i++) {
    const [ax, az, bx, bz] = [x[i] - x[i - 1], z[i] - z[i - 1], x[i + 1] - x[i], z[i + 1] - z[i]];
    const [turn, length] = [Math.atan2(az * bx - ax * bz, ax * bx + az * bz), (arcs[i + 1] - arcs[i - 1]) / 2];
    const weight = length * Math.max(0, turn / length) ** 4 * Math.max(0, 1 - ((x[i] - near) / reach) ** 2) ** 2;
    [1, arcs[i], x[i]].forEach((part, k) => (sums[k] += weight * part));
  }
  return sums[0] > 1e-30 ? [sums[1] / sums[0], sums[2] / sums[0]] : [arcs[nearest], near];
}

/** From the lead row outwards. */
function findNoses(rows: Float64Array[][], lead: number, x: number, reach: number): number[] {
  let arcs = rows.map(() => 0);
  for (const stride of [1, -1])
    for (let j = lead, near = x; j >= 0 && j < rows.length; j += stride)
      [arcs[j], near] = findNose(rows[j], near, reach);
  for (let pass = 0; pass < PASSES; pass++)
    arcs = arcs.map((own, j, all) => ((all[j - 1] ?? all[j + 1]) + 2 * own + (all[j + 1] ?? all[j - 1])) / 4);
  return arcs;
}

/** Sets the nodes out afresh along their rows, about the front that is steepest at a node. */
export function alignWithFront(
  plan: BasinPlan,
  { counts: [along, across] }: BasinGrid,
  state: BasinState,
  steepest: number,
  forward: boolean,
): void {
  const rows = Array.from({ length: across }, (_, j) => rowOf(state, along, j));
  const [lead, fine] = [Math.floor(steepest / along), BREAKER_SHARE * plan.open.sizes[0]];
  const noses = findNoses(rows, lead, state.place[0][steepest], SEARCH * fine);
  const length = rows[lead][4][along - 1];
  const sizes = new SizeProfile([0, length], SAMPLES, 1, (arc) => {
    const growth = arc > noses[lead] === forward ? NOSE.ahead : NOSE.behind;
    return Math.min(plan.open.sizes[0], NOSE.share * fine + growth * Math.abs(arc - noses[lead]));
  });
  // Slightly too wide, so that the count is the one asked for.
  const scale = (1.05 * sizes.elements) / (along - 1);
  const template = smoothNodes([0, length], (arc) => scale * sizes.at(arc), along - 1, 8).map(
    (arc) => arc - noses[lead],
  );
  const line = new SplineLine(along, { order: ORDER });
  rows.forEach((row, j) => {
    const places = Float64Array.from(template, (offset) => {
      const [own, usual] =
        offset < 0 ? [-noses[j], -noses[lead]] : [row[4][along - 1] - noses[j], length - noses[lead]];
      return noses[j] + offset + (own - usual) * (offset / usual) ** 2;
    });
    resample(line, row, 4, places).forEach((values, k) => row[k].set(values));
  });
}
