import type { DirichletNeumann, DirichletNeumannMethod, PeriodicBox } from '@wave/fields';
import { Grid, type Spectrum } from './grid.js';
import { REACH } from './layout.js';
import { Operator } from './operator.js';

/** The operator on values at points. An even box is unfolded to a whole period. */
class PointOperator implements DirichletNeumann {
  /** For each point of the grid, the one of the box that it repeats. */
  private readonly sources: Int32Array;
  private readonly size: number;
  private shape: Spectrum;

  constructor(
    private readonly grid: Grid,
    private readonly operator: Operator,
    { counts: [nx, ny], even }: PeriodicBox,
  ) {
    const fold = (index: number, count: number): number => (even ? Math.min(index, count - index) : index);
    const columns = even ? nx / 2 + 1 : nx;
    this.sources = new Int32Array(grid.size).map((_, n) => fold(n % nx, nx) + columns * fold(Math.floor(n / nx), ny));
    this.size = columns * (even ? (ny >> 1) + 1 : ny);
    this.shape = grid.zeros();
  }

  private modesOf(given: Float64Array): Spectrum {
    return this.grid.scope(() => {
      const values = this.grid.take();
      this.sources.forEach((source, n) => (values[n] = given[source]));
      return this.grid.addModes(values, this.grid.zeros());
    });
  }

  setSurface(elevation: Float64Array): void {
    this.shape = this.modesOf(elevation);
  }

  apply(potentials: Float64Array, out: Float64Array): void {
    const { grid, shape, size } = this;
    grid.scope(() => {
      const surface = { elevation: grid.valuesOf(shape), slopes: grid.gradientOf(shape) };
      for (let first = 0; first < potentials.length; first += size) {
        grid.scope(() => {
          const modes = this.modesOf(potentials.subarray(first, first + size));
          const flux = grid.valuesOf(this.operator.flux({ ...surface, gradient: grid.gradientOf(modes) }, modes));
          this.sources.forEach((source, n) => (out[first + source] = flux[n]));
        });
      }
    });
  }

  dispose(): void {
    this.grid.dispose();
  }
}

/** The solver's Dirichlet–Neumann operator alone. Without the local `integrals` it is of third order in the slope. */
export const spectralOperator = ({ integrals = true }: { integrals?: boolean } = {}): DirichletNeumannMethod => ({
  name: 'spectral',
  async create(box) {
    const [{ lengths, counts, depth }, wide] = [box, box.counts[1] > 1];
    const grid = await Grid.create({ origin: [0, 0], lengths, counts });
    const reach = REACH[Number(wide)] * Math.max(lengths[0], wide ? lengths[1] : 0);
    return new PointOperator(grid, new Operator(grid, depth, integrals ? reach : undefined), box);
  },
});
