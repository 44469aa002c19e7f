import type { Simulation } from '@wave/fields';
import { gaugePlace } from '../case/placement.js';
import type { RunPlan } from './plan.js';

export interface Column {
  readonly name: string;
  readonly unit: string;
  readonly values: number[];
}

/** Series at common times; `time` is the first column. */
export interface Table {
  readonly name: 'gauges' | 'probes' | 'loads';
  readonly columns: readonly Column[];
}

const PROBE_UNITS = { pressure: 'Pa', u: 'm/s', v: 'm/s', w: 'm/s' };
const LOAD_UNITS = { fx: 'N', fy: 'N', fz: 'N', mx: 'N·m', my: 'N·m', mz: 'N·m' };

const column = (name: string, unit: string): Column => ({ name, unit, values: [] });
const columnsOf = (owners: string[], units: Record<string, string>): Column[] =>
  owners.flatMap((owner) => Object.entries(units).map(([part, unit]) => column(`${owner}.${part}`, unit)));

/** Gauges, probes, loads and the budget, for any solver. */
export class Recorder {
  readonly time = column('time', 's');
  readonly budget = { volume: column('volume', 'm³'), energy: column('energy', 'J'), area: column('area', 'm²') };
  /** Only those that the case asks for. */
  readonly tables: Table[];
  /** Every column, in the order of a record. */
  private readonly columns: Column[];
  private readonly gauges: Float64Array;
  private readonly probes: Float64Array;

  constructor({ gauges, probes, bodies }: RunPlan['case']) {
    this.gauges = Float64Array.from(Object.values(gauges).flatMap(gaugePlace));
    this.probes = Float64Array.from(Object.values(probes).flat());
    const groups: Table[] = [
      { name: 'gauges', columns: Object.keys(gauges).map((name) => column(name, 'm')) },
      { name: 'probes', columns: columnsOf(Object.keys(probes), PROBE_UNITS) },
      {
        name: 'loads',
        columns: columnsOf(
          bodies.map(({ name }) => name),
          LOAD_UNITS,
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

  async record(simulation: Simulation): Promise<void> {
    const [{ time }, flow] = [simulation, await simulation.flow()];
    const elevation = new Float64Array(this.gauges.length / 2);
    const [pressure, velocity] = [new Float64Array(this.probes.length / 3), new Float64Array(this.probes.length)];
    flow.sampleSurface(time, this.gauges, { elevation });
    if (pressure.length > 0) flow.sample(time, this.probes, { pressure, velocity });
    const probes = [...pressure].flatMap((value, i) => [value, ...velocity.subarray(3 * i, 3 * i + 3)]);
    const { volume, energy, area } = await simulation.budget();
    [time, volume, energy, area, ...elevation, ...probes, ...(await simulation.loads())].forEach((value, i) =>
      this.columns[i].values.push(value),
    );
  }

  /** Column after column. */
  save(): Float64Array {
    const packed = new Float64Array(this.columns.length * this.count);
    this.columns.forEach(({ values }, i) => packed.set(values, i * this.count));
    return packed;
  }

  restore(packed: Float64Array): void {
    const count = packed.length / this.columns.length;
    packed.forEach((value, i) => this.columns[Math.floor(i / count)].values.push(value));
  }
}
