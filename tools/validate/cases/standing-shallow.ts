import type { StandingWave } from '@wave/standing';
import { around, below, within, type Outcome } from '../case.js';
import { amplitudeOf, follow, lastOf } from '../standing.js';

const [DEPTH, symmetry] = [Math.PI / 6, 'square' as const];

const curve = (label: string, waves: readonly StandingWave[], repeats = 1) => ({
  label,
  points: waves.map(({ amplitude, period }) => [amplitude, repeats * period] as const),
  dots: true,
});

export async function validate(): Promise<Outcome> {
  const flume = await follow(DEPTH, { mode: [1, 0], amplitudes: [0.14] });
  const long = await follow(DEPTH, { mode: [0, 1], symmetry, amplitudes: [0.04822] });
  const short = await follow(DEPTH, { mode: [2, 4], symmetry, amplitudes: [2 * 0.016] });
  const [one, other] = [lastOf(long), lastOf(short)];
  // As in the paper, the two are added.
  const modes = one.modes.map(({ mode, amplitude }) => ({
    mode,
    amplitude: amplitude + (amplitudeOf(other, ...mode) || 0),
  }));
  const [mixed] = await follow(
    DEPTH,
    { mode: [0, 1], symmetry, amplitudes: [0.04822], guess: { period: one.period, modes } },
    { points: 64, tolerance: 0.01 },
  );
  return {
    rows: [
      { quantity: '0.14 cos x: residual', value: lastOf(flume).residual, ...below(1e-4) },
      { quantity: 'Mode (0, 1) at 0.04822: residual', value: one.residual, ...below(1e-4) },
      { quantity: 'Mode (0, 1) at 0.04822: T', value: one.period, ...around(9.027, 0.001) },
      { quantity: 'Mode (2, 4) at α = 0.016: 3T', value: 3 * other.period, ...around(9.027, 0.001) },
      { quantity: 'Mixed wave at α₀₁ = 0.04822: α₂₄', value: amplitudeOf(mixed, 2, 4) / 2, ...within(0.0159, 0.02) },
      { quantity: 'Mixed wave: residual', value: mixed.residual },
    ],
    chart: {
      x: 'Amplitude',
      y: 'Period',
      series: [curve('Mode (0, 1)', long), curve('Mode (2, 4), times 3', short, 3), curve('cos x', flume)],
    },
  };
}
