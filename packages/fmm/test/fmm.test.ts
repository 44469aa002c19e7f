import { InputError } from '@wave/fields';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { createFmm } from '../src/index.js';
import { cloud, errors, seededRandom, shapes, strengths } from './clouds.js';

describe.each([1e-3, 1e-5, 1e-6, 1e-9])('at tolerance %d', async (tolerance) => {
  const fmm = await createFmm({ tolerance });
  afterAll(() => fmm.dispose());

  it.each(Object.keys(shapes))('is accurate on the %s, at the sources and apart from them', (shape) => {
    const random = seededRandom(7);
    const [sources, { charges, dipoles }] = [cloud(shape, 6000, random), strengths(6000, random)];
    for (const targets of [undefined, cloud('sphere', 700, random).map((value) => value * sources[5999] + 1.3)]) {
      const plan = fmm.plan({ sources, targets });
      for (const sum of [{ charges }, { dipoles }, { charges, dipoles, gradient: true }]) {
        expect(Math.max(...errors({ sources, targets, ...sum }, plan.evaluate(sum), 50))).toBeLessThan(tolerance);
      }
      const looser = { charges, dipoles, gradient: true, tolerance: 100 * tolerance };
      expect(Math.max(...errors({ sources, targets, ...looser }, plan.evaluate(looser), 50))).toBeLessThan(
        looser.tolerance,
      );
      expect(() => plan.evaluate({ charges, tolerance: tolerance / 2 })).toThrow(`between ${tolerance} and 0.1`);
      plan.dispose();
    }
  });
});

describe.each([
  { precision: 'single', tolerance: 1e-5, rounding: 1e-6 },
  { precision: 'double', tolerance: 1e-6, rounding: 1e-13 },
])('edge cases in $precision precision', async ({ tolerance, rounding }) => {
  const fmm = await createFmm({ tolerance });
  afterAll(() => fmm.dispose());

  it('has the documented sign and factor', () => {
    const plan = fmm.plan({ sources: Float64Array.of(1, 1, 1), targets: Float64Array.of(1, 1, 3) });
    const { potential, gradient } = plan.evaluate({
      charges: Float64Array.of(2),
      dipoles: Float64Array.of(0, 0, 4),
      gradient: true,
    });
    expect([...potential, ...gradient].map((value) => 4 * Math.PI * value)).toEqual(
      [2, 0, 0, -1.5].map((value) => expect.closeTo(value, 6)),
    );
  });

  it.each([0, 1, 8])('is right for %i points', (count) => {
    const sum = { sources: cloud('lattice', count, Math.random), ...strengths(count, seededRandom(1)) };
    const result = fmm.plan(sum).evaluate({ ...sum, gradient: true });
    expect([result.potential.length, result.gradient.length]).toEqual([count, 3 * count]);
    expect(Math.max(...errors(sum, result))).toBeLessThan(rounding);
  });

  it('gives zeros without sources, and nothing without targets', () => {
    const [none, one] = [new Float64Array(0), Float64Array.of(1, 2, 3)];
    expect(fmm.plan({ sources: none, targets: one }).evaluate({ charges: none }).potential).toEqual(Float64Array.of(0));
    expect(fmm.plan({ sources: one, targets: none }).evaluate({ dipoles: one }).potential).toEqual(none);
  });

  it('meets its tolerance with duplicates, at any scale and offset', () => {
    const scale = fc.integer({ min: -30, max: 30 }).map((power) => 10 ** power);
    const property = fc.property(
      fc.nat(),
      fc.integer({ min: 1, max: 900 }),
      scale,
      fc.constantFrom(0, 1e6),
      (seed, distinct, scale, offset) => {
        const random = seededRandom(seed);
        const places = cloud('cube', distinct, random);
        const sources = Float64Array.from({ length: 3 * 1500 }, (_, i) => scale * (offset + places[i % places.length]));
        const [sum, plan] = [{ sources, ...strengths(1500, random) }, fmm.plan({ sources })];
        expect(Math.max(...errors(sum, plan.evaluate({ ...sum, gradient: true }), 40))).toBeLessThan(tolerance);
        plan.dispose();
      },
    );
    fc.assert(property, { seed: 3, numRuns: 40 });
  });

  it('meets its tolerance on pairs far closer than the rest, whatever the size of the strengths', () => {
    const power = (min: number, max: number) => fc.integer({ min, max }).map((exponent) => 10 ** exponent);
    const property = fc.property(fc.nat(), power(-14, -2), power(-60, 60), fc.boolean(), (seed, gap, size, apart) => {
      const random = seededRandom(seed);
      const places = cloud('sheet', 1000, random);
      const twins = places.map((value) => value + gap * (random() - 0.5));
      const points = apart ? { sources: places, targets: twins } : { sources: Float64Array.of(...places, ...twins) };
      const { charges, dipoles } = strengths(points.sources.length / 3, random);
      const sum = { ...points, charges: charges.map((q) => size * q), dipoles: dipoles.map((d) => size * d) };
      const plan = fmm.plan(sum);
      expect(Math.max(...errors(sum, plan.evaluate({ ...sum, gradient: true }), 40))).toBeLessThan(tolerance);
      plan.dispose();
    });
    fc.assert(property, { seed: 5, numRuns: 40 });
  });

  it('separates points that are neighbouring doubles', () => {
    const sources = Float64Array.from({ length: 3000 }, (_, i) => 1 + (i % 3 === 0 ? (i % 2) * Number.EPSILON : 0));
    const sum = { sources, charges: new Float64Array(1000).fill(1) };
    expect(errors(sum, fmm.plan(sum).evaluate(sum))[0]).toBeLessThan(tolerance);
  });

  it('throws for a NaN or a wrong length, and stays usable', () => {
    const sources = Float64Array.of(0, 0, 0, 1, 0, 0);
    expect(() => fmm.plan({ sources: sources.with(4, NaN) })).toThrow('sources[4] is NaN');
    expect(() => fmm.plan({ sources, targets: Float64Array.of(1, Infinity, 0) })).toThrow(InputError);
    const plan = fmm.plan({ sources });
    expect(() => plan.evaluate({ charges: Float64Array.of(1, NaN) })).toThrow('charges[1] is NaN');
    expect(() => plan.evaluate({ dipoles: new Float64Array(2) })).toThrow('needs 6');
    expect(plan.evaluate({ charges: Float64Array.of(0, 4 * Math.PI) }).potential[0]).toBeCloseTo(1, 6);
    plan.dispose();
    expect(() => plan.evaluate({ charges: new Float64Array(2) })).toThrow('disposed');
  });
});

it.each([1e-4, 1e-7])('gives the same bits on any number of threads at %d', async (tolerance) => {
  const sum = { sources: cloud('sphere', 5000, seededRandom(4)), ...strengths(5000, seededRandom(5)) };
  const results = [];
  for (const threads of [1, 2, 5]) {
    const fmm = await createFmm({ tolerance, threads });
    results.push(fmm.plan(sum).evaluate({ ...sum, gradient: true }));
    fmm.dispose();
  }
  expect(results.slice(1)).toEqual([results[0], results[0]]);
});

it.each([{ tolerance: 0 }, { tolerance: NaN }, { threads: 0 }, { threads: 1.5 }])('refuses %j', async (options) => {
  await expect(createFmm(options)).rejects.toThrow(InputError);
});
