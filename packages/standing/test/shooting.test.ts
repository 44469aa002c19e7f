import { InputError } from '@wave/fields';
import { expect, it } from 'vitest';
import { findStandingWaves, quarticElements, type StandingProblem, type StandingSettings } from '../src/index.js';
import { Basis } from '../src/shooting/basis.js';
import { Dynamics } from '../src/shooting/dynamics.js';
import { minimise } from '../src/shooting/minimise.js';
import { Modes } from '../src/shooting/modes.js';
import { Shot } from '../src/shooting/shot.js';
import { relativeError } from './harmonic.js';
import { tadjbakhshKeller, vermaKeller } from './references.js';

const operator = quarticElements({ threads: 1 });
const square: StandingProblem = {
  basin: { length: Math.PI, width: Math.PI, depth: Math.PI },
  gravity: 1,
  mode: [1, 1],
  amplitudes: [0.04],
};
const flume: StandingProblem = { ...square, basin: { length: Math.PI, depth: 0.8 }, mode: [1, 0], amplitudes: [0.02] };
const find = (problem: StandingProblem, settings?: StandingSettings) =>
  findStandingWaves(problem, { operator, ...settings });

it('finds the small wave of Rycroft and Wilkening', async () => {
  const [wave] = (await find(square)).waves;
  expect(Math.abs(wave.period - 5.28551)).toBeLessThan(2e-5);
  expect(Math.abs(wave.period - vermaKeller(0.02, Math.PI))).toBeLessThan(2e-5);
  expect((wave.modes.find(({ mode }) => String(mode) === '2,2')?.amplitude ?? 0) / 2 / 2.829e-4).toBeCloseTo(1, 2);
  // Half a period on, the crest stands in the next corner.
  expect(wave.elevation(Math.PI, 0, wave.period / 2)).toBeCloseTo(wave.crest, 6);
  expect(wave.elevation(0, 0, wave.period / 6) / 0.04).toBeCloseTo(0.5, 1);
  expect(wave.crestAcceleration / (Math.SQRT2 * 0.04)).toBeCloseTo(1, 1);
});

it.each(['dop853', 'dopri5'] as const)('has the third-order period in a flume, by %s', async (integrator) => {
  const { waves, linearPeriod } = await find(flume, { integrator });
  expect((waves[0].period - linearPeriod) / (tadjbakhshKeller(0.02, 0.8) - linearPeriod)).toBeCloseTo(1, 1);
});

it('finds the same wave across a basin, in a higher mode, in other units', async () => {
  const [own] = (await find(flume)).waves;
  const basin = { length: 1, width: 30 * Math.PI, depth: 8 };
  const [other] = (await find({ basin, gravity: 9.81, mode: [0, 3], amplitudes: [0.2] })).waves;
  expect(other.period / Math.sqrt(10 / 9.81)).toBeCloseTo(own.period, 7);
  expect(other.elevation(0.3, 7, 0.1 * other.period) / 10).toBeCloseTo(own.elevation(0.7, 0, 0.1 * own.period), 7);
  expect(other.modes[1].mode).toEqual([0, 6]);
});

it('follows a family by steps of its own on a growing grid, and on from a guess', async () => {
  const { waves, status } = await find({ ...flume, amplitudes: [0.17] });
  expect([status, waves.length > 2, waves[0].points, waves.at(-1)?.points]).toEqual(['finished', true, 32, 48]);
  const [before, last] = waves.slice(-2);
  const back = await find(
    {
      ...flume,
      amplitudes: [last.amplitude, before.amplitude],
      guess: { period: last.period, modes: last.modes.slice(1, 2) },
    },
    { points: 48 },
  );
  expect(back.waves.at(-1)?.period).toBeCloseTo(before.period, 3);
});

it('stops with the waves so far when the grid cannot hold the next', async () => {
  const { status, reason, waves } = await find({ ...flume, amplitudes: [0.01, 0.3] }, { points: 24 });
  expect([status, waves[0].amplitude]).toEqual(['stopped', 0.01]);
  expect(reason).toMatch(/on 24 points, beyond the tolerance/);
});

it('does not take a period of zero for a wave', async () => {
  const { status, waves, linearPeriod } = await find({ ...flume, guess: { period: 3.9 } });
  expect(status === 'stopped' || Math.abs(waves[0].period / linearPeriod - 1) < 0.01).toBe(true);
});

it.each(['rectangular', 'diagonal'] as const)(
  'has the Jacobian of finite differences for a %s wave',
  async (symmetry) => {
    const basis = new Basis({ ...square, basin: { length: Math.PI, width: 4, depth: 1 }, symmetry });
    const box = basis.box(symmetry === 'diagonal' ? 16 : 24);
    const dynamics = new Dynamics(new Modes(box), await operator.create(box), 1);
    const shapes = basis.shapes(dynamics.modes);
    const [fixed, free] = [[1], [2]].map(([r]) => shapes.filter(({ mode }) => mode[0] === r && mode[1] === r));
    const shot = new Shot(dynamics, free, fixed[0], { amplitude: 0.1, period: 6 }, { steps: 4 });
    const at = Float64Array.of(1, 0.1);
    [shot.evaluate(at).firstColumn, ...shot.otherColumns(at)].forEach((column, k) => {
      const [above, below] = [1e-4, -1e-4].map((step) => shot.evaluate(at.with(k, at[k] + step)).residual);
      expect(
        relativeError(
          column,
          above.map((part, n) => (part - below[n]) / 2e-4),
        ),
      ).toBeLessThan(0.01);
    });
    dynamics.dispose();
  },
);

it('minimises an overdetermined problem from afar, with fewer Jacobians than steps', () => {
  const times = [0, 1, 2, 3, 4];
  const { trial, converged, evaluations, jacobians } = minimise(
    {
      evaluate: (unknowns) => ({
        unknowns,
        residual: Float64Array.from(times, (t) => unknowns[0] * Math.exp(unknowns[1] * t) - 2 * Math.exp(-t / 2)),
        firstColumn: Float64Array.from(times, (t) => Math.exp(unknowns[1] * t)),
      }),
      otherColumns: ([size, rate]) => [Float64Array.from(times, (t) => size * t * Math.exp(rate * t))],
    },
    Float64Array.of(1, 0),
  );
  expect([converged, ...trial.unknowns]).toEqual([true, expect.closeTo(2, 7), expect.closeTo(-0.5, 7)]);
  expect(jacobians).toBeLessThan(evaluations / 2);
});

it.each<[Partial<StandingProblem>, StandingSettings, string]>([
  [{ mode: [0, 0] }, {}, 'not both 0'],
  [{ mode: [1.5, 1] }, {}, 'whole numbers'],
  [{ basin: { length: 1, depth: 1 } }, {}, 'Give a width'],
  [{ basin: { length: 1, width: 1, depth: NaN } }, {}, 'depth is NaN'],
  [{ basin: { length: 1, width: 2, depth: 1 }, symmetry: 'square' }, {}, 'width is 2'],
  [{ amplitudes: [] }, {}, 'a list of 0'],
  [{ amplitudes: [0.2, 0.1] }, {}, 'rising order'],
  [{ amplitudes: [2] }, {}, 'under 0.919 m'],
  [{ guess: { modes: [{ mode: [9, 9], amplitude: 0.001 }] } }, { points: 16 }, 'too few for the mode 9,9'],
  [{ guess: { modes: [{ mode: [90, 1], amplitude: 0.001 }] } }, {}, '256 is the most'],
  [{ guess: { period: 0.2 } }, {}, 'from 2.64 to 52.8 s'],
  [{}, { points: 20 }, 'multiple of 8'],
  [{}, { tolerance: 0 }, 'tolerance is 0'],
])('refuses %j with %j', async (change, settings, words) => {
  const refused = find({ ...square, ...change }, settings);
  await expect(refused).rejects.toThrow(InputError);
  await expect(refused).rejects.toThrow(words);
});
