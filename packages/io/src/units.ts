import { InputError } from '@wave/fields';
import { quoted } from './cells.js';
import type { TableColumn } from './table.js';

const spelled = (factor: number, names: string): [string, number][] => names.split(' ').map((name) => [name, factor]);

const LENGTHS = [
  ...spelled(1, 'm metre metres meter meters'),
  ...spelled(0.01, 'cm'),
  ...spelled(0.001, 'mm'),
  ...spelled(1000, 'km'),
  ...spelled(0.3048, 'ft feet'),
  ...spelled(0.0254, 'in inch inches'),
];

/** What each is in SI. */
const UNITS = {
  length: new Map(LENGTHS),
  speed: new Map(LENGTHS.map(([name, factor]) => [`${name}/s`, factor])),
  time: new Map([
    ...spelled(1, 's sec secs second seconds utc'),
    ...spelled(0.001, 'ms'),
    ...spelled(60, 'min'),
    ...spelled(3600, 'h hr'),
  ]),
  frequency: new Map([...spelled(1, 'hz 1/s s-1'), ...spelled(1 / (2 * Math.PI), 'rad/s')]),
  /** In degrees. */
  angle: new Map([...spelled(1, 'deg degree degrees °'), ...spelled(180 / Math.PI, 'rad')]),
};

export type UnitKind = keyof typeof UNITS;

export const hasUnitOf = ({ unit = '' }: TableColumn, kind: UnitKind): boolean => UNITS[kind].has(unit);

/** A column without a unit is taken to be in SI. */
export function inSi({ name, unit, values }: TableColumn, kind: UnitKind): Float64Array {
  // A datum may follow the unit, as in "m MSL".
  const factor = unit && unit !== '-' ? UNITS[kind].get(unit.split(/[\s,]/)[0]) : 1;
  if (factor === undefined)
    throw new InputError(
      `The column ${quoted(name)} is in ${quoted(unit ?? '')}, which is no known unit of ${kind}. Give it in ${[...UNITS[kind].keys()][0]}.`,
    );
  return values.map((value) => value * factor);
}
