import type { Piece } from './outline.js';

/** Newton's steps towards a foot: the most, the longest, and that which ends them. In markers. */
const SEARCH = { count: 8, longest: 1, settled: 3e-3 };
/** Near a centre of curvature the second derivative of the distance vanishes. This share of a straight line's is kept. */
const LEAST_CONVEXITY = 0.3;
/** Past an end all is a parabola for this many markers. Then the line runs straight, and what it carries stays as it is. */
const CONTINUED = 1;

/** A piece of the surface, continued past its ends, that finds its point nearest to a place. */
export class Front {
  /** Of the last `project`: the parameter of the foot, and the distance from it, which is positive in the air. */
  foot = 0;
  distance = 0;
  private readonly lines: Float64Array[];
  /** A value and its two derivatives, for x and then for z. */
  private readonly jets = new Float64Array(6);
  private readonly last: number;
  /** Of the parameter that was last visited: its panel's first term, its share of that panel and that panel's length. */
  private start = 0;
  private share = 0;
  private length = 1;
  /** How far it lies past an end, or how many times it has gone round. */
  private beyond = 0;
  private laps = 0;

  /** `carried` are further values at its markers. */
  constructor(
    private readonly piece: Piece,
    x: Float64Array,
    z: Float64Array,
    carried: readonly Float64Array[],
  ) {
    this.lines = [x, z, ...carried].map((values, k) => piece.line.polynomials(values, k ? 0 : piece.period));
    this.last = piece.line.count - (piece.period ? 0 : 1);
  }

  private visit(parameter: number): void {
    const { panels } = this.piece.line;
    this.laps = this.piece.period ? Math.floor(parameter / this.last) : 0;
    const given = parameter - this.laps * this.last;
    const inside = Math.max(0, Math.min(this.last, given));
    const panel = panels.find(inside);
    this.beyond = given - inside;
    this.start = panel * panels.terms;
    this.length = panels.breaks[panel + 1] - panels.breaks[panel];
    this.share = (inside - panels.breaks[panel]) / this.length;
  }

  /** A spline's own polynomials soon run wild past an end. */
  private expand(line: number, at: number): void {
    const { start, share, length, beyond, jets } = this;
    const terms = this.lines[line];
    let value = 0;
    let slope = 0;
    let bend = 0;
    for (let k = start + this.piece.line.panels.terms - 1; k >= start; k--) {
      bend = bend * share + slope;
      slope = slope * share + value;
      value = value * share + terms[k];
    }
    slope /= length;
    bend /= length * length;
    const near = Math.max(-CONTINUED, Math.min(CONTINUED, beyond));
    jets[at + 1] = slope + 2 * near * bend;
    jets[at + 2] = near === beyond ? 2 * bend : 0;
    jets[at] = value + near * (slope + near * bend) + (line < 2 ? (beyond - near) * jets[at + 1] : 0);
    if (line === 0) jets[at] += this.laps * this.piece.period;
  }

  /** x (0), z (1) or one of the carried values (from 2), at a parameter. */
  at(line: number, parameter: number): number {
    this.visit(parameter);
    return this.atFoot(line);
  }

  /** The same at the foot of the last `project`. */
  atFoot(line: number): number {
    this.expand(line, 0);
    return this.jets[0];
  }

  /** From a guess at the foot. */
  project(x: number, z: number, guess: number): void {
    const { jets } = this;
    let foot = guess;
    for (let count = 0, change = 1; count < SEARCH.count && Math.abs(change) > SEARCH.settled; count++) {
      this.visit(foot);
      this.expand(0, 0);
      this.expand(1, 3);
      const across = x - jets[0];
      const up = z - jets[3];
      const squared = jets[1] * jets[1] + jets[4] * jets[4];
      const [along, convexity] = [across * jets[1] + up * jets[4], squared - across * jets[2] - up * jets[5]];
      const full = along / Math.max(LEAST_CONVEXITY * squared, convexity);
      change = Math.max(-SEARCH.longest, Math.min(SEARCH.longest, full));
      foot += change;
      const side = up * jets[1] - across * jets[4];
      // Once settled, the height over the tangent is right to the square of the change, and the bend gives that term.
      this.distance =
        Math.abs(change) > SEARCH.settled
          ? Math.sign(side) * Math.sqrt(across * across + up * up)
          : (side - ((jets[1] * jets[5] - jets[4] * jets[2]) * change * along) / (2 * squared)) / Math.sqrt(squared);
    }
    this.visit((this.foot = foot));
  }
}
