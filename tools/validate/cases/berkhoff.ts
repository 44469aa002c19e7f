import { below, type Outcome } from '../case.js';
import { rootMeanSquare } from '../flume.js';
import { pairsOf, runOver } from '../shoals.js';

/** Berkhoff, Booy and Radder (1982): y in m and half the wave's height in mm, at x = 1, 3, 5, 7 and 9 m. */
const ACROSS = [
  `
  -4.75,20.4 -4.25,18.3 -3.75,13.9 -3.25,19.9 -2.75,22.5 -2.5,22.0 -2.25,24.4 -2,25.8 -1.75,24.6 -1.5,24.6
  -1.25,26.9 -1,25.5 -0.75,24.8 -0.5,25.1 -0.25,26.9 0,26.9 0.25,25.5 0.5,24.1 0.75,23.0 1,23.0 1.25,23.7 1.75,21.3
  2.25,20.4 2.75,20.9 3.25,19.7 3.75,20.9 4.25,21.8 4.75,19.3`,
  `
  -4.75,16.0 -4.25,14.6 -3.75,14.6 -3.25,14.8 -2.75,16.2 -2.5,19.3 -2.25,21.1 -2,20.9 -1.75,21.8 -1.5,25.8
  -1.25,31.6 -1,33.4 -0.75,33.9 -0.5,33.0 -0.25,30.4 0,28.1 0.25,27.6 0.5,26.9 0.75,23.4 1,20.9 1.25,21.6 1.75,20.4
  2.25,19.9 2.75,17.9 3.25,16.7 3.75,16.2 4.25,19.0 4.75,23.0`,
  `
  -4.75,17.2 -4.25,15.1 -3.75,13.7 -3.25,13.7 -2.75,15.1 -2.5,13.9 -2.25,13.5 -2,13.7 -1.75,15.8 -1.5,18.1
  -1.25,19.5 -1,24.6 -0.75,35.3 -0.5,47.1 -0.25,50.8 0,46.9 0.25,35.5 0.5,21.6 0.75,13.7 1,17.6 1.25,19.7 1.75,13.2
  2.25,16.2 2.75,13.7 3.25,11.4 3.75,17.6 4.25,19.0 4.75,20.6`,
  `
  -4.75,14.6 -4.25,14.2 -3.75,13.9 -3.25,11.8 -2.75,11.6 -2.5,12.5 -2.25,11.8 -2,9.1 -1.75,4.9 -1.5,12.1 -1.25,25.1
  -1,36.0 -0.75,43.4 -0.5,46.6 -0.25,46.6 0,44.3 0.25,39.0 0.5,28.8 0.75,15.3 1.25,11.6 1.75,17.9 2.25,12.1
  2.75,11.4 3.25,16.9 3.75,15.3 4.25,16.9 4.75,22.7`,
  `
  -4.75,18.3 -4.25,14.2 -3.75,9.7 -3.25,17.2 -2.75,16.2 -2.5,9.7 -2.25,3.7 -2,7.0 -1.75,14.2 -1.5,25.1 -1.25,34.1
  -1,38.7 -0.75,41.3 -0.5,42.5 -0.25,42.0 0,38.3 0.25,35.3 0.5,29.5 0.75,22.0 1,13.2 1.25,6.3 1.75,20.4 2.25,19.9
  2.75,10.9 3.25,11.8 3.75,19.7 4.25,17.6 4.75,18.1`,
].map(pairsOf);
/** And x with half the height, along y = -2, 0 and 2 m. */
const ALONG = [
  `
  0,21.3 0.5,25.3 1,25.9 1.5,25.3 2,25.5 2.5,20.6 3,20.9 3.5,20.9 4,14.6 4.5,15.1 5,13.7 5.5,12.8 6,14.2 6.5,11.6
  7,9.1 7.5,7.4 8,5.3 8.5,3.2 9,7.0 9.5,13.5 10,17.2 10.5,21.6 11,25.5`,
  `
  0,23.9 0.5,24.6 1,26.9 1.5,26.2 2,25.5 2.5,27.4 3,28.1 3.5,26.0 4,35.3 4.5,39.4 5,46.9 5.5,45.0 6,44.8 6.5,45.9
  7,44.3 7.5,42.7 8,40.1 8.5,38.5 9,38.3 9.5,39.0 10,36.9 10.5,35.5 11,32.5`,
  `
  0,20.8 0.5,22.0 1,20.9 1.5,20.5 2,20.5 2.5,20.1 3,20.2 3.5,23.3 4,17.1 4.5,16.0 5,14.7 5.5,13.8 6,11.8 6.5,12.9
  7,15.0 7.5,17.2 8,16.9 8.5,18.3 9,20.2 9.5,21.6 10,20.4 10.5,20.4 11,20.4`,
].map(pairsOf);
const AMPLITUDE = 23.2;
const PERIODS = { run: 34, measured: 4 };

const SECTIONS = [
  ...ACROSS.map((points, n) => ({
    name: `x = ${2 * n + 1} m`,
    points: points.map(([y, measured]) => ({ along: y, place: [2 * n + 1, y], measured })),
  })),
  ...ALONG.map((points, n) => ({
    name: `y = ${2 * n - 2} m`,
    points: points.map(([x, measured]) => ({ along: x, place: [x, 2 * n - 2], measured })),
  })),
];

/** An elliptic shoal on a slope of 1:50, which is turned by 20°. */
function depth(x: number, y: number): number {
  const [cos, sin] = [Math.cos(Math.PI / 9), Math.sin(Math.PI / 9)];
  const [up, across] = [x * cos - y * sin, x * sin + y * cos];
  const slope = Math.min(0.45, 0.45 - (5.82 + up) / 50);
  const onShoal = (up / 3) ** 2 + (across / 4) ** 2 <= 1;
  return Math.max(0.1, slope - (onShoal ? 0.5 * Math.sqrt(1 - (up / 3.75) ** 2 - (across / 5) ** 2) - 0.3 : 0));
}

const nameOf = (place: readonly number[]): string => `at_${place.join('_').replaceAll('-', 'm').replaceAll('.', 'p')}`;

export async function validate(): Promise<Outcome> {
  const places = SECTIONS.flatMap(({ points }) => points.map(({ place }) => place));
  const results = await runOver(depth, {
    tank: { start: -10, length: 21.5, width: 20 },
    waves: { type: 'regular', height: 0.002 * AMPLITUDE, period: 1 },
    gauges: Object.fromEntries(places.map((place) => [nameOf(place), place])),
    time: { duration: PERIODS.run },
    resolution: 'coarse',
  });
  const [time, columns] = [results.budget.time.values, results.tables.flatMap((table) => table.columns)];
  /** The mean of the last waves' heights, over that of the incident waves. */
  const height = (place: readonly number[]): number => {
    const values = columns.find(({ name }) => name === nameOf(place))?.values ?? [];
    const heights = Array.from({ length: PERIODS.measured }, (_, k) => {
      const wave = values.filter((_, n) => Math.abs(time[n] - (PERIODS.run - k - 0.5)) <= 0.5);
      return Math.max(...wave) - Math.min(...wave);
    });
    return (500 * heights.reduce((a, b) => a + b)) / PERIODS.measured / AMPLITUDE;
  };
  return {
    rows: SECTIONS.map(({ name, points }) => ({
      quantity: `${name}: RMS error of the relative height`,
      value: rootMeanSquare(points.map(({ place, measured }) => height(place) - measured / AMPLITUDE)),
      ...below(0.2),
    })),
    chart: {
      x: 'y (m)',
      y: 'Height over that of the incident waves',
      series: [0, 2, 4].flatMap((n) => [
        {
          label: SECTIONS[n].name,
          points: SECTIONS[n].points.map(({ along, place }) => [along, height(place)] as const),
        },
        {
          label: 'Measured',
          points: SECTIONS[n].points.map(({ along, measured }) => [along, measured / AMPLITUDE] as const),
          dots: true,
        },
      ]),
    },
  };
}
