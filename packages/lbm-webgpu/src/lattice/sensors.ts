import { InputError, type Vector } from '@wave/fields';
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
      stencil.visit(x, y, z, (cell, weight) =>
        members.push({ index: this.cells.push({ cell, links: [] }) - 1, weight }),
      );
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

  /** The kernels trust the cells and links of their records. */
  checkSaved(records: Float32Array): void {
    const [saved, own] = [
      new Int32Array(records.buffer, records.byteOffset, records.length),
      new Int32Array(records.length),
    ];
    this.write(own);
    if (own.some((word, at) => at % SENSOR.WORDS < SENSOR.HALFWAY && word !== saved[at]))
      throw new InputError('The saved state is not of this lattice: its bodies or probes differ.');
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
    return loads;
  }

  pressures(records: Float32Array): Float64Array {
    return Float64Array.from(this.probes, ({ z, members }) => {
      const read = (index: number, word: number): number => records[index * SENSOR.WORDS + SENSOR.SMOOTH + word];
      const mean = (word: number): number =>
        members.reduce((total, { index, weight }) => total + weight * read(index, word), 0);
      // Dry members give way to wet ones, up to half of them. One that has just become wet counts in full.
      const wet = members.reduce((total, { index, weight }) => total + (read(index, WET) > TRACE ? weight : 0), 0);
      return mean(WET) > 0 ? this.pressure(mean, z) / Math.max(wet, 0.5) : 0;
    });
  }
}
