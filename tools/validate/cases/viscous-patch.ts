import { run, within, type Outcome, type Row } from '../case.js';
import { angularFrequency } from '@wave/theory';

/** A cylinder at mid-depth under the node of a long standing wave, whose water swings to and fro. */
const [DIAMETER, DEPTH, LENGTH] = [0.04, 1, 12];
const [KC, REYNOLDS, PERIODS] = [5, 100, 3];

export async function validate(): Promise<Outcome> {
  const [k, rows, series] = [Math.PI / LENGTH, [] as Row[], [] as { label: string; points: [number, number][] }[]];
  const omega = angularFrequency(k, DEPTH, 9.81);
  const speed = (KC * DIAMETER * omega) / (2 * Math.PI);
  const amplitude = (speed * Math.sinh(k * DEPTH)) / (omega * Math.cosh((k * DEPTH) / 2));
  for (const patch of ['equilibrium', 'force']) {
    const result = await run({
      solver: { method: 'coupled', patch },
      water: { viscosity: (speed * DIAMETER) / REYNOLDS },
      tank: { length: LENGTH, depth: DEPTH },
      initial: [{ type: 'standing', amplitude }],
      bodies: [{ name: 'pipe', shape: 'circle', radius: DIAMETER / 2, at: [LENGTH / 2, 0, -DEPTH / 2] }],
      time: { duration: (PERIODS * 2 * Math.PI) / omega },
      output: { every: Math.PI / (16 * omega) },
    });
    // Morison's coefficients are the Fourier components of the force in the last period.
    const [forces, angles] = [result.series('pipe.fx'), result.time.map((time) => omega * time)].map((all) =>
      all.slice(-32),
    );
    const part = (wave: (angle: number) => number): number =>
      forces.reduce((total, force, i) => total + (force * wave(angles[i])) / 16, 0);
    const drag = (part(Math.sin) * 3 * Math.PI) / (8 * 500 * DIAMETER * speed ** 2);
    const inertia = part(Math.cos) / (250 * Math.PI * DIAMETER ** 2 * omega * speed);
    rows.push(
      { quantity: `${patch}: drag coefficient`, value: drag, ...within(2.09, 0.1) },
      { quantity: `${patch}: inertia coefficient`, value: inertia, ...within(2.45, 0.1) },
    );
    series.push({
      label: patch,
      points: result
        .series('pipe.fx')
        .map((force, i) => [(omega * result.time[i]) / (2 * Math.PI), force / (500 * DIAMETER * speed ** 2)]),
    });
  }
  return { rows, chart: { x: 'Periods', y: 'Force ÷ ½ρDU²', series } };
}
