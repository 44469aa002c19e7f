import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

interface Manifest {
  name: string;
  version: string;
  dependencies?: Record<string, string>;
}

/** The installed version of this package and of each Wave package that it uses. */
export function packageVersions(
  path = fileURLToPath(new URL('../package.json', import.meta.url)),
  found: Record<string, string> = {},
): Record<string, string> {
  const { name, version, dependencies = {} } = JSON.parse(readFileSync(path, 'utf8')) as Manifest;
  found[name] = version;
  for (const dependency of Object.keys(dependencies)) {
    if (!dependency.startsWith('@wave/') || dependency in found) continue;
    const folders = createRequire(realpathSync(path)).resolve.paths(dependency) ?? [];
    const manifest = folders
      .map((folder) => join(folder, dependency, 'package.json'))
      .find((candidate) => existsSync(candidate));
    if (manifest) packageVersions(manifest, found);
  }
  return found;
}
