/** Brings waves into the box: at the start, and through its zones. */
import type { Flow, LinearComponent, Wave } from '@wave/fields';
import { ramp } from '@wave/theory';
import { halves, type Dynamics, type State } from './dynamics.js';
import type { Grid, Values } from './grid.js';
import type { Layout } from './layout.js';

/** A wave fits the box if it is within this share of a whole number of lengths. */
const FIT = 1e-6;

/** Some points of the grid, with the places in the tank that they stand for. */
class Points {
  private readonly plan: Float64Array;
  private readonly signs: Float64Array;

  constructor(
    grid: Grid,
    layout: Layout,
    private readonly chosen: readonly number[],
  ) {
    const folded = chosen.flatMap((point) => [0, 1].map((axis) => layout.fold(grid.placeOf(point, axis), axis)));
    [this.plan, this.signs] = [0, 1].map((part) => Float64Array.from(folded, (own) => own[part]));
  }

  /** Adds a share of a flow's elevation, and of the gradient u + w∇η of its potential along the surface. */
  add(flow: Flow, time: number, share: (point: number) => number, [rise, ...gradient]: Values[]): void {
    const [{ plan, signs, chosen }, count] = [this, this.chosen.length];
    const [elevation, slope, points, velocity] = [1, 2, 3, 3].map((width) => new Float64Array(width * count));
    flow.sampleSurface(time, plan, { elevation, slope });
    elevation.forEach((z, n) => points.set([plan[2 * n], plan[2 * n + 1], z], 3 * n));
    flow.sample(time, points, { velocity });
    chosen.forEach((point, n) => {
      rise[point] += share(point) * elevation[n];
      gradient.forEach((out, axis) => {
        out[point] +=
          share(point) * signs[2 * n + axis] * (velocity[3 * n + axis] + velocity[3 * n + 2] * slope[2 * n + axis]);
      });
    });
  }
}

/** Adds an elevation, and the potential and the current whose gradient is nearest to a given one (Clamond et al. 2005). */
function addChange({ grid, current }: Dynamics, state: State, [rise, ...gradient]: Values[]): void {
  const [elevation, potential] = halves(state);
  grid.addModes(rise, elevation);
  gradient.forEach((part, axis) => {
    current[axis] += part.reduce((a, b) => a + b) / part.length;
    grid.addModes(
      part,
      potential,
      -1,
      grid.k.map((k, n) => k && grid.along[axis][n] / k ** 2),
      true,
    );
  });
}

/** Linear waves that fit a periodic box are its modes already. Returns whether they did. */
function placeComponents(
  { grid, water }: Dynamics,
  state: State,
  components: readonly LinearComponent[],
  depth: number,
): boolean {
  const [{ lengths, origin }, [elevation, potential]] = [grid.box, halves(state)];
  const keyOf = (k: readonly number[]): string =>
    k.map((own, axis) => Math.round((own * lengths[axis]) / (2 * Math.PI))).join();
  const vectors = components.map(({ wavenumber, heading }) =>
    [Math.cos, Math.sin].map((part) => wavenumber * part((heading * Math.PI) / 180)),
  );
  if (!vectors.every((k) => k.every((own, axis) => Math.abs(Math.sin((own * lengths[axis]) / 2)) < FIT))) return false;
  const modes = new Map(Array.from(grid.k, (_, n) => [keyOf([grid.along[0][n], grid.along[1][n]]), n]));
  components.forEach(({ amplitude, phase, wavenumber }, c) => {
    const angle = vectors[c][0] * origin[0] + vectors[c][1] * origin[1] - (phase * Math.PI) / 180;
    const push = Math.sqrt(water.gravity / (wavenumber * Math.tanh(wavenumber * depth)));
    for (const sign of [1, -1]) {
      const [n, real, imaginary] = [
        modes.get(keyOf(vectors[c].map((k) => sign * k))),
        (amplitude / 2) * Math.cos(angle),
        (amplitude / 2) * Math.sin(angle),
      ];
      if (n === undefined) continue;
      [elevation[2 * n], elevation[2 * n + 1]] = [elevation[2 * n] + real, elevation[2 * n + 1] + sign * imaginary];
      [potential[2 * n], potential[2 * n + 1]] = [
        potential[2 * n] + push * imaginary,
        potential[2 * n + 1] - sign * push * real,
      ];
    }
  });
  return true;
}

const currentOf = ({ imposedCurrent = 0, heading = 0 }: Partial<Wave> = {}): number[] =>
  [Math.cos, Math.sin].map((part) => imposedCurrent * part((heading * Math.PI) / 180));

export class Zones {
  private readonly zones: ReturnType<Layout['zoneAt']>[];
  private readonly making: Points;

  constructor(
    private readonly layout: Layout,
    private readonly dynamics: Dynamics,
  ) {
    const { grid } = dynamics;
    this.zones = Array.from({ length: grid.box.counts[0] }, (_, i) =>
      layout.zoneAt(layout.fold(grid.placeOf(i, 0), 0)[0]),
    );
    this.making = this.pointsWhere(({ rate, made }) => rate * made > 0);
  }

  private zoneOf = (point: number): (typeof this.zones)[0] => this.zones[point % this.zones.length];

  private pointsWhere(wanted: (zone: (typeof this.zones)[0]) => boolean): Points {
    const { grid } = this.dynamics;
    return new Points(
      grid,
      this.layout,
      [...new Uint8Array(grid.size).keys()].filter((point) => wanted(this.zoneOf(point))),
    );
  }

  /** The state at t = 0. It also sets the current. */
  start(): State {
    const [{ dynamics }, { tank, bed, initial, waves }] = [this, this.layout.problem];
    const [{ grid }, stream] = [dynamics, currentOf(waves)];
    const state = new Float64Array(4 * grid.k.length);
    dynamics.current.set(stream);
    for (const wave of initial) {
      const { linearComponents } = wave;
      if (
        tank.ends[0] === 'periodic' &&
        linearComponents &&
        placeComponents(dynamics, state, linearComponents, bed.depth)
      )
        continue;
      grid.scope(() => {
        const [change, share] = [
          [0, ...grid.axes].map(() => grid.take().fill(0)),
          (point: number) => this.zoneOf(point).started,
        ];
        this.pointsWhere(({ started }) => started > 0).add(wave, 0, share, change);
        grid.axes.forEach((axis) =>
          change[1 + axis].forEach((_, n, all) => (all[n] -= share(n) * currentOf(wave)[axis])),
        );
        addChange(dynamics, state, change);
      });
    }
    return state;
  }

  /** After a step, relaxes the elevation and the velocity towards the waves, or towards the undisturbed water. */
  relax(state: State, time: number, step: number): void {
    const [{ dynamics }, { waves, ramp: rampSeconds }] = [this, this.layout.problem];
    const [{ grid, current }, [elevation, potential], stream] = [dynamics, halves(state), currentOf(waves)];
    const [shares, grown] = [this.zones.map(({ rate }) => -Math.expm1(-rate * step)), ramp(time, rampSeconds).value];
    const made = (point: number): number => shares[point % shares.length] * this.zoneOf(point).made * grown;
    grid.scope(() => {
      const change = [grid.valuesOf(elevation), ...grid.gradientOf(potential)];
      change.forEach((values, part) => {
        const [own, wanted] = part ? [current[part - 1], stream[part - 1]] : [0, 0];
        for (let n = 0; n < values.length; n++)
          values[n] = shares[n % shares.length] * (wanted - own - values[n]) - (wanted && made(n) * wanted);
      });
      if (waves) this.making.add(waves, time, made, change);
      addChange(dynamics, state, change);
    });
  }
}
