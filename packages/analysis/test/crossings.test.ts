import fc from 'fast-check';
import { expect, it } from 'vitest';
import { waveStatistics, zeroCrossingWaves } from '../src/index.js';

const between = (low: number, high: number) => fc.nat(1e6).map((n) => low + ((high - low) * n) / 1e6);

it('finds the height, crest and period of a Stokes wave between its samples, either way', () => {
  const property = fc.property(
    between(0.5, 15),
    between(30, 80),
    between(0, 7),
    between(-3, 3),
    (period, perPeriod, phase, level) => {
      const time = Array.from({ length: Math.round(8 * perPeriod) }, (_, i) => (i * period) / perPeriod);
      const values = time
        .map((t) => (2 * Math.PI * t) / period + phase)
        .map((angle) => level + Math.cos(angle) + 0.15 * Math.cos(2 * angle));
      for (const direction of ['down', 'up'] as const) {
        const waves = zeroCrossingWaves({ time, values }, { direction, level });
        expect(waves.length).toBeGreaterThanOrEqual(6);
        expect(waves.map((wave) => [wave.height, wave.crest, wave.period / period])).toEqual(
          waves.map(() => [2, 1.15, 1].map((value) => expect.closeTo(value, 3))),
        );
      }
    },
  );
  fc.assert(property, { seed: 6, numRuns: 60 });
});

it('pairs a trough with the crest after it or before it, and takes no touch for a crossing', () => {
  const values = [1, 0, -1, 0, 2, 0, 2, 0, -3, 0, 5, 0, -1, 0, 1];
  const heights = (direction: 'down' | 'up'): number[] =>
    zeroCrossingWaves({ time: values.map((_, i) => i), values }, { direction, level: 0 }).map(({ height }) => height);
  expect([heights('down'), heights('up')]).toEqual([
    [3, 8],
    [5, 6],
  ]);
});

it('gives the ratios of the Rayleigh distribution for a narrow Gaussian sea', () => {
  const phases = fc.sample(fc.noBias(between(0, 2 * Math.PI)), { seed: 7, numRuns: 250 });
  const time = Array.from({ length: 60_000 }, (_, i) => i / 12);
  const frequencies = phases.map((_, n) => 1 + (n - 124.5) / 5000);
  const values = time.map((t) =>
    phases.reduce((eta, phase, n) => eta + Math.cos(2 * Math.PI * frequencies[n] * t + phase), 0),
  );
  const rms = Math.sqrt(8 * (phases.length / 2));
  const found = waveStatistics(zeroCrossingWaves({ time, values }));
  expect([found?.rmsHeight, found?.meanHeight, found?.significantHeight].map((height = NaN) => height / rms)).toEqual([
    expect.closeTo(1, 2),
    expect.closeTo(Math.sqrt(Math.PI) / 2, 1.3),
    expect.closeTo(1.416, 1.2),
  ]);
  expect(found?.meanPeriod).toBeCloseTo(1, 2);
});

it('ranks waves by height, and has no statistics of calm water', () => {
  const waves = [3, 6, 1, 5, 2, 4].map((height) => ({ start: 0, height, period: 10 - height, crest: 7 - height }));
  expect(waveStatistics(waves)).toEqual({
    count: 6,
    meanHeight: 3.5,
    rmsHeight: Math.sqrt(91 / 6),
    significantHeight: 5.5,
    maxHeight: 6,
    maxCrest: 6,
    meanPeriod: 6.5,
    significantPeriod: 4.5,
  });
  expect(waveStatistics(zeroCrossingWaves({ time: [0, 1, 2], values: [0, 0, 0] }))).toBeUndefined();
});
