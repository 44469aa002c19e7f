import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { planRun, readCase } from '@wave/tank';
import { expect, it } from 'vitest';
import { root } from '../wasm/sources.js';

const firstBlock = (file: string, language: string): string =>
  readFileSync(join(root, file), 'utf8').split(`\`\`\`${language}\n`)[1].split('```')[0];

it.each(readdirSync(join(root, 'packages')).filter((name) => name !== 'cli'))(
  'the example of @wave/%s prints what its comments say',
  (name) => {
    const code = firstBlock(`packages/${name}/README.md`, 'js');
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '--eval', code], {
      cwd: root,
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: '0' },
    });
    expect(stdout.trim().split('\n'), stderr).toEqual(code.match(/(?<=\/\/ ).*/g));
  },
);

it.each(['README.md', 'docs/case-file.md'])('the case in %s is valid', (file) => {
  expect(planRun(readCase(firstBlock(file, 'yaml')).case).estimate.warnings).toEqual([]);
});
