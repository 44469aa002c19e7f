import {
  AXES,
  COLUMNS,
  CONSTANTS,
  DIRECTIONS,
  PARAMETERS,
  SIDES,
  weightsOf,
  type Parameters,
} from '../lattice/layout.js';

const constants = (groups: Record<string, object>, type: string): string =>
  Object.entries(groups)
    .flatMap(([group, members]) =>
      Object.entries(members).map(([name, value]) => `const ${group}_${name}: ${type} = ${value};`),
    )
    .join('\n');

const fields = (names: readonly string[], type: string): string => names.map((name) => `${name}: ${type},`).join(' ');

/** The layout, and as constants the parameters that never change. */
export const layoutWgsl = ({
  directions,
  row,
  layer,
  first,
  stride,
  stepX,
  stepY,
  tracker,
  collision,
  form,
  latePlane,
  forcePlane,
}: Parameters): string => /* wgsl */ `
${constants(CONSTANTS.integers, 'i32')}
${constants(CONSTANTS.floats, 'f32')}
const Q = ${directions};
const ROW = ${row};
const LAYER = ${layer};
const FIRST = ${first};
const STRIDE = ${stride};
const STEPS = vec3i(${stepX}, ${stepY}, ${layer});
const TRACKER = ${tracker};
const COLLISION = ${collision};
const REGULARISED = COLLISION != COLLISION_PLAIN;
const FORM = ${form};
const LATE_PLANE = ${latePlane};
const FORCE_PLANE = ${forcePlane};
const DIRECTIONS = array(${DIRECTIONS.map((vector) => `vec3i(${vector.join()})`).join()});
const WEIGHTS = array<f32, 19>(${weightsOf(directions === 9 ? 9 : 19).join()});
const AXES = vec3i(${AXES.join()});
const COLUMNS = array(${COLUMNS.map((links) => `vec3i(${links.join()})`).join()});
const SIDES = array<i32, 19>(${SIDES.join()});
const UP = AXES.z;
const DOWN = AXES.z + 1;

struct Parameters {
  ${fields(PARAMETERS.vectors, 'vec4f')}
  ${fields(PARAMETERS.floats, 'f32')}
  ${fields(PARAMETERS.integers, 'i32')}
}`;
