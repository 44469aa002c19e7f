import type { Vector } from '@wave/fields';
import { createLattice, type LatticeOptions, type Nest } from '@wave/lbm-webgpu';
import { around, threads, within, type Outcome, type Row } from '../case.js';
import { foilFlow, nacaFoil } from '../foil.js';

const SPACING = 1 / 640;
/** The stream's speed in cells a step, and the chords that it passes, of which the last two are averaged. */
const [SPEED, CHORDS] = [0.06, 18];
/** Ladson (1988), tripped with 120 grit at a Reynolds number of 6 million: degrees, lift and drag. */
const MEASURED = [
  [0.01, -0.0122, 0.00804],
  [2.15, 0.2236, 0.00823],
  [4.11, 0.4397, 0.00879],
  [6.01, 0.6487, 0.00842],
  [8.08, 0.8701, 0.00995],
];

const nest = (ratio: Nest['ratio'], from: number, to: number, half: number): Nest => ({
  ratio,
  box: [
    [from, 0, -half],
    [to, 0, half],
  ],
});

function options(angle: number, perturbed: boolean): LatticeOptions {
  const [spacing, flow] = [64 * SPACING, foilFlow(angle)];
  const half = Math.round(16 / spacing);
  const stream: Vector = perturbed ? [0, 0, 0] : [Math.cos(angle), 0, Math.sin(angle)];
  return {
    ...{ spacing, step: SPEED * spacing, viscosity: 1 / 1.44e6, density: 1, threads, backend: 'wasm' },
    counts: [2 * half, 1, 2 * half],
    // The chord runs through the centres of cells, so that the tail is as symmetric on the grid as it is in truth.
    origin: [-half * spacing, -spacing / 2, -half * spacing - SPACING / 2],
    sides: { x: [{ stream }, { stream }], z: [{ stream }, { stream }] },
    nested: [nest(4, -2, 4, 2), nest(4, -0.5, 2, 0.6), nest(2, -0.16, 1.3, 0.24), nest(2, -0.06, 1.08, 0.12)],
    solids: [nacaFoil(SPACING, SPACING)],
    ...(perturbed ? { background: { flow, every: Infinity } } : { start: flow }),
  };
}

async function coefficients(degrees: number, perturbed: boolean): Promise<[lift: number, drag: number]> {
  const [angle, perChord] = [(degrees * Math.PI) / 180, Math.round(1 / (SPEED * 64 * SPACING))];
  const [lattice, mean] = [await createLattice(options(angle, perturbed)), [0, 0, 0]];
  await lattice.advance((CHORDS - 2) * perChord);
  for (let step = 0; step < 2 * perChord; step++) {
    await lattice.advance(1);
    (await lattice.loads()).subarray(0, 3).forEach((load, axis) => (mean[axis] += load / (perChord * SPACING)));
  }
  lattice.dispose();
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  console.error(`  ${degrees}°: ${mean.join(', ')}`);
  return [mean[2] * cos - mean[0] * sin, mean[0] * cos + mean[2] * sin];
}

export async function validate(): Promise<Outcome> {
  const [rows, series] = [[] as Row[], [] as { label: string; points: [number, number][] }[]];
  for (const label of ['Whole flow', 'Perturbation']) {
    const points: [number, number][] = [];
    for (const degrees of [0, 4, 8]) {
      const [[lift, drag], [near, measured, measuredDrag]] = [
        await coefficients(degrees, label === 'Perturbation'),
        MEASURED[degrees / 2],
      ];
      rows.push(
        {
          quantity: `${label}, ${degrees}°: lift`,
          value: lift,
          ...(degrees === 0 ? around(0, 0.02) : within((measured * degrees) / near, 0.15)),
        },
        { quantity: `${label}, ${degrees}°: drag`, value: drag, reference: measuredDrag },
      );
      points.push([degrees, lift]);
    }
    series.push({ label, points });
  }
  const measured = {
    label: 'Ladson (1988)',
    points: MEASURED.map(([angle, lift]) => [angle, lift] as const),
    dots: true,
  };
  return { rows, chart: { x: 'Angle of attack (°)', y: 'Lift coefficient', series: [...series, measured] } };
}
