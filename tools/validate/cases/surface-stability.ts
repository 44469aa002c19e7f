import { flumeModes, type BemOptions } from '@wave/bem';
import type { TankEnd } from '@wave/fields';
import { RungeKutta, type SurfaceMode } from '@wave/numerics';
import { below, DIMENSIONLESS, run, within, type Outcome, type Row } from '../case.js';
import { largest } from '../flume.js';
import { valueAt } from '../records.js';

const PAPER = { order: 3, gaussPoints: 8, collocation: 3 };

function modesOf(
  length: number,
  depth: number,
  end: TankEnd,
  elements: number,
  options: BemOptions,
): Promise<SurfaceMode[]> {
  const tank = { kind: 'basin', start: 0, length, ends: [end, end] } as const;
  return flumeModes(
    {
      water: { ...DIMENSIONLESS, viscosity: 0 },
      tank,
      bed: { kind: 'level', depth },
      ramp: 0,
      initial: [],
      bodies: [],
      sensors: [],
      duration: 1,
    },
    { resolution: { spacing: length / elements }, options },
  );
}

const shortfall = (k: number, frequency: number): number => (100 * (Math.sqrt(k) - frequency)) / Math.sqrt(32);

/** (ω − ω computed) ÷ ω of the shortest wave, in per cent, against k ÷ the largest k. Modes are known by their shapes. */
async function dispersion(options: BemOptions): Promise<[number, number][]> {
  const modes = await modesOf(2 * Math.PI, Infinity, 'periodic', 64, options);
  return Array.from({ length: 31 }, (_, n) => {
    const likeness = modes.map(
      ({ shape }) =>
        Math.hypot(
          ...[Math.cos, Math.sin].map((part) =>
            shape.reduce((total, value, i) => total + value * part(((n + 1) * i * Math.PI) / 32), 0),
          ),
        ) / Math.hypot(...shape),
    );
    return [(n + 1) / 32, shortfall(n + 1, modes[likeness.indexOf(Math.max(...likeness))].frequency)];
  });
}

/**
 * The same in closed form, for order 3. A spline wave of phase step ϑ holds the aliases q = ϑ + 2πm with the weights
 * sinc³(q/2), and a sheet of sources divides each by |q|. The flux is then fitted at three Gauss points.
 */
function aliased(k: number): number {
  const aliases = Array.from({ length: 401 }, (_, m) => (Math.PI * k) / 32 + 2 * Math.PI * (m - 200));
  let [product, square] = [0, 0];
  for (const offset of [-1, 0, 1].map((side) => side * Math.sqrt(0.15))) {
    for (const part of [Math.cos, Math.sin]) {
      const [spline, sheet] = [0, 1].map((power) =>
        aliases.reduce((total, q) => total + ((Math.sin(q / 2) / q) ** 3 * part(q * offset)) / Math.abs(q) ** power, 0),
      );
      [product, square] = [product + spline * sheet, square + sheet ** 2];
    }
  }
  return shortfall(k, Math.sqrt((32 * product) / (Math.PI * square)));
}

/** The largest ωΔt with which the integrator that runs use does not amplify an oscillator. */
function limitOf(scheme: 'rk3' | 'rk4'): number {
  let [stable, unstable] = [1, 4];
  while (unstable - stable > 1e-6) {
    const [step, state] = [(stable + unstable) / 2, Float64Array.of(1, 0)];
    new RungeKutta(scheme, 2).advance((_, [a, b], out) => out.set([b, -a]), 0, step, state, Float64Array.of(0, -1));
    if (Math.hypot(...state) > 1) unstable = step;
    else stable = step;
  }
  return stable;
}

/** After one period of a standing wave, in a thousand steps. */
async function amplitudeAfter(integrator: string): Promise<number> {
  const period = (2 * Math.PI) / Math.sqrt(Math.PI * Math.tanh(Math.PI));
  const result = await run({
    solver: { method: 'bem', integrator, filter: false },
    water: DIMENSIONLESS,
    tank: { length: 1, depth: 1 },
    initial: [{ type: 'standing', amplitude: 1e-5, mode: 1 }],
    gauges: { left: 0, right: 1 },
    output: { every: period / 10 },
    time: { duration: period, step: period / 1000 },
  });
  return (result.series('left').at(-1) ?? NaN) - (result.series('right').at(-1) ?? NaN);
}

async function integratorRows(): Promise<Row[]> {
  const rows: Row[] = [
    { quantity: 'RK3: largest stable ωΔt', value: limitOf('rk3'), ...within(Math.sqrt(3), 1e-4) },
    { quantity: 'RK4: largest stable ωΔt', value: limitOf('rk4'), ...within(Math.sqrt(8), 1e-4) },
  ];
  const reference = await amplitudeAfter('rk4');
  for (const [index, change] of [1.993e-2, 1.948e-7, -6.494e-8].entries()) {
    const value = ((await amplitudeAfter(`rk${index + 1}`)) / reference - 1) / change;
    rows.push({
      quantity: `RK${index + 1}: change of amplitude in a period ÷ ${change.toExponential()}`,
      value,
      ...within(1, 0.02),
    });
  }
  return rows;
}

export async function validate(): Promise<Outcome> {
  const rows = await integratorRows();
  const tank = await modesOf(1, 1, 'wall', 80, PAPER);
  for (const mode of [1, 2, 3, 4]) {
    const exact = Math.sqrt(mode * Math.PI * Math.tanh(mode * Math.PI));
    rows.push({
      quantity: `Tank, mode ${mode}: relative error of ω`,
      value: Math.abs(tank[mode].frequency / exact - 1),
      ...below(1e-3),
    });
  }
  const series = [];
  for (const order of [3, 4, 5, 6])
    series.push({ label: `Order ${order}`, points: await dispersion({ ...PAPER, order }) });
  const [errors, fourier] = [series[0].points.map(([, error]) => error), await dispersion({ formulation: 'velocity' })];
  rows.push(
    {
      quantity: 'Order 3: largest error under 0.4 k max (%)',
      value: largest(errors.slice(0, 12)),
      reference: 'small',
      ...below(0.05),
    },
    {
      quantity: 'Order 3: size of the error at 0.7 k max (%)',
      value: valueAt(series[0].points, 0.7),
      reference: 'under 0.2',
    },
    {
      quantity: 'Order 3: size of the opposite error at 0.9 k max (%)',
      value: -valueAt(series[0].points, 0.9),
      ...within(1.2, 0.1),
    },
    {
      quantity: 'Order 3: largest difference from the closed form (%)',
      value: largest(errors.map((error, n) => error - aliased(n + 1))),
      reference: 0,
      ...below(0.001),
    },
    {
      quantity: 'Velocity formulation: largest error (%)',
      value: largest(fourier.map(([, error]) => error)),
      reference: 0,
      ...below(1e-6),
    },
  );
  return {
    rows,
    chart: {
      x: 'k ÷ k max',
      y: 'Shortfall of frequency (% of the highest)',
      series: [...series, { label: 'Order 6, default', points: await dispersion({}) }],
    },
  };
}
