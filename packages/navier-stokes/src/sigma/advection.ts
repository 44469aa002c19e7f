import type { Axis } from './axis.js';
import type { SigmaGrid } from './grid.js';

/**
 * One direction of the split advection (Lin and Li 2002, eqs. 24-29). A node takes the value at the foot of its
 * characteristic, from the mean of two parabolas: that through two nodes upstream, which is the method of quadratic
 * characteristics, and that through one on each side, which is Lax–Wendroff. Beside a boundary one of them serves alone.
 *
 * The node at a station of the axis is `station · stride + line · lineStride`.
 */
function sweep(
  axis: Axis,
  part: number,
  [stride, lines, lineStride]: readonly number[],
  carrier: Float64Array,
  step: number,
  from: Float64Array,
  to: Float64Array,
): void {
  for (let station = 0; station < axis.before.length; station++) {
    for (let sign = -1; sign < 2; sign += 2) {
      const upstream = sign > 0 ? axis.before : axis.after;
      const gaps = sign > 0 ? axis.gapBefore : axis.gapAfter;
      const near = upstream[station];
      if (near < 0) continue;
      const far = upstream[near];
      const beyond = (sign > 0 ? axis.after : axis.before)[station];
      const gap = gaps[station];
      const gapBeyond = (sign > 0 ? axis.gapAfter : axis.gapBefore)[station];
      const share = far >= 0 && beyond >= 0 ? 0.5 : 1;
      // A missing node is infinitely far, and so has no weight.
      const farWeight = share / (gap + gaps[near]);
      const beyondWeight = share / (gap + gapBeyond);
      const toNear = 3 * stride * (near - station);
      const toFar = far < 0 ? 0 : 3 * stride * (far - station);
      const toBeyond = beyond < 0 ? 0 : 3 * stride * (beyond - station);
      const overGap = 1 / gap;
      const overFar = 1 / gaps[near];
      const overBeyond = 1 / gapBeyond;
      for (let line = 0, at = 3 * station * stride; line < lines; line++, at += 3 * lineStride) {
        const speed = sign * carrier[at + part];
        if (!(speed > 0)) continue;
        // The speed halfway along the characteristic.
        const distance = speed * step * (1 - 0.5 * step * overGap * (speed - sign * carrier[at + part + toNear]));
        for (let n = at; n < at + 3; n++) {
          const slope = (from[n] - from[n + toNear]) * overGap;
          const curvature =
            farWeight * (slope - (from[n + toNear] - from[n + toFar]) * overFar) +
            beyondWeight * ((from[n + toBeyond] - from[n]) * overBeyond - slope);
          to[n] = from[n] - distance * (slope + (gap - distance) * curvature);
        }
      }
    }
  }
}

/** `carrier` holds u, v and ω = dσ/dt. Steps that take the directions in opposite orders make the splitting second order. */
export function advect(
  grid: SigmaGrid,
  carrier: Float64Array,
  step: number,
  reversed: boolean,
  velocity: Float64Array,
  work: Float64Array,
): void {
  const { columns, levels, plane, vertical } = grid;
  for (let turn = 0; turn <= plane.length; turn++) {
    const index = reversed ? plane.length - turn : turn;
    work.set(velocity);
    if (index < plane.length) sweep(plane[index], index, [levels, levels, 1], carrier, step, work, velocity);
    else sweep(vertical, 2, [1, columns, levels], carrier, step, work, velocity);
  }
}
