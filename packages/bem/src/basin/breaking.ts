import { shortNumber, SimulationStopped, type BreakingEvent, type Vector } from '@wave/fields';
import { ElementPoint } from '../boundary/element-point.js';
import { pointOf } from '../boundary/vector.js';
import type { Instant } from './dynamics.js';
import type { BasinFlow } from './flow.js';
import type { BasinGrid } from './grid.js';

const SAMPLES = 6;
/** A profile reaches this many heights of the wave to each side of its event. */
const PROFILE_REACH = 3;
/** A jet has landed when it is this share of the finest spacing above the water. */
const LANDED = 0.25;
/** The share of the time to touchdown that one step may take. */
const APPROACH = 0.6;
export const REMEDY = 'Potential flow ends here. To go further, use the solver coupled.';

/** x, y, z and the cosine of the slope at even steps along a row of nodes, which is negative under an overhang. */
function traceRow({ shell, counts: [along, across] }: BasinGrid, row: number): number[][] {
  const [{ elements, basis }, point, j] = [shell.patches[0], new ElementPoint(), Math.min(row, across - 2)];
  return Array.from({ length: SAMPLES * (along - 1) }, (_, k) => {
    point.moveTo(basis, (k % SAMPLES) / SAMPLES, row - j);
    const [[x, xu, xv], [y, yu, yv], [z, zu, zv]] = shell.geometry.map((controls) => {
      const { value, alongU, alongV } = point.evaluate(elements[Math.floor(k / SAMPLES) + (along - 1) * j], controls);
      return [value, alongU, alongV];
    });
    return [x, y, z, (xu * yv - xv * yu) / Math.hypot(xu * yv - xv * yu, yu * zv - yv * zu, zu * xv - zv * xu)];
  });
}

/** The row through the steepest node, its least cosine, and the crest above that. */
function findSteepest(grid: BasinGrid, { frames }: Instant) {
  const up = frames.normal[2];
  const trace = traceRow(grid, Math.floor(up.lastIndexOf(up.reduce((a, b) => Math.min(a, b))) / grid.counts[0]));
  const steepest = trace.reduce((best, point, k) => (point[3] < trace[best][3] ? k : best), 0);
  const stride = (trace[steepest + 1]?.[2] ?? -Infinity) > trace[steepest][2] ? 1 : -1;
  let top = steepest;
  while (trace[top + stride]?.[2] > trace[top][2]) top += stride;
  return { trace, cosine: trace[steepest][3], crest: trace[top].slice(0, 3) };
}

function packEvent(trace: number[][], event: readonly number[]): Float64Array {
  const heights = trace.map(([, , z]) => z);
  const reach = PROFILE_REACH * (Math.max(...heights) - Math.min(...heights));
  return Float64Array.from([...event, ...trace.flatMap(([x, , z]) => (Math.abs(x - event[1]) < reach ? [x, z] : []))]);
}

/** Notes where the first wave's front stands upright, and stops the run when a jet touches down. */
export class Breaking {
  /** Each event as time, x, y and z, then x and z along its profile; or empty. `last` is the time, cosine and crest of the latest step. */
  readonly records: Record<BreakingEvent['kind'] | 'last', Float64Array> = {
    onset: new Float64Array(),
    touchdown: new Float64Array(),
    last: Float64Array.of(0, 1, 0, 0, 0),
  };

  /** The lowest point of the jet that will land first, if any is falling on water. */
  private findLanding(grid: BasinGrid, { state: { place }, velocity, frames }: Instant, flow: BasinFlow) {
    const [[x, y, z], [along]] = [place, grid.counts];
    const tips = [...x.keys()].filter((n) => {
      const inner = n % along > 0 && n % along < along - 1;
      return inner && frames.normal[2][n] < 0 && z[n] < z[n - 1] && z[n] < z[n + 1];
    });
    const landings = (this.records.onset.length > 0 ? tips : []).map((n) => {
      const clearance = z[n] - (flow.sheets.crossings(x[n], y[n]).at(-1)?.z ?? -Infinity);
      return { node: n, clearance, delay: velocity[2][n] < 0 ? Math.max(0, clearance) / -velocity[2][n] : Infinity };
    });
    return landings
      .filter(({ delay }) => delay < Infinity)
      .sort((a, b) => a.delay - b.delay)
      .at(0);
  }

  /** The longest step that does not carry a jet through the surface. */
  longestStep(grid: BasinGrid, instant: Instant, flow: BasinFlow): number {
    return APPROACH * (this.findLanding(grid, instant, flow)?.delay ?? Infinity);
  }

  private noteOnset(grid: BasinGrid, instant: Instant): void {
    const [{ trace, cosine, crest }, [time, before, ...from]] = [findSteepest(grid, instant), this.records.last];
    this.records.last = Float64Array.of(instant.time, cosine, ...crest);
    if (cosine > 0) return;
    // Another wave may have been the steepest a step ago.
    const share = Math.abs(crest[0] - from[0]) < 2 * Math.abs(crest[2]) ? before / (before - cosine) : 1;
    const event = [instant.time, ...crest].map((now, k) => now - (1 - share) * (now - [time, ...from][k]));
    this.records.onset = packEvent(trace, event);
  }

  /** After a step. */
  observe(grid: BasinGrid, instant: Instant, flow: BasinFlow, finest: number): void {
    if (this.records.onset.length === 0) this.noteOnset(grid, instant);
    const landing = this.findLanding(grid, instant, flow);
    if (!landing || landing.clearance > LANDED * finest) return;
    const { node, delay } = landing;
    const [x, y, z] = pointOf(instant.state.place, node).map(
      (part, axis) => part + delay * instant.velocity[axis][node],
    );
    this.records.touchdown = packEvent(traceRow(grid, Math.floor(node / grid.counts[0])), [
      instant.time + delay,
      x,
      y,
      z,
    ]);
    this.stop('the wave breaks, and its jet touches down.', instant.time + delay, [x, y, z]);
  }

  stop(cause: string, time: number, place: Vector): never {
    const [start, x] = this.records.onset;
    const began =
      this.records.onset.length > 0
        ? ` It began to overturn at t = ${shortNumber(start)} s and x = ${shortNumber(x)} m.`
        : '';
    throw new SimulationStopped(`${cause}${began} ${REMEDY}`, time, place);
  }

  events(): BreakingEvent[] {
    return (['onset', 'touchdown'] as const).flatMap((kind) => {
      const [time, x, y, z] = this.records[kind];
      return this.records[kind].length > 0
        ? [{ kind, time, place: [x, y, z], profile: this.records[kind].slice(4) }]
        : [];
    });
  }
}
