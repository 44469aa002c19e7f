/** Cells that share one mark. A mark says that one of them changes its state in this update, or one beside them. */
export const MARK_CELLS = 16;

const eachBuffer = (buffers: number, line: (buffer: number) => string): string =>
  Array.from({ length: buffers }, (_, k) => line(k)).join('\n');

/** Words are stored as integers, so that no device rounds a small one to zero. */
export const stateWgsl = (buffers: number, share: number): string => /* wgsl */ `
@group(0) @binding(0) var<uniform> given: Parameters;
@group(0) @binding(1) var<storage, read_write> tables: array<i32>;
@group(0) @binding(2) var<storage, read_write> marks: array<atomic<i32>>;
${eachBuffer(buffers, (k) => `@group(0) @binding(${3 + k}) var<storage, read_write> planes${k}: array<i32>;`)}

fn readWord(plane: i32, cell: i32) -> i32 {
  ${eachBuffer(buffers - 1, (k) => `if (plane < ${(k + 1) * share}) { return planes${k}[(plane - ${k * share}) * STRIDE + cell]; }`)}
  return planes${buffers - 1}[(plane - ${(buffers - 1) * share}) * STRIDE + cell];
}

fn writeWord(plane: i32, cell: i32, word: i32) {
  ${eachBuffer(buffers - 1, (k) => `if (plane < ${(k + 1) * share}) { planes${k}[(plane - ${k * share}) * STRIDE + cell] = word; return; }`)}
  planes${buffers - 1}[(plane - ${(buffers - 1) * share}) * STRIDE + cell] = word;
}

fn load(plane: i32, cell: i32) -> f32 { return bitcast<f32>(readWord(plane, cell)); }
fn store(plane: i32, cell: i32, value: f32) { writeWord(plane, cell, bitcast<i32>(value)); }
fn add(plane: i32, cell: i32, change: f32) { store(plane, cell, load(plane, cell) + change); }
fn tableFloat(at: i32) -> f32 { return bitcast<f32>(tables[at]); }

fn tableVector(at: i32) -> vec3f { return vec3f(tableFloat(at), tableFloat(at + 1), tableFloat(at + 2)); }
fn setTableVector(at: i32, vector: vec3f) {
  for (var axis = 0; axis < 3; axis++) { tables[at + axis] = bitcast<i32>(vector[axis]); }
}

fn touch(cell: i32) { atomicStore(&marks[cell / ${MARK_CELLS}], 1); }
fn isTouched(cell: i32) -> bool { return atomicLoad(&marks[cell / ${MARK_CELLS}]) != 0; }
fn clearMark(cell: i32) {
  if (cell % ${MARK_CELLS} == 0 || cell == FIRST) { atomicStore(&marks[cell / ${MARK_CELLS}], 0); }
}

/** Along its row, across the rows of its layer, and up. */
fn indicesOf(cell: i32) -> vec3i { return vec3i((cell - FIRST) % ROW, (cell - FIRST) % LAYER / ROW, (cell - FIRST) / LAYER); }
fn heightOf(cell: i32) -> f32 { return given.level + f32(indicesOf(cell).z); }
fn fillOf(cell: i32) -> f32 { return load(PLANE_FILL, cell); }
fn flagsOf(cell: i32) -> i32 { return readWord(PLANE_PLACE, cell); }
fn isSurface(fill: f32) -> bool { return fill >= 0.0 && fill <= 1.0; }
fn hasBit(bits: i32, bit: i32) -> bool { return ((bits >> u32(bit)) & 1) == 1; }
fn vectorOf(direction: i32) -> vec3f { return vec3f(DIRECTIONS[direction]); }
fn opposite(direction: i32) -> i32 { return select(((direction - 1) ^ 1) + 1, 0, direction == 0); }

fn velocityOf(cell: i32) -> vec3f {
  return vec3f(load(PLANE_VELOCITY, cell), load(PLANE_VELOCITY + 1, cell), load(PLANE_VELOCITY + 2, cell));
}

fn setMoments(cell: i32, density: f32, velocity: vec3f) {
  store(PLANE_DENSITY, cell, density);
  store(PLANE_VELOCITY, cell, velocity.x);
  if (Q == 19) { store(PLANE_VELOCITY + 1, cell, velocity.y); }
  store(PLANE_VELOCITY + 2, cell, velocity.z);
}

/** The plane and the place of what a cell has sent in a direction, which is what its neighbour finds arriving. */
fn sentAt(direction: i32, cell: i32) -> vec2i {
  if (given.parity == 0) { return vec2i(PLANE_POPULATIONS + opposite(direction), cell); }
  return vec2i(PLANE_POPULATIONS + direction, cell + dot(DIRECTIONS[direction], STEPS));
}

fn sent(direction: i32, cell: i32) -> f32 {
  let at = sentAt(direction, cell);
  return load(at.x, at.y);
}

fn setSent(direction: i32, cell: i32, value: f32) {
  let at = sentAt(direction, cell);
  store(at.x, at.y, value);
}

fn arriving(direction: i32, cell: i32) -> f32 { return sent(direction, cell - dot(DIRECTIONS[direction], STEPS)); }
fn setArriving(direction: i32, cell: i32, value: f32) { setSent(direction, cell - dot(DIRECTIONS[direction], STEPS), value); }

fn patternOf(cell: i32) -> i32 { return given.patternsAt + (flagsOf(cell) & FLAG_PATTERN) * PATTERN_WORDS; }
fn isCut(pattern: i32, link: i32) -> bool { return hasBit(tables[pattern + PATTERN_CUT], link); }
fn sourceOf(pattern: i32, link: i32) -> i32 { return tables[pattern + PATTERN_SOURCES + link]; }
fn partnerOf(pattern: i32, cell: i32, link: i32) -> i32 { return cell + tables[pattern + PATTERN_OFFSETS + link]; }
`;
