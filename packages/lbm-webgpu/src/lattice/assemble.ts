import { InputError } from '@wave/fields';
import type { Backend } from '../backends/backend.js';
import { isMoving } from '../moving/check.js';
import { Fleet } from '../moving/fleet.js';
import { findBoundaries } from './boundaries.js';
import { Joint } from './joint.js';
import { FLAG } from './layout.js';
import { Level, type LevelPlan } from './level.js';
import { depthIn, type Tier } from './nesting.js';
import { placeTables, startParameters } from './parameters.js';
import { inwardSeam, outwardSeam } from './seams.js';
import { Tables } from './tables.js';
import { ZoneTables } from './zones.js';

function planLevel({ grid, options: all, covered }: Tier, tables: Tables): LevelPlan {
  const [options, moving] = [
    { ...all, solids: all.solids?.filter(({ moves }) => !moves) },
    all.solids?.filter(isMoving) ?? [],
  ];
  const [boundaries, zones] = [findBoundaries(grid, options), new ZoneTables(grid, options)];
  if (covered) {
    if (boundaries.sensors.loaded)
      throw new InputError(
        'A solid with a reference point reaches the edge of the innermost grid, which measures its loads. Enlarge that box.',
        ['nested'],
      );
    grid.forEach((cell, ...indices) => depthIn(covered, indices) > 0 && (boundaries.places[cell] |= FLAG.COVERED));
  }
  const fleet = moving.length > 0 ? new Fleet(grid, options, boundaries, moving) : undefined;
  const places = placeTables(tables, grid, options, boundaries, zones, fleet?.skin.capacity);
  return {
    grid,
    options,
    boundaries,
    zones,
    fleet,
    parameters: startParameters(grid, options, boundaries, zones, places),
  };
}

/** Reduces the geometry of each grid to tables, and puts the grids on a back end. */
export async function assemble(
  tiers: readonly Tier[],
  device: Backend,
  blank = false,
): Promise<{ levels: Level[]; joints: Joint[] }> {
  const tables = new Tables();
  const plans = tiers.map((tier) => planLevel(tier, tables));
  const seams = tiers.flatMap(({ covered }, depth) => {
    const [coarse, fine] = plans.slice(depth).map((plan) => ({ ...plan, owners: plan.boundaries.owners }));
    if (!covered) return [];
    const [inward, outward] = [inwardSeam, outwardSeam].map((make) => make(tables, coarse, fine, covered));
    return [{ inward, outward, ratio: covered.ratio }];
  });
  const stores = await device.prepare(
    plans.map(({ parameters }) => parameters),
    tables.words,
  );
  tables.writeTo(device);
  const levels = plans.map((plan, depth) => new Level(plan, device, stores[depth], blank));
  return { levels, joints: seams.map((own, k) => new Joint(device, levels[k], levels[k + 1], own.ratio, own)) };
}
