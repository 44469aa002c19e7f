/** The twin of `pressure.rs`, which explains it. */
export const pressureWgsl = /* wgsl */ `
fn product(plane: i32) -> f32 {
  var total = 0.0;
  for (var axis = 0; axis < 3; axis += NEXT) {
    let high = unit(axis);
    total += own(PLANE_CONDUCTANCE + axis) * (own(plane) - at(plane, -high))
      + at(PLANE_CONDUCTANCE + axis, high) * (own(plane) - at(plane, high));
  }
  return total;
}

fn invertCell() {
  var diagonal = 0.0;
  for (var axis = 0; axis < 3; axis += NEXT) {
    if (job.counts[axis] > 1) { diagonal += own(PLANE_CONDUCTANCE + axis) + at(PLANE_CONDUCTANCE + axis, unit(axis)); }
  }
  put(PLANE_INVERSE_DIAGONAL, select(0.0, 1.0 / max(diagonal, 1e-30), diagonal > 0.0));
}

/** Here the cell is a coarse one. */
fn gather(source: i32, to: i32, reach: vec3i, factor: f32) {
  let end = min(job.counts, 2 * cell + reach);
  var total = 0.0;
  for (var k = 2 * cell.z; k < end.z; k++) {
    for (var j = 2 * cell.y; j < end.y; j++) {
      for (var i = 2 * cell.x; i < end.x; i++) { total += memory[wordOf(job.counts, job.base, source, vec3i(i, j, k))]; }
    }
  }
  memory[wordOf(coarseCounts(), job.other, to, cell)] = factor * total;
}

fn coarsenCell() {
  for (var axis = 0; axis < 3; axis++) { gather(PLANE_CONDUCTANCE + axis, PLANE_CONDUCTANCE + axis, 2 - unit(axis), 0.5); }
}

fn beginCell() { put(job.b, job.weight * own(PLANE_INVERSE_DIAGONAL) * own(job.a)); }
fn smoothCell() { put(job.b, own(job.a) + job.weight * own(PLANE_INVERSE_DIAGONAL) * (own(PLANE_SIDE) - product(job.a))); }
fn residualCell() { put(PLANE_WORK, own(PLANE_SIDE) - product(job.a)); }
fn restrictCell() { gather(PLANE_WORK, PLANE_SIDE, vec3i(2), 1.0); }
fn prolongCell() { put(PLANE_SOLUTION, own(PLANE_SOLUTION) + memory[wordOf(coarseCounts(), job.other, PLANE_SOLUTION, cell / 2)]); }
fn multiplyCell() { put(PLANE_WORK, product(PLANE_DIRECTION)); }

fn streamCell() {
  let weight = 0.5 / f32(D + 1);
  var pairs = array<vec2f, 3>();
  var total = own(job.a);
  for (var axis = 0; axis < 3; axis += NEXT) {
    for (var way = 0; way < 2; way++) {
      let behind = (2 * way - 1) * unit(axis);
      let first = job.a + 1 + 2 * axis;
      pairs[axis][way] = select(own(first + 1 - way), at(first + way, behind), isOpen(behind) > 0.0);
      total += pairs[axis][way];
    }
  }
  let reference = memory[SETTING_REFERENCE_DENSITY];
  let conduction = reference / density(HERE);
  let evenTime = 0.5 + 0.25 / conduction;
  let pressure = total + evenTime * 2.0 * weight * reference * own(PLANE_SIDE);
  put(job.b, isOpen(HERE) * (own(job.a) + (2.0 * weight * pressure - own(job.a)) / evenTime));
  for (var axis = 0; axis < 3; axis += NEXT) {
    let pair = pairs[axis];
    let even = (weight * pressure - 0.5 * (pair.x + pair.y)) / evenTime;
    let odd = 0.5 * (pair.x - pair.y) / (0.5 + conduction);
    put(job.b + 1 + 2 * axis, isOpen(HERE) * (pair.x + even - odd));
    put(job.b + 2 + 2 * axis, isOpen(HERE) * (pair.y + even + odd));
  }
  put(PLANE_CHANGE, isOpen(HERE) * pressure);
}
`;
