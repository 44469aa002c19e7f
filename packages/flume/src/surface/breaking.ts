import { shortNumber, SimulationStopped, type BreakingEvent } from '@wave/fields';
import { partOf, type Outline, type PlacedPiece } from '../geometry/outline.js';
import type { Instant } from './dynamics.js';
import { findFolds } from './folds.js';

const SAMPLES_TO_MARKER = 4;
/** A profile reaches this many heights of the waves to each side of its event. */
const PROFILE_REACH = 3;
/** The share of the time to touchdown that one step may take. */
const APPROACH = 0.4;
/** The way round the tube of air under a jet, in the finest spacings. A shorter one is a kink. */
const LEAST_TUBE = 12;

interface Steepest {
  readonly placed: PlacedPiece;
  readonly parameter: number;
  /** The cosine of the surface's slope, which is negative under an overhang. */
  readonly cosine: number;
}

function findSteepest({ pieces }: Outline): Steepest {
  let steepest = { placed: pieces[0], parameter: 0, cosine: 1 };
  for (const placed of pieces) {
    const { breaks } = placed.piece.line.panels;
    for (let parameter = 0; parameter < breaks[breaks.length - 1]; parameter += 1 / SAMPLES_TO_MARKER) {
      const dx = placed.evaluate(placed.x, parameter, 1);
      const cosine = dx / Math.hypot(dx, placed.evaluate(placed.z, parameter, 1));
      if (cosine < steepest.cosine) steepest = { placed, parameter, cosine };
    }
  }
  return steepest;
}

/** x and z of the crest above a front. */
function crestOf({ placed, parameter }: Steepest): number[] {
  const { period, line } = placed.piece;
  const at = (polynomials: Float64Array, own: number): number =>
    placed.evaluate(polynomials, period ? (own + line.count) % line.count : own);
  const stride = Math.sign(placed.evaluate(placed.z, parameter, 1)) / 64;
  let top = parameter;
  while ((period || (top > 0 && top < line.count - 1)) && at(placed.z, top + stride) > at(placed.z, top)) top += stride;
  return [at(placed.x, top), at(placed.z, top)];
}

/** An event as time, x and z, followed by x and z of the markers near it. */
function packEvent(
  { piece }: PlacedPiece,
  { state, layout }: Outline,
  [time, given, z]: number[],
  height: number,
): Float64Array {
  const [{ period }, places, heights] = [piece, partOf(piece, state.x), partOf(piece, state.z)];
  const laps = period && Math.floor((given - layout.problem.tank.start) / period);
  const profile = (period ? [-1, 0, 1] : [0]).flatMap((lap) =>
    [...places].flatMap((x, i) =>
      Math.abs(x + lap * period - given) < PROFILE_REACH * height ? [x + (lap - laps) * period, heights[i]] : [],
    ),
  );
  return Float64Array.of(time, given - laps * period, z, ...profile);
}

/** The part of a jet that will touch down first. */
function findLanding({ outline, surface }: Instant) {
  const [{ x, z }, [u, w]] = [outline.state, surface.velocity.map((part) => part.term(0))];
  const landings = outline.pieces.flatMap((placed) =>
    findFolds(placed.piece, outline.state)
      .filter(({ acrossAir }) => acrossAir)
      .map(({ marker, other, gap, way }) => {
        const [i, j] = [placed.piece.first + marker, placed.piece.first + other];
        const [dx, dz] = [placed.evaluate(placed.x, other, 1), placed.evaluate(placed.z, other, 1)];
        const across = placed.piece.period
          ? x[i] - x[j] - placed.piece.period * Math.round((x[i] - x[j]) / placed.piece.period)
          : x[i] - x[j];
        const spacing = Math.hypot(dx, dz);
        const closing = ((u[i] - u[j]) * dz - (w[i] - w[j]) * dx) / spacing;
        const clearance = Math.max(0, gap - spacing, ((z[i] - z[j]) * dx - across * dz) / spacing);
        const delay = closing > 0 ? clearance / closing : Infinity;
        return { placed, clearance, way, delay, x: x[i] + delay * u[i], z: z[i] + delay * w[i] };
      }),
  );
  return landings
    .filter(({ delay }) => delay < Infinity)
    .sort((a, b) => a.delay - b.delay)
    .at(0);
}

/** Notes where the first wave's front stands upright, and stops the run when a jet touches down. */
export class Breaking {
  /** Each as `packEvent` gives it, or empty. */
  readonly records: Record<BreakingEvent['kind'], Float64Array> = {
    onset: new Float64Array(),
    touchdown: new Float64Array(),
  };

  /** The longest step that does not carry a jet through the surface. */
  longestStep(instant: Instant): number {
    return APPROACH * (findLanding(instant)?.delay ?? Infinity);
  }

  /** After a step. `height` is that of the waves, and `finest` the least spacing of the markers. */
  observe(before: Outline, instant: Instant, height: number, finest: number): void {
    const { outline } = instant;
    const steepest = this.records.onset.length === 0 ? findSteepest(outline) : undefined;
    if (steepest && steepest.cosine <= 0) this.noteOnset(before, outline, steepest, height);
    const landing = findLanding(instant);
    if (!landing || landing.clearance > finest) return;
    if (landing.way < LEAST_TUBE * finest)
      throw new SimulationStopped(
        'the wave breaks, in a jet too small for its markers: it spills. To go further, try a finer resolution or use the solver coupled.',
        outline.time,
        [landing.x, 0, landing.z],
      );
    this.records.touchdown = packEvent(
      landing.placed,
      outline,
      [outline.time + landing.delay, landing.x, landing.z],
      height,
    );
    const [[time, x, z], onset] = [this.records.touchdown, this.records.onset];
    const start = `It began to overturn at t = ${shortNumber(onset[0])} s and x = ${shortNumber(onset[1])} m`;
    throw new SimulationStopped(
      `the wave breaks, and its jet touches down. ${start}. Potential flow ends here. To go further, use the solver coupled.`,
      time,
      [x, 0, z],
    );
  }

  private noteOnset(before: Outline, outline: Outline, steepest: Steepest, height: number): void {
    const earlier = findSteepest(before);
    const [share, { period }] = [earlier.cosine / (earlier.cosine - steepest.cosine), steepest.placed.piece];
    const [from, to] = [
      [before.time, ...crestOf(earlier)],
      [outline.time, ...crestOf(steepest)],
    ];
    if (period) from[1] += period * Math.round((to[1] - from[1]) / period);
    // Another wave may have been the steepest a step ago.
    const same = Math.abs(to[1] - from[1]) < height;
    const event = same ? from.map((value, k) => value + share * (to[k] - value)) : to;
    this.records.onset = packEvent(steepest.placed, outline, event, height);
  }

  events(): BreakingEvent[] {
    return (['onset', 'touchdown'] as const).flatMap((kind) => {
      const [time, x, z] = this.records[kind];
      return this.records[kind].length > 0
        ? [{ kind, time, place: [x, 0, z], profile: this.records[kind].slice(3) }]
        : [];
    });
  }
}
