/** Bundles the studio, with the command's examples, into packages/studio/site. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { build } from 'vite';
import { root } from '../wasm/sources.js';

/** Those that show moving water soonest come first. */
const FIRST = ['solitary', 'plunging-wave', 'submarine', 'floating-section', 'submerged-bar', 'open-ocean', 'monopile'];

const folder = join(root, 'packages', 'cli', 'examples');
const names = new Set([...FIRST, ...readdirSync(folder).map((file) => parse(file).name)]);
const examples = [...names].map((name) => readFileSync(join(folder, `${name}.yaml`), 'utf8').replaceAll('\r\n', '\n'));

await build({
  configFile: false,
  logLevel: 'error',
  root: join(root, 'packages', 'studio'),
  base: './',
  define: { EXAMPLES: JSON.stringify(examples) },
  worker: { format: 'es' },
  build: {
    outDir: 'site',
    assetsDir: '',
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    license: { fileName: 'licences.md' },
  },
});
