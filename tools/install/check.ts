/** Installs Wave as users do, from tarballs and from a git URL, and runs an example. Uses what is committed. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../wasm/sources.js';

const scratch = mkdtempSync(join(tmpdir(), 'wave-install-'));
// Settings that npm hands down to its scripts would point the inner npm back at this workspace.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package_|lifecycle_)/.test(name)),
);
const run = (cwd: string, program: string, ...words: string[]): void =>
  void execFileSync(program, words, { cwd, env, stdio: ['ignore', 'ignore', 'inherit'] });

function tryInstalled(name: string, sources: string[]): void {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', ...sources);
  const wave = join(folder, 'node_modules', '.bin', 'wave');
  run(folder, wave, 'init', 'monopile');
  run(
    folder,
    wave,
    'run',
    'monopile.yaml',
    '--resolution',
    'coarse',
    '--set',
    'time.duration=0.2',
    '--set',
    'solver.products=multipole',
  );
  if (!existsSync(join(folder, 'results', 'monopile', 'report.html')))
    throw new Error(`The install from ${name} wrote no report.`);
  console.log(`Installed from ${name}: wave init and wave run work.`);
}

try {
  run(root, 'npm', 'pack', '--workspaces', '--loglevel=error', '--pack-destination', scratch);
  tryInstalled(
    'tarballs',
    readdirSync(scratch).map((file) => join(scratch, file)),
  );
  tryInstalled('git', [`git+${pathToFileURL(root).href}`]);
} finally {
  rmSync(scratch, { recursive: true });
}
