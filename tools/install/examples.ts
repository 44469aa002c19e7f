import { deepEqual, ok } from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, tool } from '../release/pack.js';
import { blocks, promisedOutput } from '../test/blocks.js';
import { root } from '../wasm/sources.js';

/** The examples are JavaScript, so their own parameters have no types. Our declarations are checked in full. */
const compilerOptions = {
  strict: true,
  noImplicitAny: false,
  checkJs: true,
  noEmit: true,
  skipLibCheck: false,
  module: 'NodeNext',
  target: 'ES2023',
  typeRoots: [join(root, 'node_modules/@types')],
};

/** Runs the examples of a package's README in a project, and checks their types. */
export function tryExamples(project: string, id: string): void {
  const examples = blocks(`packages/${id}/README.md`, 'js');
  ok(examples.length > 0, `${id} has no example.`);
  examples.forEach((code, index) => {
    writeFileSync(join(project, `example-${index}.js`), code);
    deepEqual(run(project, process.execPath, `example-${index}.js`).trim().split('\n'), promisedOutput(code));
  });
  const types = examples.some((code) => code.includes("'node:")) ? ['node'] : [];
  writeFileSync(
    join(project, 'tsconfig.json'),
    JSON.stringify({ compilerOptions: { ...compilerOptions, types }, include: ['example-*.js'] }),
  );
  run(project, tool('tsc'));
}

export function tryCommand(project: string): void {
  const wave = join(project, 'node_modules', '.bin', 'wave');
  run(project, wave, 'init', 'monopile');
  run(
    project,
    wave,
    ...'run monopile.yaml --resolution coarse --set time.duration=0.2 --set solver.products=multipole'.split(' '),
  );
  run(project, wave, 'studio', '--out', 'site');
  for (const file of ['results/monopile/report.html', 'site/index.html'])
    ok(existsSync(join(project, file)), `There is no ${file}.`);
}
