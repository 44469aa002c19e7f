/** Installs Wave as users do: each package that is named, or all, from tarballs; and the command from what is committed. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packAll } from '../release/pack.js';
import { readPackages, withDependencies } from '../release/packages.js';
import { root } from '../wasm/sources.js';
import { tryCommand, tryExamples } from './examples.js';
import { createProject } from './project.js';
import { tryInVite } from './vite.js';

const IN_BROWSERS = ['fmm', 'lbm-webgpu'];
const [scratch, all, named] = [mkdtempSync(join(tmpdir(), 'wave-install-')), readPackages(), process.argv.slice(2)];

async function attempt(name: string, action: (folder: string) => Promise<void> | void): Promise<void> {
  if (named.length > 0 && !named.includes(name)) return;
  try {
    await action(join(scratch, name));
    console.log(`pass  ${name}`);
  } catch (error) {
    console.error(`FAIL  ${name}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}

try {
  const tarball = packAll(join(scratch, 'tarballs'));
  for (const own of all) {
    await attempt(own.id, async (folder) => {
      // All must work without the optional WebGPU and MPI.
      const project = createProject(folder, withDependencies(own, all).map(tarball), '--omit=optional');
      if (own.id === 'cli') tryCommand(project);
      else tryExamples(project, own.id);
      if (IN_BROWSERS.includes(own.id)) await tryInVite(project, own.id);
    });
  }
  await attempt('git', (folder) => tryCommand(createProject(folder, [`git+${pathToFileURL(root).href}`])));
} finally {
  rmSync(scratch, { recursive: true });
}
