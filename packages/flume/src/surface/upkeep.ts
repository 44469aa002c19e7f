/** What is done to the markers between steps. */
import type { Takeover } from '@wave/fields';
import { addHighOrderDamping } from '@wave/numerics';
import { throughCurrent } from '@wave/theory';
import {
  nominalPlaces,
  Outline,
  partOf,
  PlacedPiece,
  stateSize,
  viewState,
  type FlumeState,
} from '../geometry/outline.js';
import type { Layout } from '../layout/layout.js';
import { takeSurface, type SurfaceNodes } from './following.js';
import { addRelaxation, bluntFronts, sampleWaves } from './zones.js';

/** Markers that follow the water are set out afresh once two stand this much nearer or farther than at the start. */
const REGRID = { nearest: 0.45, farthest: 1.6 };

/** The packed state at t = 0, and the uniform current that is taken out of its potential. */
export function initialState(layout: Layout, still = false): { packed: Float64Array; current: number } {
  const [{ problem, pieces, markerCount, solids }, packed] = [layout, new Float64Array(stateSize(layout))];
  const [state, [{ period, rest }]] = [viewState(packed, layout), pieces];
  for (const { floater } of solids) floater?.partOf(state.bodies).set(floater.rigid.start());
  let current = throughCurrent(problem);
  for (const { rest, first } of pieces) state.x.set(rest, first);
  for (const wave of still ? [] : problem.initial) {
    const { z, potential } = sampleWaves(wave, 0, [...state.x, rest[0] + period]);
    const own = period ? (potential[markerCount] - potential[0]) / period : 0;
    current += own;
    state.x.forEach((x, i) => {
      state.z[i] += z[i];
      state.potential[i] += potential[i] - (wave === problem.waves && !period ? current : own) * (x - rest[0]);
    });
  }
  // Waves that start in a beach strike the wall behind it, where markers that may overturn would follow the splash.
  const { waves, initial } = problem;
  if (!still && layout.overturns && waves && initial.includes(waves))
    addRelaxation(layout, 0, state, (rate) => -Math.expm1(-rate * waves.period), state);
  return { packed, current };
}

export const markersAsNodes = (state: FlumeState): SurfaceNodes => ({
  ...state,
  lines: Array.from(state.x, (_, i) => [i]),
});

/** The packed state that a flow has at a time. */
export function takenState(layout: Layout, { time, flow }: Takeover): Float64Array {
  const { packed } = initialState(layout, true);
  takeSurface(flow, time, markersAsNodes(new Outline(layout, time, viewState(packed, layout)).state));
  return packed;
}

/** The zones act apart from the step, as exact decays, so they put no limit on it and suit every integrator. */
export function relax(layout: Layout, time: number, step: number, state: FlumeState): void {
  addRelaxation(layout, time, state, (rate) => -Math.expm1(-rate * step), state);
  for (const end of layout.ends)
    if (end.kind === 'beach' && end.zone) bluntFronts(end, layout.problem.water.gravity, step, state);
}

/** Takes out a `share` of the sawtooth. */
export function filter({ pieces }: Layout, share: number, state: FlumeState): void {
  for (const piece of pieces) {
    const nominal = nominalPlaces(piece, state.x);
    for (const key of ['x', 'z', 'potential'] as const) {
      const [values, change] = [partOf(piece, state[key]), new Float64Array(nominal.length)];
      addHighOrderDamping(key === 'x' ? values.map((x, i) => x - nominal[i]) : values, piece.period > 0, change, 6);
      for (let i = 0; i < change.length; i++) values[i] += share * change[i];
    }
  }
}

/** Returns whether any piece needed it. A grid misses waves between crowded markers, so on one it is every step. */
export function regrid({ pieces, gridded }: Layout, state: FlumeState): boolean {
  const crowded = pieces.filter((piece) => {
    const [x, nominal] = [partOf(piece, state.x), nominalPlaces(piece, state.x)];
    const ratios = x.subarray(1).map((place, i) => (place - x[i]) / (nominal[i + 1] - nominal[i]));
    return (
      ratios.every((ratio) => ratio > 0) &&
      ratios.some((ratio) => gridded || ratio < REGRID.nearest || ratio > REGRID.farthest)
    );
  });
  for (const piece of crowded) {
    const [placed, potential] = [
      new PlacedPiece(piece, state.x, state.z),
      piece.line.polynomials(partOf(piece, state.potential)),
    ];
    nominalPlaces(piece, state.x).forEach((x, k) => {
      const [parameter, i] = [placed.locate(x), piece.first + k];
      [state.x[i], state.z[i], state.potential[i]] = [
        x,
        placed.evaluate(placed.z, parameter),
        placed.evaluate(potential, parameter),
      ];
    });
  }
  return crowded.length > 0;
}
