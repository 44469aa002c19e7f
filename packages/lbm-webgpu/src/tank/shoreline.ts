import { depthAt, type Flow } from '@wave/fields';
import { mostOverRanks, type Columns, type Slab } from '../ranks/slab.js';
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
  private columns: Columns = [0, 0];
  private points = new Float64Array();
  private ground = new Float64Array();

  constructor(
    private readonly problem: BasinProblem,
    private readonly domain: Domain,
  ) {}

  private survey([from, to]: Columns): void {
    if (from === this.columns[0] && to === this.columns[1]) return;
    const [{ counts, spacing, origin }, length] = [this.domain, to - from];
    this.columns = [from, to];
    this.points = Float64Array.from({ length: 2 * length * counts[1] }, (_, k) => {
      const [axis, n] = [k % 2, k >> 1];
      return origin[axis] + spacing * (0.5 + (axis === 0 ? from + (n % length) : Math.floor(n / length)));
    });
    this.ground = new Float64Array(length * counts[1]).map(
      (_, n) => -depthAt(this.problem.bed, [this.points[2 * n], this.points[2 * n + 1]]),
    );
  }

  /** Along each line in one `way`, from whether the sea has `reached` its start to whether it reaches its end. */
  private follow(elevation: Float64Array, way: number, reached: Uint8Array): void {
    const [{ ground }, { spacing, origin }] = [this, this.domain];
    const stepped = (z: number): number => origin[2] + spacing * Math.round((z - origin[2]) / spacing);
    const length = ground.length / reached.length;
    for (let k = 0; k < ground.length; k++) {
      const n = way < 0 ? ground.length - 1 - k : k;
      const [line, wet] = [Math.floor(n / length), elevation[n] > stepped(ground[n]) + LEAST_DEPTH * spacing];
      reached[line] = Number(wet && (ground[n] < 0 || reached[line] === 1));
      if (reached[line] && ground[n] > -spacing)
        this.highest = Math.max(this.highest, Math.min(elevation[n], ground[n] + spacing));
    }
  }

  /** With a `slab`, the flow is asked for that rank's columns only. */
  observe(flow: Flow, slab?: Slab): void {
    this.survey(slab?.own ?? [0, this.domain.counts[0]]);
    const elevation = new Float64Array(this.ground.length);
    flow.sampleSurface(0, this.points, { elevation });
    for (const way of [1, -1]) {
      const reached = new Uint8Array(this.domain.counts[1]);
      slab?.receive(-way, reached);
      this.follow(elevation, way, reached);
      slab?.send(way, reached);
    }
    this.highest = mostOverRanks(slab, this.highest);
  }
}
