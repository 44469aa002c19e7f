/** Damage of the kinds that break parsers. Shared with the tests of case files. */
import fc from 'fast-check';

const WORDS = [
  ...[
    '',
    '0',
    '-1',
    '-0',
    '1e308',
    '1e999',
    '1e-320',
    '4294967296',
    '2147483647',
    '0.5',
    'NaN',
    'inf',
    '1d3',
    '2020-13-45 25:61',
  ],
  ...[
    '\n',
    '\r',
    '\0',
    '"',
    "'",
    ',',
    ';',
    '\t',
    ' ',
    '#',
    '(',
    ']',
    '{',
    '&a',
    '*a',
    '!!',
    ': ',
    '- ',
    '\\',
    '/',
    '\ufeff',
    'é',
    '٣',
  ],
  ...['null', 'true', '[]', '{}', '__proto__', 'constructor', 'toString'],
];
const BYTES = [0, 1, 0x7f, 0x80, 0xff];

type Edit = (content: string) => string;
const at = fc.noBias(fc.nat(1 << 20));
const asBytes = (word: string): string => Buffer.from(word).toString('latin1');

function onParts(pattern: RegExp, place: number, change: (parts: string[], index: number) => void): Edit {
  return (content) => {
    const parts = content.match(pattern) ?? [''];
    change(parts, place % parts.length);
    return parts.join('');
  };
}

const [TOKENS, LINES, CHARACTERS] = [/[\w.+-]+|[^\w.+-]/g, /[^\n]*\n?/g, /[^]/g];
const word = fc.constantFrom(...WORDS).map(asBytes);
const edit = fc.oneof(
  fc
    .tuple(at, word)
    .map(([place, own]) =>
      onParts(
        /[\w.+-]+[^\w.+-]*|[^\w.+-]+/g,
        place,
        (parts, k) => (parts[k] = parts[k].replace(/[\w.+-]+/, () => own)),
      ),
    ),
  fc.tuple(at, word).map(([place, own]) => onParts(TOKENS, place, (parts, k) => (parts[k] += own))),
  fc
    .tuple(at, fc.constantFrom(TOKENS, LINES))
    .map(([place, kind]) => onParts(kind, place, (parts, k) => (parts[k] = ''))),
  fc.tuple(at, at).map(([place, to]) => onParts(LINES, place, (parts, k) => (parts[to % parts.length] += parts[k]))),
  fc
    .tuple(at, fc.constantFrom(...BYTES))
    .map(([place, byte]) => onParts(CHARACTERS, place, (parts, k) => (parts[k] = String.fromCharCode(byte)))),
  at.map((place) => onParts(CHARACTERS, place, (parts, k) => parts.splice(k))),
);

export const damaged = (bytes: Uint8Array): fc.Arbitrary<Uint8Array> =>
  fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) =>
    Buffer.from(
      edits.reduce((content, own) => own(content), Buffer.from(bytes).toString('latin1')),
      'latin1',
    ),
  );

/** WAVE_FUZZ multiplies the runs, and changes the seed. */
export function fuzzing(runs: number): { seed: number; numRuns: number } {
  const factor = Number(process.env.WAVE_FUZZ ?? 1);
  return { seed: factor, numRuns: runs * factor };
}
