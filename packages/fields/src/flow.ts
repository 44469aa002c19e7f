import type { Values } from './field.js';

export interface Water {
  /** kg/m³ */
  readonly density: number;
  /** m/s² */
  readonly gravity: number;
  /** Kinematic, m²/s */
  readonly viscosity: number;
  /** N/m. None if absent. */
  readonly surfaceTension?: number;
}

/** Arrays that the caller owns. A flow fills those that are present. */
export interface SurfaceSamples {
  readonly elevation?: Values<'elevation'>;
  /** ∂η/∂x and ∂η/∂y of each point. */
  readonly slope?: Values<'slope'>;
}

/** Arrays that the caller owns. A flow fills those that are present. */
export interface FlowSamples {
  /** u, v, w of each point. */
  readonly velocity?: Values<'velocity'>;
  /** ∂uᵢ/∂xⱼ at position 3i + j of each point's nine values. */
  readonly velocityGradient?: Values<'velocityGradient'>;
  /** Gauge pressure, hydrostatics included. */
  readonly pressure?: Values<'pressure'>;
  /** The share of water around each point. Only a flow that can overturn fills it in. */
  readonly fill?: Values<'fill'>;
  /** They are for a picture: a flow may then give only `fill` and `velocity`, to a few percent, if that is much faster. */
  readonly rough?: boolean;
}

export interface PotentialSamples extends FlowSamples {
  /** Defined up to a function of time. */
  readonly potential?: Values<'potential'>;
  /** ∂φ/∂t, with the function of time for which p/ρ = −∂φ/∂t − ½|u|² − gz. */
  readonly potentialRate?: Values<'potentialRate'>;
  /** ∂u/∂t at a fixed point; three values for each. */
  readonly acceleration?: Values<'acceleration'>;
}

/**
 * Moving water, sampled at batches of points. A wave theory answers for any time, and continues smoothly a little
 * above its surface. A running solver answers for its present time only, with zeros at points out of the water
 * unless it computes the air.
 */
export interface Flow {
  /** `points` holds x, y of each point. */
  sampleSurface(time: number, points: Float64Array, out: SurfaceSamples): void;
  /** `points` holds x, y, z of each point. */
  sample(time: number, points: Float64Array, out: FlowSamples): void;
}

export interface PotentialFlow extends Flow {
  sample(time: number, points: Float64Array, out: PotentialSamples): void;
}

/** A flow with the scales from which solvers choose their grids, steps and absorbing zones. */
export interface Wave extends PotentialFlow {
  /** A `regular` wave goes on for ever; a `solitary` one passes once; a `standing` one stays; an `irregular` one has many periods. */
  readonly kind: 'regular' | 'solitary' | 'standing' | 'irregular';
  /** Degrees from +x towards +y. */
  readonly heading: number;
  /** For irregular waves, about that of the highest. */
  readonly height: number;
  /** For a solitary wave, `length` over its speed. For irregular waves, that of the spectrum's peak. */
  readonly period: number;
  /** For a solitary wave, the stretch that holds nearly all its volume. */
  readonly length: number;
  /** The length of a sine wave that needs as fine a grid: shorter than `length` where crests are sharp. */
  readonly detailLength: number;
  /** A current along the heading that was given with the wave. Without one it carries no water on average. */
  readonly imposedCurrent?: number;
  /** Of irregular waves: Hm0, and whether any travel off the heading. */
  readonly significantHeight?: number;
  readonly shortCrested?: boolean;
  /** Where the waves are just the sum of some linear ones. */
  readonly linearComponents?: readonly LinearComponent[];
}

/** The elevation amplitude · cos(2πt/period − k·x + phase). Angles are in degrees, and 0 if absent. */
export interface WaveComponent {
  readonly amplitude: number;
  readonly period: number;
  readonly phase?: number;
  readonly heading?: number;
}

export interface LinearComponent extends Required<WaveComponent> {
  readonly wavenumber: number;
}

/**
 * A periodic sea as Fourier modes at even times from 0, as Spectral Wave Data has it: η = Σ Re h e^(−ik·x), and
 * φ = Σ Re c e^(−ik·x) cosh k(z + d)/cosh kd.
 */
export interface ModeHistory {
  /** The modes run from 0 to the first along x, and to plus and minus the second along y, which runs fastest. */
  readonly highest: readonly [x: number, y: number];
  /** Of their wavenumbers. */
  readonly spacing: readonly [x: number, y: number];
  readonly step: number;
  /** The terms of the series that stands for e^(kz) above still water; negative for all. */
  readonly order: number;
  /** For each time: all h, their rates, all c and their rates; real and imaginary parts in turn. */
  readonly amplitudes: Float32Array;
}
