import { InputError, type Vector } from '@wave/fields';
import { overRanks, type Columns } from '../ranks/slab.js';
import type { Grid } from './grid.js';
import { SENSOR } from './layout.js';
import type { LoadedBody } from './loads.js';
import { gravityOf, type LatticeOptions } from './options.js';
import { FIRST_SOLID } from './links.js';
import type { wallStresses } from './wall-stress.js';
import { Stencil } from './stencil.js';

const [PRESSURE, WET, FULL] = [3, 4, 5];
/** Of the smoothed share of time that a cell is wet. */
const TRACE = 1e-3;

function addLoad(
  total: Float64Array,
  vector: readonly number[],
  scale: number,
  point: Vector,
  reference: Vector,
): void {
  for (let axis = 0; axis < 3; axis++) {
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
    total[axis] += scale * vector[axis];
    total[3 + axis] +=
      scale * ((point[next] - reference[next]) * vector[last] - (point[last] - reference[last]) * vector[next]);
  }
}

/** The cells that the pass `sense` watches, those of the bodies first; and their readings in SI units. */
export class Sensors {
  private readonly cells: { cell: number; links: readonly number[] }[];
  private readonly probes: { z: number; members: { index: number; weight: number }[] }[];
  /** The lattice's unit of pressure, and ρg. */
  private readonly stress: number;
  private readonly weight: number;

  constructor(
    private readonly grid: Grid,
    options: LatticeOptions,
    private readonly bodies: readonly LoadedBody[],
    owners: Uint16Array,
  ) {
    const { spacing, step, density = 1000, probes = [] } = options;
    [this.stress, this.weight] = [density * (spacing / step) ** 2, density * gravityOf(options)];
    // The links of a wall that moves with the water carry no load.
    this.cells = bodies.flatMap(({ cells, solid }) =>
      [...cells.values()].map(({ cell, links }) => ({
        cell,
        links: solid.wall === 'turbulent' && !options.surface ? [] : links,
      })),
    );
    const stencil = new Stencil(grid, options, (cell) => owners[cell] !== 0);
    this.probes = probes.map(([x, y, z]) => {
      const members: { index: number; weight: number }[] = [];
      // A rank that owns any member holds them all.
      if ([-1, 2].every((by) => grid.holds(stencil.confine(0, stencil.columnOf(x) + by))))
        stencil.visit(x, y, z, (cell, weight) => {
          if (grid.ownsCell(cell)) members.push({ index: this.cells.push({ cell, links: [] }) - 1, weight });
        });
      return { z, members };
    });
  }

  get count(): number {
    return this.cells.length;
  }

  /** Whether the water touches any solid that has loads. */
  get loaded(): boolean {
    return this.bodies.some(({ cells }) => cells.size > 0);
  }

  write(integers: Int32Array): void {
    this.cells.forEach(({ cell, links }, index) => {
      integers[index * SENSOR.WORDS + SENSOR.CELL] = cell;
      integers.set(links, index * SENSOR.WORDS + SENSOR.LINKS);
    });
  }

  /** The records of the cells in some columns, which name them as a grid of just those would. */
  save(records: Float32Array, columns: Columns): Float32Array {
    const window = this.grid.window(columns);
    const chosen = this.cells
      .map(({ cell }, index) => ({ index, indices: this.grid.indices(cell) }))
      .filter(({ indices }) => window.owns(indices[0]));
    const saved = new Float32Array(chosen.length * SENSOR.WORDS);
    const integers = new Int32Array(saved.buffer);
    chosen.forEach(({ index, indices }, k) => {
      saved.set(records.subarray(index * SENSOR.WORDS, (index + 1) * SENSOR.WORDS), k * SENSOR.WORDS);
      integers[k * SENSOR.WORDS + SENSOR.CELL] = window.cell(...indices);
    });
    return saved;
  }

  /** Its records from saved ones. The kernels trust their cells and links, so only the filters are taken. */
  restore(parts: readonly { columns: Columns; saved: Float32Array }[]): Float32Array {
    const [records, filters] = [new Float32Array(this.count * SENSOR.WORDS), new Map<string, Float32Array>()];
    const [own, differ] = [
      new Int32Array(records.buffer),
      'The saved state is not of this lattice: its bodies or probes differ.',
    ];
    const key = (cell: number, integers: Int32Array, at: number): string =>
      [cell, ...integers.subarray(at + SENSOR.LINKS, at + SENSOR.HALFWAY)].join();
    let count = 0;
    for (const { columns, saved } of parts) {
      const [window, integers] = [
        this.grid.window(columns),
        new Int32Array(saved.buffer, saved.byteOffset, saved.length),
      ];
      for (let at = 0; at < saved.length; at += SENSOR.WORDS) {
        const indices = window.indices(integers[at + SENSOR.CELL]);
        if (!this.grid.owns(indices[0])) continue;
        filters.set(
          key(this.grid.cell(...indices), integers, at),
          saved.subarray(at + SENSOR.HALFWAY, at + SENSOR.WORDS),
        );
        count++;
      }
    }
    if (count !== this.count) throw new InputError(differ);
    this.write(own);
    for (let at = 0; at < own.length; at += SENSOR.WORDS) {
      const filter = filters.get(key(own[at + SENSOR.CELL], own, at));
      if (!filter) throw new InputError(differ);
      records.set(filter, at + SENSOR.HALFWAY);
    }
    return records;
  }

  /** Above the water in a surface cell, the pressure is only continued, and is below zero. */
  private pressure(value: (word: number) => number, z: number): number {
    const pressure = this.stress * value(PRESSURE) - this.weight * z * value(WET);
    return value(FULL) > 0.5 ? pressure : Math.max(0, pressure);
  }

  /** Each cell's pressure acts on the body's true surface, so that areas and buoyancy are not those of a staircase. */
  loads(records: Float32Array, stresses: ReturnType<typeof wallStresses>): Float64Array {
    const loads = new Float64Array(6 * this.bodies.length);
    let at = SENSOR.SMOOTH - SENSOR.WORDS;
    const value = (word: number): number => records[at + word];
    this.bodies.forEach(({ reference, cells, wall }, body) => {
      const total = loads.subarray(6 * body);
      for (const { solid, friction, excess, normal, area, place } of stresses) {
        if (solid !== wall - FIRST_SOLID) continue;
        addLoad(total, friction, area, place, reference);
        addLoad(total, normal, -excess * area, place, reference);
      }
      for (const { cell, panels } of cells.values()) {
        at += SENSOR.WORDS;
        if (value(WET) === 0) continue;
        addLoad(
          total,
          [value(0), value(1), value(2)],
          this.stress * this.grid.spacing ** 2,
          this.grid.centre(cell),
          reference,
        );
        for (const { centre, area } of panels)
          addLoad(total, area, -this.pressure(value, centre[2]), centre, reference);
      }
    });
    return overRanks(this.grid.slab, loads);
  }

  pressures(records: Float32Array): Float64Array {
    const read = (index: number, word: number): number => records[index * SENSOR.WORDS + SENSOR.SMOOTH + word];
    // For each probe: the means of its values, then the weight of its wet members.
    const sums = this.probes.flatMap(({ members }) => [
      ...Array.from({ length: SENSOR.VALUES }, (_, word) =>
        members.reduce((total, { index, weight }) => total + weight * read(index, word), 0),
      ),
      members.reduce((total, { index, weight }) => total + (read(index, WET) > TRACE ? weight : 0), 0),
    ]);
    const totals = overRanks(this.grid.slab, sums);
    return Float64Array.from(this.probes, ({ z }, probe) => {
      const mean = (word: number): number => totals[probe * (SENSOR.VALUES + 1) + word];
      // Dry members give way to wet ones, up to half of them. One that has just become wet counts in full.
      return mean(WET) > 0 ? this.pressure(mean, z) / Math.max(mean(SENSOR.VALUES), 0.5) : 0;
    });
  }
}
