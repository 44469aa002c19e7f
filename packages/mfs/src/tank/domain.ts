import type { Basin, OpenSea, TankProblem } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import { isMirrored } from '@wave/mesh/water';
import { defaultZone, followingStrength, wavenumber } from '@wave/theory';
import type { Zone } from '@wave/theory/surface';
import type { Range } from '../laplace/mirrors.js';
import type { MfsOptions } from '../options.js';
import type { TankBed } from '../solids/bed.js';
import { placedMesh } from '../solids/submerged.js';
import type { Scales } from './scales.js';

/** The surface that is computed, with its zones. */
export interface Domain {
  readonly x: Range;
  readonly y: Range;
  /** Of a `half`, y ≥ 0 is computed. A `strip` is one row of nodes, for a flow that is the same across the tank. */
  readonly part: 'whole' | 'half' | 'strip';
  /** Whether walls stand at the ends, and at the sides. */
  readonly walled: readonly [x: boolean, y: boolean];
  readonly ends: readonly { readonly outward: number; readonly zone: Zone; readonly generates: boolean }[];
  readonly sides?: Zone;
  /** In open sea only what the bodies and the bed add to the waves is computed, and this absorbs it. */
  readonly ring?: Zone;
}

/** In wavelengths: zones for a solitary wave, whose length is generous; and those of a stream. */
const ZONES = { solitary: 0.75, upstream: 0.5, downstream: 1, side: 0.75 };
/** In wavelengths, what a steady surface needs ahead of the bodies, beyond the tank, and beside its wake. */
const MARGINS = { ahead: 0.75, behind: 0.3, beside: 0.3 };
/** And in depths of the bodies, over which their near field fades. */
const NEAR_FIELD = 4;
/** The tangent of Kelvin's angle. */
const WAKE = Math.SQRT1_2 / 2;

function choosePart(
  { tank, waves, initial, bodies }: TankProblem,
  bed: TankBed,
  { images = true }: MfsOptions,
): Domain['part'] {
  const along = [...(waves ? [waves] : []), ...initial].every((wave) => wave.heading % 180 === 0 && !wave.shortCrested);
  const centred = ({ shape, ...body }: TankProblem['bodies'][0]): boolean =>
    shape.kind === 'mesh' && !shape.halfAxes ? isMirrored(placedMesh({ ...body, shape })) : body.reference[1] === 0;
  if (tank.kind === 'basin' && !tank.width) return 'strip';
  if (!images || !along || !bed.symmetric || !bodies.every(centred)) return 'whole';
  return tank.kind === 'basin' && tank.sides !== 'open' && bodies.length === 0 && !bed.variesAcross ? 'strip' : 'half';
}

const across = (part: Domain['part'], side: number): Range => [part === 'whole' ? -side : 0, side];

class DomainBuilder {
  constructor(
    private readonly problem: TankProblem,
    private readonly bed: TankBed,
    private readonly scales: Scales,
    private readonly part: Domain['part'],
  ) {}

  private zone(start: number, depth: number, wavelengths?: number, strong = false): Zone {
    const [{ gravity }, deepest] = [this.problem.water, (2 * Math.PI) / this.scales.wavelength];
    const omega = Math.sqrt(gravity * deepest * Math.tanh(deepest * this.bed.most));
    const wavelength = (2 * Math.PI) / wavenumber(omega, depth, gravity);
    const { length, strength } = defaultZone({
      wavelength,
      depth,
      gravity,
      length: wavelengths && wavelengths * wavelength,
    });
    return {
      type: 'relaxation',
      start,
      length,
      strength: strong ? followingStrength({ wavelength, depth, gravity, length }) : strength,
    };
  }

  /** A wall closes each zone. No waves come through it, so a generating zone is strong enough to make them alone. */
  basin({ start, length, width = NaN, ends: kinds, sides: open, speed }: Basin): Domain {
    const { problem, bed, part, scales } = this;
    const solitary = [problem.waves, ...problem.initial].some((wave) => wave?.kind === 'solitary');
    const ends = kinds.flatMap((kind, end) => {
      const [at, generates] = [start + end * length, kind === 'waves'];
      const wavelengths = speed ? (end ? ZONES.downstream : ZONES.upstream) : solitary ? ZONES.solitary : undefined;
      const zone = this.zone(at, bed.depthAt(at, 0), wavelengths, generates || Boolean(speed));
      return kind === 'wall' ? [] : [{ outward: 2 * end - 1, zone, generates }];
    });
    const [low, high] = [-1, 1].map((side) => ends.find(({ outward }) => outward === side)?.zone.length ?? 0);
    const sides = open === 'open' ? this.zone(width / 2, bed.most, ZONES.side) : undefined;
    const y = across(part, part === 'strip' ? scales.spacing : width / 2 + (sides?.length ?? 0));
    return { x: [start - low, start + length + high], y, part, walled: [!sides, !sides], ends, sides };
  }

  steady({ start, length, width = NaN, sides }: Basin): Domain {
    const [{ wavelength }, bounds] = [this.scales, this.problem.bodies.map(bodyBounds)];
    const near = NEAR_FIELD * Math.max(0, ...bounds.map(([low, high]) => -(low[2] + high[2]) / 2));
    const [bow, stern] = [Math.min(...bounds.map(([low]) => low[0])), Math.max(...bounds.map(([, high]) => high[0]))];
    const beam = Math.max(0, ...bounds.flatMap((corners) => corners.map(([, y]) => Math.abs(y))));
    const end = Math.max(start + length, stern + Math.max(near, MARGINS.ahead * wavelength));
    const side = Math.max(width / 2, beam + near, beam + WAKE * (end - bow)) + MARGINS.beside * wavelength;
    const x: Range = [
      Math.min(start - MARGINS.behind * wavelength, bow - Math.max(near, MARGINS.ahead * wavelength)),
      end + MARGINS.behind * wavelength,
    ];
    return {
      x,
      y: across(this.part, sides === 'open' ? side : width / 2),
      part: this.part,
      walled: [false, sides !== 'open'],
      ends: [],
    };
  }

  /** The ring takes at most the outer half of the radius, and widens outwards if it needs more (Lalli 1997, eq. 36). */
  openSea({ radius }: OpenSea): Domain {
    const [{ problem, bed, scales }, { length }] = [this, this.zone(0, this.bed.most)];
    const reaches = [
      ...problem.sensors.map(([x, y]) => Math.hypot(x, y)),
      ...problem.bodies.map((body) => {
        const [low, high] = bodyBounds(body);
        return Math.hypot(Math.max(-low[0], high[0]), Math.max(-low[1], high[1])) + 2 * scales.spacing;
      }),
    ];
    const ring = this.zone(Math.max(radius / 2, radius - length, ...reaches), bed.most);
    const side = ring.start + ring.length;
    return { x: [-side, side], y: across(this.part, side), part: this.part, walled: [false, false], ends: [], ring };
  }
}

export function chooseDomain(problem: TankProblem, bed: TankBed, scales: Scales, options: MfsOptions): Domain {
  const [{ tank }, builder] = [problem, new DomainBuilder(problem, bed, scales, choosePart(problem, bed, options))];
  if (tank.kind === 'openSea') return builder.openSea(tank);
  return options.steady ? builder.steady(tank) : builder.basin(tank);
}
