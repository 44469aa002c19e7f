import type { PeriodicBox } from '@wave/fields';
import type { Mode, StandingProblem, Symmetry } from '../problem.js';
import type { Modes } from './modes.js';

/** One function of the starting surface. */
export interface Shape {
  /** In half-wavelengths of the basin. */
  readonly mode: Mode;
  readonly terms: readonly (readonly [index: number, factor: number])[];
}

/** The unknown modes stop at this share of the shortest that is kept, so that the others check them. */
const UNKNOWN_SHARE = 0.75;

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

/**
 * The smallest box that holds a family, and the modes that its symmetry allows. The fixed and the guessed modes breed
 * only their own sums and differences, so a wave of mode (2, 4) is solved as one of mode (1, 1) in an eighth of the basin.
 */
export class Basis {
  readonly symmetry: Symmetry;
  /** The fewest points in a period that hold the given modes with their first harmonics. */
  readonly leastPoints: number;
  readonly oneDirectional: boolean;
  /** Half-wavelengths of the basin in the box's first mode, along its x and y. */
  private readonly units: readonly number[];
  /** The box's x runs across the basin. */
  private readonly turned: boolean;
  /** Only modes with an even r + s appear. */
  private readonly chequered: boolean;

  constructor(private readonly problem: StandingProblem) {
    const { basin, mode, guess } = problem;
    const given = [mode, ...(guess?.modes ?? []).map((own) => own.mode)];
    const mirrored = basin.length === basin.width && given.every(([r, s]) => r === s);
    this.symmetry = problem.symmetry ?? (mirrored ? 'square' : 'rectangular');
    const seeds =
      this.symmetry === 'square'
        ? given.flatMap(([r, s]): Mode[] => [
            [r, s],
            [s, r],
          ])
        : given;
    this.turned = seeds.every(([r]) => r === 0);
    const own = seeds.map((pair) => this.turn(pair));
    this.units = [0, 1].map((axis) => own.map((pair) => pair[axis]).reduce(divisor));
    const reduced = own.map((pair) => pair.map((order, axis) => order && order / this.units[axis]));
    this.oneDirectional = this.units[1] === 0;
    this.chequered = reduced.every(([r, s]) => (r + s) % 2 === 0);
    this.leastPoints = 16 * (Math.max(...reduced.flat()) + 1);
  }

  /** From the basin's axes to the box's, or back. */
  turn = ([a, b]: readonly [number, number]): [number, number] => (this.turned ? [b, a] : [a, b]);

  box(points: number): PeriodicBox {
    const { length, width = length, depth } = this.problem.basin;
    const [x, y] = this.turn([length, width]).map((side, axis) => (2 * side) / (this.units[axis] || 1));
    const counts = [points, this.oneDirectional ? 1 : points] as const;
    return { lengths: [x, y], counts, depth, even: this.symmetry !== 'diagonal' };
  }

  /** Equations 25 and 30 of Rycroft and Wilkening (2013), or cos r(x + y); each with its term once. */
  shapes(modes: Modes): Shape[] {
    const [columns, rows] = modes.box.counts.map((count) => Math.ceil((UNKNOWN_SHARE * count) / 4));
    const pairs = Array.from({ length: columns * rows }, (_, n) => [n % columns, Math.floor(n / columns)]).slice(1);
    const allowed = ([r, s]: number[]): boolean =>
      !(this.chequered && (r + s) % 2 === 1) && { square: r <= s, diagonal: r === s, rectangular: true }[this.symmetry];
    return pairs.filter(allowed).map(([r, s]) => ({
      mode: this.turn([r * this.units[0], s * this.units[1]]),
      terms: [
        [modes.indexOf(r, s), 1] as const,
        ...(this.symmetry === 'square' && r < s ? [[modes.indexOf(s, r), 1] as const] : []),
        ...(this.symmetry === 'diagonal' ? [[modes.indexOf(r, s, true), -1] as const] : []),
      ],
    }));
  }

  /** The same for two modes that are one shape. */
  keyOf = (mode: Mode): string => String(this.symmetry === 'square' ? mode.toSorted((a, b) => a - b) : mode);
}
