import { KernelError } from '@wave/fields';
import { expect, it } from 'vitest';
import { loadKernel, slowness } from '../src/index.js';

type Exports = Record<'create_plan' | 'load_strengths' | 'expand' | 'finish', (...values: number[]) => number>;

/** The runtime has no module of its own; any that links its crate will do. */
const load = (threads: number) => loadKernel<Exports>(new URL('../../fmm/wasm/fmm.wasm', import.meta.url), { threads });
const COUNT = 3000;

async function planned(threads: number) {
  const kernel = await load(threads);
  const [points, charges, potential] = [3, 1, 1].map((size) => kernel.allocate(Float64Array, size * COUNT));
  points.view.set(points.view.map((_, i) => Math.sin(i * i)));
  charges.view.fill(1);
  const plan = kernel.call((wasm) => wasm.create_plan(points.address, COUNT, points.address, COUNT, 1e-3));
  return {
    kernel,
    potential,
    evaluate: (out = potential.address) =>
      kernel.call((wasm) => {
        wasm.load_strengths(plan, charges.address, 0, 1, 0, 0, 1e-3);
        wasm.expand(plan);
        wasm.finish(plan, 0, out, 0);
      }),
  };
}

it('turns a panic into an error with its message, and loads afresh', async () => {
  const kernel = await load(2);
  expect(() => kernel.call((wasm) => wasm.create_plan(0, 0, 0, 0, 1e-3))).toThrow(/panicked at .*index out of bounds/);
  expect(kernel.alive).toBe(false);
  expect(() => kernel.allocate(Float64Array, 1)).toThrow(KernelError);
  const fresh = await planned(2);
  fresh.evaluate();
  expect(fresh.potential.view.every((value) => value > 0)).toBe(true);
  fresh.kernel.dispose();
});

it('does not hang when threads trap in a parallel loop', async () => {
  for (let attempt = 0; attempt < 5; attempt++) {
    const { evaluate } = await planned(3);
    expect(() => evaluate(0xf000_0000)).toThrow(KernelError);
  }
});

it('stays right when the caller must sleep for its workers', async () => {
  // More threads than cores make the caller outlast its spinning, in code that is not yet optimised.
  const results = new Set<number>();
  for (let attempt = 0; attempt < 6; attempt++) {
    const { kernel, potential, evaluate } = await planned(8);
    for (let i = 0; i < 5; i++) {
      evaluate();
      results.add(potential.view.reduce((a, b) => a + b));
    }
    kernel.dispose();
  }
  expect(results.size).toBe(1);
});

it('keeps views valid as memory grows, and refuses what cannot fit', async () => {
  const kernel = await load(1);
  const first = kernel.allocate(Int32Array, 3);
  first.view.set([1, 2, 3]);
  kernel.allocate(Float64Array, 2e6).release();
  expect(() => kernel.allocate(Float64Array, 6e8)).toThrow('4 GiB');
  expect([...first.view, kernel.alive]).toEqual([1, 2, 3, true]);
  kernel.dispose();
});

it('measures the speed of the processor once', () => {
  expect(slowness()).toBeGreaterThan(0);
  expect(slowness()).toBe(slowness());
});
