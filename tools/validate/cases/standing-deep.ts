import { spectralOperator } from '@wave/spectral';
import { tadjbakhshKeller, vermaKeller } from '../../../packages/standing/test/references.js';
import { around, below, within, type Outcome, type Row } from '../case.js';
import { amplitudeOf, follow, lastOf } from '../standing.js';

const [DEPTH, ALPHAS] = [Math.PI, [0.02, 0.04, 0.1, 0.2]];

const difference = (quantity: string, value: number, margin: number): Row => ({
  quantity,
  value,
  ...around(0, margin),
});

export async function validate(): Promise<Outcome> {
  const waves = await follow(DEPTH, { mode: [1, 1], amplitudes: ALPHAS.map((alpha) => 2 * alpha) });
  const [small, second, middle, steep] = ALPHAS.map((alpha) =>
    lastOf(waves.filter(({ amplitude }) => amplitude <= 2 * alpha)),
  );
  const [fine] = await follow(DEPTH, { mode: [1, 1], amplitudes: [0.04] }, { points: 48 });
  const [spectral] = await follow(
    DEPTH,
    { mode: [1, 1], amplitudes: [0.04] },
    { operator: spectralOperator(), points: 24 },
  );
  // A wave along the diagonal is one along x, in a box smaller by √2.
  const line = lastOf(
    await follow(Math.SQRT2 * DEPTH, { mode: [1, 0], amplitudes: [0.1 * Math.SQRT2] }, { points: 64 }),
  );
  const guess = { period: line.period / 2 ** 0.25 };
  const [diagonal] = await follow(DEPTH, { mode: [1, 1], symmetry: 'diagonal', amplitudes: [0.1], guess });
  const [oblong] = await follow(DEPTH, { mode: [1, 2], amplitudes: [0.005] });
  const [flume] = await follow(1, { mode: [1, 0], amplitudes: [0.02] }, { points: 64 });
  const alphas = Array.from({ length: 41 }, (_, k) => k / 200);
  return {
    rows: [
      difference('α = 0.02: T − 5.28551', small.period - 5.28551, 2e-5),
      { quantity: 'α = 0.02: 10⁴ α₂₂', value: 5e3 * amplitudeOf(small, 2, 2), ...within(2.829, 0.01) },
      difference('The same on 48 points: T − 5.28551', fine.period - 5.28551, 2e-5),
      difference('The same by the spectral operator: T − 5.28551', spectral.period - 5.28551, 2e-5),
      { quantity: 'The same: 10⁴ α₂₂', value: 5e3 * amplitudeOf(spectral, 2, 2), ...within(2.829, 0.01) },
      difference('α = 0.04: T − third-order theory', second.period - vermaKeller(0.04, DEPTH), 5e-5),
      difference('α = 0.1: T − third-order theory', middle.period - vermaKeller(0.1, DEPTH), 1e-3),
      { quantity: 'α = 0.2: T', value: steep.period, reference: vermaKeller(0.2, DEPTH) },
      { quantity: 'α = 0.2: residual', value: steep.residual, ...below(1e-4) },
      {
        quantity: 'α = 0.1: crest ÷ that of two diagonal waves, added',
        value: middle.crest / (2 * diagonal.crest),
        reference: 'above 1',
        range: [1, Infinity],
      },
      difference(
        'Diagonal wave of 0.1: T ÷ that of the same wave along x − 1',
        diagonal.period / guess.period - 1,
        2e-5,
      ),
      difference('cos x cos 2y, small: T − 4.20182', oblong.period - 4.20182, 1e-4),
      difference('0.02 cos x in a depth of 1: T − third-order theory', flume.period - tadjbakhshKeller(0.02, 1), 2e-6),
    ],
    chart: {
      x: 'α',
      y: 'Period',
      series: [
        { label: 'Wave', points: waves.map(({ amplitude, period }) => [amplitude / 2, period]), dots: true },
        { label: 'Verma and Keller', points: alphas.map((alpha) => [alpha, vermaKeller(alpha, DEPTH)]) },
      ],
    },
  };
}
