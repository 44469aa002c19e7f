import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../wasm/sources.js';

export interface Package {
  /** Without its scope. */
  readonly id: string;
  readonly folder: string;
  readonly name: string;
  readonly version: string;
  readonly exports: Readonly<Record<string, string | { readonly types: string }>>;
  readonly dependencies?: Readonly<Record<string, string>>;
}

export const readPackages = (): Package[] =>
  readdirSync(join(root, 'packages')).map((id) => {
    const folder = join(root, 'packages', id);
    return { ...(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Package), id, folder };
  });

/** Each entry that has types: `theory`, `theory-surface` and so on. */
export const entriesOf = ({ id, name, exports }: Package): Record<'label' | 'specifier' | 'types', string>[] =>
  Object.entries(exports).flatMap(([path, target]) =>
    typeof target === 'string'
      ? []
      : [{ label: id + path.slice(1).replace('/', '-'), specifier: name + path.slice(1), types: target.types }],
  );

/** A package, and all of ours that it needs. */
export function withDependencies(own: Package, all: readonly Package[]): Package[] {
  const direct = all.filter(({ name }) => own.dependencies?.[name]);
  return [...new Set([own, ...direct.flatMap((other) => withDependencies(other, all))])];
}
