import { createDrop, type DropOptions } from '@wave/bem';
import { period } from '../../../packages/bem/test/drops.js';
import { around, below, within, type Outcome, type Row } from '../case.js';

const [END, ANGLES, RECORDS] = [6.72, [0, 43.2, 90], 168];

/** The radii are those of table II of Pelekasis et al. (1992) for 101 nodes. */
const RUNS: { label: string; options: DropOptions; radii: number[]; energy: number }[] = [
  { label: 'Defaults', options: {}, radii: [1.3541, 0.8986, 1.0668], energy: 1e-5 },
  {
    label: 'Cubic, direct',
    options: { nodes: 101, order: 4, step: 0.001 },
    radii: [1.3541, 0.8986, 1.0668],
    energy: 1e-5,
  },
  {
    label: 'Cubic, indirect, filtered',
    options: { nodes: 101, order: 4, step: 0.002, formulation: 'indirect', filter: 0.004 },
    radii: [1.3549, 0.8976, 1.0637],
    energy: Infinity,
  },
];

/** With Rayleigh's ω². */
const LINEAR: [label: string, options: DropOptions, mode: number, squared: number][] = [
  ['Drop, mode 2', {}, 2, 8],
  ['Drop, mode 4', {}, 4, 72],
  ['Drop, mode 4, linearised, quadratic elements', { linear: true, basis: 'quadratic', nodes: 101 }, 4, 72],
  ['Drop, mode 2, Taylor steps', { integrator: 'taylor4' }, 2, 8],
  ['Gravitating drop, mode 2', { surfaceTension: 0, gravity: 1, integrator: 'taylor4' }, 2, 2],
  ['Jet, mode 2', { geometry: 'jet', integrator: 'taylor4' }, 2, 6],
];

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  const series = ANGLES.map((angle) => ({ label: `θ = ${angle}°`, points: [] as [number, number][] }));
  for (const { label, options, radii, energy } of RUNS) {
    const drop = await createDrop({ ...options, shape: { 4: 0.3 } });
    const changes = [drop.budget().energy];
    for (let record = 1; record <= RECORDS; record++) {
      drop.advance((END * record) / RECORDS);
      changes.push(Math.abs(drop.budget().energy / changes[0] - 1));
      if (options === RUNS[0].options)
        ANGLES.forEach((angle, i) => series[i].points.push([drop.time, drop.radiusAt(angle)]));
    }
    rows.push(
      ...ANGLES.map((angle, i) => ({
        quantity: `${label}: radius at ${angle}°`,
        value: drop.radiusAt(angle),
        ...around(radii[i], 0.003),
      })),
      {
        quantity: `${label}: largest change of energy`,
        value: Math.max(...changes.slice(1)),
        ...(energy < Infinity && below(energy)),
      },
    );
    drop.dispose();
  }
  for (const [label, options, mode, squared] of LINEAR) {
    const exact = (2 * Math.PI) / Math.sqrt(squared);
    rows.push({
      quantity: `${label}: period ÷ Rayleigh's`,
      value: (await period(options, mode, exact)) / exact,
      ...within(1, 0.001),
    });
  }
  return { rows, chart: { x: 'Time', y: 'Radius', series } };
}
