import { irregularWaves, jonswap } from '@wave/theory';
import { expect, it } from 'vitest';
import { estimateSpectrum, exceedance, zeroCrossingWaves } from '../src/index.js';

const spectrum = jonswap({ significantHeight: 2, peakPeriod: 8 });
const sea = irregularWaves({ spectrum, depth: 50, duration: 4000, order: 1 });
const [time, elevation] = [Array.from({ length: 8192 }, (_, n) => n / 2), new Float64Array(1)];
const values = time.map((at) => (sea.sampleSurface(at, Float64Array.of(0, 0), { elevation }), 3 + elevation[0]));

it('finds the spectrum of a sea, with its height and its peak', () => {
  const { frequencies, densities, significantHeight, peakPeriod } = estimateSpectrum({ time, values });
  expect([significantHeight, peakPeriod / 8]).toEqual([expect.closeTo(2, 3), expect.closeTo(1, 1.4)]);
  expect(4 * Math.sqrt(densities.reduce((a, b) => a + b) * frequencies[1])).toBeCloseTo(2, 1.5);
  const flank = frequencies.findIndex((frequency) => frequency > 0.18);
  expect(densities[flank] / spectrum.density(frequencies[flank])).toBeCloseTo(1, 0.5);
});

it('finds the crests of a linear sea distributed as Rayleigh says', () => {
  const crests = exceedance(zeroCrossingWaves({ time, values }).map(({ crest }) => crest));
  expect(crests.find(({ probability }) => probability > Math.exp(-2))?.value).toBeCloseTo(1, 1);
});

it('refuses uneven times', () =>
  expect(() => estimateSpectrum({ time: time.map((at) => at ** 1.1), values })).toThrow('not evenly spaced'));
