import { InputError } from '@wave/fields';
import { findSeparator, linesOf, numberReader, parseCell, splitCells, type Line } from './cells.js';
import { requireWhole, tableOf, type TableColumn } from './table.js';
import { hasUnitOf, inSi } from './units.js';

/** Soundings as a file gives them. */
export interface Survey {
  /** East and north, in metres or degrees. A profile has no `y`. */
  readonly x: Float64Array;
  readonly y?: Float64Array;
  /** In metres; NaN where missing. */
  readonly values: Float64Array;
  /** These two where the file's headings tell. */
  readonly sense?: 'depth' | 'elevation';
  readonly coordinates?: 'metres' | 'degrees';
}

const GRID_KEYS = /^(n(cols|rows)|[xy](llcorner|llcenter|lower)|cellsize|d[xy]|nodata_value)$/;
/** In metres; far beyond any map. */
const FURTHEST = 1e12;
/** What XYZ files put for no sounding. */
const NO_DATA = new Set([-9999, -99999, -32767, -32768, 9999, 99999]);

/** The keys of an ESRI grid, before or (in GeoClaw's variant) after their values. */
function gridHeader(lines: readonly Line[]): { keys: Map<string, number>; last: number } {
  const [keys, entries] = [new Map<string, number>(), lines.filter(({ text }) => text).slice(0, 40)];
  let last = 0;
  for (const { text, number } of entries) {
    const cells = text
      .toLowerCase()
      .split(/[\s;"=:]+|(?<=[a-z]),|,(?!\d)/)
      .filter(Boolean);
    const [key, value] = GRID_KEYS.test(cells[0]) ? cells : [cells[1], cells[0]];
    if (cells.length < 2 || !GRID_KEYS.test(key)) continue;
    keys.set(key, parseCell(value) ?? NaN);
    last = number;
  }
  return { keys, last };
}

function gridAxis(keys: Map<string, number>, axis: 'x' | 'y'): { count: number; at: (index: number) => number } {
  const counted = axis === 'x' ? 'ncols' : 'nrows';
  const [count = NaN, size = NaN] = [keys.get(counted), keys.get(`d${axis}`) ?? keys.get('cellsize')];
  const first =
    keys.get(`${axis}llcenter`) ?? keys.get(`${axis}lower`) ?? (keys.get(`${axis}llcorner`) ?? NaN) + size / 2;
  const fault = !(Number.isInteger(count) && count > 0)
    ? counted
    : !(size > 0 && size < FURTHEST)
      ? 'cellsize'
      : !(Math.abs(first) < FURTHEST) && `${axis}llcorner`;
  if (fault) throw new InputError(`Its header lacks a valid ${fault}, which an ESRI grid needs.`);
  return { count, at: (index) => first + index * size };
}

/** The northern row comes first. */
function gridSurvey(keys: Map<string, number>, rows: readonly Line[]): Survey {
  const [east, north, separator, read] = [
    gridAxis(keys, 'x'),
    gridAxis(keys, 'y'),
    findSeparator(rows),
    numberReader(),
  ];
  const cells = rows.flatMap(({ text, number }) => {
    const own = splitCells(text, /[;,|]/.test(text) ? separator : ' ').filter(Boolean);
    // A word after a whole row is a remark.
    return own.filter((cell, k) => k < east.count || parseCell(cell) !== undefined).map((cell) => read(cell, number));
  });
  if (cells.length !== east.count * north.count)
    throw new InputError(
      `It has ${cells.length} values, but its header promises ${east.count} × ${north.count}. Is it cut short?`,
    );
  const values = Float64Array.from(cells, (value) => (value === (keys.get('nodata_value') ?? -9999) ? NaN : value));
  return {
    x: values.map((_, n) => east.at(n % east.count)),
    y: values.map((_, n) => north.at(north.count - 1 - Math.floor(n / east.count))),
    values,
  };
}

const NAMES = [
  /^(x|lon(g|gitude)?|lng|east(ing)?|chainage|distance)$/,
  /^(y|lat(itude)?|north(ing)?)$/,
  /depth|^(z|elev.*|height|level)$/,
];

function pointSurvey(lines: readonly Line[]): Survey {
  const table = tableOf(lines);
  const named = NAMES.map((pattern) => table.columns.find(({ name }) => pattern.test(name)));
  const others = table.columns.filter((column) => !named.includes(column));
  if (table.columns.length > 3 && named.includes(undefined))
    throw new InputError(`It has ${table.columns.length} columns. Keep x, y and the depth alone, or head them so.`);
  const [x, y, z] = named.map((own, k) =>
    k === 1 && table.columns.length === 2 ? undefined : (own ?? others.shift()),
  );
  if (!x || !z) throw new InputError('It needs a column of x and one of depths. Head them so.');
  const angular = /^(lon|lng)/.test(x.name) || hasUnitOf(x, 'angle');
  const place = (column: TableColumn): Float64Array => {
    requireWhole(table, column, 'place');
    return angular ? column.values : inSi(column, 'length');
  };
  return {
    x: place(x),
    y: y && place(y),
    values: inSi({ ...z, values: z.values.map((value) => (NO_DATA.has(value) ? NaN : value)) }, 'length'),
    sense: z.name.includes('depth') ? 'depth' : /^(elev|height|level)/.test(z.name) ? 'elevation' : undefined,
    coordinates: angular ? 'degrees' : hasUnitOf(x, 'length') || x.name.startsWith('east') ? 'metres' : undefined,
  };
}

/** From an ESRI ASCII grid, or from columns of x, y and a value; or of x and a value. */
export function readSurvey(content: Uint8Array | string): Survey {
  const lines = linesOf(content);
  const { keys, last } = gridHeader(lines);
  return keys.has('ncols') || keys.has('nrows')
    ? gridSurvey(
        keys,
        lines.filter(({ number, text }) => number > last && text),
      )
    : pointSurvey(lines);
}
