import { below, ORDINALS, type Outcome } from '../case.js';
import { gaugesAt, rootMeanSquare } from '../flume.js';
import { pairsOf, runOver } from '../shoals.js';

/** Whalin (1971), as Ricchiuto and Filippini (2014) plot it: x in m and the amplitude in mm, for each harmonic. */
const MEASURED = [
  `
  5.4,6.9 5.7,7.4 6.2,6.7 6.6,7.1 7.2,7.1 7.6,6.6 7.7,7.5 8.1,9.3 8.5,7.3 8.9,7.6 9.4,6.9 9.8,7.1 10.4,6.8 10.8,6.9
  11.1,7.9 11.7,7.0 13.7,9.9 14.3,10.0 14.7,9.5 15.2,10.7 15.6,10.2 16.0,11.3 16.5,10.8 17.1,10.9 17.5,11.7
  19.2,11.3 19.8,11.7 20.7,12.0 21.1,11.4 21.6,11.3 22.0,11.7 22.6,11.5`,
  `
  5.3,0.7 5.7,1.0 6.3,1.2 6.6,1.2 7.2,1.4 7.5,0.9 7.6,1.1 8.0,0.5 8.1,1.1 8.4,0.3 8.5,1.1 8.8,0.8 8.9,0.4 9.4,0.4
  9.8,0.5 10.3,0.6 10.9,0.6 11.3,1.0 11.7,0.8 13.8,1.6 14.2,1.7 14.7,2.2 15.1,2.1 15.6,2.6 17.1,4.0 17.5,4.8
  17.9,5.8 18.1,6.0 18.5,5.7 19.0,6.0 19.2,5.3 19.7,5.4 20.3,5.8 20.7,5.1 21.1,4.6 21.7,3.9 22.1,3.4 22.6,3.3`,
  `
  9.8,0.1 10.3,0.2 10.8,0.2 11.2,0.2 11.6,0.2 13.7,0.3 14.2,0.3 14.7,0.5 15.2,0.4 15.6,0.9 16.1,1.4 16.5,1.6
  17.1,1.1 17.5,1.2 17.9,1.5 18.3,1.4 18.9,2.1 19.2,1.8 19.8,1.7 20.3,1.2 20.7,1.1 21.1,1.3 21.6,1.2 22.1,1.2
  22.6,1.2`,
].map(pairsOf);
const WIDTH = 6.096;

function depth(x: number, y: number): number {
  const toe = 10.67 - Math.sqrt(Math.max(0, WIDTH ** 2 / 4 - y * y));
  return Math.max(0.1524, Math.min(0.4572, 0.4572 - (x - toe) / 25));
}

export async function validate(): Promise<Outcome> {
  const places = [...new Set(MEASURED.flat().map(([x]) => x))].sort((a, b) => a - b);
  const gauges = gaugesAt(places);
  const { summary } = await runOver(depth, {
    tank: { start: 5, length: 18.5, width: WIDTH },
    waves: { type: 'regular', height: 0.015, period: 2 },
    gauges,
    time: { duration: 32 },
  });
  const amplitude = (x: number, harmonic: number): number =>
    1000 * (summary.series.gauges[Object.keys(gauges)[places.indexOf(x)]].harmonics?.[harmonic].amplitude ?? NaN);
  return {
    rows: MEASURED.map((points, n) => ({
      quantity: `${ORDINALS[n]} harmonic: RMS error (mm)`,
      value: rootMeanSquare(points.map(([x, measured]) => amplitude(x, n) - measured)),
      ...below(1.5),
    })),
    chart: {
      x: 'x (m)',
      y: 'Amplitude (mm)',
      series: MEASURED.flatMap((points, n) => [
        { label: ORDINALS[n], points: places.map((x) => [x, amplitude(x, n)] as const) },
        { label: 'Measured', points, dots: true },
      ]),
    },
  };
}
