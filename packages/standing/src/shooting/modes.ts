import type { PeriodicBox } from '@wave/fields';
import { storedCount } from '../box.js';
import { Separable, tableOf, type Table } from '../separable.js';

/** cos(kx − lag), where the lag is 0 or a quarter turn. */
interface Harmonic {
  readonly wavenumber: number;
  readonly lag: number;
}

/** The harmonics along one axis that are longer than four points: the cosines, and then any sines. */
class Harmonics {
  readonly cosines: number;
  readonly list: Harmonic[];
  readonly values: Table;
  readonly slopes: Table;
  /** From values to amplitudes; and to those of minus their derivative, integrated by parts. */
  readonly analysis: Table;
  readonly convergence: Table;

  constructor(box: PeriodicBox, axis: number) {
    const [length, count, stored] = [box.lengths[axis], box.counts[axis], storedCount(box, axis)];
    const cosines = (this.cosines = Math.ceil(count / 4));
    const list = (this.list = Array.from({ length: box.even ? cosines : 2 * cosines - 1 }, (_, n) => ({
      wavenumber: (2 * Math.PI * (n < cosines ? n : n - cosines + 1)) / length,
      lag: n < cosines ? 0 : Math.PI / 2,
    })));
    const angle = (point: number, n: number): number => (list[n].wavenumber * length * point) / count - list[n].lag;
    const value = (point: number, n: number): number => Math.cos(angle(point, n));
    const slope = (point: number, n: number): number => -list[n].wavenumber * Math.sin(angle(point, n));
    // The trapezoidal rule over a period, in which an inner point of an even box stands for two.
    const weight = (n: number, point: number): number =>
      ((n > 0 ? 2 : 1) * (box.even && point > 0 && point < stored - 1 ? 2 : 1)) / count;
    this.values = tableOf(stored, list.length, value);
    this.slopes = tableOf(stored, list.length, slope);
    this.analysis = tableOf(list.length, stored, (n, point) => weight(n, point) * value(point, n));
    this.convergence = tableOf(list.length, stored, (n, point) => weight(n, point) * slope(point, n));
  }
}

/**
 * The Fourier modes in which a surface is held. A wave of four points, the width of an element, would grow, so it and
 * all shorter ones are left out; that is the filter of Rycroft and Wilkening (2013, §2.4), at every stage.
 */
export class Modes {
  readonly count: number;
  readonly points: number;
  readonly wavenumbers: Float64Array;
  /** The mean square of each. */
  readonly meanSquares: Float64Array;
  readonly values: Separable;
  readonly slopes: readonly Separable[];
  readonly analysis: Separable;
  /** For each component of a vector, the modes of minus its part of the divergence. */
  readonly convergence: readonly Separable[];
  private readonly axes: readonly Harmonics[];

  constructor(readonly box: PeriodicBox) {
    const [x, y] = (this.axes = [0, 1].map((axis) => new Harmonics(box, axis)));
    const pairs = y.list.flatMap((across) => x.list.map((along) => [along.wavenumber, across.wavenumber]));
    [this.count, this.points] = [pairs.length, x.values.rows * y.values.rows];
    this.wavenumbers = Float64Array.from(pairs, ([k, l]) => Math.hypot(k, l));
    this.meanSquares = Float64Array.from(pairs, ([k, l]) => (k > 0 ? 0.5 : 1) * (l > 0 ? 0.5 : 1));
    this.values = new Separable(x.values, y.values);
    this.slopes = [new Separable(x.slopes, y.values), new Separable(x.values, y.slopes)];
    this.analysis = new Separable(x.analysis, y.analysis);
    this.convergence = [new Separable(x.convergence, y.analysis), new Separable(x.analysis, y.convergence)];
  }

  /** Of cos rx cos sy, or of sin rx sin sy, with x and y in radians of the box. */
  indexOf(r: number, s: number, sines = false): number {
    const [i, j] = [r, s].map((order, axis) => (sines ? this.axes[axis].cosines + order - 1 : order));
    return i + this.axes[0].list.length * j;
  }

  valueAt(amplitudes: Float64Array, x: number, y: number): number {
    const [along, across] = [x, y].map((place, axis) =>
      this.axes[axis].list.map(({ wavenumber, lag }) => Math.cos(wavenumber * place - lag)),
    );
    let [total, n] = [0, 0];
    for (const b of across) for (const a of along) total += a * b * amplitudes[n++];
    return total;
  }
}
