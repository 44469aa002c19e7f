import { endAbsorber, localAbsorber, sideAbsorber, type Absorber, type RampedWaves } from '@wave/theory/surface';
import type { Channel, Domain } from '../layout/domain.js';

export function createAbsorbers(domain: Domain, points: Float64Array, waves: RampedWaves): Absorber[] {
  if (domain.kind === 'scattering') {
    const { ring, centre } = domain;
    return [localAbsorber(points, ring, (x, y) => Math.hypot(x - centre[0], y - centre[1]) - ring.start)];
  }
  const atEnd = ({ kind, zone, outward }: Channel['ends'][0]): Absorber[] => {
    if (!zone) return [];
    if (zone.type === 'pressure') return [localAbsorber(points, zone, (x) => outward * (x - zone.start))];
    return [endAbsorber(points, zone, outward, kind === 'waves' ? waves : undefined)];
  };
  return [...domain.ends.flatMap(atEnd), ...(domain.sides ? [sideAbsorber(points, domain.sides)] : [])];
}
