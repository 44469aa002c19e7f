import { depthAt, depthRange, type Basin, type Bed, type OpenSea, type TankEnd } from '@wave/fields';
import { angularFrequency, defaultZone, wavenumber } from '@wave/theory';
import type { Zone } from '@wave/theory/surface';
import type { BemOptions } from '../options.js';
import type { Scales } from './scales.js';
import type { BemProblem } from '../problem.js';

export type Range = readonly [low: number, high: number];

/** The whole flow is computed, between walls. An end with `waves` has an inflow, and its zone relaxes towards them. */
export interface Channel {
  readonly kind: 'channel';
  readonly x: Range;
  readonly y: Range;
  readonly ends: readonly { readonly kind: TankEnd; readonly outward: 1 | -1; readonly zone?: Zone }[];
  /** Absorbs what varies across the channel, which makes it open sea. */
  readonly sides?: Zone;
}

/** Only what the bodies add to the incident wave is computed, and a ring absorbs it. */
export interface Scattering {
  readonly kind: 'scattering';
  readonly centre: readonly [x: number, y: number];
  readonly ring: Zone;
}

export type Domain = Channel | Scattering;

/** The x and y that the stated tank spans, without an open sea's ring. */
function statedRange(tank: Basin | OpenSea): Range {
  return tank.kind === 'basin' ? [tank.start, tank.start + tank.length] : [-tank.radius, tank.radius];
}

/** The bed within the tank, level beyond it. */
export function bedWithin({ bed, tank }: BemProblem): Bed {
  if (bed.kind === 'level' || bed.grid) return bed;
  const [low, high] = statedRange(tank);
  const inside = bed.corners.filter(([x]) => x > low && x < high);
  const clipped: Bed = {
    kind: 'profile',
    corners: [[low, depthAt(bed, [low, 0])], ...inside, [high, depthAt(bed, [high, 0])]],
  };
  const [least, most] = depthRange(clipped);
  return least === most ? { kind: 'level', depth: least } : clipped;
}

/** Over a level bed the incident wave is known everywhere, and a regular one continues smoothly up to any run-up. */
export function canSplitWaves(problem: BemProblem): boolean {
  return problem.tank.kind === 'openSea' && bedWithin(problem).kind === 'level' && problem.waves?.kind !== 'solitary';
}

class DomainBuilder {
  constructor(
    private readonly problem: BemProblem,
    private readonly bed: Bed,
    private readonly scales: Scales,
    private readonly options: BemOptions,
  ) {}

  private zone(start: number, depth: number, choice: NonNullable<BemOptions['beach']>, wavelengths?: number): Zone {
    const { gravity } = this.problem.water;
    const wavelength = (2 * Math.PI) / wavenumber((2 * Math.PI) / this.scales.period, depth, gravity);
    const { type = 'relaxation' } = choice;
    const { length, strength } = defaultZone({
      wavelength,
      depth,
      gravity,
      length: choice.length ?? (wavelengths && wavelengths * wavelength),
    });
    // A surface pressure damps fastest when ων/g is near 1.
    const usual =
      type === 'relaxation' ? strength : gravity / angularFrequency((2 * Math.PI) / wavelength, depth, gravity);
    return { type, start, length, strength: choice.strength ?? usual };
  }

  /** How far the sensors, and the bodies with the grids around them, reach by some measure. */
  private reach(measure: (x: number, y: number) => number): number {
    const { bodies, sensors } = this.problem;
    const margin = (radius: number): number => 1.5 * radius + (this.scales.around(radius) / 8) * this.scales.spacing;
    return [
      ...bodies.map(({ reference: [x, y], shape }) => measure(x, y) + margin(shape.radius)),
      ...sensors.map(([x, y]) => measure(x, y)),
    ].reduce((a, b) => Math.max(a, b), -Infinity);
  }

  private channel(range: Range, kinds: readonly TankEnd[], halfWidth: number, sides?: Zone): Channel {
    const ends = ([-1, 1] as const).map((outward, end) => {
      const kind = kinds[end];
      const choice = kind === 'waves' ? { length: this.options.generationLength } : (this.options.beach ?? {});
      if (kind === 'wall' || choice.length === 0 || this.problem.neighbours?.[end]) return { kind, outward };
      const start =
        outward *
        Math.max(
          outward * range[end],
          this.reach((x) => outward * x),
        );
      // A solitary wave's length is already generous, and zones reflect no long wave.
      const wavelengths = [this.problem.waves, ...this.problem.initial].some((wave) => wave?.kind === 'solitary')
        ? 0.75
        : undefined;
      return { kind, outward, zone: this.zone(start, depthAt(this.bed, [start, 0]), choice, wavelengths) };
    });
    const [low, high] = ends.map(({ zone, outward }, end) => (zone ? zone.start + outward * zone.length : range[end]));
    return { kind: 'channel', x: [low, high], y: [-halfWidth, halfWidth], ends, sides };
  }

  basin(tank: Basin): Channel {
    return this.channel(statedRange(tank), tank.ends, (tank.width ?? NaN) / 2);
  }

  /** The ring takes at most the outer half of the radius, and widens outwards if it needs more. */
  openSea({ radius }: OpenSea): Domain {
    const { bodies, waves } = this.problem;
    const deepest = depthRange(this.bed)[1];
    const clear = Math.max(radius / 2, radius - this.zone(0, deepest, this.options.beach ?? {}).length);
    if (canSplitWaves(this.problem)) {
      const centre =
        bodies.length === 1 ? ([bodies[0].reference[0], bodies[0].reference[1]] as const) : ([0, 0] as const);
      const start = Math.max(
        clear + Math.hypot(...centre),
        this.reach((x, y) => Math.hypot(x - centre[0], y - centre[1])),
      );
      return { kind: 'scattering', centre, ring: this.zone(start, deepest, this.options.beach ?? {}) };
    }
    const sides = this.zone(
      Math.max(
        clear,
        this.reach((_, y) => Math.abs(y)),
      ),
      deepest,
      {},
      waves?.kind === 'solitary' ? 0.75 : 1,
    );
    const forwards = Math.cos(((waves?.heading ?? 0) * Math.PI) / 180) > 0;
    const kinds: TankEnd[] = [waves && forwards ? 'waves' : 'beach', waves && !forwards ? 'waves' : 'beach'];
    const half = this.bed.kind === 'level' ? clear : radius;
    return this.channel([-half, half], kinds, sides.start + sides.length, sides);
  }
}

export function chooseDomain(problem: BemProblem, bed: Bed, scales: Scales, options: BemOptions): Domain {
  const builder = new DomainBuilder(problem, bed, scales, options);
  return problem.tank.kind === 'basin' ? builder.basin(problem.tank) : builder.openSea(problem.tank);
}
