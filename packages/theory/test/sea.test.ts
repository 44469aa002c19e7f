import type { PotentialFlow } from '@wave/fields';
import { describe, expect, it } from 'vitest';
import {
  componentWaves,
  focusedGroup,
  irregularWaves,
  jonswap,
  modalWaves,
  modeHistory,
  paddleTransfer,
} from '../src/index.js';
import {
  paddleWaves,
  piersonMoskowitz,
  recordedWaves,
  stokesWave,
  streamFunctionWave,
  tma,
  wavenumber,
} from '../src/index.js';
import { eachTerm } from '../src/sea/terms.js';

function elevationAt(flow: PotentialFlow, time: number, x: number, y = 0): number {
  const elevation = new Float64Array(1);
  flow.sampleSurface(time, Float64Array.of(x, y), { elevation });
  return elevation[0];
}

/** What the two conditions leave on the surface: of the normal velocity in m/s, and of the pressure in m. */
function residuals(flow: PotentialFlow, time: number, x: number, y: number): number[] {
  const [elevation, pressure, slope, velocity] = [1, 1, 2, 3].map((size) => new Float64Array(size));
  flow.sampleSurface(time, Float64Array.of(x, y), { elevation, slope });
  flow.sample(time, Float64Array.of(x, y, elevation[0]), { velocity, pressure });
  const rise = (elevationAt(flow, time + 1e-4, x, y) - elevationAt(flow, time - 1e-4, x, y)) / 2e-4;
  return [rise + velocity[0] * slope[0] + velocity[1] * slope[1] - velocity[2], pressure[0] / 9810];
}

const largestResiduals = (flow: PotentialFlow): number[] =>
  [0, 1].map((k) =>
    Math.max(...Array.from({ length: 40 }, (_, n) => Math.abs(residuals(flow, 0.37 * n, 0.61 * n, 0.2 * n)[k]))),
  );

describe('second-order waves', () => {
  it('of one component are those of Stokes', () => {
    const own = componentWaves({ depth: 0.8, components: [{ amplitude: 0.04, period: 1.5 }] });
    const stokes = stokesWave({ depth: 0.8, height: 0.08, length: own.length, order: 2 });
    for (const x of [0, 0.4, 1.5]) expect(elevationAt(own, 0, x)).toBeCloseTo(elevationAt(stokes, 0, x), 9);
  });

  it('of two have the sum and difference waves of the tank of Ning and Teng (2007)', () => {
    const components = [1.2, 1.4].map((period) => ({
      period,
      amplitude: 0.05 / wavenumber((2 * Math.PI) / period, 0.8),
    }));
    const sea = componentWaves({ depth: 0.8, components });
    const part = (frequency: number): number =>
      Array.from({ length: 168 }, (_, n) => n / 20).reduce(
        (total, time) => total + (1000 * elevationAt(sea, time, 0) * Math.cos(2 * Math.PI * frequency * time)) / 84,
        0,
      );
    expect([part(1 / 1.2 + 1 / 1.4), part(1 / 1.2 - 1 / 1.4)]).toEqual([
      expect.closeTo(1.182, 2),
      expect.closeTo(-0.417, 2),
    ]);
  });

  it.each([
    [1, 0],
    [Infinity, 0],
    [1.5, 0.3],
  ])('that cross leave only the third order on the surface, in a depth of %d on a current of %d', (depth, current) => {
    const [high, low] = [0.01, 0.005].map((amplitude) => {
      const components = [
        [1.3, 0],
        [1.7, 40],
        [1.7, -70],
        [2.1, 170],
      ].map(([period, heading]) => ({ period, heading, amplitude, phase: heading }));
      return largestResiduals(componentWaves({ depth, current, heading: 20, components }));
    });
    high.forEach((own, k) => expect(Math.log2(own / low[k])).toBeCloseTo(3, 0.7));
  });
});

describe('an irregular sea', () => {
  const spectrum = jonswap({ significantHeight: 0.1, peakPeriod: 1.6 });
  const options = { spectrum, depth: 1, duration: 100 };

  it('has the same elevation and velocity from its tables as term by term', () => {
    const sea = irregularWaves({ ...options, heading: 30 });
    const shortest = 1.5 * Math.max(...sea.components.map((own) => own.wavenumber));
    for (const [time, x, y, z] of [
      [0, 0, 0, 0],
      [13.7, 4.1, 0, -0.3],
      [71.2, -9, 3, 0.03],
      [-2, 25, 1, -1],
    ]) {
      let [elevation, u] = [0, 0];
      eachTerm(sea.components, { depth: 1, gravity: 9.81, order: 2, shortest }, (term) => {
        const [angle, k] = [term.omega * time - term.kx * x - term.ky * y, Math.hypot(term.kx, term.ky)];
        const real = term.real * Math.cos(angle) - term.imaginary * Math.sin(angle);
        elevation += term.rise * real;
        u += (term.push * term.kx * real * Math.cosh(k * (z + 1))) / Math.cosh(k);
      });
      const velocity = new Float64Array(3);
      sea.sample(time, Float64Array.of(x, y, z), { velocity });
      expect([sea.order, elevationAt(sea, time, x, y), velocity[0]]).toEqual([
        2,
        expect.closeTo(elevation, 5),
        expect.closeTo(u, 4),
      ]);
    }
  });

  it('has its significant height and peak, follows its seed, and does not repeat', () => {
    const [sea, same, other] = [1, 1, 2].map((seed) => irregularWaves({ ...options, seed, order: 1 }));
    const record = (flow: PotentialFlow): number[] =>
      Array.from({ length: 1024 }, (_, n) => elevationAt(flow, n / 10, 1));
    const values = record(sea);
    expect([(4 * Math.hypot(...values)) / 32, sea.period]).toEqual([expect.closeTo(0.1, 4), expect.closeTo(1.6, 1.5)]);
    expect(record(same)).toEqual(values);
    expect(Math.hypot(...record(other).map((z, n) => z - values[n]))).toBeGreaterThan(Math.hypot(...values));
    const likeness = (lag: number): number => values.reduce((total, z, n) => total + z * values[(n + lag) % 1024], 0);
    expect(Math.max(...values.slice(200).map((_, n) => likeness(100 + n))) / likeness(0)).toBeLessThan(0.2);
  });

  it('travels towards +y at heading 90', () => {
    const sea = irregularWaves({ ...options, heading: 90 });
    const flux = [0, 0, 0];
    for (let time = 0, velocity = new Float64Array(3); time < 50; time += 0.2) {
      sea.sample(time, Float64Array.of(1, 2, 0), { velocity });
      velocity.forEach((u, axis) => (flux[axis] += u * elevationAt(sea, time, 1, 2)));
    }
    expect([flux[1] > 0.3, flux[0]]).toEqual([true, expect.closeTo(0, 9)]);
  });

  it.each([undefined, [40, 40] as const])('spreads by cos-2s, whose mean cosine is s/(s + 1), in the box %j', (box) => {
    const { components } = irregularWaves({ ...options, duration: 1000, spreading: 12, heading: 10, box });
    const mean = (part: (own: (typeof components)[0]) => number): number =>
      components.reduce((total, own) => total + 800 * own.amplitude ** 2 * part(own), 0);
    expect(mean(({ heading }) => Math.cos(((heading - 10) * Math.PI) / 180))).toBeCloseTo(12 / 13, 2);
    expect(mean(({ period }) => 1.6 / period)).toBeCloseTo(1.17, 1.7);
  });

  it('has the spectra of the handbooks', () => {
    const given = { significantHeight: 4, peakPeriod: 10 };
    const peak = (5 / 16) * 16 * 10 * Math.exp(-1.25);
    expect(piersonMoskowitz(given).density(0.1) / peak).toBeCloseTo(1, 4);
    expect(jonswap(given).density(0.1) / (peak * 3.3 * (1 - 0.287 * Math.log(3.3)))).toBeCloseTo(1, 2);
    // In shallow water the tail falls as f⁻³.
    const shallow = tma({ ...given, peakPeriod: 100, depth: 0.5 });
    expect(Math.log2(shallow.density(0.05) / shallow.density(0.1))).toBeCloseTo(3, 1);
  });

  it.each([
    [{ spectrum: jonswap({ significantHeight: 10, peakPeriod: 1.6 }) }, 'far past breaking'],
    [{ current: -2 }, 'blocks the waves'],
    [{ spreading: 10, order: 2 as const }, 'Use 1'],
    [{ duration: 1e6 }, 'Shorten the run'],
  ])('refuses %j', (change, message) => expect(() => irregularWaves({ ...options, ...change })).toThrow(message));
});

it('a group focuses at its place and time', () => {
  const spectrum = jonswap({ significantHeight: 1, peakPeriod: 1.4 });
  const group = focusedGroup({
    spectrum,
    depth: 1,
    duration: 20,
    amplitude: 0.03,
    at: [6, 1],
    time: 12,
    spreading: 20,
  });
  expect(elevationAt(group, 12, 6, 1)).toBeCloseTo(0.03, 9);
  expect(Math.abs(elevationAt(group, 2, 6, 1))).toBeLessThan(6e-4);
});

describe('a signal', () => {
  const time = Array.from({ length: 801 }, (_, n) => n / 20);
  const sampled = (value: (at: number) => number) => ({ time, values: time.map(value) });

  it('of elevation comes back at its place, less its mean', () => {
    const wave = (at: number): number => 0.02 * Math.sin(Math.PI * at + 1) + 0.01 * Math.cos(1.5 * Math.PI * at);
    const sea = recordedWaves({ signal: sampled((at) => 0.3 + wave(at)), depth: 0.7, duration: 40, at: [5, 0] });
    for (const at of [2, 7.3, 21, 38]) expect(elevationAt(sea, at, 5)).toBeCloseTo(wave(at), 3.3);
  });

  it.each(['displacement', 'velocity'] as const)('of a piston’s %s makes the wave of linear theory', (quantity) => {
    const signal = sampled(
      (at) => 0.005 * (quantity === 'velocity' ? Math.PI * Math.cos(Math.PI * at) : Math.sin(Math.PI * at)),
    );
    const [sea, k] = [
      paddleWaves({ signal, quantity, depth: 0.7, duration: 40, at: [-1, 0], order: 1 }),
      wavenumber(Math.PI, 0.7),
    ];
    for (const at of [20, 20.4])
      expect(elevationAt(sea, at, 2)).toBeCloseTo(0.005 * paddleTransfer(k, 0.7) * Math.cos(Math.PI * at - 3 * k), 4);
  });
});

it('a history of modes gives back the wave that it was made from', () => {
  const wave = streamFunctionWave({ height: 0.3, length: 4, depth: 1, current: 0 });
  const modes = modeHistory(wave, { length: 4, modes: 16, step: 0.02, duration: 2 });
  const [found, exact] = [modalWaves({ modes, depth: 1 }), wave].map((flow) => {
    const [velocity, acceleration, velocityGradient] = [3, 3, 9].map((size) => new Float64Array(size));
    flow.sample(1.234, Float64Array.of(0.7, 0, -0.2), { velocity, acceleration, velocityGradient });
    return [elevationAt(flow, 1.234, 0.7), ...velocity, ...acceleration, ...velocityGradient];
  });
  expect(found).toEqual(exact.map((value) => expect.closeTo(value, 3.5)));
});
