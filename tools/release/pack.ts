import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../wasm/sources.js';
import { readPackages, type Package } from './packages.js';

// Settings that npm hands down to its scripts would point an inner npm back at this workspace.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package_|lifecycle_)/.test(name)),
);

/** Gives its output. A failure shows that too. */
export function run(cwd: string, program: string, ...words: string[]): string {
  try {
    return execFileSync(program, words, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
  } catch (error) {
    throw new Error(
      `In ${cwd}, ${[program, ...words].join(' ')} failed.\n${(error as { stdout?: string }).stdout ?? ''}`,
      { cause: error },
    );
  }
}

export const tool = (name: string): string => join(root, 'node_modules', '.bin', name);

/** Packs each package with the licence, and checks its manifest and types. Gives the path of any one's tarball. */
export function packAll(folder: string): (own: Package) => string {
  const [all, tarball] = [
    readPackages(),
    ({ id, version }: Package): string => join(folder, `wave-${id}-${version}.tgz`),
  ];
  mkdirSync(folder, { recursive: true });
  try {
    for (const own of all) copyFileSync(join(root, 'LICENSE'), join(own.folder, 'LICENSE'));
    run(root, 'npm', 'pack', '--workspaces', '--loglevel=error', '--pack-destination', folder);
  } finally {
    for (const own of all) rmSync(join(own.folder, 'LICENSE'), { force: true });
  }
  for (const own of all) {
    run(root, tool('publint'), 'run', tarball(own), '--strict');
    run(root, tool('attw'), tarball(own), '--profile', 'esm-only', '--no-definitely-typed', '--format', 'ascii');
  }
  return tarball;
}
