import { around, type Row } from './case.js';
import { peak } from './records.js';

/** The four largest crests in figure 7 of Faltinsen et al. (2000): seconds and metres. */
export const CRESTS: [number, number][] = [
  [2.57, 0.142],
  [4.04, 0.109],
  [7.71, 0.125],
  [9.16, 0.141],
];

export const FALTINSEN = {
  tank: { length: 1.73, depth: 0.6, motion: { surge: { amplitude: 0.032, period: 1.3, phase: 90 } } },
  gauges: { wall: 0.05 },
  time: { duration: 10, ramp: 0 },
};

export function crestTimesRow(label: string, wall: [number, number][]): Row {
  const lags = CRESTS.map(([time]) => peak(wall.filter(([t]) => Math.abs(t - time) < 0.6))[0] - time);
  return {
    quantity: `${label}: worst time of four crests (s)`,
    value: lags.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)),
    ...around(0, 0.1),
  };
}
