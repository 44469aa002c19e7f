/** Markers that crowd where the surface bends or folds, so that they can follow a wave as it overturns. */
import { partOf, PlacedPiece, type FlumeState, type Piece } from '../geometry/outline.js';
import { SizeProfile, smoothNodes } from '../layout/grading.js';
import type { Layout } from '../layout/layout.js';
import { chordsOf, findFolds, runningSum } from './folds.js';

/** At `normal`: the turn from one marker to the next in radians, and the growth of the spacing with distance. */
const [TURN, GROWTH] = [0.2, 0.12];
/** At `normal`, the finest spacing is the height of the waves over this. A level set pays for it along the whole flume. */
const FINEST = { lagrangian: 100, levelSet: 40 };
/** Markers are set out afresh once a spacing is this much smaller or larger than is wanted. */
const BAND = { nearest: 0.3, farthest: 1.6 };
/** Markers on a level set are kept this share of the finest spacing apart, lest they bend more than its grid holds. */
const CROWDED = 0.7;
/** Markers are added once this many times more are wanted, and then with a reserve. */
const COUNT = { shortage: 1.1, reserve: 1.12 };
const SAMPLES_TO_FINEST = 2;
/** The cells of a level set between the two nearest markers. */
export const CELLS_TO_GAP = 2;

export type Markers = Pick<FlumeState, 'x' | 'z' | 'potential'>;
/** New markers for a piece, with their shares of its arc. */
export type FreshMarkers = Markers & { readonly shares: readonly number[] };

export function finestSpacing({ refinement, spacing, settings }: Layout, height: number): number {
  const { markers, cell, regrid } = settings.options;
  const wanted = regrid?.spacing ?? height / (FINEST[markers === 'levelSet' ? markers : 'lagrangian'] * refinement);
  return Math.min(spacing[0], cell ? CELLS_TO_GAP * cell : wanted || Infinity);
}

/** The spacing with which the run began, at a place. */
export function usualSpacing({ rest, period }: Piece, given: number): number {
  const x = period ? given - period * Math.floor((given - rest[0]) / period) : given;
  let [low, high] = [0, rest.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rest[middle] <= x) low = middle;
    else high = middle;
  }
  return rest[high] - rest[low];
}

/** At each marker, before grading. */
function wantedSpacings(
  piece: Piece,
  start: Piece,
  state: FlumeState,
  refinement: number,
  finest: number,
): Float64Array {
  const [{ line, period }, x, z] = [piece, partOf(piece, state.x), partOf(piece, state.z)];
  const [dx, ddx, dz, ddz] = [1, 2]
    .map((n) => line.differentiate(x, n, period))
    .concat([1, 2].map((n) => line.differentiate(z, n)));
  const sizes = x.map((place, i) => {
    const radius = Math.hypot(dx[i], dz[i]) ** 3 / Math.abs(dx[i] * ddz[i] - dz[i] * ddx[i]);
    // The bend at a waterline is a weak singularity, which no spacing resolves.
    const open = period > 0 || Math.min(i, x.length - 1 - i) > line.panels.terms;
    return Math.min(usualSpacing(start, place), open ? (TURN * radius) / refinement : Infinity);
  });
  for (const { marker, other, gap } of findFolds(piece, state))
    for (const i of [marker, other]) sizes[i] = Math.min(sizes[i], gap / refinement);
  return sizes.map((size) => Math.max(finest, size));
}

/** A periodic piece from another first marker. */
function turned(values: Float64Array, first: number, jump = 0): Float64Array {
  return values.map((_, i) => values[(i + first) % values.length] + (i + first < values.length ? 0 : jump));
}

/** The marker of a periodic piece at which the graded spacing is widest, and that spacing. A seam there is smooth. */
function widestPlace(wanted: Float64Array, arcs: Float64Array, growth: number): [marker: number, size: number] {
  const [sizes, count] = [wanted.slice(), wanted.length];
  for (let n = 0; n < 2 * count; n++) {
    const [ahead, behind] = [n % count, count - 1 - (n % count)];
    const [next, last] = [(ahead + 1) % count, (behind + 1) % count];
    sizes[next] = Math.min(sizes[next], sizes[ahead] + growth * (arcs[ahead + 1] - arcs[ahead]));
    sizes[behind] = Math.min(sizes[behind], sizes[last] + growth * (arcs[behind + 1] - arcs[behind]));
  }
  const widest = sizes.reduce((a, b) => Math.max(a, b));
  return [sizes.indexOf(widest), widest];
}

/** One piece, with the spacing that it wants along its arc. */
class Measured {
  readonly profile: SizeProfile;
  private readonly own: Piece;
  private readonly markers: Markers;
  private readonly arcs: Float64Array;

  constructor(piece: Piece, state: FlumeState, wanted: Float64Array, growth: number) {
    const [cut, seam] = piece.period ? widestPlace(wanted, runningSum(chordsOf(piece, state)), growth) : [0, wanted[0]];
    const [x, z, potential] = [state.x, state.z, state.potential].map((all, k) =>
      turned(partOf(piece, all), cut, k ? 0 : piece.period),
    );
    [this.own, this.markers] = [
      { ...piece, first: 0 },
      { x, z, potential },
    ];
    const [sizes, arcs] = [turned(wanted, cut), (this.arcs = runningSum(chordsOf(this.own, this.markers)))];
    const length = arcs[arcs.length - 1];
    sizes[0] = seam;
    let marker = 0;
    const count = Math.ceil((SAMPLES_TO_FINEST * length) / sizes.reduce((a, b) => Math.min(a, b)));
    this.profile = new SizeProfile([0, length], count, growth, (s, interval) => {
      while (marker < arcs.length - 2 && arcs[marker + 1] < s) marker++;
      const [before, after] = [sizes[marker], sizes[(marker + 1) % sizes.length]];
      return Math.min(
        Math.max(before, after),
        before + growth * Math.max(0, s - arcs[marker] - interval),
        after + growth * Math.max(0, arcs[marker + 1] - s - interval),
      );
    });
  }

  get elements(): number {
    return this.arcs.length - 1;
  }

  /** Whether its markers stand about as they should, for their number, and at least `least` apart. */
  fits(least: number): boolean {
    const [{ arcs, profile }, scale] = [this, this.profile.elements / this.elements];
    const ratios = arcs.subarray(1).map((s, i) => (s - arcs[i]) / profile.at((s + arcs[i]) / 2));
    const apart = (i: number): boolean => arcs[i + 1] - arcs[i] > least * Math.min(1, scale);
    return ratios.every((ratio, i) => ratio > BAND.nearest * scale && ratio < BAND.farthest && apart(i));
  }

  resample(elements: number): FreshMarkers {
    const [{ own, arcs, profile, markers }, length] = [this, this.arcs[this.elements]];
    // Slightly too wide, so that the count is the one asked for.
    const scale = (1.05 * profile.elements) / elements;
    const nodes = smoothNodes([0, length], (s) => scale * profile.at(s), elements, 12).slice(
      0,
      own.period ? -1 : undefined,
    );
    const byArc = new PlacedPiece({ ...own, period: own.period && length }, arcs, arcs);
    const parameters = nodes.map((s) => byArc.locate(s));
    const [x, z, potential] = [markers.x, markers.z, markers.potential].map((values, k) => {
      const polynomials = own.line.polynomials(values, k ? 0 : own.period);
      return Float64Array.from(parameters, (parameter) => own.line.panels.evaluate(polynomials, parameter));
    });
    return { x, z, potential, shares: nodes.map((s) => s / length) };
  }
}

/**
 * New markers for each piece that needs them. `start` is the layout with which the run
 * began, and `height` that of its waves.
 */
export function adapt(
  { pieces, refinement, settings }: Layout,
  start: Layout,
  state: FlumeState,
  height: number,
): (FreshMarkers | undefined)[] {
  const finest = finestSpacing(start, height);
  return pieces.map((piece, k) => {
    const wanted = wantedSpacings(piece, start.pieces[k], state, refinement, finest);
    const measured = new Measured(piece, state, wanted, GROWTH / refinement);
    if (measured.fits(settings.options.markers === 'levelSet' ? CROWDED * finest : 0)) return undefined;
    const needed = measured.profile.elements;
    return measured.resample(
      needed > COUNT.shortage * measured.elements ? Math.ceil(COUNT.reserve * needed) : measured.elements,
    );
  });
}
