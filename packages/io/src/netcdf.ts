/** The classic NetCDF format with 64-bit offsets, for series on one axis. */

export interface NetcdfVariable {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly values: ArrayLike<number>;
}

const TAG = { text: 2, double: 6, dimensions: 10, variables: 11, attributes: 12 };

const word = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function text(value: string): number[] {
  const bytes = new TextEncoder().encode(value);
  return [...word(bytes.length), ...bytes, ...new Uint8Array(-bytes.length & 3)];
}

const list = (tag: number, items: number[][]): number[] => [
  ...word(items.length && tag),
  ...word(items.length),
  ...items.flat(),
];

const attributeList = (attributes: NetcdfVariable['attributes']): number[] =>
  list(
    TAG.attributes,
    Object.entries(attributes).map(([name, value]) => [...text(name), ...word(TAG.text), ...text(value)]),
  );

/** The format forbids a slash, a blank at the end and a sign at the start; its readers also stumble beyond ASCII. */
function legalNames(variables: readonly NetcdfVariable[]): string[] {
  const taken = new Set<string>();
  return variables.map(({ name }) => {
    const stem = name.replace(/[^ -.0-~]|^\W| $/g, '_').slice(0, 240);
    let own = stem;
    for (let count = 2; taken.has(own); count++) own = `${stem}_${count}`;
    taken.add(own);
    return own;
  });
}

/** The first variable is the axis, and the others are as long as it. Each keeps its true name in `long_name`. */
export function writeNetcdf(
  variables: readonly NetcdfVariable[],
  attributes: NetcdfVariable['attributes'] = {},
): Uint8Array {
  const [names, size] = [legalNames(variables), 8 * variables[0].values.length];
  const header = (first: number): number[] => [
    ...[...new TextEncoder().encode('CDF'), 2, ...word(0)],
    ...list(TAG.dimensions, [[...text(names[0]), ...word(size / 8)]]),
    ...attributeList(attributes),
    ...list(
      TAG.variables,
      variables.map((own, k) => [
        ...[...text(names[k]), ...word(1), ...word(0), ...attributeList({ long_name: own.name, ...own.attributes })],
        ...[TAG.double, size, Math.floor((first + k * size) / 2 ** 32), first + k * size].flatMap(word),
      ]),
    ),
  ];
  const first = header(0).length;
  const bytes = new Uint8Array(first + variables.length * size);
  bytes.set(header(first));
  const view = new DataView(bytes.buffer, first);
  variables.forEach(({ values }, k) => {
    for (let i = 0; i < values.length; i++) view.setFloat64(k * size + 8 * i, values[i]);
  });
  return bytes;
}
