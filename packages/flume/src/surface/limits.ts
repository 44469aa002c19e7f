import { shortNumber, SimulationStopped, type QualityMeasure } from '@wave/fields';
import { addHighOrderDamping } from '@wave/numerics';
import { partOf, shoreMarkers, type FlumeState, type Outline } from '../geometry/outline.js';
import { moves, type Solid } from '../geometry/solid.js';
import { outlinePoints } from '../layout/clearances.js';
import type { Layout } from '../layout/layout.js';

/** No wave stands steeper than 45° without breaking. Run-up within a few markers of a solid is steeper. */
const STEEPEST = { open: 1.1, runUp: 3, markers: 4 };
/** The sine of the thinnest wedge of water or air at a waterline. */
const THINNEST_WEDGE = 0.2;
/** The same at a shore, as a share of that in still water. */
const THINNEST_SWASH = 0.05;
/** The share of a side's wet length, or of the depth, that must stay wet. */
const LEAST_WET_SHARE = 0.1;
/** Between a free body and another solid, as a share of its girth. */
const LEAST_GAP = 0.002;
/** Ripples too short for the markers, over the height of the waves: where to warn, and where to stop. */
const ROUGHNESS = { warn: 0.002, stop: 0.012 };
const REMEDY = 'Potential flow ends here. Lower the waves, absorb them sooner, or use the solver coupled.';

/** An overhang is recorded as this slope. */
const UPRIGHT = 100;

/** Stops a run whose surface has left what the markers and potential flow describe. */
export class Limits {
  /** `records` are the steepest slope in open water, the largest roughness, and the greatest height of the waves. */
  constructor(
    private readonly layout: Layout,
    private readonly records: Float64Array,
  ) {}

  private stop(cause: string, time: number, { x, z }: FlumeState, marker: number): never {
    const rest = this.layout.pieces.flatMap((piece) => [...piece.rest]);
    throw new SimulationStopped(cause, time, [Number.isFinite(x[marker]) ? x[marker] : rest[marker], 0, z[marker]]);
  }

  checkFinite(time: number, state: FlumeState): void {
    const marker = state.x.findIndex((x, i) => !Number.isFinite(x + state.z[i] + state.potential[i]));
    if (marker >= 0)
      this.stop('the solution diverged. Try a finer resolution or a shorter time step.', time, state, marker);
  }

  /** What must hold before Laplace's equation can be solved. */
  checkShape(outline: Outline): void {
    const { time, state } = outline;
    for (const { marker, stretch: placed, at } of outline.waterlines) {
      const { solid, side, ends } = placed.stretch;
      const { x, z } = state;
      if (at < side[0] || at > side[1]) {
        if (solid.kind === 'bed')
          this.stop(
            'the shoreline passes a corner of the bed, or its end. Continue the slope farther, or use the solver coupled.',
            time,
            state,
            marker,
          );
        const event = placed.to - placed.from > ends[1] - ends[0] ? 'rises over' : 'falls below';
        this.stop(`the water ${event} an edge of ${solid.name}. ${REMEDY}`, time, state, marker);
      }
      if (placed.to - placed.from < LEAST_WET_SHARE * (ends[1] - ends[0]))
        this.stop(`the water uncovers the bottom of ${solid.name}. ${REMEDY}`, time, state, marker);
      const next = marker + (this.layout.pieces.some(({ first }) => first === marker) ? 1 : -1);
      const [{ tangentX, tangentZ }, dx, dz] = [placed.at(at), x[next] - x[marker], z[next] - z[marker]];
      const thinnest = solid.kind === 'bed' ? THINNEST_SWASH * Math.abs(tangentZ) : THINNEST_WEDGE;
      if (dx * tangentZ - dz * tangentX < thinnest * Math.hypot(dx, dz))
        this.stop(`the wave breaks against ${solid.name}, in a thin sheet. ${REMEDY}`, time, state, marker);
    }
    this.eachSlope(state, (marker, slope, open) => {
      if (slope < (open ? STEEPEST.open : STEEPEST.runUp)) return;
      if (open && this.mayOverturn(state.x[marker])) return;
      const angle = shortNumber((Math.atan(slope) * 180) / Math.PI, 2);
      this.stop(`the wave breaks, with a surface slope of ${angle}°. ${REMEDY}`, time, state, marker);
    });
  }

  /** The zones act on elevations, which an overhang does not have. */
  private mayOverturn(x: number): boolean {
    const { overturns, ends } = this.layout;
    return overturns && ends.every((end) => !end.zone || end.outward * (x - end.x) < 0);
  }

  private checkCrossings(outline: Outline): void {
    const { time, state, layout } = outline;
    const ends = new Set(outline.waterlines.map(({ marker }) => marker));
    const folded = outline.pieces.some((placed) => placed.folded) && !layout.pieces[0].period;
    const shores = shoreMarkers(outline).length > 0;
    for (const solid of layout.solids.filter(({ kind }) => folded || (shores && kind === 'bed'))) {
      const marker = state.x.findIndex((x, i) => !ends.has(i) && outline.solidDistance(x, state.z[i], [solid]) < 0);
      const event = folded ? 'the wave breaks, and its jet strikes' : 'the backwash uncovers';
      if (marker >= 0) this.stop(`${event} ${solid.name}. ${REMEDY}`, time, state, marker);
    }
  }

  private eachSlope({ x, z }: FlumeState, visit: (marker: number, slope: number, open: boolean) => void): void {
    for (const { first, rest, period } of this.layout.pieces) {
      for (let i = first, k = 0; k < rest.length - 1; i++, k++) {
        const open = period > 0 || Math.min(k, rest.length - 2 - k) >= STEEPEST.markers;
        visit(i, x[i + 1] > x[i] ? Math.abs(z[i + 1] - z[i]) / (x[i + 1] - x[i]) : Infinity, open);
      }
    }
  }

  /** The marker in open water with the largest ripple, and that ripple. Beaches are meant to lose theirs. */
  private roughest({ x, z }: FlumeState): [marker: number, size: number] {
    const beaches = this.layout.ends.filter(({ kind }) => kind === 'beach');
    let most: [number, number] = [0, 0];
    for (const piece of this.layout.pieces) {
      const [ripples, margin] = [new Float64Array(piece.rest.length), piece.period ? 0 : STEEPEST.markers];
      addHighOrderDamping(partOf(piece, z), piece.period > 0, ripples, 6);
      for (let k = margin, i = piece.first + k; k < ripples.length - margin; k++, i++) {
        if (Math.abs(ripples[k]) > most[1] && beaches.every((end) => end.outward * (x[i] - end.x) < 0))
          most = [i, Math.abs(ripples[k])];
      }
    }
    return most;
  }

  stopAtRoughest({ time, state }: Outline, cause: string): never {
    this.stop(cause, time, state, this.roughest(state)[0]);
  }

  /** A free body must keep clear of the other solids, and out of the zones. */
  private checkFloaters(outline: Outline): void {
    const { solids, ends } = this.layout;
    for (const { solid, pose } of outline.floating) {
      const stop = (cause: string): never => {
        throw new SimulationStopped(`${solid.name} ${cause}`, outline.time, pose.origin);
      };
      const points = outlinePoints(solid, outline.poseOf(solid));
      const gapTo = (other: Solid): number =>
        Math.min(...points.map(({ x, z }) => outline.solidDistance(x, z, [other])));
      const struck = solids.find((other) => other !== solid && gapTo(other) < LEAST_GAP * solid.chain.length);
      if (struck) stop(`strikes ${struck.name}. Give it more room, or hold it with moorings or springs.`);
      if (ends.some((end) => end.zone && points.some(({ x }) => end.outward * (x - end.x) > 0)))
        stop('drifts out of the flume. Hold it with moorings or springs, or lock its surge.');
    }
  }

  /** Once a step. */
  observe(outline: Outline): void {
    const [{ time, state }, { records, layout }] = [outline, this];
    const [{ x, z }, { tank, waves }] = [state, layout.problem];
    this.eachSlope(state, (_, slope, open) => (records[0] = Math.max(records[0], open ? Math.min(UPRIGHT, slope) : 0)));
    this.checkCrossings(outline);
    this.checkFloaters(outline);
    const range = z.reduce((a, b) => Math.max(a, b)) - z.reduce((a, b) => Math.min(a, b));
    records[2] = Math.max(records[2], range, waves?.height ?? 0);
    // Ripples far lower than they are long are the start of a motion, not the end of a wave.
    const roughness = this.roughest(state)[1] / Math.max(records[2], 0.3 * layout.spacing[0]);
    // The tip of a jet is rounded on purpose.
    if (!outline.pieces.some(({ folded }) => folded)) records[1] = Math.max(records[1], roughness);
    if (roughness > ROUGHNESS.stop)
      this.stopAtRoughest(
        outline,
        `the wave breaks, or is too sharp for markers this far apart. If a finer resolution stops too, it breaks. ${REMEDY}`,
      );
    const ground = layout.solids.filter(({ kind }) => kind === 'bed' || kind === 'body');
    for (const solid of ground.filter(
      (own) => !outline.waterlines.some(({ stretch }) => stretch.stretch.solid === own),
    )) {
      const marker = x.findIndex(
        (at, i) =>
          z[i] < -layout.spacing[0] / 4 && outline.solidDistance(at, z[i] / (1 - LEAST_WET_SHARE), [solid]) < 0,
      );
      const touching = moves(solid)
        ? x.findIndex((at, i) => outline.solidDistance(at, z[i], [solid]) < layout.spacing[0] / 4)
        : -1;
      if (Math.max(marker, touching) >= 0)
        this.stop(`the water uncovers ${solid.name}. ${REMEDY}`, time, state, Math.max(marker, touching));
    }
    for (const { marker, stretch } of outline.waterlines) {
      if (stretch.stretch.solid.kind !== 'body' && z[marker] > (tank.freeboard ?? Infinity))
        this.stop(`the water spills over the freeboard of ${tank.freeboard} m.`, time, state, marker);
    }
  }

  measures(): QualityMeasure[] {
    const advice = 'The grid is losing short waves, or the wave is near breaking. Choose a finer resolution.';
    return [{ name: 'Unresolved ripples over wave height', value: this.records[1], limit: ROUGHNESS.warn, advice }];
  }
}
