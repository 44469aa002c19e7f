import { expect, it } from 'vitest';
import { fitHarmonics, runningHarmonics, separateReflection } from '../src/index.js';

const time = Array.from({ length: 400 }, (_, i) => 0.037 * i);
const wave = (n: number, t: number, degrees: number): number =>
  Math.cos((2 * Math.PI * n * t) / 1.3 + (degrees * Math.PI) / 180);

it('recovers mean, amplitudes and phases from samples that do not divide the period', () => {
  const values = time.map((t) => 0.2 + 3 * wave(1, t, 40) + 0.01 * wave(3, t, -120));
  const { mean, harmonics } = fitHarmonics({ time, values }, { period: 1.3, from: 2, to: 5 });
  expect([mean, harmonics[1].amplitude]).toEqual([expect.closeTo(0.2, 11), expect.closeTo(0, 11)]);
  expect(harmonics[0]).toEqual({ amplitude: expect.closeTo(3, 11), phase: expect.closeTo(40, 8) });
  expect(harmonics[2]).toEqual({ amplitude: expect.closeTo(0.01, 11), phase: expect.closeTo(-120, 7) });
});

it('follows a change of amplitude', () => {
  const running = runningHarmonics({ time, values: time.map((t) => (t < 7 ? 1 : 2) * wave(1, t, 0)) }, { period: 1.3 });
  const amplitudes = (chosen: (end: number) => boolean) =>
    new Set(running.filter(({ end }) => chosen(end)).map(({ harmonics }) => harmonics[0].amplitude.toFixed(9)));
  expect([amplitudes((end) => end < 7), amplitudes((end) => end > 8.3)]).toEqual([
    new Set(['1.000000000']),
    new Set(['2.000000000']),
  ]);
});

it('refuses too short or too sparse a series', () => {
  expect(() => fitHarmonics({ time, values: time }, { period: 1.3, to: 0.6 })).toThrow('whole period');
  expect(() => fitHarmonics({ time, values: time }, { period: 0.2 })).toThrow('7 samples');
});

it('separates opposing waves, unless the gauges are half a wavelength apart', () => {
  const gauge = (x: number) => {
    const values = time.map((t) => 2 * wave(1, t, 10 - 90 * x) + 0.3 * wave(1, t, 77 + 90 * x));
    return { x, ...fitHarmonics({ time, values }, { period: 1.3 }).harmonics[0] };
  };
  expect(separateReflection([0, 0.4, 1.1].map(gauge), Math.PI / 2)).toEqual({
    incident: expect.closeTo(2, 10),
    reflected: expect.closeTo(0.3, 10),
  });
  expect(() => separateReflection([0, 2].map(gauge), Math.PI / 2)).toThrow('cannot tell');
});
