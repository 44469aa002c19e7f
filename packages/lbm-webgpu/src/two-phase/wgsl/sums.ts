/** The twin of `sums.rs`, which explains it. A workgroup shares each row, or all the rows. */
export const sumsWgsl = /* wgsl */ `
fn ratio(top: i32, bottom: i32) -> f32 {
  if (memory[bottom] > 0.0) { return memory[top] / memory[bottom]; }
  return 0.0;
}

fn scaleCell() { put(job.b, select(job.weight * own(job.a), 0.0, job.weight == 0.0)); }

fn advanceCell() {
  let size = ratio(job.a, TOTAL_STIFFNESS);
  put(PLANE_CHANGE, own(PLANE_CHANGE) + size * own(PLANE_DIRECTION));
  put(PLANE_SIDE, own(PLANE_SIDE) - size * own(PLANE_WORK));
}

fn turnCell() { put(PLANE_DIRECTION, own(PLANE_SOLUTION) + ratio(job.a, job.b) * own(PLANE_DIRECTION)); }

fn dotValue() -> f32 { return own(job.a) * own(job.b); }

fn peakValue() -> f32 {
  let face = vectorAt(PLANE_FACE, HERE);
  let u = vectorAt(PLANE_VELOCITY, HERE);
  if (job.c == TOTAL_FASTEST) { return max(dot(face, face), dot(u, u)); }
  if (job.c == TOTAL_FASTEST_WATER) { return select(0.0, dot(u, u), own(PLANE_PHASE) > 0.1); }
  return abs(own(PLANE_PHASE) - 0.5);
}

fn join(a: f32, b: f32) -> f32 { return select(a + b, max(a, b), job.c >= TOTAL_FASTEST); }

var<workgroup> lanes: array<f32, WORKGROUP>;

/** Right in the first lane. */
fn joinLanes(lane: i32, value: f32) -> f32 {
  lanes[lane] = value;
  workgroupBarrier();
  var total = 0.0;
  for (var k = 0; lane == 0 && k < WORKGROUP; k++) { total = join(total, lanes[k]); }
  return total;
}
`;
