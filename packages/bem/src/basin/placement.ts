import type { BasinGrid } from './grid.js';
import type { BasinPlan } from './plan.js';
import type { Solids } from './solids.js';
import type { BasinState } from './state.js';

/** Under a steep front, the bed's nodes stay this share of the surface's spacing apart. */
const LEAST_RUN = 0.7;
const SMOOTHING = 2;

/** Puts the nodes at the edges of the surface back on their walls. */
export function attach(
  { counts: [along, across], lines }: BasinGrid,
  solids: Solids,
  { place }: BasinState,
  time: number,
): void {
  const [x, y, z] = place;
  for (const j of [0, across - 1]) y.fill(lines[1][j], along * j, along * (j + 1));
  for (let j = 0; j < across; j++) {
    for (const end of [0, 1]) {
      const n = along * j + end * (along - 1);
      x[n] = solids.endX(end, y[n], z[n], time);
    }
  }
}

/** How far the bed's nodes lie back from those of a row, so that they keep their order under its steepest front. */
function setBacks(x: Float64Array, z: Float64Array): Float64Array {
  const rises = x.map((_, i) => (i === 0 ? 0 : Math.atan2(z[i] - z[i - 1], x[i] - x[i - 1])));
  const stride = Math.max(...rises) > -Math.min(...rises) ? 1 : -1;
  let shifts = new Float64Array(x.length);
  for (let i = stride > 0 ? 1 : x.length - 2; i >= 0 && i < x.length; i += stride) {
    const run = stride * (x[i] - x[i - stride]);
    shifts[i] = Math.max(0, shifts[i - stride] + LEAST_RUN * Math.hypot(run, z[i] - z[i - stride]) - run);
  }
  for (let pass = 0; pass < SMOOTHING; pass++)
    shifts = shifts.map((own, i, all) => ((all[i - 1] ?? own) + 2 * own + (all[i + 1] ?? own)) / 4);
  return shifts.map((shift) => stride * shift);
}

/** The x of the bed under each node, from the foot of one end to that of the other. */
function bedPlaces({ counts: [along, across], lines }: BasinGrid, solids: Solids, { place }: BasinState, time: number) {
  const places = new Float64Array(place[0].length);
  for (let j = 0; j < across; j++) {
    const [[x, , z], y] = [place.map((values) => values.subarray(along * j, along * (j + 1))), lines[1][j]];
    const row = setBacks(x, z).map((shift, i) => x[i] + shift);
    const [low, high] = [0, 1].map((end) => solids.endX(end, y, solids.bedZ(x[end * (along - 1)], y, time), time));
    places.set(
      row.map((at) => low + ((high - low) * (at - row[0])) / (row[along - 1] - row[0])),
      along * j,
    );
  }
  return places;
}

/** Moves the whole boundary to a state. The walls are ruled between the bed and the surface. */
export function placeBoundary(plan: BasinPlan, grid: BasinGrid, solids: Solids, state: BasinState, time: number): void {
  const [{ shell, sunken, lines }, [along], { place }] = [grid, grid.counts, state];
  const [[x, y, z], beds] = [shell.positions, bedPlaces(grid, solids, state, time)];
  place.forEach((values, axis) => shell.positions[axis].set(values));
  sunken.forEach(({ anchor, fraction }, k) => {
    const [n, i, across] = [shell.surfaceCount + k, anchor % along, lines[1][Math.floor(anchor / along)]];
    const floor = plan.imageDepth === undefined ? solids.bedZ(beds[anchor], across, time) : -plan.imageDepth;
    y[n] = across + fraction * (y[anchor] - across);
    z[n] = floor + fraction * (z[anchor] - floor);
    x[n] =
      i % (along - 1) === 0
        ? solids.endX(Math.sign(i), y[n], z[n], time)
        : beds[anchor] + fraction * (x[anchor] - beds[anchor]);
  });
  shell.positions.forEach((values, axis) => shell.interpolate(values, shell.geometry[axis]));
}
