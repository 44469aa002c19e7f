/** The classic NetCDF format with 64-bit offsets, for numbers and text on one axis. */

export interface NetcdfVariable {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly values: ArrayLike<number> | readonly string[];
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

interface Stored {
  readonly attributes: NetcdfVariable['attributes'];
  readonly bytes: Uint8Array;
  /** Of text: the bytes of each value, which are a second dimension. */
  readonly width?: number;
}

const isText = (values: NetcdfVariable['values']): values is readonly string[] => typeof values[0] === 'string';

function stored({ name, attributes, values }: NetcdfVariable): Stored {
  const named = { long_name: name, ...attributes };
  if (!isText(values)) {
    const view = new DataView(new ArrayBuffer(8 * values.length));
    for (let i = 0; i < values.length; i++) view.setFloat64(8 * i, values[i]);
    return { attributes: named, bytes: new Uint8Array(view.buffer) };
  }
  const encoded = values.map((value) => new TextEncoder().encode(value));
  const width = 4 * Math.ceil(encoded.reduce((most, { length }) => Math.max(most, length), 1) / 4);
  const bytes = new Uint8Array(width * values.length);
  encoded.forEach((own, i) => bytes.set(own, i * width));
  return { attributes: { ...named, _Encoding: 'utf-8' }, bytes, width };
}

/** The first variable is the axis, and the others are as long as it. Each keeps its true name in `long_name`. */
export function writeNetcdf(
  variables: readonly NetcdfVariable[],
  attributes: NetcdfVariable['attributes'] = {},
): Uint8Array {
  const [names, parts] = [legalNames(variables), variables.map(stored)];
  const widths = [...new Set(parts.flatMap(({ width }) => width ?? []))];
  const offsets = [0];
  parts.forEach(({ bytes }, k) => offsets.push(offsets[k] + bytes.length));
  const header = (first: number): number[] => [
    ...[...new TextEncoder().encode('CDF'), 2, ...word(0)],
    ...list(TAG.dimensions, [
      [...text(names[0]), ...word(variables[0].values.length)],
      ...widths.map((width) => [...text(`string${width}`), ...word(width)]),
    ]),
    ...attributeList(attributes),
    ...list(
      TAG.variables,
      parts.map(({ attributes: own, bytes, width }, k) => [
        ...text(names[k]),
        ...(width ? [2, 0, 1 + widths.indexOf(width)] : [1, 0]).flatMap(word),
        ...attributeList(own),
        ...[width ? TAG.text : TAG.double, bytes.length].flatMap(word),
        ...[Math.floor((first + offsets[k]) / 2 ** 32), first + offsets[k]].flatMap(word),
      ]),
    ),
  ];
  const first = header(0).length;
  const bytes = new Uint8Array(first + offsets[parts.length]);
  bytes.set(header(first));
  parts.forEach((part, k) => bytes.set(part.bytes, first + offsets[k]));
  return bytes;
}
