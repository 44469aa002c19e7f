import { MODES, type Simulation } from '@wave/fields';
import { oscillationAt } from '@wave/theory';
import { MODE_UNITS } from '../case/bodies.js';
import { gaugePlace } from '../case/placement.js';
import type { RunPlan } from './plan.js';

export interface Column {
  readonly name: string;
  readonly unit: string;
  readonly values: number[];
}

/** Series at common times; `time` is the first column. */
export interface Table {
  readonly name: 'gauges' | 'probes' | 'loads' | 'motions';
  readonly columns: readonly Column[];
}

const PROBE_UNITS = { pressure: 'Pa', u: 'm/s', v: 'm/s', w: 'm/s' };
const loadUnits = (force: string, moment: string) => ({
  fx: force,
  fy: force,
  fz: force,
  mx: moment,
  my: moment,
  mz: moment,
});

const column = (name: string, unit: string): Column => ({ name, unit, values: [] });
const columnsOf = (owners: string[], units: Record<string, string>): Column[] =>
  owners.flatMap((owner) => Object.entries(units).map(([part, unit]) => column(`${owner}.${part}`, unit)));

/** Gauges, probes, loads, motions and the budget, for any solver. */
export class Recorder {
  readonly time = column('time', 's');
  readonly budget = { volume: column('volume', 'm³'), energy: column('energy', 'J'), area: column('area', 'm²') };
  /** Only those that the case asks for. */
  readonly tables: Table[];
  /** Every column, in the order of a record. */
  private readonly columns: Column[];
  /** Records that wait for their loads and pressures, in the order of `columns`. */
  private readonly open: number[][] = [];
  private readonly gauges: Float64Array;
  private readonly probes: Float64Array;
  /** Given those of the free bodies, as a simulation lists them. */
  private readonly motionsAt: (time: number, free?: Float64Array) => number[];

  constructor({ case: { gauges, probes, tank }, problem: { bodies, cushions = [], ramp } }: RunPlan) {
    const [moving, floating] = [bodies.filter(({ motion, free }) => motion ?? free), bodies.filter(({ free }) => free)];
    this.motionsAt = (time, free) =>
      moving.flatMap((body) =>
        MODES.map((mode, k) =>
          body.free
            ? (free?.[12 * floating.indexOf(body) + k] ?? NaN)
            : oscillationAt(body.motion?.[mode], time, ramp)[0],
        ),
      );
    this.gauges = Float64Array.from(Object.values(gauges).flatMap(gaugePlace));
    this.probes = Float64Array.from(Object.values(probes).flat());
    const groups: Table[] = [
      { name: 'gauges', columns: Object.keys(gauges).map((name) => column(name, 'm')) },
      { name: 'probes', columns: columnsOf(Object.keys(probes), PROBE_UNITS) },
      {
        name: 'loads',
        columns: columnsOf(
          [...bodies, ...cushions].map(({ name }) => name),
          tank.length && !tank.width ? loadUnits('N/m', 'N·m/m') : loadUnits('N', 'N·m'),
        ),
      },
      {
        name: 'motions',
        columns: columnsOf(
          moving.map(({ name }) => name),
          MODE_UNITS,
        ),
      },
    ];
    this.tables = groups
      .filter(({ columns }) => columns.length > 0)
      .map(({ name, columns }) => ({ name, columns: [this.time, ...columns] }));
    this.columns = [this.time, ...Object.values(this.budget), ...groups.flatMap(({ columns }) => columns)];
  }

  get count(): number {
    return this.time.values.length;
  }

  /** Records that are begun, finished or not. */
  get begun(): number {
    return this.count + this.open.length;
  }

  async begin(simulation: Simulation): Promise<void> {
    const [{ time }, flow] = [simulation, await simulation.flow()];
    const elevation = new Float64Array(this.gauges.length / 2);
    const [pressure, velocity] = [new Float64Array(this.probes.length / 3), new Float64Array(this.probes.length)];
    flow.sampleSurface(time, this.gauges, { elevation });
    if (pressure.length > 0) flow.sample(time, this.probes, { pressure, velocity });
    const probes = [...pressure].flatMap((value, i) => [value, ...velocity.subarray(3 * i, 3 * i + 3)]);
    const { volume, energy, area } = await simulation.budget();
    this.open.push([time, volume, energy, area, ...elevation, ...probes]);
  }

  /** Ends the oldest open record, once the simulation is its `delay` further on. */
  async finish(simulation: Simulation): Promise<void> {
    const [record] = this.open.splice(0, 1);
    const pressures = (await simulation.pressures?.()) ?? [];
    pressures.forEach((pressure, i) => (record[record.length - 4 * (pressures.length - i)] = pressure));
    const [loads, motions] = [await simulation.loads(), this.motionsAt(record[0], await simulation.motions?.())];
    [...record, ...loads, ...motions].forEach((value, i) => this.columns[i].values.push(value));
  }

  /** Record after record. */
  saveOpen(): Float64Array {
    return Float64Array.from(this.open.flat());
  }

  /** Column after column. */
  save(): Float64Array {
    const packed = new Float64Array(this.columns.length * this.count);
    this.columns.forEach(({ values }, i) => packed.set(values, i * this.count));
    return packed;
  }

  restore(packed: Float64Array, open: Float64Array = new Float64Array()): void {
    const width = 4 + this.gauges.length / 2 + (4 * this.probes.length) / 3;
    for (let start = 0; start < open.length; start += width) this.open.push([...open.subarray(start, start + width)]);
    const count = packed.length / this.columns.length;
    packed.forEach((value, i) => this.columns[Math.floor(i / count)].values.push(value));
  }
}
