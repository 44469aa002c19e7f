import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

function hasLibrarySource(environment: NodeJS.ProcessEnv): boolean {
  const { stdout } = spawnSync('rustc', ['--print', 'sysroot'], { env: environment, encoding: 'utf8' });
  return Boolean(stdout) && existsSync(join(stdout.trim(), 'lib/rustlib/src/rust/library'));
}

/** The environment of a Rust that can rebuild its standard library: the default one, else the system's. */
export function rustEnvironment(): NodeJS.ProcessEnv | undefined {
  const path = [process.env.PATH, join(process.env.CARGO_HOME ?? join(homedir(), '.cargo'), 'bin')];
  return [path, ['/usr/bin', ...path]]
    .map((folders) => ({ ...process.env, PATH: folders.join(delimiter) }))
    .find(hasLibrarySource);
}
