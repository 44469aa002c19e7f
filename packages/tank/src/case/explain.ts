import { InputError, type KeyPath } from '@wave/fields';
import { closest, distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { caseSchema } from './schema.js';

type Issue = z.core.$ZodIssue;

const isRecord = (value: unknown): value is Record<PropertyKey, unknown> => typeof value === 'object' && value !== null;

export const pathText = (path: KeyPath): string =>
  path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i === 0 ? key : `.${key}`)).join('');

/** Places the errors of something that knows nothing of the case under one of its keys. */
export function under<Result>(path: KeyPath, build: () => Result): Result {
  try {
    return build();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${pathText(path)}: ${error.message}`, [...path, ...error.path])
      : error;
  }
}

function quote(value: unknown): string {
  if (value === null) return 'empty';
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

function suggestion(word: string, known: string[]): string {
  const lowered = known.map((candidate) => candidate.toLowerCase());
  const best = closest(word.toLowerCase(), lowered);
  const near = distance(word.toLowerCase(), best) <= Math.max(2, word.length / 3);
  return near ? ` Did you mean ${known[lowered.indexOf(best)]}?` : '';
}

/** The keys that a schema allows in the object at a path, given the data that choose among its variants. */
function knownKeys(schema: z.core.$ZodType, data: unknown, path: KeyPath): string[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault)
    return knownKeys(schema.unwrap(), data, path);
  if (schema instanceof z.ZodPipe) return knownKeys(schema.out, z.safeParse(schema.in, data).data, path);
  if (schema instanceof z.ZodUnion) {
    const tag = schema instanceof z.ZodDiscriminatedUnion ? schema.def.discriminator : undefined;
    const chosen = schema.options.filter(
      (option) =>
        option instanceof z.ZodObject &&
        (!tag || (isRecord(data) && z.safeParse(option.shape[tag] as z.ZodType, data[tag]).success)),
    );
    return chosen.flatMap((option) => knownKeys(option, data, path));
  }
  const inner = isRecord(data) ? data[path[0]] : undefined;
  if (schema instanceof z.ZodArray) return knownKeys(schema.element, inner, path.slice(1));
  if (!(schema instanceof z.ZodObject)) return [];
  return path.length === 0
    ? Object.keys(schema.shape)
    : knownKeys(schema.shape[path[0]] as z.ZodType, inner, path.slice(1));
}

const DECIMAL_COMMA = ' Write decimals with a point, not a comma.';
const TYPE_NAMES: Record<string, string> = {
  number: 'a finite number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list of numbers',
  object: 'a set of keys',
  record: 'a set of keys',
};

function choicesOf(issue: Issue): string[] {
  if (issue.code === 'invalid_value') return issue.values.map(String);
  if (issue.code !== 'invalid_union') return [];
  return 'options' in issue && Array.isArray(issue.options)
    ? issue.options.map(String)
    : issue.errors.flat().flatMap(choicesOf);
}

/** Completes "it must be …". */
function requirement(issue: Issue): string {
  switch (issue.code) {
    case 'invalid_type':
      return TYPE_NAMES[issue.expected] ?? issue.expected;
    case 'too_small':
    case 'too_big': {
      const [limit, words] =
        issue.code === 'too_small' ? [issue.minimum, ['above', 'at least']] : [issue.maximum, ['below', 'at most']];
      if ('exact' in issue && issue.exact) return `a list of ${limit} values`;
      return `${words[Number(issue.inclusive ?? true)]} ${limit}${issue.origin === 'number' ? '' : issue.origin === 'string' ? ' characters long' : ' values long'}`;
    }
    case 'invalid_value':
      return choicesOf(issue).join(' or ');
    case 'invalid_union':
      return issue.errors.length === 0
        ? choicesOf(issue).join(' or ')
        : [...new Set(issue.errors.map(([first]) => requirement(first)))].join(', or ');
    default:
      return 'one line of text, of 1 to 200 characters';
  }
}

function remedy(issue: Issue, value: unknown): string {
  if (typeof value === 'number' && value < 0 && /depth|draft/i.test(String(issue.path.at(-1))))
    return ' It is measured downwards, so drop the minus sign.';
  if (issue.path[0] === 'version') return ' A later format needs a later release of Wave.';
  if (typeof value !== 'string') return '';
  if (/^[-+]?\d+,\d+/.test(value)) return DECIMAL_COMMA;
  if (/^\s*[-+−–]?[\d.]/.test(value)) return ' Write a plain number in SI units, without quotes or a unit.';
  return choicesOf(issue).length > 0 ? suggestion(value, choicesOf(issue)) : '';
}

/** A union's fault is that of the variant whose kind the value has, if there is just one. */
function narrow(issue: Issue): Issue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const deeper = issue.errors.filter((faults) =>
    faults.every((fault) => fault.path.length > 0 || fault.code === 'unrecognized_keys'),
  );
  return deeper.length === 1
    ? deeper[0].flatMap((fault) => narrow({ ...fault, path: [...issue.path, ...fault.path] }))
    : [issue];
}

function explainIssue(issue: Issue, data: unknown): InputError[] {
  let path = issue.path.map((key) => (typeof key === 'symbol' ? String(key) : key));
  if (issue.code === 'unrecognized_keys') {
    const known = knownKeys(caseSchema, data, path);
    const hint = (key: string): string => (/^\d/.test(key) ? DECIMAL_COMMA : suggestion(key, known));
    return issue.keys.map(
      (key) =>
        new InputError(
          `${pathText([...path, key])} is not a known key.${hint(key)} The keys here are ${known.join(', ')}.`,
          [...path, key],
        ),
    );
  }
  const valueAt = (keys: KeyPath): unknown =>
    keys.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), data);
  // A solver given by its name alone stands one level higher than its schema has it.
  if (typeof valueAt(path.slice(0, -1)) === 'string') path = path.slice(0, -1);
  const [value, subject] = [valueAt(path), pathText(path) || 'The case'];
  if (value === undefined) return [new InputError(`${subject} is missing. Give ${requirement(issue)}.`, path)];
  return [
    new InputError(`${subject} is ${quote(value)}, but must be ${requirement(issue)}.${remedy(issue, value)}`, path),
  ];
}

/** The schema's complaints in the user's terms, one for each place. Unknown keys come first: they explain missing ones. */
export function explainIssues(issues: readonly Issue[], data: unknown): InputError[] {
  const sorted = issues
    .flatMap(narrow)
    .sort((a, b) => Number(b.code === 'unrecognized_keys') - Number(a.code === 'unrecognized_keys'));
  const errors = sorted.flatMap((issue) => explainIssue(issue, data));
  return errors.filter((error, i) => errors.findIndex((other) => pathText(other.path) === pathText(error.path)) === i);
}
