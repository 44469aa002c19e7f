import type { Wave } from '@wave/fields';
import { DIMENSIONLESS, within, type Outcome, type Row } from '../case.js';
import { differences, extrema, runChanged, VOLUME_METHODS } from '../volumes.js';

/** Reynolds numbers, and the roots of the linearised equations over a bed without slip. */
const EXACT = [
  [50, 0.598],
  [500, 0.0742],
  [2500, 0.015738],
];
const STEP = Math.sqrt(Math.PI) / 50;

/** A level surface over the velocities of a standing wave (Ferrand and Harris 2021, eq. 49). */
const later = (wave: Wave): Wave => ({
  ...wave,
  sampleSurface: (time, points, out) => wave.sampleSurface(time + wave.period / 4, points, out),
  sample: (time, points, out) => wave.sample(time + wave.period / 4, points, out),
});

export async function validate(): Promise<Outcome> {
  const [rows, series] = [[] as Row[], [] as { label: string; points: [number, number][] }[]];
  for (const method of VOLUME_METHODS)
    for (const [reynolds, rate] of EXACT) {
      const { tables, budget } = await runChanged(
        {
          solver: { method, layers: 64, stretch: 1, bed: 'noSlip' },
          resolution: { spacing: 1 / 64 },
          water: { ...DIMENSIONLESS, viscosity: 1 / reynolds },
          // Half the paper's tank, which is its own mirror image.
          tank: { length: 1, depth: 1 },
          initial: [{ type: 'standing', amplitude: 0.005 }],
          gauges: { near: 0, far: 1 },
          time: { duration: (reynolds > 50 ? 450 : 250) * STEP, step: STEP },
          output: { every: STEP },
        },
        ({ initial }) => ({ initial: initial.map(later) }),
      );
      const [time, near, far] = tables[0].columns.map(({ values }) => values);
      // From crest to trough, which leaves out the slow vortices of the start.
      const turns = extrema(time, differences(near, far)).slice(1);
      const swings = turns.slice(1).map(([at, value], n) => [(at + turns[n][0]) / 2, Math.abs(value - turns[n][1])]);
      const [first, last] = [swings[0], swings[swings.length - 1]];
      rows.push({
        quantity: `${method}, Re = ${reynolds}`,
        value: (2 * Math.log(first[1] / last[1])) / (last[0] - first[0]),
        ...within(rate, 0.03),
      });
      series.push({
        label: `${method}, Re = ${reynolds}`,
        points: budget.energy.values.map((own, n, all) => [time[n], own / all[0]]),
      });
    }
  return { rows, chart: { x: 'Time', y: 'Energy over its start', series } };
}
