import type { ChainPoint } from '@wave/mesh';
import { Outline, viewState } from '../geometry/outline.js';
import {
  forcedPose,
  moves,
  normalPart,
  rigidField,
  turningFlux,
  type PlacedStretch,
  type Pose,
} from '../geometry/solid.js';
import type { FlumeMethod, Harmonic, Jet, SolidFlux } from '../method.js';
import type { Dynamics, Instant } from '../surface/dynamics.js';
import { surfaceRates } from '../surface/zone-rates.js';

const AT_REST = forcedPose([0, 0], {}, 0, 0);
/** The two further solutions of `difference` lie this share of a step before and after. */
const INSTANT = 0.03;

/** The derivative of V·∇φ along the normal, for the rigid velocity V of a pose. */
function carriedFlux(pose: Pose, point: ChainPoint, { x, z, xx, xz }: Jet): number {
  const [[u, w], { spin }] = [rigidField(pose, point.x, point.z), pose.velocity];
  return normalPart(point, [xx * u + xz * w - spin * z, xz * u - xx * w + spin * x]);
}

/** The pressure at one instant, from Bernoulli's equation. It solves for what it needs when first asked. */
export class Pressure {
  private readonly solved = new Map<Pose, Harmonic>();
  private neighbours?: { outline: Outline; potential: Harmonic }[];
  private readonly method: FlumeMethod['acceleration'];
  private readonly rates: ReturnType<typeof surfaceRates>;

  constructor(
    private readonly dynamics: Dynamics,
    private readonly instant: Instant,
    method: FlumeMethod['acceleration'],
  ) {
    this.method = dynamics.layout.solids.some(moves) ? method : 'eulerian';
    this.rates = surfaceRates(instant);
  }

  /**
   * Ψ = φₜ + V·∇φ is harmonic for any rigid velocity V. On the solid that has this velocity it needs no derivatives
   * of φ, which an immersed boundary gives roughly (Tong et al. 2021, eqs. 21–25):
   *
   *   ∂Ψ/∂n = (U̇ + ω̇ × r)·n + U·(ω × n)
   */
  private following(frame: Pose): Harmonic {
    const [{ outline, surface, potential, solve }, known] = [this.instant, this.solved.get(frame)];
    if (known) return known;
    const [{ x, z }, [u, w]] = [outline.state, surface.velocity.map((part) => part.term(0))];
    const values = this.rates.potential.map((rate, i) => {
      const [along, up] = rigidField(frame, x[i], z[i]);
      return rate + along * u[i] + up * w[i];
    });
    const fixedRate = this.dynamics.forcing.flux(outline.time, 1);
    const flux: SolidFlux = (placed, point) => {
      const { pose } = placed;
      const own = fixedRate(placed, point) + turningFlux(pose, point);
      if (pose === frame || (frame === AT_REST && !moves(placed.stretch.solid))) return own;
      const jet = potential.at(point.x, point.z);
      return own + carriedFlux(frame, point, jet) - carriedFlux(pose, point, jet);
    };
    return this.solved.set(frame, solve(values, flux)).get(frame) as Harmonic;
  }

  /** The rate of a value of the solution, by central differences along the state's own path. */
  private difference(value: (potential: Harmonic, outline: Outline) => number): number {
    const [{ dynamics }, { outline: present, rates }] = [this, this.instant];
    const [gap, { x, z, potential, pistons, bodies }] = [INSTANT * dynamics.layout.accurateStep, present.state];
    this.neighbours ??= [-gap, gap].map((shift) => {
      const state = viewState(
        Float64Array.from(
          [...x, ...z, ...potential, ...pistons, ...bodies],
          (own, i) => own + shift * (rates[i] + this.rates.relaxation[i]),
        ),
        dynamics.layout,
      );
      const outline = new Outline(dynamics.layout, present.time + shift, state);
      return { outline, potential: dynamics.factorise(outline)(state.potential, dynamics.forcing.flux(outline.time)) };
    });
    const [before, after] = this.neighbours.map((neighbour) => value(neighbour.potential, neighbour.outline));
    return (after - before) / (2 * gap);
  }

  /** p/ρ = −φₜ − ½|∇φ|² − B·∇φ − E, given the rate of φ that follows `frame`. */
  private bernoulli(rate: number, frame: Pose, x: number, z: number, [u, w]: readonly number[]): number {
    const [{ forcing, layout }, { time }] = [this.dynamics, this.instant.outline];
    const [gravity, background, carried] = [
      forcing.frame(time),
      forcing.background(time, x, z),
      rigidField(frame, x, z),
    ];
    const moving = (u / 2 + background[0] - carried[0]) * u + (w / 2 + background[1] - carried[1]) * w;
    return -layout.problem.water.density * (rate + moving + gravity.x * (x - forcing.middle) + gravity.z * z);
  }

  onStretch(placed: PlacedStretch, s: number): number {
    const { outline, potential } = this.instant;
    const [point, [, slope]] = [placed.at(s), potential.onStretch(placed, s)];
    const [flux, index] = [this.dynamics.forcing.flux(outline.time)(placed, point), outline.stretches.indexOf(placed)];
    const frame = this.method !== 'eulerian' && moves(placed.stretch.solid) ? placed.pose : AT_REST;
    const rate =
      this.method === 'difference'
        ? this.difference((own, { stretches }) => own.onStretch(stretches[index], s)[0])
        : this.following(frame).onStretch(placed, s)[0];
    const { x, z, tangentX, tangentZ } = point;
    return this.bernoulli(rate, frame, x, z, [slope * tangentX - flux * tangentZ, slope * tangentZ + flux * tangentX]);
  }

  inWater(x: number, z: number, jet: Jet): number {
    if (this.method === 'difference')
      return this.bernoulli(
        this.difference((own) => own.at(x, z).value),
        AT_REST,
        x,
        z,
        [jet.x, jet.z],
      );
    const body = [...this.instant.outline.poses].find(([solid]) => solid.kind === 'body' && moves(solid));
    const frame = this.method === 'lagrangian' && body ? body[1] : AT_REST;
    return this.bernoulli(this.following(frame).at(x, z).value, frame, x, z, [jet.x, jet.z]);
  }
}
