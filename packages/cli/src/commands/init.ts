import { readdir, readFile, writeFile } from 'node:fs/promises';
import { InputError } from '@wave/fields';
import { pathFault } from '../files.js';

const EXAMPLES = new URL('../../examples/', import.meta.url);

const readExample = (name: string): Promise<string> => readFile(new URL(`${name}.yaml`, EXAMPLES), 'utf8');

async function list(names: string[]): Promise<void> {
  const width = Math.max(...names.map((name) => name.length));
  console.log('Examples; write one with wave init <example>:');
  // Each example describes itself in its first line.
  for (const name of names)
    console.log(`  ${name.padEnd(width)}  ${(await readExample(name)).split('\n')[0].replace('# ', '')}`);
}

export async function init(example: string | undefined, { force }: { force?: boolean }): Promise<void> {
  const names = (await readdir(EXAMPLES)).map((file) => file.replace(/\.yaml$/, '')).sort();
  if (example === undefined) return list(names);
  const name = example.toLowerCase().replace(/\.yaml$/, '');
  if (!names.includes(name))
    throw new InputError(`There is no example ${example}. The examples are ${names.join(', ')}.`);
  const file = `${name}.yaml`;
  await writeFile(file, await readExample(name), { flag: force ? 'w' : 'wx' }).catch(
    pathFault('write', file, 'Use another folder, or --force to replace it.'),
  );
  console.log(`Wrote ${file}. Run it with: wave run ${file}`);
}
