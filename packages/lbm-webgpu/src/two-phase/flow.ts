import { createField, type Field, type Flow, type FlowSamples, type Quantity } from '@wave/fields';
import type { SurfaceSamples, VolumeGrid } from '@wave/fields';
import type { Cells } from './cells.js';
import { DEFAULT_WIDTH } from './options.js';
import { profile } from './profile.js';

export interface Planes {
  readonly phase: Float32Array;
  readonly pressure: Float32Array;
  readonly velocity: Float32Array;
}

const clamped = (phase: number): number => Math.max(0, Math.min(1, phase));

/** The state of a two-phase lattice at one time, interpolated linearly among its open cells. */
export class TwoPhaseFlow implements Flow {
  private readonly levels: Float64Array;
  /** The phase of each layer under still water at z = 0. */
  private readonly still: Float64Array;
  /** What makes the pressure of undisturbed air zero at z = 0. */
  private readonly offset: number;
  /** The pressure, u, v, w and the phase at the last point asked for. */
  private readonly found = new Float64Array(5);

  constructor(
    private readonly cells: Cells,
    private readonly planes: Planes,
  ) {
    const { counts, spacing, air, gravity = 0, width = DEFAULT_WIDTH } = cells.options;
    this.levels = new Float64Array(counts[0] * counts[1]).fill(Infinity);
    this.still = new Float64Array(counts[2]).map((_, k) =>
      Math.fround(profile(cells.coordinate(2, k) / spacing, width)),
    );
    // The median under the lid is the air's, wherever water strikes it.
    const top = [...this.levels.keys()].map((n) =>
      cells.level.cell(n % counts[0], Math.floor(n / counts[0]), counts[2] - 1),
    );
    const pressures = Float64Array.from(top.filter(cells.isOpen), (cell) => planes.pressure[cell]).sort();
    this.offset =
      -(pressures[pressures.length >> 1] ?? 0) * this.pressureUnit -
      air.density * gravity * cells.coordinate(2, counts[2] - 1);
  }

  private get pressureUnit(): number {
    return this.cells.options.water.density * this.cells.options.spacing ** 2;
  }

  private densityOf(cell: number): number {
    const { water, air } = this.cells.options;
    return air.density + (water.density - air.density) * clamped(this.planes.phase[cell]);
  }

  private velocityOf = (cell: number, axis: number): number =>
    this.planes.velocity[cell + axis * this.cells.level.planeWords] * this.cells.options.spacing;

  private confine(axis: number, index: number): number {
    const count = this.cells.options.counts[axis];
    return this.cells.periodic[axis] ? ((index % count) + count) % count : Math.max(0, Math.min(count - 1, index));
  }

  private index = (axis: number, place: number): number =>
    (place - this.cells.origin[axis]) / this.cells.options.spacing - 0.5;

  /** Still water holds this much of a cell. A grid that begins at or above z = 0 has none. */
  private stillPhase = (k: number): number => (this.cells.origin[2] < 0 ? this.still[k] : 0);

  /** The water of a column beyond that of still water, on top of still water or of the ground. NaN if it is all solid. */
  private level(i: number, j: number): number {
    const [{ cells, levels }, { counts, spacing }] = [this, this.cells.options];
    const column = i + counts[0] * j;
    if (levels[column] !== Infinity) return levels[column];
    let [ground, added] = [NaN, 0];
    for (let k = counts[2] - 1; k >= 0; k--) {
      const cell = cells.level.cell(i, j, k);
      if (cells.isOpen(cell))
        [ground, added] = [cells.origin[2] + k * spacing, added + this.planes.phase[cell] - this.stillPhase(k)];
    }
    return (levels[column] = Math.max(ground, Math.max(0, ground) + added * spacing));
  }

  private elevation(x: number, y: number): number {
    const [along, across] = [this.index(0, x), this.index(1, y)];
    let [total, weights] = [0, 0];
    for (let corner = 0; corner < 4; corner++) {
      const [i, j] = [Math.floor(along) + (corner & 1), Math.floor(across) + (corner >> 1)];
      const level = this.level(this.confine(0, i), this.confine(1, j));
      const weight = (1 - Math.abs(along - i)) * (1 - Math.abs(across - j)) + 1e-12;
      if (!Number.isNaN(level)) [total, weights] = [total + weight * level, weights + weight];
    }
    return weights > 0 ? total / weights : 0;
  }

  /** The level that a wire gauge reads, in which spray and bubbles have settled. */
  sampleSurface(_: number, points: Float64Array, { elevation, slope }: SurfaceSamples): void {
    const half = this.cells.options.spacing / 2;
    for (let n = 0; 2 * n < points.length; n++) {
      const [x, y] = [points[2 * n], points[2 * n + 1]];
      if (elevation) elevation[n] = this.elevation(x, y);
      const rise = (dx: number, dy: number): number =>
        (this.elevation(x + dx, y + dy) - this.elevation(x - dx, y - dy)) / (2 * half);
      slope?.set([rise(half, 0), rise(0, half)], 2 * n);
    }
  }

  /** Into `found`. Pressure is carried from each cell as at rest. A point among solid cells reaches one cell further. */
  private interpolate(x: number, y: number, z: number, reach = 1): Float64Array {
    const [{ cells, found, planes, pressureUnit }, { gravity = 0, counts }] = [this, this.cells.options];
    const [along, across, up] = [this.index(0, x), counts[1] > 1 ? this.index(1, y) : 0, this.index(2, z)];
    let total = 0;
    found.fill(0);
    if (!(Math.abs(along) + Math.abs(across) + Math.abs(up) < 2 ** 40)) return found;
    for (let k = Math.floor(up) - reach + 1; k < up + reach; k++) {
      const layer = this.confine(2, k);
      for (let j = Math.floor(across) - reach + 1; j < across + reach; j++) {
        for (let i = Math.floor(along) - reach + 1; i < along + reach; i++) {
          const cell = cells.level.cell(this.confine(0, i), this.confine(1, j), layer);
          if (!cells.isOpen(cell)) continue;
          const weight = (reach - Math.abs(along - i)) * (reach - Math.abs(across - j)) * (reach - Math.abs(up - k));
          const head = this.densityOf(cell) * gravity * (cells.coordinate(2, layer) - z);
          found[0] += weight * (planes.pressure[cell] * pressureUnit + this.offset + head);
          for (let axis = 0; axis < 3; axis++) found[1 + axis] += weight * this.velocityOf(cell, axis);
          found[4] += weight * clamped(planes.phase[cell]);
          total += weight;
        }
      }
    }
    if (total < 1e-9) return reach === 1 ? this.interpolate(x, y, z, 2) : found.fill(0);
    for (let part = 0; part < found.length; part++) found[part] /= total;
    return found;
  }

  sample(_: number, points: Float64Array, { velocity, velocityGradient, pressure, fill, rough }: FlowSamples): void {
    const { spacing } = this.cells.options;
    for (let n = 0; 3 * n < points.length; n++) {
      const [x, y, z] = [points[3 * n], points[3 * n + 1], points[3 * n + 2]];
      const found = this.interpolate(x, y, z);
      if (pressure) pressure[n] = found[0];
      if (fill) fill[n] = found[4];
      // A picture shows the water's speed, which the air's would swamp.
      const shown = rough ? Math.min(1, 2 * found[4]) ** 2 : 1;
      if (velocity) for (let axis = 0; axis < 3; axis++) velocity[3 * n + axis] = shown * found[1 + axis];
      for (let by = 0; velocityGradient && by < 3; by++) {
        const [ahead, behind] = [spacing / 2, -spacing / 2].map((shift) =>
          this.interpolate(x + (by === 0 ? shift : 0), y + (by === 1 ? shift : 0), z + (by === 2 ? shift : 0)).slice(
            1,
            4,
          ),
        );
        ahead.forEach((part, axis) => (velocityGradient[9 * n + 3 * axis + by] = (part - behind[axis]) / spacing));
      }
    }
  }

  /** The phase as `fill`, which is NaN in solids and may pass 0 and 1 a little; the pressure; and the velocity. */
  fields(): Field<Quantity, VolumeGrid>[] {
    const [{ cells, planes }, { spacing, counts }] = [this, this.cells.options];
    const origin = [cells.coordinate(0, 0), cells.coordinate(1, 0), cells.coordinate(2, 0)] as const;
    const support: VolumeGrid = { kind: 'grid', origin, spacing: [spacing, spacing, spacing], counts };
    const [fill, pressure, velocity] = [1, 1, 3].map((components) => new Float64Array(components * cells.count));
    cells.forEach((cell, _x, _y, _z, n) => {
      if (!cells.isOpen(cell)) return void (fill[n] = NaN);
      [fill[n], pressure[n]] = [planes.phase[cell], planes.pressure[cell] * this.pressureUnit + this.offset];
      for (let axis = 0; axis < 3; axis++) velocity[3 * n + axis] = this.velocityOf(cell, axis);
    });
    return [
      createField('fill', support, fill),
      createField('pressure', support, pressure),
      createField('velocity', support, velocity),
    ];
  }

  /** Energies are beyond those of still water. `topVolume` is the water in the highest layer. */
  totals(): Record<
    'volume' | 'addedVolume' | 'topVolume' | 'kineticEnergy' | 'potentialEnergy' | 'surfaceEnergy',
    number
  > {
    const [{ cells, velocityOf, planes }, { counts, spacing, water, air, gravity = 0 }] = [this, this.cells.options];
    const [size, layer] = [spacing ** 3, counts[0] * counts[1]];
    const totals = { volume: 0, addedVolume: 0, topVolume: 0, kineticEnergy: 0, potentialEnergy: 0 };
    cells.forEach((cell, _x, _y, z, n) => {
      if (!cells.isOpen(cell)) return;
      const [phase, k] = [planes.phase[cell], Math.floor(n / layer)];
      const added = size * (phase - this.stillPhase(k));
      const square = velocityOf(cell, 0) ** 2 + velocityOf(cell, 1) ** 2 + velocityOf(cell, 2) ** 2;
      totals.volume += size * phase;
      totals.addedVolume += added;
      if (k === counts[2] - 1 && phase > 0.5) totals.topVolume += size * phase;
      totals.kineticEnergy += (size * this.densityOf(cell) * square) / 2;
      totals.potentialEnergy += (water.density - air.density) * gravity * z * added;
    });
    const { surfaceTension = 0 } = cells.options;
    return { ...totals, surfaceEnergy: surfaceTension && surfaceTension * spacing ** 2 * this.addedArea() };
  }

  /** In faces of cells, beyond that of still water: ∫|∇H|, with H the smooth step on which the tension acts. */
  private addedArea(): number {
    const [{ cells }, { phase }, { counts }] = [this, this.planes, this.cells.options];
    const step = (own: number): number => clamped(own) ** 2 * (3 - 2 * clamped(own));
    let area = 0;
    cells.forEach((cell, _x, _y, _z, n) => {
      if (!cells.isOpen(cell)) return;
      const [i, j, k] = [n % counts[0], Math.floor(n / counts[0]) % counts[1], Math.floor(n / (counts[0] * counts[1]))];
      const beside = (x: number, y: number, z: number): number => {
        const other = cells.level.cell(this.confine(0, i + x), this.confine(1, j + y), this.confine(2, k + z));
        return cells.isOpen(other) ? other : cell;
      };
      const rise = (x: number, y: number, z: number): number =>
        step(phase[beside(x, y, z)]) - step(phase[beside(-x, -y, -z)]);
      const [below, above] = [-1, 1].map((by) =>
        step(this.stillPhase(beside(0, 0, by) === cell ? k : this.confine(2, k + by))),
      );
      area += (Math.hypot(rise(1, 0, 0), rise(0, 1, 0), rise(0, 0, 1)) - Math.abs(above - below)) / 2;
    });
    return area;
  }
}
