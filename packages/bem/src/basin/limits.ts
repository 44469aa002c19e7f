import { shortNumber } from '@wave/fields';
import { pointOf } from '../boundary/vector.js';
import type { Breaking } from './breaking.js';
import type { Instant } from './dynamics.js';
import { dotAt, framesOf } from './kinematics.js';
import type { Stage } from './stage.js';

/** The share of the still depth that must stay wet. */
const LEAST_WET_SHARE = 0.1;
/** The cosine of the angle between grid lines, and that of the steepest slope for nodes that move vertically. */
const [MOST_SKEW, LEAST_UPRIGHT] = [0.995, 0.67];

/** In speeds of the waves. A plunging jet stays under half of this. */
const MOST_SPEED = 4;

/** Stops a run whose surface has left what its nodes describe. */
export function checkLimits(
  { plan, grid, solids }: Stage,
  { time, state, frames, velocity }: Instant,
  breaking: Breaking,
): void {
  const [[x, y, z], { tank }] = [state.place, plan.problem];
  const stopAt = (node: number, cause: string): void => {
    if (node >= 0) breaking.stop(cause, time, pointOf(grid.shell.positions, node));
  };
  stopAt(
    z.findIndex((own) => own > (tank.freeboard ?? Infinity)),
    `the water passes the freeboard of ${tank.freeboard} m.`,
  );
  stopAt(
    z.findIndex((own, n) => own < 0 && own < (1 - LEAST_WET_SHARE) * solids.bedZ(x[n], y[n], time)),
    'a trough uncovers the bed.',
  );
  if (tank.speed)
    stopAt(
      frames.normal[2].findIndex((up) => up < LEAST_UPRIGHT),
      `the wave breaks, with a slope over ${shortNumber((Math.acos(LEAST_UPRIGHT) * 180) / Math.PI, 2)}°.`,
    );
  const beyond = (n: number, end: number): boolean => (2 * end - 1) * (x[n] - solids.endX(end, y[n], z[n], time)) > 0;
  stopAt(
    frames.normal[2].findIndex((up, n) => up < 0 && (beyond(n, 0) || beyond(n, 1))),
    'the wave breaks, and its jet strikes an end.',
  );
  stopAt(
    x.findIndex((_, n) => dotAt(velocity, velocity, n) > (MOST_SPEED * plan.speed) ** 2),
    'the wave breaks, in a jet too thin and fast for its nodes.',
  );
  const [a, b] = frames.tangents;
  stopAt(
    x.findIndex((_, n) => dotAt(a, b, n) ** 2 > MOST_SKEW ** 2 * dotAt(a, a, n) * dotAt(b, b, n)),
    'the wave breaks, and shears its grid too far.',
  );
  grid.shell.patches.slice(1, 5).forEach((patch, side) => {
    const outward = framesOf(patch, grid.shell.positions).normal[1 - (side % 2)];
    const folded = outward.findIndex((part) => part * (side === 1 || side === 2 ? 1 : -1) < 0);
    stopAt(patch.vertices[folded] ?? -1, 'the wave overturns at a wall, where the grid cannot follow it.');
  });
}
