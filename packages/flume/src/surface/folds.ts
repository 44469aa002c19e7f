/** Where an overhanging surface comes near itself. */
import { partOf, type FlumeState, type Piece } from '../geometry/outline.js';

/** A marker under an overhang, and another that faces it across the air or across the water of the jet. `way` is their distance along the surface. */
export interface Fold extends Readonly<Record<'marker' | 'other' | 'gap' | 'way', number>> {
  readonly acrossAir: boolean;
}

/** Two markers face each other if the way along the surface is this many times their distance. A circle has π/2. */
const DETOUR = 2.5;

/** The distances between neighbours, which go once round a periodic piece. */
export function chordsOf(piece: Piece, state: Pick<FlumeState, 'x' | 'z'>): Float64Array {
  const [x, z] = [partOf(piece, state.x), partOf(piece, state.z)];
  return Float64Array.from({ length: x.length - (piece.period ? 0 : 1) }, (_, i) =>
    i + 1 < x.length
      ? Math.hypot(x[i + 1] - x[i], z[i + 1] - z[i])
      : Math.hypot(x[0] + piece.period - x[i], z[0] - z[i]),
  );
}

export function runningSum(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  values.forEach((value, i) => (sums[i + 1] = sums[i] + value));
  return sums;
}

/** The nearest marker on each side of every overhanging one. Markers are numbered within the piece. */
export function findFolds(piece: Piece, state: FlumeState): Fold[] {
  const [{ line, period }, x, z] = [piece, partOf(piece, state.x), partOf(piece, state.z)];
  const [dx, dz, arcs] = [line.differentiate(x, 1, period), line.differentiate(z), runningSum(chordsOf(piece, state))];
  return [...dx.keys()]
    .filter((marker) => dx[marker] < 0)
    .flatMap((marker) => {
      const nearest: Fold[] = [];
      for (let other = 0; other < x.length; other++) {
        const laps = period && Math.round((x[marker] - x[other]) / period);
        const [across, up] = [x[other] + laps * period - x[marker], z[other] - z[marker]];
        const [gap, acrossAir] = [Math.hypot(across, up), up * dx[marker] - across * dz[marker] > 0];
        const way = Math.abs(arcs[other] + laps * arcs[arcs.length - 1] - arcs[marker]);
        if (way > DETOUR * gap && !(nearest[Number(acrossAir)]?.gap < gap))
          nearest[Number(acrossAir)] = { marker, other, gap, way, acrossAir };
      }
      return nearest.filter(Boolean);
    });
}
