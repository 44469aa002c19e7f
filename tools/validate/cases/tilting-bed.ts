import { below, run, within, type Outcome, type Row } from '../case.js';
import { largest } from '../flume.js';

const DEPTH = 0.05;
const CELERITY = Math.sqrt(9.81 * DEPTH);
const DURATION = 1.4 / CELERITY;

const tilt = (share: number) =>
  run({
    solver: { method: 'ale', layers: 5, stretch: 1 },
    resolution: { spacing: 0.02 },
    tank: { length: 2, depth: DEPTH, tilt: { hinge: 1, rise: share * DEPTH, duration: DURATION } },
    gauges: { hinge: 1 },
    time: { duration: 6, step: 0.009 },
    output: { every: 0.02 },
  });

export async function validate(): Promise<Outcome> {
  const [low, up, down] = [await tilt(0.01), await tilt(0.8), await tilt(-0.8)];
  // Long waves bring half of what the flap lifts to the hinge.
  const rows: Row[] = [
    {
      quantity: 'a = 0.01: elevation at the hinge at 1.2 s (mm)',
      value: 1000 * low.series('hinge')[60],
      ...within((10 * DEPTH * CELERITY * 1.2 ** 2) / (4 * DURATION), 0.02),
    },
    {
      quantity: 'a = ±0.8: drift of the volume',
      value:
        largest([up, down].flatMap(({ budget: { volume } }) => volume.values.map((own) => own - volume.values[0]))) /
        (2 * DEPTH),
      ...below(1e-9),
    },
  ];
  const series = [up, down].map((result, n) => ({
    label: n ? 'Falling' : 'Rising',
    points: result.trace('hinge', 1e-3),
  }));
  return { rows, chart: { x: 'Time (s)', y: 'Elevation at the hinge (mm)', series } };
}
