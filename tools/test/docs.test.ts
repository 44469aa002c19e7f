import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../wasm/sources.js';
import { blocks, promisedOutput } from './blocks.js';

it.each(readdirSync(join(root, 'packages')).filter((name) => name !== 'cli'))(
  'the examples of @wave/%s print what their comments say',
  (name) => {
    const examples = blocks(`packages/${name}/README.md`, 'js');
    expect(examples).not.toEqual([]);
    for (const code of examples) {
      const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '--eval', code], {
        cwd: root,
        encoding: 'utf8',
        env: { ...process.env, FORCE_COLOR: '0' },
      });
      expect(stdout.trim().split('\n'), stderr).toEqual(promisedOutput(code));
    }
  },
);
