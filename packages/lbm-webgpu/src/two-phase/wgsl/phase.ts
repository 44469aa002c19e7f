/** The twin of `phase.rs`, which explains it. */
export const phaseWgsl = /* wgsl */ `
fn difference(plane: i32, e: vec3i) -> f32 {
  let here = own(plane);
  if (dot(e, e) == 1) { return isOpen(e) * (at(plane, e) - here); }
  let a = e * unit(select(1, 0, e.x != 0));
  let b = e - a;
  let both = isOpen(a) * isOpen(b);
  let mirrored = (isOpen(a) - both) * (at(plane, a) - here) + (isOpen(b) - both) * (at(plane, b) - here);
  return isOpen(e) * max(isOpen(a), isOpen(b)) * (at(plane, e) - here) + (1.0 - isOpen(e)) * mirrored;
}

/** The slope, and then the Laplacian. */
fn derivatives(plane: i32) -> vec4f {
  var found = vec4f(0.0);
  for (var i = 1; i < Q; i++) { found += vec4f(vec3f(LINKS[i]), 2.0) * (3.0 * WEIGHTS[i] * difference(plane, LINKS[i])); }
  return found;
}

fn potentialCell() {
  let width = memory[SETTING_WIDTH];
  let found = derivatives(PLANE_PHASE);
  let phase = own(PLANE_PHASE);
  put(PLANE_POTENTIAL, isOpen(HERE) * (24.0 / width * phase * (1.0 - phase) * (1.0 - phase - phase) - 1.5 * width * found.w));
  putVector(PLANE_SLOPE, isOpen(HERE) * found.xyz);
}

fn normal(e: vec3i) -> vec3f {
  let slope = vectorAt(PLANE_SLOPE, e);
  return slope / sqrt(dot(slope, slope) + 1e-12);
}

fn curvatureCell() {
  var total = 0.0;
  for (var axis = 0; axis < 3; axis += NEXT) {
    let high = unit(axis);
    total += normal(-high)[axis] - normal(high)[axis] + (isOpen(-high) - isOpen(high)) * normal(HERE)[axis];
  }
  put(PLANE_CURVATURE, 0.5 * total);
}

fn flux(axis: i32, low: vec3i, high: vec3i) -> f32 {
  let speed = at(PLANE_FACE + axis, high);
  let below = at(PLANE_PHASE, low);
  let above = at(PLANE_PHASE, high);
  let across = vec3f(1 - unit(axis)) * (vectorAt(PLANE_VELOCITY, low) + vectorAt(PLANE_VELOCITY, high));
  let carried = speed * (above - below) + 0.25 * dot(across, vectorAt(PLANE_SLOPE, low) + vectorAt(PLANE_SLOPE, high));
  let bend = at(PLANE_SLOPE + axis, low) - at(PLANE_SLOPE + axis, high);
  return speed * (0.5 * (below + above - memory[SETTING_DRIFT] * carried) + bend / 6.0);
}

fn transportCell() {
  let seconds = memory[SETTING_DRIFT];
  var outflow = 0.0;
  for (var axis = 0; axis < 3; axis += NEXT) { outflow += flux(axis, HERE, unit(axis)) - flux(axis, -unit(axis), HERE); }
  var phase = own(PLANE_PHASE) + (memory[SETTING_MOBILITY] * derivatives(PLANE_POTENTIAL).w - seconds * outflow);
  if (job.other != 0) { phase += zoneShare(seconds) * (zoneTarget(0) - phase); }
  put(PLANE_WORK, isOpen(HERE) * select(phase, 0.0, abs(phase) < 1e-12));
}
`;
