/** Checks the Rust code with the toolchain that builds it. */
import { execFileSync } from 'node:child_process';
import { root } from './sources.js';
import { rustEnvironment } from './toolchain.js';

const options = { cwd: root, env: rustEnvironment(), stdio: 'inherit' } as const;
execFileSync('cargo', ['fmt', '--check'], options);
execFileSync('cargo', ['clippy', '--locked', '--all-targets', '--', '-D', 'warnings'], options);
