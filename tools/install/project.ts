import { mkdirSync, writeFileSync } from 'node:fs';
import { run } from '../release/pack.js';

/** An empty project, with these installed. */
export function createProject(folder: string, sources: readonly string[], ...flags: string[]): string {
  mkdirSync(folder);
  writeFileSync(`${folder}/package.json`, '{ "private": true, "type": "module" }');
  run(
    folder,
    'npm',
    'install',
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
    '--loglevel=error',
    ...flags,
    ...sources,
  );
  return folder;
}
