import { InputError, type KeyPath } from '@wave/fields';
import { decodeText } from '@wave/io';
import { isMap, isNode, isScalar, isSeq, Lexer, LineCounter, parseDocument, Parser, visit, type Document } from 'yaml';
import { explainIssues, pathText } from './explain.js';
import { parseCase, type Plugins } from './plugins.js';
import type { Case } from './schema.js';

export interface CaseSource {
  readonly case: Case;
  /** The same error, with the file and line of its key in front. */
  locate(error: InputError): InputError;
}

/** Files beyond this many bytes are refused unread. */
export const MOST_CASE_BYTES = 256 * 1024;
const MOST_REPORTED = 10;

const MOST_LEVELS = 32;

/** The offset at which lists and maps nest too deeply, if they do. The library would recurse until its stack is full. */
function findTooDeep(text: string): number | undefined {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    // The stack also holds the document, and a scalar.
    if (parser.stack.length > MOST_LEVELS + 2) return parser.offset;
  }
  return undefined;
}

function parseYaml(text: string, origin: string, lines = new LineCounter()): Document {
  const deep = findTooDeep(text);
  if (deep !== undefined) {
    const line = text.slice(0, deep).split('\n').length;
    throw new InputError(
      `${origin}:${line}: Lists and maps nest more than ${MOST_LEVELS} levels deep. Is a bracket left open?`,
    );
  }
  const document = parseDocument(text, {
    lineCounter: lines,
    prettyErrors: false,
    stringKeys: true,
    logLevel: 'silent',
  });
  const fail = (offset: number, message: string): never => {
    throw new InputError(`${origin}:${lines.linePos(offset).line}: ${message}`);
  };
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) fail(fault.pos[0], `This is not valid YAML or JSON. ${fault.message}.`);
  visit(document, {
    Pair(_, { key }) {
      // JavaScript objects cannot hold this key, so it would vanish.
      if (isScalar(key) && key.value === '__proto__')
        fail(key.range?.[0] ?? 0, '__proto__ cannot be a name. Choose another.');
    },
  });
  return document;
}

function toData(document: Document, origin: string): unknown {
  try {
    // The round trip refuses aliases that contain themselves.
    const data: unknown = document.toJS({ maxAliasCount: 100 });
    JSON.stringify(data);
    return data;
  } catch (error) {
    throw new InputError(
      `${origin}: Its aliases cannot be expanded (${(error as Error).message.split('\n')[0]}). Write the values out.`,
    );
  }
}

export const parseValue = (text: string, origin: string): unknown => toData(parseYaml(text, origin), origin);

/** Applies `tank.depth=2` or `bodies[0].radius=1`, and returns the path. */
function applyOverride(data: unknown, override: string): KeyPath {
  const [, key, text] = /^([^=]+)=(.*)$/s.exec(override) ?? [];
  const path = (key ?? '')
    .split(/[.[\]]+/)
    .filter(Boolean)
    .map((part) => (/^\d+$/.test(part) ? Number(part) : part.trim()));
  if (path.length === 0 || path.includes('__proto__'))
    throw new InputError(`--set ${override}: Write key=value, such as waves.height=0.1.`);
  path.reduce<unknown>((parent, part, depth) => {
    if (typeof parent !== 'object' || parent === null || (Array.isArray(parent) && !(Number(part) <= parent.length))) {
      throw new InputError(`--set ${override}: ${pathText(path.slice(0, depth)) || 'The case'} has no part ${part}.`);
    }
    const holder = parent as Record<string | number, unknown>;
    const present = Object.hasOwn(holder, part) ? holder[part] : undefined;
    if (depth === path.length - 1) return (holder[part] = parseValue(text, `--set ${key}`));
    if (depth === 0 && part === 'solver' && typeof present === 'string') return (holder[part] = { method: present });
    // A copy, since an alias may share the original with another key.
    return (holder[part] = structuredClone(present) ?? (typeof path[depth + 1] === 'number' ? [] : {}));
  }, data);
  return path;
}

/** The offset of the deepest part of a path that the document has. */
function offsetOf(document: Document, path: KeyPath): number {
  let [node, offset]: [unknown, number] = [document.contents, document.contents?.range?.[0] ?? 0];
  for (const key of path) {
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && item.key.value === String(key))
      : undefined;
    const marker: unknown = pair ? pair.key : isSeq(node) ? node.items[Number(key)] : undefined;
    if (!isNode(marker)) break;
    [node, offset] = [pair ? pair.value : marker, marker.range?.[0] ?? offset];
  }
  return offset;
}

function textOf(content: Uint8Array | string, file: string): string {
  if (content.length > MOST_CASE_BYTES)
    throw new InputError(
      `${file}: A case file may have ${MOST_CASE_BYTES / 1024} KiB at most. Is this the right file?`,
    );
  try {
    // Text copied from a web page has no-break spaces, which YAML does not take for spaces.
    return (typeof content === 'string' ? content : decodeText(content)).replaceAll('\u00a0', ' ');
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}

/** A steady flow needs no time. It is recorded at 0 and at 1 s. */
function withTime(data: unknown): unknown {
  const { solver } = (data ?? {}) as { solver?: { steady?: unknown } | null };
  return solver?.steady === undefined ? data : { time: { duration: 1 }, ...(data as object) };
}

/** Reads a case in YAML or JSON. `overrides` are settings of the form `key=value`, which replace the file's. */
export function readCase(
  content: Uint8Array | string,
  options: { file?: string; overrides?: readonly string[] } & Plugins = {},
): CaseSource {
  const [{ file = 'case', overrides = [] }, lines] = [options, new LineCounter()];
  const document = parseYaml(textOf(content, file), file, lines);
  const data = toData(document, file);
  const overridden = (data === null ? [] : overrides).map((override) => applyOverride(data, override));
  const locate = ({ message, path }: InputError): InputError => {
    const override = overridden.findLastIndex((keys) =>
      keys.every((key, depth) => String(key) === String(path[depth])),
    );
    const origin =
      override >= 0
        ? `${file}, with ${overrides[override]}`
        : `${file}:${lines.linePos(offsetOf(document, path)).line || 1}`;
    return new InputError(`${origin}: ${message}`, path);
  };
  const parsed = parseCase(withTime(data), options.plugins);
  if (parsed.success) return { case: parsed.data, locate };
  const errors = explainIssues(parsed.error.issues.slice(0, 100), data).slice(0, MOST_REPORTED).map(locate);
  throw new InputError(errors.map(({ message }) => message).join('\n'), errors[0].path);
}
