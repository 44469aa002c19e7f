import uPlot from 'uplot';
import type { Series } from '../messages.js';
import { element } from './dom.js';

const COLOURS = ['#1565a8', '#d1600a', '#2a8c5a', '#a8328a', '#7a6a00', '#5b4bc4', '#c0392b', '#00838f'];
const HEIGHT = 150;

/** Loads and pressures are drawn as their change from the start, since hydrostatics would dwarf it. */
const GROUPS: { title: string; relative?: true; holds(series: Series): boolean }[] = [
  { title: 'Elevation', holds: ({ table }) => table === 'gauges' },
  { title: 'Change of force', relative: true, holds: ({ table, name }) => table === 'loads' && /\.f[xz]$/.test(name) },
  { title: 'Change of pressure', relative: true, holds: ({ unit }) => unit === 'Pa' },
  { title: 'Displacement', holds: ({ table, name }) => table === 'motions' && /\.(surge|heave)$/.test(name) },
];

const tick = (value: number): string =>
  Math.abs(value) >= 1e5 ? value.toExponential(1) : String(Number(value.toPrecision(4)));

/** The records of a run as they come. */
export class Plots {
  private series: readonly Series[] = [];
  private values: number[][] = [];
  private charts: { plot: uPlot; columns: number[]; relative?: true }[] = [];
  private duration = 1;

  constructor(private readonly parent: HTMLElement) {
    new ResizeObserver(() => this.fit()).observe(parent);
  }

  private fit(): void {
    for (const { plot } of this.charts)
      plot.setSize({ width: plot.root.parentElement?.clientWidth ?? 300, height: HEIGHT });
  }

  reset(duration: number): void {
    this.charts.forEach(({ plot }) => plot.destroy());
    [this.series, this.values, this.charts, this.duration] = [[], [], [], duration];
    this.parent.replaceChildren();
  }

  private chartOf({ title, relative, ...group }: (typeof GROUPS)[0]): Plots['charts'] {
    const columns = [...this.series.keys()]
      .filter((k) => k > 0 && group.holds(this.series[k]))
      .slice(0, COLOURS.length);
    if (columns.length === 0) return [];
    const figure = this.parent.appendChild(
      element('figure', {}, element('figcaption', {}, `${title} (${this.series[columns[0]].unit}) over seconds`)),
    );
    const lines = columns.map((k, n) => ({
      label: this.series[k].name,
      stroke: COLOURS[n],
      width: 1.6,
      points: { show: false },
    }));
    const axis = {
      stroke: '#55606b',
      grid: { stroke: '#e6ebf0', width: 1 },
      values: (_: uPlot, ticks: number[]) => ticks.map(tick),
    };
    const options = {
      width: 300,
      height: HEIGHT,
      scales: { x: { time: false, range: [0, this.duration] as [number, number] } },
      legend: { live: false },
      cursor: { show: false },
    };
    return [
      {
        plot: new uPlot(
          {
            ...options,
            axes: [
              { ...axis, size: 30 },
              { ...axis, size: 58, space: 18 },
            ],
            series: [{}, ...lines],
          },
          [[]],
          figure,
        ),
        columns,
        relative,
      },
    ];
  }

  add(series: readonly Series[], values: readonly number[][]): void {
    if (this.series.length === 0) {
      [this.series, this.values] = [series, series.map(() => [])];
      this.charts = GROUPS.flatMap((group) => this.chartOf(group));
      this.fit();
    }
    values.forEach((own, k) => own.forEach((value) => this.values[k].push(value)));
    for (const { plot, columns, relative } of this.charts)
      plot.setData([
        this.values[0],
        ...columns.map((k) => (relative ? this.values[k].map((value) => value - this.values[k][0]) : this.values[k])),
      ]);
  }

  /** A motion at the last record up to a time; 0 if there is none. */
  motionAt(name: string, time: number): number {
    const column = this.series.findIndex((own) => own.table === 'motions' && own.name === name);
    return this.values[column]?.[this.values[0].findLastIndex((at) => at <= time * (1 + 1e-9))] ?? 0;
  }
}
