import type { Vector } from '@wave/fields';
import { byRank, GHOSTS } from '../ranks/slab.js';
import type { Grid } from './grid.js';
import { AXES, DIRECTIONS, directionOf } from './layout.js';
import type { Solid } from './options.js';

export interface Voxels {
  /** For each cell, 0 or one more than the index of the solid that holds it. */
  readonly owners: Uint16Array;
  /** The solid cells near enough to the surface to have an open neighbour. */
  readonly skin: number[];
}

export interface Solids extends Voxels {
  /** Of a cell that the grid holds, or of one a few columns beyond. */
  isSolid(i: number, j: number, k: number): boolean;
}

/** Columns beyond a slab in which the solids are found too. */
const MARGIN = 8;

/** Whether a link between two points outside a solid passes through it. The distance is a safe stride. */
function pierces(solid: Solid, from: Vector, axis: number, length: number): boolean {
  const point: [number, number, number] = [...from];
  for (let turn = 0; turn < 64 && point[axis] < from[axis] + length; turn++) {
    const distance = solid.distance(...point);
    if (distance < 1e-6 * length) return true;
    point[axis] += distance;
  }
  return false;
}

/** The cells whose centres lie in a solid; and where it passes between two centres, the nearer of them. */
function addSolid(grid: Grid, solid: Solid, owner: number, { owners, skin }: Voxels): void {
  const { spacing, counts, held } = grid;
  const widen = (corner: Vector, by: number): Vector => [corner[0] + by, corner[1] + by, corner[2] + by];
  const box = solid.bounds && ([widen(solid.bounds[0], -spacing), widen(solid.bounds[1], spacing)] as const);
  // A centre on the surface counts as inside on one side of a body only, which keeps its size.
  const distanceAt = ([x, y, z]: Vector): number =>
    solid.distance(x + 1e-5 * spacing, y + 1e-5 * spacing, z + 1e-5 * spacing);
  const take = (cell: number, distance: number): void => {
    owners[cell] ||= owner;
    if (distance > -2 * spacing) skin.push(cell);
  };
  grid.forEach((cell, ...indices) => {
    const centre: Vector = [
      grid.coordinate(0, indices[0]),
      grid.coordinate(1, indices[1]),
      grid.coordinate(2, indices[2]),
    ];
    const distance = distanceAt(centre);
    if (distance < 0) return take(cell, distance);
    for (let axis = 0; axis < 3 && distance < spacing; axis++) {
      const next = cell + grid.offset(AXES[axis]);
      const other = indices[axis] + 1 < (axis === 0 ? held[0][1] : counts[axis]) ? distanceAt(grid.centre(next)) : -1;
      if (other >= 0 && distance + other < spacing && pierces(solid, widen(centre, 1e-5 * spacing), axis, spacing))
        take(distance <= other + 1e-4 * spacing ? cell : next, 0);
    }
  }, box);
}

/** Two solid cells that share only an edge would let the diagonal link between them through. One cell more closes it. */
function sealEdges(grid: Grid, { owners, skin }: Voxels): void {
  const diagonals = DIRECTIONS.slice(0, grid.directions).flatMap((e, link) => {
    const parts = e.flatMap((part, axis) => (part ? [directionOf([0, 1, 2].map((k) => (k === axis ? part : 0)))] : []));
    return parts.length === 2 ? [[link, ...parts].map((direction) => grid.offset(direction))] : [];
  });
  // The list grows as cells are added, and they are checked in their turn.
  for (const cell of skin) {
    for (const [across, one, other] of diagonals) {
      if (!owners[cell + across] || owners[cell + one] || owners[cell + other]) continue;
      const added = cell + Math.min(one, other);
      owners[added] = owners[cell];
      skin.push(added);
    }
  }
}

function voxeliseStretch(grid: Grid, solids: readonly Solid[]): Voxels {
  const voxels = { owners: new Uint16Array(grid.stride), skin: [] };
  solids.forEach((solid, index) => addSolid(grid, solid, index + 1, voxels));
  sealEdges(grid, voxels);
  return voxels;
}

/** Each stretch of a slab is taken apart, as no solid reaches round periodic ends. */
function voxeliseSlab(grid: Grid, solids: readonly Solid[], margin: number): Solids {
  const [owners, skin] = [new Uint16Array(grid.stride), [] as number[]];
  const stretches = grid.held.map(([from, to]) => {
    const wide = grid.window([Math.max(0, from - margin), Math.min(grid.counts[0], to + margin)]);
    const found = voxeliseStretch(wide, solids);
    grid.forColumns([from, to], (cell, i, j, k) => (owners[cell] = found.owners[wide.cell(i, j, k)]));
    for (const [i, j, k] of found.skin.map((cell) => wide.indices(cell)))
      if (i >= from && i < to) skin.push(grid.cell(i, j, k));
    return { wide, found };
  });
  const isSolid = (i: number, j: number, k: number): boolean => {
    if (grid.holds(i)) return owners[grid.cell(i, j, k)] !== 0;
    return stretches.some(({ wide, found }) => wide.holds(i) && found.owners[wide.cell(i, j, k)] !== 0);
  };
  return { owners, skin, isSolid };
}

/** Whether the two ranks at each cut have found the same solids in the columns that they share. */
function agreeAtCuts(grid: Grid, { owners }: Voxels): boolean {
  const hashes = [0, grid.sizes[0] - 2 * GHOSTS].map((first) => {
    let hash = 0;
    for (let place = first; place < first + 2 * GHOSTS; place++) {
      const column = grid.columnAt(place);
      grid.forColumns([column, column + 1], (cell) => (hash = (Math.imul(hash, 16777619) + owners[cell]) | 0));
    }
    return hash;
  });
  const all = byRank(grid.slab, hashes);
  return all.every(([low], rank) => (rank === 0 && !grid.slab?.ring) || low === all.at(rank - 1)?.[1]);
}

export function voxelise(grid: Grid, solids: readonly Solid[]): Solids {
  if (!grid.slab) {
    const voxels = voxeliseStretch(grid, solids);
    return { ...voxels, isSolid: (i, j, k) => voxels.owners[grid.cell(i, j, k)] !== 0 };
  }
  // One seal can call for the next, and so reach a slab from further off than any fixed margin.
  for (let margin = MARGIN; ; margin *= 2) {
    const found = voxeliseSlab(grid, solids, margin);
    if (agreeAtCuts(grid, found) || margin >= grid.counts[0]) return found;
  }
}
