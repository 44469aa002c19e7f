import type { Wave } from '@wave/fields';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  airyWave,
  breakingHeight,
  macCamyFuchs,
  paddleTransfer,
  ramp,
  solitaryWave,
  standingWave,
  stokesWave,
  streamFunctionWave,
  wavenumber,
} from '../src/index.js';

function surfaceAt(wave: Wave, x: number, y = 0, time = 0) {
  const out = { elevation: new Float64Array(1), slope: new Float64Array(2) };
  wave.sampleSurface(time, Float64Array.of(x, y), out);
  return { elevation: out.elevation[0], slope: out.slope };
}

function flowAt(wave: Wave, point: number[], time = 0) {
  const [potential, potentialRate, pressure, velocity, acceleration, velocityGradient] = [1, 1, 1, 3, 3, 9].map(
    (size) => new Float64Array(size),
  );
  const out = { potential, potentialRate, pressure, velocity, acceleration, velocityGradient };
  wave.sample(time, Float64Array.from(point), out);
  return out;
}

/** The largest miss of the two free-surface conditions over the wave height, for g = 1. */
function surfaceResidual(wave: Wave & { speed: number }): number {
  const misses = Array.from({ length: 53 }, (_, i) => {
    const x = (wave.length * i) / 106;
    const { elevation, slope } = surfaceAt(wave, x);
    const { pressure, velocity } = flowAt(wave, [x, 0, elevation]);
    return Math.max(Math.abs(pressure[0] / 1000), Math.abs(velocity[2] - (velocity[0] - wave.speed) * slope[0]));
  });
  return Math.max(...misses) / wave.height;
}

const common = { height: 0.3, depth: 1.2, heading: 35 };

describe.each<[string, Wave]>([
  ['Airy', airyWave({ ...common, period: 2, current: 0.2 })],
  ['Stokes', stokesWave({ ...common, period: 2 })],
  ['stream-function', streamFunctionWave({ ...common, period: 3 })],
  ['solitary', solitaryWave({ ...common, crest: -1 })],
  ['standing', standingWave({ ...common, length: 5, crest: 0.3 })],
])('the %s wave as a flow', (_, wave) => {
  const [point, time, step] = [[0.7, -0.4, -0.3], 0.37, 1e-5];
  const here = flowAt(wave, point, time);

  it('has derivatives that agree with differences', () => {
    for (const axis of [0, 1, 2]) {
      const [before, after] = [-step, step].map((shift) => flowAt(wave, point.with(axis, point[axis] + shift), time));
      expect((after.potential[0] - before.potential[0]) / (2 * step)).toBeCloseTo(here.velocity[axis], 7);
      here.velocity.forEach((__, i) =>
        expect((after.velocity[i] - before.velocity[i]) / (2 * step)).toBeCloseTo(
          here.velocityGradient[3 * i + axis],
          7,
        ),
      );
      const [earlier, later] = [-step, step].map((shift) => flowAt(wave, point, time + shift));
      expect((later.velocity[axis] - earlier.velocity[axis]) / (2 * step)).toBeCloseTo(here.acceleration[axis], 7);
      // Euler's equation.
      const convected = here.velocity.reduce((total, u, j) => total + u * here.velocityGradient[3 * axis + j], 0);
      expect((before.pressure[0] - after.pressure[0]) / (2000 * step)).toBeCloseTo(
        here.acceleration[axis] + convected + (axis === 2 ? 9.81 : 0),
        6,
      );
    }
    expect((surfaceAt(wave, 0.7, step).elevation - surfaceAt(wave, 0.7, -step).elevation) / (2 * step)).toBeCloseTo(
      surfaceAt(wave, 0.7).slope[1],
      7,
    );
  });

  it('does not cross the bed', () => expect(flowAt(wave, [0.7, 0, -1.2], time).velocity[2]).toBeCloseTo(0, 11));
});

describe('stream-function waves', () => {
  it('give the periodic wave of Harris et al. (2022)', () => {
    const wave = streamFunctionWave({ height: 0.15, period: 3.5515, depth: 1, gravity: 1 });
    expect([wave.length, wave.current]).toEqual([expect.closeTo(2.07146, 5), expect.closeTo(-0.004757, 6)]);
    expect(wave.harmonics.slice(0, 3)).toEqual([
      expect.closeTo(0.0732, 4),
      expect.closeTo(0.00896, 4),
      expect.closeTo(0.00166, 5),
    ]);
    expect(streamFunctionWave({ height: 0.15, period: 3.5515, depth: 1, gravity: 1, current: 0 }).length).toBeCloseTo(
      2.1015,
      4,
    );
  });

  it('meet the surface conditions and carry no water, from deep to shallow and up to 0.8 of breaking', () => {
    const property = fc.property(
      fc.integer({ min: 3, max: 250 }),
      fc.integer({ min: 1, max: 80 }),
      (tenths, percent) => {
        const length = tenths / 10;
        const wave = streamFunctionWave({
          height: (percent / 100) * breakingHeight({ length, depth: 1 }),
          length,
          depth: 1,
          gravity: 1,
        });
        expect(surfaceResidual(wave)).toBeLessThan(1e-3);
        // The flux under the crest is c η where the mean flux is zero.
        const crest = surfaceAt(wave, 0).elevation;
        const flux = Array.from(
          { length: 2000 },
          (_, i) => flowAt(wave, [0, 0, ((i + 0.5) / 2000) * (1 + crest) - 1]).velocity[0],
        ).reduce((a, b) => a + b);
        expect((flux * (1 + crest)) / 2000 / (wave.speed * crest)).toBeCloseTo(1, 3);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 25 });
  });

  it.each([
    [{ height: 0.2, period: 0.702, depth: 0.6 }, 'past the breaking limit of about 0.126 m'],
    [{ height: 0.9, length: 20, depth: 1 }, 'past the breaking limit'],
    [{ height: 0.1, period: 1, length: 2, depth: 1 }, 'either period or length'],
    [{ height: 0.01, period: 1, depth: Infinity, current: -0.5 }, 'blocks waves'],
    [{ height: 0.1, period: 1, depth: -1 }, 'depth is -1'],
  ])('refuse %j', (options, message) => expect(() => streamFunctionWave(options)).toThrow(message));
});

it.each([0.8, 2, Infinity])("Stokes's waves meet the surface conditions to their order at depth %d", (depth) => {
  for (const order of [2, 5] as const) {
    const [low, high] = [0.02, 0.04].map((height) =>
      surfaceResidual(stokesWave({ height, depth, period: 7, gravity: 1, order })),
    );
    expect(Math.log2(high / low)).toBeCloseTo(order, 0);
  }
});

it("refuses Stokes's theory in water too shallow for it", () => {
  expect(() => stokesWave({ height: 0.3, length: 30, depth: 1 })).toThrow('Ursell number');
});

it('solves the dispersion relation at any depth', () => {
  for (const depth of [1e-4, 0.3, 4, 1e6, Infinity]) {
    const k = wavenumber(2, depth);
    expect(9.81 * k * Math.tanh(k * depth)).toBeCloseTo(4, 11);
  }
});

describe('the solitary wave', () => {
  it('has the exact speed and volume at H/h = 0.6', () => {
    const wave = solitaryWave({ height: 0.6, depth: 1, gravity: 1 });
    const volume = Array.from({ length: 801 }, (_, i) => 0.05 * surfaceAt(wave, 0.05 * (i - 400)).elevation).reduce(
      (a, b) => a + b,
    );
    expect([wave.speed, volume]).toEqual([expect.closeTo(1.249991, 6), expect.closeTo(1.938825, 6)]);
  });

  it.each([1e-3, 0.2, 0.5, 0.75])(
    'meets the surface conditions at H/h = %d, and leaves still water far away',
    (height) => {
      const wave = solitaryWave({ height, depth: 1, gravity: 1 });
      expect(surfaceResidual(wave)).toBeLessThan(1e-9);
      expect(Math.hypot(surfaceAt(wave, 1e6).elevation, ...flowAt(wave, [-1e6, 0, -0.5]).velocity)).toBeLessThan(1e-10);
    },
  );

  it('refuses one past breaking', () =>
    expect(() => solitaryWave({ height: 1.7, depth: 2 })).toThrow('breaking limit of 1.56 m'));
});

describe('MacCamy–Fuchs', () => {
  const load = (kR: number, rest: object = {}) =>
    macCamyFuchs({
      height: 2,
      length: (2 * Math.PI) / kR,
      depth: Infinity,
      radius: 1,
      density: 1,
      gravity: 1,
      ...rest,
    });

  it('agrees with tabulated Bessel functions', () => {
    // J₁′(1) = 0.3251471 and Y₁′(1) = 0.8694698.
    expect(load(1)).toMatchObject({
      force: expect.closeTo(4 / Math.hypot(0.3251471, 0.8694698), 5),
      phase: expect.closeTo(69.4962, 3),
    });
    expect([load(0.245).force, load(0.378).force]).toEqual([expect.closeTo(6.464, 3), expect.closeTo(6.469, 3)]);
  });

  it("tends to Morison's inertia load on a slender cylinder", () => {
    const { force, moment } = load(1e-3, { depth: 700 });
    expect([force / Math.tanh(0.7), moment / force / 1000]).toEqual([
      expect.closeTo(2 * Math.PI, 3),
      expect.closeTo(-Math.tanh(0.35), 9),
    ]);
    expect(load(1e-3, { draft: 660 }).force).toBeCloseTo(2 * Math.PI * (1 - Math.exp(-0.66)), 3);
  });
});

it('ramps from 0 to 1 at its stated rate', () => {
  expect([ramp(0, 2), ramp(2, 2), ramp(0, 0)]).toEqual([
    { value: 0, rate: 0, acceleration: 0 },
    { value: 1, rate: 0, acceleration: 0 },
    { value: 1, rate: 0, acceleration: 0 },
  ]);
  expect((ramp(0.7001, 2).value - ramp(0.6999, 2).value) / 2e-4).toBeCloseTo(ramp(0.7, 2).rate, 7);
  expect((ramp(0.7001, 2).rate - ramp(0.6999, 2).rate) / 2e-4).toBeCloseTo(ramp(0.7, 2).acceleration, 6);
});

it('gives paddles the transfer functions of Biésel and Suquet (1951), from shallow to deep water', () => {
  for (const kh of [0.3, 1, 4]) {
    const [sinh, denominator] = [Math.sinh(kh), Math.sinh(2 * kh) + 2 * kh];
    expect(paddleTransfer(kh / 2, 2)).toBeCloseTo((4 * sinh ** 2) / denominator, 12);
    expect(paddleTransfer(kh / 2, 2, 2)).toBeCloseTo((4 * sinh * (sinh + (1 - Math.cosh(kh)) / kh)) / denominator, 12);
  }
  expect(paddleTransfer(1, Infinity, 2)).toBeCloseTo(2 - (1 - Math.exp(-2)), 12);
});
