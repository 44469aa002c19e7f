import { depthAt, type Bed, type TankProblem, type Vector } from '@wave/fields';
import type { Range } from '../laplace/mirrors.js';
import { flatFace, type Face } from './solid.js';

/** A rise over the deepest level of less than this share of the depth is left out. */
const NEGLIGIBLE = 2e-3;
const SAMPLES = 200;
/** Panels follow the corners of a profile that has no more than these. */
const MOST_CORNERS = 40;

const clamp = (value: number, [low, high]: Range): number => Math.max(low, Math.min(high, value));

const divide = (low: number, high: number, count: number): number[] =>
  Array.from({ length: count }, (_, k) => low + ((high - low) * (k + 1)) / count);

/** The bed of the stated tank, which stays as it is beyond. */
export class TankBed {
  readonly least: number;
  readonly most: number;
  private readonly bed: Bed;
  private readonly extent: readonly [x: Range, y: Range];

  constructor({ tank, bed }: Pick<TankProblem, 'tank' | 'bed'>) {
    const side = tank.kind === 'basin' ? (tank.width ?? 0) / 2 : tank.radius;
    this.extent = [tank.kind === 'basin' ? [tank.start, tank.start + tank.length] : [-side, side], [-side, side]];
    this.bed = bed;
    const [xs, ys] = this.extent.map(([low, high]) => [low, ...divide(low, high, bed.kind === 'level' ? 1 : SAMPLES)]);
    const depths = [...xs, ...this.corners].flatMap((x) =>
      (this.variesAcross ? ys : [0]).map((y) => this.depthAt(x, y)),
    );
    [this.least, this.most] = [depths.reduce((a, b) => Math.min(a, b)), depths.reduce((a, b) => Math.max(a, b))];
  }

  private get corners(): number[] {
    return this.bed.kind === 'profile' && !this.bed.grid ? this.bed.corners.map(([x]) => clamp(x, this.extent[0])) : [];
  }

  get variesAcross(): boolean {
    return this.bed.kind === 'profile' && Boolean(this.bed.grid ?? this.bed.ridgeWidth);
  }

  get symmetric(): boolean {
    return this.bed.kind === 'level' || (this.bed.grid?.symmetric ?? true);
  }

  depthAt(x: number, y: number): number {
    return depthAt(this.bed, [clamp(x, this.extent[0]), clamp(y, this.extent[1])]);
  }

  isRaised(x: number, y: number): boolean {
    return this.depthAt(x, y) < (1 - NEGLIGIBLE) * this.most;
  }

  /** Panels on what rises above the deepest level, which is a mirror (Lalli 1997, eq. 33). */
  faces(x: Range, y: Range, size: number): Face[] {
    if (this.least === this.most) return [];
    const corners = this.corners.length <= MOST_CORNERS ? this.corners : [];
    const [xs, ys] = [[...new Set([x[0], ...corners, x[1]])], y].map((breaks) => [
      breaks[0],
      ...breaks.slice(1).flatMap((high, k) => divide(breaks[k], high, Math.ceil((high - breaks[k]) / size - 1e-6))),
    ]);
    const corner = (i: number, j: number): Vector => [xs[i], ys[j], -this.depthAt(xs[i], ys[j])];
    return xs.slice(1).flatMap((_, i) =>
      ys.slice(1).flatMap((__, j) => {
        const own = [corner(i, j), corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1)];
        return own.some(([a, b]) => this.isRaised(a, b)) ? [flatFace(own)] : [];
      }),
    );
  }
}
