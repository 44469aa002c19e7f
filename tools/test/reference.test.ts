/** The manual's reference against the schema and the command. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { caseJsonSchema } from '@wave/tank';
import { expect, it } from 'vitest';
import { root } from '../wasm/sources.js';

const page = (file: string): string => readFileSync(join(root, file), 'utf8');
const pages = (...names: string[]): string => names.map((name) => page(`docs/${name}.md`)).join('\n');
const PAGES = [
  'README.md',
  ...readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
  ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`),
];
const wordsIn = (code: string[]): Set<string> => new Set(code.flatMap((part) => part.match(/[a-z][\w-]*/gi) ?? []));
const codeWords = (text: string): Set<string> => wordsIn(text.match(/```[^]*?```|`[^`\n]+`/g) ?? []);

/** Its keys, and the words that its values may be. */
function wordsOf(schema: unknown): string[] {
  if (typeof schema !== 'object' || schema === null) return [];
  const {
    properties = {},
    const: only,
    enum: choices = [],
  } = schema as { properties?: object; const?: unknown; enum?: unknown[] };
  const values = [only, ...choices].filter((value) => typeof value === 'string' && /^[a-z]/.test(value)) as string[];
  return [...Object.keys(properties), ...values, ...Object.values(schema).flatMap(wordsOf)];
}

type Branch = { properties: { method: { const: string } } };
const { solver, ...rest } = (caseJsonSchema() as { properties: { solver: { oneOf: Branch[] } } }).properties;
const METHOD_PAGES: Record<string, string[]> = {
  auto: [],
  bem: ['boundary-elements', 'flumes', 'triangles'],
  hpc: ['flumes', 'boundary-elements'],
  spectral: ['spectral'],
  mfs: ['sources'],
  lbm: ['lattice-boltzmann'],
  coupled: ['coupling', 'lattice-boltzmann'],
  'two-phase': ['two-phase'],
  sigma: ['navier-stokes'],
  ale: ['navier-stokes'],
};
const missingFrom = (text: string, words: string[]): string[] => {
  const known = codeWords(text);
  return [...new Set(words)].filter((word) => !known.has(word));
};

it('names every key and choice of a case', () =>
  expect(missingFrom(pages('case-file', 'seas', 'bodies'), wordsOf({ properties: rest }))).toEqual([]));

it.each(solver.oneOf.map((branch) => [branch.properties.method.const, branch] as const))(
  'names every option of %s on its page',
  (method, branch) =>
    expect(missingFrom(`\`method ${method}\`${pages(...METHOD_PAGES[method])}`, wordsOf(branch))).toEqual([]),
);

it('lists no key or option that the schema lacks', () => {
  const manual = pages('case-file', 'seas', 'bodies', ...Object.values(METHOD_PAGES).flat());
  const rows = (manual.match(/^\| (Key|Option) +\| Default[^]*?\n(?!\|)/gm) ?? []).flatMap((table) =>
    table.trim().split('\n'),
  );
  const listed = codeWords(rows.map((row) => row.split('|')[1]).join('\n'));
  const known = new Set(wordsOf(caseJsonSchema()));
  expect(listed.size).toBeGreaterThan(100);
  expect([...listed].filter((word) => !known.has(word))).toEqual([]);
});

it('names every command and flag, and no other', () => {
  const help = (...words: string[]): string =>
    execFileSync(process.execPath, [join(root, 'bin/wave.js'), ...words, '--help'], { encoding: 'utf8' });
  const commands = (
    help()
      .split('Commands:')[1]
      .match(/(?<=^ {2})[a-z]+/gm) ?? []
  ).filter((name) => name !== 'help');
  const flags = new Set(
    [help(), ...commands.map((name) => help(name))].flatMap((text) => text.match(/(?<=^ {2})--[a-z-]+/gm) ?? []),
  );
  const reference = pages('command', 'studies', 'sweeps', 'standing', 'studio', 'bodies');
  expect(commands.filter((name) => !pages('command').includes(`\`wave ${name}`))).toEqual([]);
  expect([...flags].filter((flag) => !new RegExp(`${flag}(?![a-z-])`).test(reference))).toEqual([]);
  const used = PAGES.flatMap((file) => page(file).match(/(?<=\bwave [a-z]+[^`\n]* |^\| `)--[a-z-]+/gm) ?? []);
  expect(used.filter((flag) => !flags.has(flag))).toEqual([]);
});

it('has no broken link', () => {
  const anchorOf = (heading: string): string =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-');
  const broken = PAGES.flatMap((file) =>
    [
      ...page(file)
        .replace(/```[^]*?```/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(file), path) : file;
      const anchors = (): string[] => (page(target).match(/(?<=^#+ ).*/gm) ?? []).map(anchorOf);
      return existsSync(join(root, target)) && (!anchor || anchors().includes(anchor)) ? [] : [`${file}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});
