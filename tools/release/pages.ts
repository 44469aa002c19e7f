/** Writes the API reference, from the comments in the source, to api/index.html. */
import { join } from 'node:path';
import { Application } from 'typedoc';
import { root } from '../wasm/sources.js';
import { entriesOf, readPackages } from './packages.js';

const entries = readPackages().flatMap((own) => entriesOf(own).map((entry) => ({ ...entry, ...own })));
const application = await Application.bootstrap({
  name: 'Wave',
  entryPoints: entries.map(({ folder, types }) => join(folder, types)),
  tsconfig: join(root, 'tools/release/tsconfig.pages.json'),
  readme: 'none',
  disableSources: true,
  validation: { notExported: false },
});
const project = await application.convert();
if (!project) throw new Error('The declarations could not be read. Run npm run build.');
// TypeDoc names a module after its file.
for (const { id, types, specifier } of entries) {
  const module = project.getChildByName([id + types.slice(1).replace(/(\/index)?\.d\.ts$/, '')]);
  if (module) module.name = specifier;
}
await application.generateDocs(project, join(root, 'api'));
