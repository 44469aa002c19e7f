import { AXES, COLUMNS, CONSTANTS, DIRECTIONS, PARAMETERS, PASSES, SIDES, weightsOf } from '../src/lattice/layout.js';
import { HEADER, PASS_LIST, PLANE, SETTING, TOTAL } from '../src/two-phase/layout.js';

const float = (value: number): string => {
  const digits = [6, 7, 8, 9].find((count) => Math.fround(Number(value.toPrecision(count))) === Math.fround(value));
  return Number.isInteger(value) ? `${value}.0` : String(Number(value.toPrecision(digits)));
};
const snake = (name: string): string => name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
const constants = (groups: Record<string, object>, type: (group: string) => string, show: (value: number) => string) =>
  Object.entries(groups).flatMap(([group, members]) =>
    Object.entries(members).map(([name, value]) => `pub const ${group}_${name}: ${type(group)} = ${show(value)};`),
  );
const fields = (names: readonly string[], type: string): string[] =>
  names.map((name) => `    pub ${snake(name)}: ${type},`);

export const rustLayout = (): string =>
  [
    '//! Generated from `src/lattice/layout.ts`, which explains it, by `npx vitest run layout --update`.',
    '',
    `pub const DIRECTIONS: [[isize; 3]; 19] = [${DIRECTIONS.map((vector) => `[${vector.join(', ')}]`).join(', ')}];`,
    ...([9, 19] as const).map((n) => `pub const WEIGHTS_${n}: [f32; 19] = [${weightsOf(n).map(float).join(', ')}];`),
    `pub const AXES: [usize; 3] = [${AXES.join(', ')}];`,
    `pub const COLUMNS: [[usize; 3]; 4] = [${COLUMNS.map((links) => `[${links.join(', ')}]`).join(', ')}];`,
    `pub static SIDES: [usize; 19] = [${SIDES.join(', ')}];`,
    ...constants(CONSTANTS.integers, (group) => (group === 'FLAG' ? 'u32' : 'usize'), String),
    ...constants(CONSTANTS.floats, () => 'f32', float),
    ...PASSES.map((name, index) => `pub const PASS_${name.toUpperCase()}: usize = ${index};`),
    '',
    '#[repr(C)]',
    '#[derive(Clone, Copy)]',
    'pub struct Parameters {',
    ...fields(PARAMETERS.vectors, '[f32; 4]'),
    ...fields(PARAMETERS.floats, 'f32'),
    ...fields(PARAMETERS.integers, 'usize'),
    '}',
    '',
  ].join('\n');

export const rustTwoPhaseLayout = (): string =>
  [
    '//! Generated from `src/two-phase/layout.ts`, which explains it, by `npx vitest run layout --update`.',
    '',
    ...constants({ PLANE, SETTING, TOTAL, HEADER }, () => 'usize', String),
    ...PASS_LIST.map((name, index) => `pub const PASS_${name.toUpperCase()}: usize = ${index};`),
    '',
  ].join('\n');
