/**
 * A surface r = F(θ) with the potential ψ(θ), by Galerkin's method (Pelekasis et al. 1992). With J = √(F² + F′²),
 *
 *   ∂F/∂t = (J/F) ∂φ/∂n        ∂ψ/∂t = φᵣ ∂F/∂t − ½|∇φ|² − (σ/ρ)κ − gF
 *
 * Both are weighted by the volume that a change of F sweeps. That keeps the volume, and makes the weak curvature the
 * derivative of the area. The state is the controls of F and of ψ.
 */
import { polynomialAt } from '@wave/bspline';
import { BandedMatrix, gaussLegendre } from '@wave/numerics';
import type { Shape } from '../plane/curves.js';
import { ShapeFitter } from '../plane/shape-fitter.js';
import type { FluxOf } from './laplace.js';
import type { DropSettings } from './options.js';
import type { Ring } from './ring.js';
import type { DropInstant, DropScheme } from './scheme.js';

/** The weight of the mass matrix; the two rates against a function; and the second against its slope. */
type Integrand = [mass: number, rising: number, potential: number, bending: number];

export class RadialScheme implements DropScheme {
  private readonly fitter: ShapeFitter;
  /** Gauss points, with the values and slopes of the functions of their panel. */
  private readonly points: { controls: Int32Array; weight: number; values: number[]; slopes: number[] }[];
  /** Of the linear problem, whose boundary stays at rest. */
  private fixed?: { fluxOf: FluxOf; mass: BandedMatrix };

  constructor(
    private readonly ring: Ring,
    private readonly settings: DropSettings,
  ) {
    const { breaks, width, terms, shapes, controls } = ring.panels;
    this.fitter = new ShapeFitter(ring.panels);
    this.points = breaks.slice(1).flatMap((to, p) =>
      gaussLegendre(settings.order).map(({ point, weight }) => {
        const [length, angle] = [(to - breaks[p]) * ring.angle, (breaks[p] + point * (to - breaks[p])) * ring.angle];
        const [values, slopes] = [0, 1].map((n) =>
          Array.from(
            { length: width },
            (_, k) => polynomialAt(shapes, (p * width + k) * terms, terms, point, n) / length ** n,
          ),
        );
        return {
          controls: controls.subarray(p * width, (p + 1) * width),
          weight: weight * length * (ring.mirrored ? Math.sin(angle) : 1),
          values,
          slopes,
        };
      }),
    );
  }

  start(radii: Float64Array, potential: Float64Array): Float64Array {
    return Float64Array.of(...this.ring.controls(radii), ...this.ring.controls(potential));
  }

  shape(state: Float64Array): Shape {
    const { panels, angle } = this.ring;
    const polynomials = panels.polynomials(state);
    return this.fitter.fit((at) => {
      const radius = panels.evaluate(polynomials, at);
      return { x: radius * Math.sin(at * angle), z: radius * Math.cos(at * angle) };
    });
  }

  private integrand(radius: number, slope: number, along: number, flux: number): Integrand {
    const { dimension, surfaceTension, gravity, linear } = this.settings;
    if (linear) return [1, flux, (dimension * surfaceTension - gravity) * (radius - 1), -surfaceTension * slope];
    const [arc, hoop] = [Math.sqrt(radius * radius + slope * slope), dimension === 2 ? radius : 1];
    const [mass, tangential, rising] = [hoop * radius, along / arc, (flux * arc) / radius];
    const bernoulli =
      (rising * (flux * radius + tangential * slope)) / arc - (flux * flux + tangential * tangential) / 2;
    const curving = (dimension - 1) * arc + mass / arc - dimension * mass;
    return [
      mass,
      mass * rising,
      mass * (bernoulli - gravity * (radius - 1)) - surfaceTension * curving,
      (-surfaceTension * hoop * slope) / arc,
    ];
  }

  /** The weak forms, alternating; and the weights of the mass matrix at the Gauss points. */
  private weakForms(state: Float64Array, flux: Float64Array): [Float64Array, number[]] {
    const [{ count }, sides] = [this.ring, new Float64Array(state.length)];
    const masses = this.points.map(({ controls, weight, values, slopes }) => {
      let [radius, slope, along, through] = [0, 0, 0, 0];
      for (let k = 0; k < controls.length; k++) {
        radius += values[k] * state[controls[k]];
        slope += slopes[k] * state[controls[k]];
        along += slopes[k] * state[count + controls[k]];
        through += values[k] * flux[controls[k]];
      }
      const [mass, rising, potential, bending] = this.integrand(radius, slope, along, through);
      for (let k = 0; k < controls.length; k++) {
        sides[2 * controls[k]] += weight * rising * values[k];
        sides[2 * controls[k] + 1] += weight * (potential * values[k] + bending * slopes[k]);
      }
      return weight * mass;
    });
    return [sides, masses];
  }

  private massMatrix(masses: number[]): BandedMatrix {
    const [{ count, panels }, each] = [this.ring, this.settings.order];
    const rows = Array.from({ length: count }, (): [number, number][] => []);
    for (let first = 0; first < masses.length; first += each) {
      const { controls } = this.points[first];
      for (let j = 0; j < panels.width; j++) {
        for (let k = 0; k < panels.width; k++) {
          let total = 0;
          for (let n = first; n < first + each; n++)
            total += masses[n] * this.points[n].values[j] * this.points[n].values[k];
          rows[controls[j]].push([controls[k], total]);
        }
      }
    }
    return new BandedMatrix(rows);
  }

  private rates(state: Float64Array, flux: Float64Array): Float64Array {
    const [[sides, masses], { count }] = [this.weakForms(state, flux), this.ring];
    (this.fixed?.mass ?? this.massMatrix(masses)).solve(sides, 2);
    return sides.map((_, i) => sides[i < count ? 2 * i : 2 * (i - count) + 1]);
  }

  /**
   * The change of ∂φ/∂n with the state, by Hadamard's formula. With v the velocity along θ and S = J F sin θ,
   *
   *   δ(S ∂φ/∂n) = S B(δψ − φᵣ δF) − ∂(v δF F sin θ)/∂θ
   *
   * where B takes φ to ∂φ/∂n. A jet has no factor F sin θ.
   */
  private fluxChange(state: Float64Array, flux: Float64Array, fluxOf: FluxOf): (change: Float64Array) => Float64Array {
    const { ring } = this;
    const split = (packed: Float64Array): Float64Array[] =>
      [packed.subarray(0, ring.count), packed.subarray(ring.count)].map((own) => ring.values(own));
    const byAngle = (values: Float64Array): Float64Array => ring.slopes(values).map((slope) => slope / ring.angle);
    const [[radii, potential], through] = [split(state), ring.values(flux)];
    const [slopes, along, distances] = [
      byAngle(radii),
      byAngle(potential),
      radii.map((radius, i) => radius * Math.sin(i * ring.angle)),
    ];
    const arcs = radii.map((radius, i) => Math.hypot(radius, slopes[i]));
    const outward = arcs.map((arc, i) => (through[i] * radii[i] + (along[i] * slopes[i]) / arc) / arc);
    const sideways = arcs.map((arc, i) => ((along[i] * radii[i]) / arc - through[i] * slopes[i]) / arc);
    return (change) => {
      const [moved, raised] = split(change);
      const [tilted, swept] = [
        byAngle(moved),
        ring.divergence(
          moved.map((own, i) => own * sideways[i]),
          distances,
        ),
      ];
      const local = arcs.map((arc, i) => {
        const stretching =
          (radii[i] * moved[i] + slopes[i] * tilted[i]) / arc ** 2 + (ring.mirrored ? moved[i] / radii[i] : 0);
        return -swept[i] / (ring.angle * arc) - through[i] * stretching;
      });
      const far = fluxOf(ring.controls(raised.map((own, i) => own - outward[i] * moved[i])));
      return ring.controls(local).map((own, k) => own + far[k]);
    };
  }

  evaluate(state: Float64Array, factorise: (shape: Shape) => FluxOf): DropInstant {
    const [own, { count }] = [state.slice(), this.ring];
    const [shape, potential] = [this.shape(own), own.subarray(count)];
    if (this.settings.linear)
      this.fixed ??= {
        fluxOf: factorise(this.shape(own.map(() => 1))),
        mass: this.massMatrix(this.points.map(({ weight }) => weight)),
      };
    const fluxOf = this.fixed?.fluxOf ?? factorise(shape);
    const flux = fluxOf(potential);
    let fluxChange: ((change: Float64Array) => Float64Array) | undefined;
    const nearby = (other: Float64Array): Float64Array => {
      if (this.fixed) return this.rates(other, fluxOf(other.subarray(count)));
      const change = (fluxChange ??= this.fluxChange(own, flux, fluxOf))(other.map((value, i) => value - own[i]));
      return this.rates(
        other,
        change.map((value, k) => value + flux[k]),
      );
    };
    return { shape, potential, flux, rates: this.rates(own, flux), nearby };
  }
}
