/** Rebuilds the stale WebAssembly modules. `--check` only reports them; `--force` rebuilds all. */
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { hashFile, isStale, modules, root, rustFlags, sourceHash } from './sources.js';
import { rustEnvironment } from './toolchain.js';

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

function build(name: string): void {
  const environment =
    rustEnvironment() ?? fail(`The Rust sources of ${name} changed. Run tools/wasm/install-toolchain.sh to rebuild.`);
  // Panic messages carry source paths, which must not depend on the machine.
  const remapped = [`--remap-path-prefix=${homedir()}=~`, `--remap-path-prefix=${root}=`];
  const [output, destination] = [join(root, 'target', 'pack', name), join(root, 'packages', name, 'wasm')];
  const options = [
    '--target',
    'web',
    '--mode',
    'force',
    '--release',
    '--no-pack',
    '--out-name',
    name,
    '--out-dir',
    output,
  ];
  execFileSync(
    'wasm-pack',
    ['--quiet', 'build', ...options, join(root, 'packages', name, 'rust'), '--', '-Zbuild-std=std,panic_abort'],
    {
      env: { ...environment, RUSTC_BOOTSTRAP: '1', CARGO_ENCODED_RUSTFLAGS: [...rustFlags, ...remapped].join('\x1f') },
      stdio: 'inherit',
    },
  );
  // The generated glue is left behind: it allows one instance only, and every export takes plain numbers.
  mkdirSync(destination, { recursive: true });
  copyFileSync(join(output, `${name}_bg.wasm`), join(destination, `${name}.wasm`));
  writeFileSync(hashFile(name), `${sourceHash(name)}\n`);
}

const stale = modules.filter(isStale);
if (!process.argv.includes('--check')) (process.argv.includes('--force') ? modules : stale).forEach(build);
else if (stale.length > 0) fail(`Stale WebAssembly modules: ${stale.join(', ')}. Run npm run build and commit them.`);
