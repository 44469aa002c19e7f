import { below, type Outcome, type Row } from '../case.js';
import { runOver } from '../shoals.js';

/** In wavelengths, as Lalli (1997) has it. */
const depthAt = (x: number, y: number): number => Math.min(0.375, 0.125 + (0.25 * (x * x + y * y)) / 4);
const [HEIGHT, SECTIONS, YS] = [0.1 / (2 * Math.PI), [2, 3], Array.from({ length: 17 }, (_, k) => k / 8)];

const CASE = {
  tank: { start: -2.2, length: 5.4, width: 5 },
  waves: { type: 'regular', height: HEIGHT, length: 1 },
  gauges: Object.fromEntries(SECTIONS.flatMap((x) => YS.map((y) => [`${x} ${y}`, [x, y]]))),
  resolution: { spacing: 0.11 },
  time: { duration: 14.5 },
};

async function amplitudesBy(solver: string): Promise<number[][]> {
  const { gauges } = (await runOver(depthAt, { ...CASE, solver })).summary.series;
  return SECTIONS.map((x) => YS.map((y) => (gauges[`${x} ${y}`].harmonics?.[0].amplitude ?? NaN) / (HEIGHT / 2)));
}

export async function validate(): Promise<Outcome> {
  const found = { mfs: await amplitudesBy('mfs'), bem: await amplitudesBy('bem') };
  const rows = SECTIONS.flatMap((x, section): Row[] => {
    const [own, other] = [found.mfs[section], found.bem[section]];
    return [
      {
        quantity: `x = ${x} λ: amplitude on the centre line over the incident one`,
        value: own[0],
        reference: other[0],
      },
      {
        quantity: `x = ${x} λ: largest difference from \`bem\`, over the incident amplitude`,
        value: Math.max(...own.map((value, k) => Math.abs(value - other[k]))),
        ...below(0.05),
      },
    ];
  });
  const series = Object.entries(found).flatMap(([solver, sections]) =>
    sections.map((values, section) => ({
      label: `${solver}, x = ${SECTIONS[section]} λ`,
      points: values.map((value, k): [number, number] => [YS[k], value]),
    })),
  );
  return { rows, chart: { x: 'y / λ', y: 'Amplitude over the incident one', series } };
}
