/**
 * The surface as the zero of Ψ on a fixed grid, with its potential as G (Garzon, Adalsteinsson, Gray and Sethian 2005):
 *
 *   Ψₜ + u·∇Ψ = 0,   Gₜ + u·∇G = f
 *
 * u and f = dφ/dt come from the boundary solution and are extended along the normals. The markers only say where along
 * the contour that solution is wanted. Each step starts from a fresh distance and a fresh extension of the potential.
 */
import { RungeKutta } from '@wave/numerics';
import { Front } from '../geometry/front.js';
import { partOf, viewState, type FlumeState, type Outline, type Piece } from '../geometry/outline.js';
import type { Layout } from '../layout/layout.js';
import { CELLS_TO_GAP, usualSpacing, type FreshMarkers, type Markers } from '../surface/adaptation.js';
import type { Dynamics, Instant } from '../surface/dynamics.js';
import { chordsOf } from '../surface/folds.js';
import { Band } from './band.js';
import { traceContour, type Point } from './contour.js';
import { centreOf, gradePolygon, type Regrid } from './regrid.js';
import { addTransport, interpolate } from './stencils.js';

/** The cells that the surface may cross in a step. */
const COURANT = 1;

/** `finest` is the least spacing that the markers are given, though they may drift closer. */
export function cellOf({ layout: { settings, pieces }, state }: Outline, finest: number): number {
  const gap = Math.max(
    finest,
    Math.min(...pieces.map((piece) => chordsOf(piece, state).reduce((a, b) => Math.min(a, b)))),
  );
  // From a ladder of sizes, so that the grid stays put for many steps.
  return settings.options.cell ?? 2 ** (Math.round(4 * Math.log2(gap / CELLS_TO_GAP)) / 4);
}

export function longestTransport({ outline, rates }: Instant, cell: number): number {
  const { x, z } = viewState(rates, outline.layout);
  return (COURANT * cell) / x.reduce((most, u, i) => Math.max(most, Math.abs(u) + Math.abs(z[i])), 0);
}

function frontOf(piece: Piece, { x, z }: FlumeState, carried: Float64Array[]): Front {
  const own = (values: Float64Array): Float64Array => partOf(piece, values);
  return new Front(piece, own(x), own(z), carried.map(own));
}

/** The band of one piece. Its Ψ and then its G stand from `first` on in the array that is stepped. */
class Sheet {
  readonly band: Band;
  private readonly front: Front;

  constructor(
    private readonly piece: Piece,
    state: FlumeState,
    cell: number,
    private readonly first: number,
  ) {
    this.front = frontOf(piece, state, [state.potential]);
    const ends = Array.from({ length: piece.line.count + (piece.period ? 1 : 0) }, (_, i) => i);
    const [x, z] = [0, 1].map((line) => ends.map((i) => this.front.at(line, i)));
    this.band = new Band(cell, this.front, x, z);
  }

  private own(all: Float64Array): Float64Array {
    return all.subarray(this.first, this.first + 2 * this.band.count);
  }

  start(all: Float64Array): void {
    const [{ distances, feet, count }, values] = [this.band, this.own(all)];
    values.set(distances);
    feet.forEach((foot, node) => (values[count + node] = this.front.at(2, foot)));
  }

  /** Puts the markers on the contour Ψ = 0, by Newton's method along ∇Ψ, and reads their potential from G. */
  extract(all: Float64Array, { x, z, potential }: Markers): void {
    const [{ band }, values] = [this, this.own(all)];
    const [level, carried] = [values.subarray(0, band.count), values.subarray(band.count)];
    for (let i = 0; i < x.length; i++) {
      for (let pass = 0; pass < 2; pass++) {
        const [value, across, up] = interpolate(band, level, x[i], z[i]);
        // A distance has a slope of 1. Less than that is a ridge between two fronts, across which it is no guide.
        const way = value / Math.max(0.25, across * across + up * up);
        [x[i], z[i]] = [x[i] - way * across, z[i] - way * up];
      }
      [potential[i]] = interpolate(band, carried, x[i], z[i]);
    }
  }

  markersIn({ x, z, potential }: Markers): Markers {
    return { x: partOf(this.piece, x), z: partOf(this.piece, z), potential: partOf(this.piece, potential) };
  }

  /** Markers along the polygon between the ends of the present ones, graded about the marker `centre`. */
  regrid(all: Float64Array, state: FlumeState, centre: number, law: Regrid, start: Piece): FreshMarkers | undefined {
    const [{ band, piece }, pointOf] = [this, (i: number): Point => [state.x[i], state.z[i]]];
    const polygon = traceContour(
      band,
      this.own(all),
      pointOf(piece.first),
      pointOf(piece.first + piece.line.count - 1),
    );
    if (!polygon) return undefined;
    const { x, z, shares } = gradePolygon(polygon, pointOf(centre), law, (at) => usualSpacing(start, at), piece);
    const markers = { x: Float64Array.from(x), z: Float64Array.from(z), potential: new Float64Array(x.length), shares };
    // Chords lie within every bend, so markers that were left on them would wear the crest down at each step.
    this.extract(all, markers);
    return markers;
  }

  findRates({ outline, rates }: Instant, all: Float64Array, out: Float64Array): void {
    const [{ band }, moving, own] = [this, viewState(rates, outline.layout), this.own(out)];
    const front = frontOf(this.piece, outline.state, [moving.x, moving.z, moving.potential]);
    const [u, w] = [new Float64Array(band.count), new Float64Array(band.count)];
    for (let node = 0; node < band.count; node++) {
      front.project(band.xOf(band.places[node]), band.zOf(band.places[node]), band.feet[node]);
      band.feet[node] = front.foot;
      u[node] = front.atFoot(2);
      w[node] = front.atFoot(3);
      own[node] = 0;
      own[band.count + node] = front.atFoot(4);
    }
    addTransport(band, band.rows, u, this.own(all), own);
    addTransport(band, 1, w, this.own(all), own);
  }
}

/** Advances the packed `state`, whose flow is `before`, in place. Gives the markers that `regrid` asks for. */
export function advanceLevelSet(
  dynamics: Dynamics,
  { scheme, cell, start }: { scheme: ConstructorParameters<typeof RungeKutta>[0]; cell: number; start: Layout },
  before: Instant,
  step: number,
  state: Float64Array,
): (FreshMarkers | undefined)[] {
  const { layout, time } = before.outline;
  let size = state.length;
  const sheets = layout.pieces.map((piece) => {
    const sheet = new Sheet(piece, before.outline.state, cell, size);
    size += 2 * sheet.band.count;
    return sheet;
  });
  const [all, firstRates] = [new Float64Array(size), new Float64Array(size)];
  const markersOf = (values: Float64Array): Float64Array => {
    const packed = values.slice(0, state.length);
    sheets.forEach((sheet) => sheet.extract(values, sheet.markersIn(viewState(packed, layout))));
    return packed;
  };
  const findRates = (instant: Instant, values: Float64Array, out: Float64Array): void => {
    out.set(instant.rates);
    sheets.forEach((sheet) => sheet.findRates(instant, values, out));
  };
  all.set(state);
  sheets.forEach((sheet) => sheet.start(all));
  findRates(before, all, firstRates);
  new RungeKutta(scheme, size).advance(
    (at, trial, out) => findRates(dynamics.evaluate(at, markersOf(trial)), trial, out),
    time,
    step,
    all,
    firstRates,
  );
  state.set(markersOf(all));
  const { regrid } = layout.settings.options;
  return sheets.map(
    (sheet, k) =>
      regrid && sheet.regrid(all, viewState(state, layout), centreOf(before, k, regrid), regrid, start.pieces[k]),
  );
}
