import { unzipSync } from 'fflate';
import { isMap, isSeq, parseDocument } from 'yaml';

export const MOST_DROPPED_BYTES = 2 ** 29;

const KINDS = {
  case: /\.(ya?ml|json)$/i,
  run: /\.(checkpoint|zip)$/i,
  mesh: /\.(stl|obj|gdf|msh|pnl|mar|dat)$/i,
  bed: /\.(xyz|asc)$/i,
  swd: /\.swd$/i,
};

/** By the ending of its name. Any other file is taken for a spectrum. */
export const kindOf = (name: string): keyof typeof KINDS | 'spectrum' =>
  (Object.keys(KINDS) as (keyof typeof KINDS)[]).find((kind) => KINDS[kind].test(name)) ?? 'spectrum';

/** The case with a key for a new file. One that it names already, or a case that is no mapping, changes nothing. */
export function withFile(text: string, file: string): string {
  const [document, kind] = [parseDocument(text), kindOf(file)];
  if (text.includes(file) || document.errors.length > 0 || !isMap(document.contents)) return text;
  const node = (value: object) => document.createNode(value, { flow: true });
  if (kind === 'mesh') {
    if (!isSeq(document.get('bodies'))) document.set('bodies', document.createNode([]));
    document.addIn(['bodies'], node({ name: file.replace(/\.[^.]*$/, '') || 'body', mesh: file }));
  } else if (kind === 'bed' && isMap(document.get('tank'))) {
    document.deleteIn(['tank', 'depth']);
    document.setIn(['tank', 'bed'], node({ file }));
  } else if (kind !== 'bed') document.set('waves', node({ type: kind === 'swd' ? 'swd' : 'irregular', file }));
  return document.toString({ lineWidth: 0 });
}

/** The file itself, or the checkpoint in an archive of results. */
export function checkpointIn(name: string, bytes: Uint8Array): Uint8Array {
  if (!/\.zip$/i.test(name)) return bytes;
  const [found] = Object.values(
    unzipSync(bytes, {
      filter: (entry) => entry.name.endsWith('run.checkpoint') && entry.originalSize <= MOST_DROPPED_BYTES,
    }),
  );
  if (!found) throw new Error('It holds no run.checkpoint. Give the results of a run.');
  return found;
}
