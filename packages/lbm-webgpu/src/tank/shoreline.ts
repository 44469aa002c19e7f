import { depthAt, type Flow } from '@wave/fields';
import type { Domain } from './domain.js';
import { bedLine, type BasinProblem } from './scales.js';

/** Ground counts as wet under this many cells of water. Thinner films are left behind by any wave. */
const LEAST_DEPTH = 0.5;

/** Whether waves in still water can run up land. */
export function hasShore(problem: BasinProblem): boolean {
  const heights = bedLine(problem).map(([, z]) => z);
  return Math.min(...heights) < 0 && Math.max(...heights) > 0 && !problem.tank.inflow;
}

/** Follows the highest level at the edge of the water that is joined to the sea, so that spray does not count. */
export class Shoreline {
  highest = 0;
  private readonly points: Float64Array;
  private readonly ground: Float64Array;

  constructor(
    { bed }: BasinProblem,
    private readonly domain: Domain,
  ) {
    const { counts, spacing, origin } = domain;
    this.points = Float64Array.from({ length: 2 * counts[0] * counts[1] }, (_, k) => {
      const [axis, column] = [k % 2, k >> 1];
      return origin[axis] + spacing * (0.5 + (axis === 0 ? column % counts[0] : Math.floor(column / counts[0])));
    });
    this.ground = new Float64Array(counts[0] * counts[1]).map(
      (_, n) => -depthAt(bed, [this.points[2 * n], this.points[2 * n + 1]]),
    );
  }

  observe(flow: Flow): void {
    const [{ ground }, { counts, spacing, origin }] = [this, this.domain];
    const elevation = new Float64Array(ground.length);
    flow.sampleSurface(0, this.points, { elevation });
    const stepped = (z: number): number => origin[2] + spacing * Math.round((z - origin[2]) / spacing);
    for (const backwards of [false, true]) {
      let reached = false;
      for (let k = 0; k < ground.length; k++) {
        const n = backwards ? ground.length - 1 - k : k;
        const wet = elevation[n] > stepped(ground[n]) + LEAST_DEPTH * spacing;
        reached = wet && (ground[n] < 0 || (reached && k % counts[0] > 0));
        if (reached && ground[n] > -spacing)
          this.highest = Math.max(this.highest, Math.min(elevation[n], ground[n] + spacing));
      }
    }
  }
}
