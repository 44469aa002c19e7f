import { curvature, expandSurface, gradientOf, overRadius, type SurfaceLaw } from '@wave/flume';
import type { Shape } from '../plane/curves.js';
import type { FluxOf } from './laplace.js';
import type { DropSettings } from './options.js';
import type { Ring } from './ring.js';
import type { DropInstant, DropScheme } from './scheme.js';

/** Markers that move with the liquid (Machane and Canot 1997). The state is x, z and φ at each. */
export class LagrangianScheme implements DropScheme {
  private readonly onAxis?: Float64Array;

  constructor(
    private readonly ring: Ring,
    private readonly settings: DropSettings,
  ) {
    if (ring.mirrored)
      this.onAxis = new Float64Array(ring.line.count).map((_, i) => Number(i % (ring.count - 1) === 0));
  }

  start(radii: Float64Array, potential: Float64Array): Float64Array {
    const [x, z] = [Math.sin, Math.cos].map((part) => radii.map((radius, i) => radius * part(i * this.ring.angle)));
    return Float64Array.of(...x, ...z, ...potential);
  }

  private parts(state: Float64Array): Float64Array[] {
    const [x, z, potential] = [0, 1, 2].map((k) => state.subarray(k * this.ring.count, (k + 1) * this.ring.count));
    return [x.map((value, i) => (this.onAxis?.[i] ? 0 : value)), z, potential];
  }

  shape(state: Float64Array): Shape {
    const [x, z] = this.parts(state);
    return { x: this.ring.splinePolynomials(x, -1), z: this.ring.splinePolynomials(z) };
  }

  evaluate(state: Float64Array, factorise: (shape: Shape) => FluxOf): DropInstant {
    const [{ ring, onAxis }, [x, z, potential], shape] = [this, this.parts(state), this.shape(state)];
    const [fluxOf, fluxes] = [factorise(shape), [] as Float64Array[]];
    const along = (values: Float64Array): Float64Array => ring.line.differentiate(values);
    const gradient: SurfaceLaw['gradient'] = (level, values, tangent) => {
      fluxes[level] = fluxOf(ring.controls(ring.own(values)));
      return gradientOf(along(values), ring.whole(ring.values(fluxes[level])), tangent);
    };
    const start = { x: ring.whole(x, -1), z: ring.whole(z), potential: ring.whole(potential) };
    const surface = expandSurface(start, { along, gradient, onAxis, energy: this.energy });
    const pack = (part: (series: typeof surface.potential) => Float64Array): Float64Array => {
      const packed = new Float64Array(state.length);
      [...surface.place, surface.potential].forEach((series, k) => packed.set(ring.own(part(series)), k * ring.count));
      return packed;
    };
    const rates = pack((series) => series.term(1));
    return {
      shape,
      potential: ring.controls(potential.slice()),
      flux: fluxes[0],
      rates,
      series: (order, step) => pack((series) => series.sum(order, step)),
    };
  }

  /** Less its value at rest, so that φ does not drift. */
  private readonly energy: SurfaceLaw['energy'] = (place, tangent) => {
    const [{ ring, onAxis }, { surfaceTension, gravity, dimension }] = [this, this.settings];
    const length = ([a, b]: typeof place): (typeof place)[0] => a.times(a).plus(b.times(b)).root();
    const [ddx, ddz] = place.map((series) => series.map((values) => ring.line.differentiate(values, 2)));
    let bending = curvature(tangent, [ddx, ddz]);
    if (onAxis) {
      const falling = tangent[1].over(length(tangent));
      bending = bending.minus(
        overRadius(
          falling,
          falling.map((values) => ring.line.differentiate(values)),
          place[0],
          tangent,
          onAxis,
        ),
      );
    }
    const [total, atRest] = [
      length(place).scale(gravity).plus(bending, surfaceTension),
      gravity + dimension * surfaceTension,
    ];
    return total.map((values, order) => (order === 0 ? values.map((value) => value - atRest) : values));
  };
}
