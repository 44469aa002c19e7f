/** What may be typed at a place in a case, from its JSON Schema. The text is seldom valid YAML just then. */

export interface Schema {
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly items?: Schema;
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly prefixItems?: readonly Schema[];
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly type?: string;
}

/** A mapping that is open at the cursor, with its latest key and the plain values so far. */
interface Level {
  /** The column of a block's keys; Infinity within braces. */
  readonly indent: number;
  key?: string;
  readonly values: Map<string, string>;
}

function readLine(line: string, levels: Level[], brackets: string[]): void {
  if (brackets.length === 0) {
    const { length: indent } = /^[ -]*/.exec(line)?.[0] ?? '';
    const fresh = line.trimStart().startsWith('-');
    while (levels.length > 1 && (levels.at(-1)?.indent ?? 0) >= indent + (fresh ? 0 : 1)) levels.pop();
    if (indent > (levels.at(-1)?.indent ?? 0)) levels.push({ indent, values: new Map() });
    levels[levels.length - 1].key = undefined;
  }
  for (const [token, key] of line.matchAll(/"[^"]*"|([\w.-]+):(?= |$)|[\w.]+|[{}[\],]/g)) {
    const level = levels[levels.length - 1];
    if (key) level.key = key;
    else if (token === '{' || token === '[') brackets.push(token);
    else if (token === '}' || token === ']') levels.length -= Number(brackets.pop() === '{');
    else if (token === ',') level.key = brackets.at(-1) === '{' ? undefined : level.key;
    else if (level.key) level.values.set(level.key, token);
    if (token === '{') levels.push({ indent: Infinity, values: new Map() });
  }
}

/** Every form that a value may take, and that of its items. */
const formsOf = (schema: Schema): Schema[] => {
  const inner = [
    ...(schema.anyOf ?? []),
    ...(schema.oneOf ?? []),
    ...(schema.prefixItems ?? []),
    ...(schema.items ? [schema.items] : []),
  ];
  return inner.length > 0 ? inner.flatMap(formsOf) : [schema];
};

/** `before` is the text up to the word that is being typed. */
export function completions(schema: Schema, before: string): { kind: 'key' | 'value'; words: string[] } {
  const [levels, brackets, lines] = [[{ indent: 0, values: new Map() }] as Level[], [] as string[], before.split('\n')];
  lines
    .map((line) => line.replace(/(^| )#.*/, ''))
    .forEach((line, k) => (line.trim() || k === lines.length - 1) && readLine(line, levels, brackets));
  let forms = [schema];
  for (const [depth, { key, values }] of levels.entries()) {
    const fits = ({ properties = {} }: Schema): boolean =>
      [...values].every(([name, value]) => [undefined, value].includes(properties[name]?.const as string));
    forms = forms.filter(fits);
    if (key)
      forms = forms.flatMap(({ properties }) =>
        properties && Object.hasOwn(properties, key) ? formsOf(properties[key]) : [],
      );
    else if (depth === levels.length - 1)
      return {
        kind: 'key',
        words: [...new Set(forms.flatMap(({ properties = {} }) => Object.keys(properties)))].filter(
          (name) => !values.has(name),
        ),
      };
  }
  // A solver may be given by its name alone.
  const choices = forms.flatMap((form) =>
    form.type === 'boolean' ? [true, false] : (form.enum ?? [form.const ?? form.properties?.method?.const]),
  );
  return { kind: 'value', words: [...new Set(choices.filter((choice) => choice !== undefined).map(String))] };
}
