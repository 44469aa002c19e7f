/** Turns the changesets into versions and changelogs, and leaves checked tarballs in release/. It publishes nothing. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../wasm/sources.js';
import { packAll, run, tool } from './pack.js';
import { readPackages } from './packages.js';

if (run(root, 'git', 'status', '--porcelain').trim()) {
  console.error('The tree has changes that are not committed. Commit them, so that the release can be reviewed alone.');
  process.exit(2);
}
run(root, tool('changeset'), 'version');
run(root, 'npm', 'install', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error');
// The compiler leaves behind what it made of files that have since gone.
for (const { folder } of readPackages()) rmSync(join(folder, 'dist'), { recursive: true, force: true });
run(root, 'npm', 'run', 'build');
run(root, tool('tsx'), 'tools/release/api.ts', '--check');
rmSync(join(root, 'release'), { recursive: true, force: true });
console.log(
  readPackages()
    .map(packAll(join(root, 'release')))
    .join('\n'),
);
console.log('Review the versions and changelogs, commit them, and run .ci/run. Nothing has been published.');
