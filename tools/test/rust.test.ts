import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { isStale, modules, root } from '../wasm/sources.js';
import { rustEnvironment } from '../wasm/toolchain.js';
import { itWith } from './needs.js';

it('has WebAssembly modules that match their sources', () => {
  expect(modules).toContain('fmm');
  expect(modules.filter(isStale)).toEqual([]);
});

itWith('Rust (tools/wasm/install-toolchain.sh)', rustEnvironment(), "passes the kernels' native tests", (env) => {
  const { status, stdout, stderr } = spawnSync('cargo', ['test', '--locked', '--quiet'], {
    cwd: root,
    env,
    encoding: 'utf8',
  });
  expect(status, stdout + stderr).toBe(0);
});
