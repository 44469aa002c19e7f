import { wavenumber } from '@wave/theory';
import { DIMENSIONLESS, run, within, type Outcome, type Row } from '../case.js';

const solver = { method: 'bem', markers: 'lagrangian' };
const SLOPE = 19.85;

async function solitary(height: number): Promise<Row> {
  const crest = -SLOPE - Math.acosh(Math.sqrt(200)) / Math.sqrt(0.75 * height);
  const { summary } = await run({
    solver,
    water: DIMENSIONLESS,
    tank: {
      start: 2 * crest,
      length: 4 - 2 * crest,
      bed: [
        [-SLOPE, 1],
        [4, -4 / SLOPE],
      ],
    },
    initial: [{ type: 'solitary', height, crest }],
    time: { duration: 22 - crest },
  });
  return {
    quantity: `Solitary, H/d = ${height}: R/d`,
    value: summary.runUp ?? NaN,
    ...within(2.831 * Math.sqrt(SLOPE) * height ** 1.25, 0.05),
  };
}

/** By Bessel's integral. */
const bessel = (order: number, x: number): number =>
  Array.from({ length: 64 }, (_, i) => (Math.PI * (i + 0.5)) / 64).reduce(
    (total, angle) => total + Math.cos(order * angle - x * Math.sin(angle)) / 64,
    0,
  );

async function regular(): Promise<Row> {
  const waves = { type: 'regular', height: 0.01, period: 4 };
  const { summary } = await run(
    {
      solver,
      tank: {
        length: 12,
        bed: [
          [5, 0.5],
          [12, -0.2],
        ],
      },
      waves,
    },
    8,
  );
  const phase = 2 * 5 * wavenumber(Math.PI / 2, 0.5, 9.81);
  return {
    quantity: 'Regular waves: R (m)',
    value: summary.runUp ?? NaN,
    ...within(0.01 / Math.hypot(bessel(0, phase), bessel(1, phase)), 0.05),
  };
}

/** Under a sudden sway of the frequency σ, η = x A σ² (cos σt − cos ωt) / (h (ω² − σ²)). */
async function groove(): Promise<Row> {
  const [omega, motion] = [Math.sqrt(9.81), { surge: { amplitude: 1e-5, period: 2.5, phase: 90 } }];
  const forcing = (2 * Math.PI) / motion.surge.period;
  const result = await run({
    solver,
    tank: {
      start: -1.5,
      length: 3,
      bed: [
        [-1.5, -0.5],
        [0, 1],
        [1.5, -0.5],
      ],
      motion,
    },
    gauges: { a: 0.8 },
    time: { duration: 10, ramp: 0 },
  });
  const exact = result.time.map(
    (t) => (0.8e-5 * forcing ** 2 * (Math.cos(forcing * t) - Math.cos(omega * t))) / (omega ** 2 - forcing ** 2),
  );
  const error = Math.hypot(...result.series('a').map((value, i) => value - exact[i])) / Math.hypot(...exact);
  return { quantity: 'Swaying groove: relative error over five periods', value: error, range: [-Infinity, 0.005] };
}

export async function validate(): Promise<Outcome> {
  const laboratory = await solitary(0.0185);
  const measured = { quantity: 'The same, against the measured', value: laboratory.value, reference: 0.076 };
  return { rows: [await solitary(0.01), laboratory, measured, await regular(), await groove()] };
}
