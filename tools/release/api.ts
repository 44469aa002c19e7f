/** Writes the report of each package's exports; with --check, fails where one is out of date. Run it after a build. */
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { root } from '../wasm/sources.js';
import { entriesOf, readPackages } from './packages.js';

const check = process.argv.includes('--check');
const scratch = mkdtempSync(join(tmpdir(), 'wave-api-'));
const entries = readPackages().flatMap((own) =>
  entriesOf(own).map(({ label, types }) => ({ label, folder: own.folder, file: join(own.folder, types) })),
);
const silent = { default: { logLevel: ExtractorLogLevel.None } };
const compilerOptions = {
  strict: true,
  module: 'NodeNext',
  target: 'ES2023',
  skipLibCheck: true,
  types: ['node'],
  typeRoots: [join(root, 'node_modules/@types')],
};

const configs = entries.map(({ label, folder, file }) => {
  mkdirSync(join(folder, 'api'), { recursive: true });
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: file,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [file] } },
      // A type that an export mentions is a promise too.
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: label,
        reportFolder: join(folder, 'api'),
        reportTempFolder: scratch,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
});

const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: entries.map(({ file }) => file) });
const faults = configs.flatMap((config, index) => {
  const { label } = entries[index];
  const { succeeded } = Extractor.invoke(config, {
    localBuild: !check,
    compilerState,
    messageCallback: (message) => (message.handled = message.logLevel !== ExtractorLogLevel.Error),
  });
  const report = readFileSync(join(scratch, `${label}.api.md`), 'utf8');
  const bare = [
    ...report.matchAll(/^\/\/ @public \(undocumented\)\r?\nexport (?:abstract class|class|function|const) (\w+)/gm),
  ].map(([, name]) => name);
  return [
    ...(succeeded
      ? []
      : [`${label}: its exports differ from its report. If that is meant, and breaks no program, run npm run api.`]),
    ...(bare.length > 0 ? [`${label}: give a comment to ${bare.join(', ')}.`] : []),
  ];
});
rmSync(scratch, { recursive: true });
faults.forEach((fault) => console.error(fault));
process.exitCode = Math.sign(faults.length);
