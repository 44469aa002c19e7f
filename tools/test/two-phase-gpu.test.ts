import { expect } from 'vitest';
import { fieldsAfter, SCENES, worstDifference } from '../../packages/lbm-webgpu/test/two-fluid-scenes.js';
import { withFluids } from '../../packages/lbm-webgpu/test/two-fluids.js';
import { itWithGpu } from './needs.js';

for (const [name, scene] of Object.entries(SCENES)) {
  itWithGpu(`two phases on WebGPU follow WebAssembly, and hand their state to it, for ${name}`, async () => {
    const [state, found] = await withFluids({ ...scene, backend: 'webgpu' }, async (lattice) => {
      await lattice.advance(1e9, 2);
      return [await lattice.save(), await fieldsAfter(lattice, 3)] as const;
    });
    const difference = worstDifference(found, await withFluids(scene, (lattice) => fieldsAfter(lattice, 5)));
    expect(difference).toBeLessThan(1e-4);
    expect(difference).toBeGreaterThan(0);
    const resumed = await withFluids(scene, (lattice) => lattice.restore(state).then(() => fieldsAfter(lattice, 3)));
    expect(worstDifference(found, resumed)).toBeLessThan(1e-4);
  });
}
