import { depthAt } from '@wave/fields';
import { defaultZone } from '@wave/theory';
import type { VolumeOptions } from '../options.js';
import type { BasinProblem, Scales } from './scales.js';

/** An `inlet` lets the waves in, and both it and an `outlet` let other waves out. */
export type SideKind = 'wall' | 'periodic' | 'inlet' | 'outlet';

/** What lies beyond one end of the tank. */
export interface Zone {
  readonly kind: 'waves' | 'relaxation' | 'pressure';
  /** The x at which it begins, and 1 or −1 for the way that it runs. */
  readonly start: number;
  readonly direction: number;
  readonly length: number;
  readonly strength: number;
}

/** In wavelengths. The inlet behind the zone absorbs too, so it may be shorter than a beach. */
const GENERATION = 1;

export function sidesOf({ tank, waves }: BasinProblem): SideKind[] {
  const kinds: Partial<Record<string, SideKind>> = { waves: 'inlet', beach: 'outlet', periodic: 'periodic' };
  const across = Math.sin(((waves?.heading ?? 0) * Math.PI) / 180);
  const enters = (outward: number): boolean =>
    waves !== undefined && (waves.shortCrested === true || outward * across < 1e-9);
  return [
    ...tank.ends.map((end) => kinds[end] ?? 'wall'),
    ...[-1, 1].map((outward) => (tank.sides !== 'open' ? 'wall' : enters(outward) ? 'inlet' : 'outlet')),
  ];
}

/** Each is a whole number of `spacing`. A zone beside open sides would diffract, and a solitary wave needs none to enter. */
export function zonesOf(
  { tank, bed, water, waves }: BasinProblem,
  options: VolumeOptions,
  { wavelength }: Scales,
  spacing: number,
): Zone[] {
  const bare = tank.sides === 'open';
  const { type = bare ? 'radiation' : 'relaxation', ...beach } = options.beach ?? {};
  return tank.ends.flatMap((end, index) => {
    const start = tank.start + index * tank.length;
    const medium = { wavelength, depth: depthAt(bed, [start, 0]), gravity: water.gravity };
    const generation = options.generationLength ?? (bare || waves?.kind === 'solitary' ? 0 : GENERATION * wavelength);
    const absorption = end !== 'beach' || type === 'radiation' ? 0 : (beach.length ?? defaultZone(medium).length);
    const length = spacing * Math.ceil((end === 'waves' ? generation : absorption) / spacing - 1e-6);
    if (!(length > 0)) return [];
    const strength = (end === 'beach' ? beach.strength : undefined) ?? defaultZone({ ...medium, length }).strength;
    return [
      {
        kind: end === 'waves' ? 'waves' : type === 'pressure' ? type : 'relaxation',
        start,
        direction: 2 * index - 1,
        length,
        strength,
      },
    ];
  });
}
