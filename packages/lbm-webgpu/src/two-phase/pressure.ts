import { multigridCycle } from '@wave/numerics';
import type { Device } from './device.js';
import { PLANE, TOTAL, type Level } from './layout.js';

const { SIDE, SOLUTION, WORK, CHANGE, DIRECTION, POPULATIONS } = PLANE;

/** The weights of two Jacobi steps that make Chebyshev's polynomial over the short waves of a flume, then of a basin. */
const SMOOTHING = [
  [0.56, 1.39],
  [0.57, 1.73],
];
const MOST_ITERATIONS = { multigrid: 100, lattice: 200_000 };
/** Iterations of the Poisson lattice between tests of its residual. */
const LATTICE_ROUND = 20;

/**
 * Solves eq. 2.14 for the change of pressure in a step. Its numbers stay on the device, which answers only later, so the
 * recurrence of conjugate gradients is a list of passes here.
 */
export class PressureSolver {
  /** Of the last solve. Nearly as many are made before the first test, each of which makes a GPU wait. */
  iterations = 0;
  private readonly cycle: (side: number, solution: number) => void;
  private readonly fine: Level;

  constructor(
    private readonly device: Device,
    private readonly levels: readonly Level[],
    private readonly method: 'multigrid' | 'lattice',
  ) {
    this.fine = levels[0];
    const [gentle, bold] = SMOOTHING[Number(this.fine.counts[1] > 1)];
    const above = levels.slice(0, -1).map((level, k) => ({
      ...{ coarseSide: SIDE, coarseSolution: SOLUTION },
      descend() {
        device.run('begin', level, { a: SIDE, b: WORK, weight: gentle });
        device.run('smooth', level, { a: WORK, b: SOLUTION, weight: bold });
        device.run('residual', level, { a: SOLUTION });
        device.run('restrict', level, { other: levels[k + 1].base });
      },
      ascend() {
        device.run('prolong', level, { other: levels[k + 1].base });
        device.run('smooth', level, { a: SOLUTION, b: WORK, weight: bold });
        device.run('smooth', level, { a: WORK, b: SOLUTION, weight: gentle });
      },
    }));
    // The last level is one cell, whose constant stays zero.
    this.cycle = multigridCycle<number>(above, () => undefined);
  }

  private dot(a: number, b: number, total: number): void {
    this.device.run('dot', this.fine, { a, b });
    this.device.run('total', this.fine, { c: total });
  }

  private prepare(): void {
    const { device, levels, fine } = this;
    const cleared = this.method === 'lattice' ? [0, 1, 2, 3, 4, 5, 6].map((k) => POPULATIONS + k) : [];
    for (const plane of [CHANGE, ...cleared]) device.run('scale', fine, { b: plane, weight: 0 });
    if (this.method === 'lattice') return device.run('invert', fine);
    levels.slice(0, -1).forEach((level, k) => {
      device.run('invert', level);
      device.run('coarsen', level, { other: levels[k + 1].base });
    });
  }

  private conjugateStep(iteration: number): void {
    const [{ device, fine }, product] = [this, TOTAL.PRODUCTS + (iteration % 2)];
    this.cycle(SIDE, SOLUTION);
    this.dot(SIDE, SOLUTION, product);
    if (iteration === 0) device.run('scale', fine, { a: SOLUTION, b: DIRECTION, weight: 1 });
    else device.run('turn', fine, { a: product, b: TOTAL.PRODUCTS + 1 - (iteration % 2) });
    device.run('multiply', fine);
    this.dot(DIRECTION, WORK, TOTAL.STIFFNESS);
    device.run('advance', fine, { a: product });
  }

  private latticeStep(iteration: number): void {
    const odd = 7 * (iteration % 2);
    this.device.run('stream', this.fine, { a: POPULATIONS + odd, b: POPULATIONS + 7 - odd });
  }

  /** The square of the residual. That of the lattice is weighted by the density, as in the air it is mostly rounding. */
  private measure(total: number): void {
    if (this.method === 'multigrid') return this.dot(SIDE, SIDE, total);
    this.device.run('residual', this.fine, { a: CHANGE });
    this.device.run('begin', this.fine, { a: WORK, b: SOLUTION, weight: 1 });
    this.dot(WORK, SOLUTION, total);
  }

  /** Until the norm of the divergence is `tolerance` of its first, or below `floor`. Returns whether it got there. */
  async solve(tolerance: number, floor: number): Promise<boolean> {
    const [{ device }, lattice] = [this, this.method === 'lattice'];
    this.prepare();
    this.measure(TOTAL.FIRST_SQUARE);
    for (
      let done = 0, next = lattice ? LATTICE_ROUND : Math.max(1, this.iterations - 1);
      ;
      next += lattice ? LATTICE_ROUND : 1
    ) {
      for (; done < next; done++) this[lattice ? 'latticeStep' : 'conjugateStep'](done);
      this.measure(TOTAL.SQUARE);
      const [first, left] = (await device.read(TOTAL.FIRST_SQUARE, 2)).map(Math.sqrt);
      this.iterations = done;
      if (left <= Math.max(tolerance * first, floor)) return true;
      if (!Number.isFinite(left) || done >= MOST_ITERATIONS[this.method]) return false;
    }
  }
}
