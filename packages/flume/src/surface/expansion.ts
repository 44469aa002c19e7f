/**
 * The free-surface conditions at markers, as Taylor series in time (Dold and Peregrine 1986; Machane and Canot 1997).
 * The terms of first order are the rates that Runge–Kutta schemes need. Each further order costs one more Laplace
 * problem, for φₜ, φₜₜ and so on, on the same boundary.
 */
import { Series } from './series.js';

/** Components along x and z. In axisymmetric flow x is the radius. */
export type Pair = readonly [Series, Series];

export const dot = (a: Pair, b: Pair): Series => a[0].times(b[0]).plus(a[1].times(b[1]));

/** The markers run with the water on their right. */
export interface SurfaceLaw {
  /** By the markers' number. `period` is how much the values rise once round a periodic line. */
  along(values: Float64Array, period: number): Float64Array;
  readonly period?: number;
  /** The gradient of the `level`th time derivative of φ, given that derivative and the tangents, at t = 0. */
  gradient(level: number, values: Float64Array, tangent: readonly Float64Array[]): readonly Float64Array[];
  /** Potential energy plus pressure, for each unit of mass. */
  energy(place: Pair, tangent: Pair, velocity: Pair): Series;
  /** What the frame or a current adds to ∇φ to make the velocity. */
  background?(place: Pair): Pair | undefined;
  /** The markers' speed along x, if it is not the water's. */
  markerSpeed?(waterSpeed: Series): Series;
  /** For axisymmetric flow: 1 at markers on the axis, else 0. */
  readonly onAxis?: Float64Array;
}

export interface SurfaceExpansion {
  readonly place: Pair;
  readonly potential: Series;
  /** The water's velocity, ∂φ/∂t at a fixed point, and the derivative of `place` along the markers. */
  readonly velocity: Pair;
  readonly potentialRate: Series;
  readonly tangent: Pair;
}

/** f/r. On the axis, where both vanish, it is the ratio of their derivatives along the surface. */
export function overRadius(f: Series, slope: Series, radius: Series, tangent: Pair, onAxis: Float64Array): Series {
  const off = onAxis.map((on) => 1 - on);
  return f
    .weigh(off)
    .plus(slope.weigh(onAxis))
    .over(radius.weigh(off).plus(tangent[0].weigh(onAxis)));
}

/** Of the line itself, from its first and second derivatives; positive at a crest. */
export function curvature(first: Pair, second: Pair): Series {
  const squared = dot(first, first);
  return first[1].times(second[0]).minus(first[0].times(second[1])).over(squared.times(squared.root()));
}

/** ∇φ from its derivative along a line of markers and that along the normal. */
export function gradientOf(slope: Float64Array, flux: Float64Array, [dx, dz]: readonly Float64Array[]): Float64Array[] {
  const [u, w] = [new Float64Array(slope.length), new Float64Array(slope.length)];
  for (let i = 0; i < slope.length; i++) {
    const length = Math.sqrt(dx[i] * dx[i] + dz[i] * dz[i]);
    u[i] = ((slope[i] * dx[i]) / length - flux[i] * dz[i]) / length;
    w[i] = ((slope[i] * dz[i]) / length + flux[i] * dx[i]) / length;
  }
  return [u, w];
}

/** The Taylor series in time of markers and their potential. */
export function expandSurface(
  start: Readonly<Record<'x' | 'z' | 'potential', Float64Array>>,
  law: SurfaceLaw,
): SurfaceExpansion {
  const along = (series: Series, period = 0): Series =>
    series.map((values, order) => law.along(values, order === 0 ? period : 0));
  const place: Pair = [
    Series.integral(
      () => start.x,
      () => motion[0],
    ),
    Series.integral(
      () => start.z,
      () => motion[1],
    ),
  ];
  const tangent: Pair = [along(place[0], law.period), along(place[1])];
  const potential = Series.integral(
    () => start.potential,
    () => potentialRate.plus(dot(motion, gradient)),
  );

  /** (V·∇)∇f. Laplace's equation and the change of ∇f along the surface give all its second derivatives. */
  function carried([p, q]: Pair): Pair {
    const [dp, dq, [dx, dz], squared] = [along(p), along(q), tangent, dot(tangent, tangent)];
    const hoop = law.onAxis && overRadius(p, dp, place[0], tangent, law.onAxis);
    const shifted = hoop ? dq.plus(hoop.times(dz)) : dq;
    const [xx, xz] = [
      dp.times(dx).minus(shifted.times(dz)).over(squared),
      dp.times(dz).plus(shifted.times(dx)).over(squared),
    ];
    return [dot(motion, [xx, xz]), dot(motion, [xz, (hoop ? xx.plus(hoop) : xx).scale(-1)])];
  }

  /** The gradient of a harmonic function f at the markers: d(∇f)/dt = ∇fₜ + (V·∇)∇f, and fₜ = df/dt − V·∇f. */
  function gradientSeries(level: number, values: Series): Pair {
    let [first, rates]: [(readonly Float64Array[])?, Series[]?] = [];
    const findRates = (): Series[] => {
      const next = gradientSeries(level + 1, level === 0 ? potentialRate : values.rate().minus(dot(motion, own)));
      return carried(own).map((part, axis) => part.plus(next[axis]));
    };
    const component = (axis: number): Series =>
      Series.integral(
        () =>
          (first ??= law.gradient(
            level,
            values.term(0),
            tangent.map((part) => part.term(0)),
          ))[axis],
        () => (rates ??= findRates())[axis],
      );
    const own: Pair = [component(0), component(1)];
    return own;
  }

  const [gradient, background] = [gradientSeries(0, potential), law.background?.(place)];
  const velocity: Pair = background ? [gradient[0].plus(background[0]), gradient[1].plus(background[1])] : gradient;
  // Bernoulli's equation, with B the background: φₜ = −E − ½|∇φ|² − B·∇φ.
  const energy = law.energy(place, tangent, velocity).plus(dot(gradient, gradient), 0.5);
  const potentialRate: Series = (background ? energy.plus(dot(background, gradient)) : energy).scale(-1);
  // A marker that slips through the water does so along the surface.
  const speed = law.markerSpeed?.(velocity[0]);
  const motion: Pair = speed
    ? [speed, velocity[1].plus(speed.minus(velocity[0]).times(tangent[1]).over(tangent[0]))]
    : velocity;
  return { place, potential, velocity, potentialRate, tangent };
}
