import { depthAt, type Bed, type Flow, type Takeover, type Water } from '@wave/fields';
import type { FreeSurface, LatticeOptions } from '@wave/lbm-webgpu';
import { fillOf } from './flows/fill.js';
import { ThinnedFlow, type Thinning } from './flows/thinned.js';

/** What a lattice needs to know of the tank in which a flow runs. */
export interface Setting {
  readonly water: Pick<Water, 'density' | 'gravity'>;
  readonly bed: Bed;
  /** The error allowed in velocity, in m/s. Default 0.03% of the speed of long waves, and in a basin 0.3%. */
  readonly tolerance?: number;
}

export type Cells = Parameters<Takeover['fill']>[0];

export function thinningFor({ origin, spacing, counts }: Cells, { water, bed, tolerance }: Setting): Thinning {
  const [low, high] = [0, 1].map(
    (end) =>
      [origin[0] + end * counts[0] * spacing, counts[1] === 1 ? 0 : origin[1] + end * counts[1] * spacing] as const,
  );
  const depth = Math.min(-origin[2], Math.max(depthAt(bed, low), depthAt(bed, high)));
  // Under deep water the fit starts at the lattice's floor.
  const floor: Bed = bed.kind === 'level' && bed.depth === Infinity ? { kind: 'level', depth } : bed;
  return {
    water,
    bed: floor,
    spacing,
    plan: [low, high],
    tolerance: tolerance ?? (counts[1] === 1 ? 3e-4 : 3e-3) * Math.sqrt(water.gravity * depth),
  };
}

/**
 * The options of `createLattice` that start a grid from a flow at a time, with its surface, which may overhang, its
 * velocity and its pressure (Janßen, Grilli and Krafczyk 2010).
 */
export function startFrom(
  flow: Flow,
  time: number,
  cells: Cells,
  setting: Setting,
): Required<Pick<LatticeOptions, 'time' | 'start' | 'density'>> & { surface: FreeSurface } {
  return {
    time,
    density: setting.water.density,
    start: new ThinnedFlow(flow, time, thinningFor(cells, setting)),
    surface: { gravity: setting.water.gravity, fill: fillOf(flow, time, setting.bed, cells) },
  };
}
