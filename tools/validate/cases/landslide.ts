import { around, run, type Outcome } from '../case.js';

const SLOPE = Math.tan(Math.PI / 12);
const GAUGES = { first: [0.846, 0], second: [1.469, 0.35], fourth: [1.929, 0.5] };

export async function validate(): Promise<Outcome> {
  const { time, series } = await run({
    tank: {
      ...{ start: 0.15, length: 4.35, width: 3.6, ends: ['wall', 'beach'] },
      bed: [
        [0.15, 0.15 * SLOPE],
        [1.8 / SLOPE, 1.8],
      ],
      slide: { x: 0.846, length: 0.395, width: 0.68, thickness: 0.082, acceleration: 1.14, terminalSpeed: 1.14 * 1.87 },
    },
    gauges: GAUGES,
    time: { duration: 2.2 },
  });
  const millimetres = (name: string): number[] => series(name).map((z) => 1000 * z);
  const second = millimetres('second');
  const trough = second.indexOf(Math.min(...second));
  return {
    rows: [
      { quantity: 'First gauge: dip (mm)', value: -Math.min(...millimetres('first')), ...around(4, 2) },
      {
        quantity: 'Second gauge: from the trough to the next crest (mm)',
        value: Math.max(...second.slice(trough)) - second[trough],
        reference: '11 to 12',
        range: [9, 14],
      },
      {
        quantity: 'Second gauge: from the crest before to the trough (mm)',
        value: Math.max(...second.slice(0, trough)) - second[trough],
      },
    ],
    chart: {
      x: 'Time (s)',
      y: 'Elevation (mm)',
      series: Object.keys(GAUGES).map((label) => ({ label, points: millimetres(label).map((z, i) => [time[i], z]) })),
    },
  };
}
