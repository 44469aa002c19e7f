import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import { root } from '../wasm/sources.js';

export const MANUAL = readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : []));

/** A reader's folder for one test, with `wave` and any further `programs` on its path. Gives a way to run a script there. */
export function desk(files: Record<string, string>, programs: Record<string, string> = {}, variables = process.env) {
  const cwd = mkdtempSync(join(tmpdir(), 'wave-manual-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  mkdirSync(join(cwd, 'bin'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  for (const [name, line] of Object.entries({ wave: 'exec "$NODE" "$WAVE" "$@"', ...programs }))
    writeFileSync(join(cwd, 'bin', name), `#!/bin/sh\n${line}\n`, { mode: 0o755 });
  const PATH = join(cwd, 'bin') + delimiter + variables.PATH;
  const env = { ...variables, NODE: process.execPath, WAVE: join(root, 'bin/wave.js'), PATH };
  return async (script: string): Promise<string> => {
    const shell = spawn('bash', ['-ec', script], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
    const [[status], stdout, stderr] = await Promise.all([
      once(shell, 'close'),
      text(shell.stdout),
      text(shell.stderr),
    ]);
    expect(status, `${script}\n${stderr}`).toBe(0);
    return stdout;
  };
}
