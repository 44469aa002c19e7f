import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../wasm/sources.js';

/** The fenced code of one language in a page. */
export const blocks = (file: string, language: string): string[] =>
  readFileSync(join(root, file), 'utf8')
    .split(`\`\`\`${language}\n`)
    .slice(1)
    .map((rest) => rest.split('```')[0]);

/** What an example says that it prints, in the comments at the ends of its lines. */
export const promisedOutput = (code: string): string[] => code.match(/(?<=; \/\/ ).*/g) ?? [];
