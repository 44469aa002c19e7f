import { readdirSync } from 'node:fs';

/** The cases of a folder that are named, or else all but the `long` ones. An unknown name ends the process. */
export function chooseCases(folder: URL, names: readonly string[], long: readonly string[] = []): readonly string[] {
  const known = readdirSync(folder).map((file) => file.replace(/\.ts$/, ''));
  const unknown = names.filter((name) => !known.includes(name));
  if (unknown.length > 0) {
    console.error(`There is no case ${unknown.join(', ')}. The cases are ${known.join(', ')}.`);
    process.exit(2);
  }
  return names.length > 0 ? names : known.filter((name) => !long.includes(name));
}
