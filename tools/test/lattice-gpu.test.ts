import { KernelError } from '@wave/fields';
import { expect, vi } from 'vitest';
import { WebGpuBackend } from '../../packages/lbm-webgpu/src/backends/webgpu.js';
import type { Lattice, LatticeOptions } from '../../packages/lbm-webgpu/src/index.js';
import { Grid } from '../../packages/lbm-webgpu/src/lattice/grid.js';
import { using } from '../../packages/lbm-webgpu/test/flows.js';
import { collapse, differences, readings, SCENES } from '../../packages/lbm-webgpu/test/scenes.js';
import { itWithGpu } from './needs.js';
import { damGauges } from './page/lattice.js';

const after = (lattice: Lattice, steps: number) => lattice.advance(steps).then(() => readings(lattice));
const run = (options: LatticeOptions, steps: number) => using(options, (lattice) => after(lattice, steps));
const worst = (...pair: Parameters<typeof differences>): number => Math.max(...Object.values(differences(...pair)));

for (const [name, scene] of Object.entries(SCENES)) {
  itWithGpu(`WebGPU gives what WebAssembly does, to rounding, for ${name}`, async () => {
    // The emulator is slow, so plain grids in space take half the steps, to half the tolerance.
    const share = scene.counts[1] > 1 && !scene.nested?.length ? 0.5 : 1;
    const difference = worst(await run({ ...scene, backend: 'webgpu' }, 120 * share), await run(scene, 120 * share));
    expect(difference).toBeLessThan(1e-5 * share);
    expect(difference).toBeGreaterThan(0);
  });
}

// The browser's tests do the same by PLIC.
itWithGpu('the gauges of a dam break agree on the two back ends, by mass exchange', async () => {
  expect(worst(await damGauges('massExchange', 'webgpu'), await damGauges('massExchange', 'wasm'))).toBeLessThan(0.01);
});

for (const tracker of ['massExchange', 'plic'] as const) {
  itWithGpu(`WebGPU keeps the mass of a splash, by ${tracker}`, () =>
    using({ ...collapse(tracker, 1), backend: 'webgpu' }, async (lattice) => {
      const { mass } = lattice.totals;
      await lattice.advance(750);
      expect(Math.abs(lattice.totals.mass / mass - 1)).toBeLessThan(2.5e-6);
    }),
  );
}

itWithGpu('a grid that needs several buffers gives the same, and its state opens on either back end', async () => {
  const scene = { ...collapse('massExchange', 3), backend: 'webgpu' } as const;
  const planeBytes = 4 * new Grid(scene).stride;
  const [state, whole] = await using(scene, async (lattice) => {
    await lattice.advance(41);
    return [await lattice.save(), await after(lattice, 40)] as const;
  });
  const resumed = (options: LatticeOptions) =>
    using(options, (lattice) => lattice.restore(state).then(() => after(lattice, 40)));
  expect(await resumed({ ...scene, bufferBytes: 5 * planeBytes })).toEqual(whole);
  expect(worst(await resumed({ ...scene, backend: 'wasm' }), whole)).toBeLessThan(1e-5);
  await expect(run({ ...scene, bufferBytes: 4 * planeBytes }, 1)).rejects.toThrow('its buffers cannot hold');
});

itWithGpu('a lattice takes only a hardware adapter unless it is told otherwise', async ({ software }) => {
  const chosen = await using({ ...collapse('massExchange', 1), backend: 'auto' }, ({ backend }) =>
    Promise.resolve(backend),
  );
  expect(chosen).toBe(software ? 'wasm' : 'webgpu');
});

itWithGpu('a lattice that diverges on WebGPU stops', async () => {
  await expect(
    run({ ...collapse('massExchange', 1), collision: 'srt', step: 4e-3, backend: 'webgpu' }, 3000),
  ).rejects.toThrow('diverged');
});

itWithGpu('a device that is lost during a run is a clear error', async () => {
  const opened = vi.spyOn(WebGpuBackend.prototype, 'prepare');
  const lost = using({ ...collapse('massExchange', 1), backend: 'webgpu' }, async (lattice) => {
    await lattice.advance(2);
    (opened.mock.contexts[0] as WebGpuBackend).dispose();
    await lattice.advance(100);
  });
  await expect(lost).rejects.toThrow(KernelError);
  await expect(lost).rejects.toThrow('the device was lost');
});
