import {
  createField,
  type ModeHistory,
  type PotentialFlow,
  type PotentialSamples,
  type SurfaceMesh,
  type SurfaceSamples,
  type SurfaceSnapshot,
} from '@wave/fields';
import { modeFlow, Modes } from '@wave/theory';
import { halves, type Dynamics, type Evaluation, type State } from './dynamics.js';
import type { Spectrum, Values } from './grid.js';
import { tabulateModes } from './history.js';
import type { Surface } from './integrals.js';
import type { Layout } from './layout.js';

const STENCIL = 8;
/** Above the troughs a mode's error grows as e^(kH), so modes fade out about this kH. */
const SHARPEST = 7;
/** A point this share of the waves' height out of the water counts as on its edge. */
const ON_EDGE = 1e-3;

/** The first of the nodes around a place, in units of their spacing, and Lagrange's weights of those. */
function stencil(at: number, count: number): [first: number, weights: number[]] {
  if (count === 1) return [0, [1]];
  const [first, nodes] = [Math.floor(at) - STENCIL / 2 + 1, [...new Uint8Array(STENCIL).keys()]];
  const weights = nodes.map((own) =>
    nodes.reduce((weight, other) => (other === own ? weight : (weight * (at - first - other)) / (own - other)), 1),
  );
  return [((first % count) + count) % count, weights];
}

/** The flow of one instant. Its parts are worked out when first asked for. */
export class SpectralFlow implements PotentialFlow {
  private readonly surface: Values[] = [];
  private interior?: Modes;

  constructor(
    private readonly layout: Layout,
    private readonly dynamics: Dynamics,
    private readonly state: State,
    private readonly evaluation: () => Evaluation,
  ) {}

  /** Of the elevation (0) or its slope along an axis (1, 2). */
  private interpolate(part: number, x: number, y: number): number {
    const { grid } = this.dynamics;
    const { origin, lengths, counts } = grid.box;
    const values = (this.surface[part] ??= grid.scope(() =>
      grid.valuesOf(this.state, grid.along[part - 1], part > 0).slice(),
    ));
    const [[left, along], [bottom, across]] = [x, y].map((at, axis) =>
      stencil(((at - origin[axis]) * counts[axis]) / lengths[axis], counts[axis]),
    );
    let total = 0;
    for (let j = 0; j < across.length; j++)
      for (let i = 0; i < STENCIL; i++)
        total += across[j] * along[i] * values[((left + i) % counts[0]) + counts[0] * ((bottom + j) % counts[1])];
    return total;
  }

  sampleSurface(_: number, points: Float64Array, { elevation, slope }: SurfaceSamples): void {
    for (let n = 0; 2 * n < points.length; n++) {
      if (elevation) elevation[n] = this.interpolate(0, points[2 * n], points[2 * n + 1]);
      slope?.set(
        [1, 2].map((part) => this.interpolate(part, points[2 * n], points[2 * n + 1])),
        2 * n,
      );
    }
  }

  /** u, v and w on the surface, with the current. */
  private velocityOf({ slopes, gradient }: Surface): Values[] {
    const { grid, current } = this.dynamics;
    const sum = (term: (axis: number) => number): number => grid.axes.reduce((total, axis) => total + term(axis), 0);
    const w = grid
      .valuesOf(this.evaluation().flux)
      .map(
        (flux, n) =>
          (flux + sum((axis) => slopes[axis][n] * gradient[axis][n])) / (1 + sum((axis) => slopes[axis][n] ** 2)),
      );
    return [
      ...[0, 1].map((axis) =>
        w.map((up, n) => current[axis] + (gradient[axis] ? gradient[axis][n] - up * slopes[axis][n] : 0)),
      ),
      w,
    ];
  }

  /** The modes on z = 0 of the harmonic function with given modes on the surface. Its mean on the bed is that of φ − ηV. */
  private continued(surface: Surface, potential: Spectrum, flux: Spectrum): Spectrum {
    const { grid, operator } = this.dynamics;
    const height =
      surface.elevation.reduce((a, b) => Math.max(a, b)) - surface.elevation.reduce((a, b) => Math.min(a, b));
    const wanted = grid.k.map((k) => Math.exp(-(((k * height) / SHARPEST) ** 16)));
    const sent = operator.radiation(surface, grid.valuesOf(flux), 0, wanted);
    const modes = sent.map((part, n) => (part * (1 + operator.echoes[n >> 1])) / (2 * grid.k[n >> 1]));
    modes.set([potential[0] - grid.meanProduct(halves(this.state)[0], flux), 0]);
    return modes;
  }

  /** ∂φ/∂t is a second harmonic function, which Bernoulli's equation gives on the surface. */
  private findInterior(): Modes {
    const [{ grid, operator, restoring }, [elevation, potential]] = [this.dynamics, halves(this.state)];
    const modes = new Modes(grid.along[0], grid.along[1], this.layout.problem.bed.depth);
    modes.origin = grid.box.origin;
    grid.scope(() => {
      const surface = this.dynamics.surfaceOf(this.state);
      const [[u, v, w], kinetic] = [this.velocityOf(surface), grid.take()];
      kinetic.set(u.map((own, n) => (own * own + v[n] * v[n] + w[n] * w[n]) / 2));
      const rate = grid.addModes(
        kinetic,
        elevation.map((part, n) => -restoring[n >> 1] * part),
        -1,
      );
      const rated = { ...surface, gradient: grid.gradientOf(rate) };
      const found = [
        this.continued(surface, potential, this.evaluation().flux),
        this.continued(rated, rate, operator.flux(rated, rate)),
      ];
      [modes.c, modes.rate].forEach((out, k) => out.set(this.asCosines(found[k])));
    });
    return modes;
  }

  /** The amplitudes of Re a e^(−ik·x), in which each mode stands for its opposite too. */
  private asCosines(spectrum: Spectrum): Spectrum {
    return spectrum.map((part, n) => (n % 2 ? -part : part) * this.dynamics.grid.weights[n >> 1]);
  }

  modes(): Omit<ModeHistory, 'step'> {
    const [{ c, rate }, [elevation]] = [(this.interior ??= this.findInterior()), halves(this.state)];
    return tabulateModes(this.dynamics.grid, [
      this.asCosines(elevation),
      this.asCosines(this.evaluation().flux),
      c,
      rate,
    ]);
  }

  sample(time: number, points: Float64Array, out: PotentialSamples): void {
    const [{ height, problem }, count] = [this.layout, points.length / 3];
    const [modes, { water, current }] = [(this.interior ??= this.findInterior()), this.dynamics];
    modeFlow(() => modes, { ...water, current: [current[0], current[1]] }).sample(time, points, out);
    const arrays = [
      out.velocity,
      out.velocityGradient,
      out.pressure,
      out.potential,
      out.potentialRate,
      out.acceleration,
    ];
    for (let n = 0; n < count; n++) {
      const [x, y, z] = points.subarray(3 * n);
      const wet = z <= this.interpolate(0, x, y) + ON_EDGE * height && z >= -problem.bed.depth - ON_EDGE * height;
      for (const values of wet ? [] : arrays)
        values?.fill(0, (n * values.length) / count, ((n + 1) * values.length) / count);
    }
  }

  /** The tank's part of the surface. Without a second dimension it is a ribbon. */
  snapshot(): SurfaceSnapshot {
    const [{ grid, current }, { tank }] = [this.dynamics, this.layout.problem];
    const [half, [nx, ny]] = [(tank.width ?? tank.length / 20) / 2, grid.box.counts];
    const within = (at: number, low: number, span: number): boolean =>
      Math.abs(at - low - span / 2) <= (span / 2) * (1 + 1e-9);
    const columns = [...new Uint8Array(nx).keys()].filter((i) => within(grid.placeOf(i, 0), tank.start, tank.length));
    const every = Array.from({ length: ny }, (_, j) => [j * nx, grid.placeOf(j * nx, 1)]).filter(([, y]) =>
      within(y, -half, 2 * half),
    );
    const nodes = (ny > 1 ? every : [-half, half].map((y) => [0, y])).flatMap(([first, y]) =>
      columns.map((i) => ({ n: first + i, x: grid.placeOf(i, 0), y })),
    );
    const gather = (values: (node: (typeof nodes)[0]) => number[]): Float64Array =>
      Float64Array.from(nodes.flatMap(values));
    const corners = (n: number): number[] => [n, n + 1, n + 1 + columns.length, n + columns.length];
    return grid.scope(() => {
      const surface = this.dynamics.surfaceOf(this.state);
      const [velocity, potential] = [this.velocityOf(surface), grid.valuesOf(halves(this.state)[1])];
      const faces = Uint32Array.from(
        nodes.slice(columns.length).flatMap((_, n) => ((n + 1) % columns.length ? corners(n) : [])),
      );
      const mesh: SurfaceMesh = {
        kind: 'surface',
        points: gather(({ n, x, y }) => [x, y, surface.elevation[n]]),
        cornersPerFace: 4,
        faces,
      };
      const fields = [
        createField(
          'elevation',
          mesh,
          gather(({ n }) => [surface.elevation[n]]),
        ),
        createField(
          'potential',
          mesh,
          gather(({ n, x, y }) => [potential[n] + current[0] * x + current[1] * y]),
        ),
        createField(
          'velocity',
          mesh,
          gather(({ n }) => velocity.map((part) => part[n])),
        ),
      ];
      return { mesh, fields };
    });
  }
}
