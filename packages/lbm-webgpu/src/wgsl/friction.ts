export const FRICTION_WGSL: string = /* wgsl */ `
/** Velocity, then density. */
fn totalFlow(cell: i32) -> vec4f {
  let background = backgroundAt(cell);
  return vec4f(velocityOf(cell) + background.momentum, load(PLANE_DENSITY, cell) + background.density);
}

fn lawOfTheWall(reynolds: f32) -> f32 {
  let place = min(sqrt(sqrt(sqrt(reynolds))) * f32(LAW_PER_ROOT), f32(LAW_WORDS) - 1.5);
  let at = given.lawAt + i32(place);
  return tableFloat(at) + fract(place) * (tableFloat(at + 1) - tableFloat(at));
}

fn friction(index: i32) {
  let record = given.frictionsAt + index * FRICTION_WORDS;
  let cell = tables[record + FRICTION_CELL];
  if (fillOf(cell) < 0.0) { setTableVector(record + FRICTION_STRESS, vec3f()); return; }
  var outer = vec4f();
  var total = 0.0;
  for (var k = 0; k < FRICTION_MOST_DONORS; k++) {
    let donor = tables[record + FRICTION_DONORS + k];
    let weight = tableFloat(record + FRICTION_WEIGHTS + k);
    if (weight > 0.0 && fillOf(donor) >= 0.0) { outer += weight * totalFlow(donor); total += weight; }
  }
  var far = 0.5;
  if (total > 0.0) { outer /= total; far = tableFloat(record + FRICTION_FAR); } else { outer = totalFlow(cell); }
  let normal = tableVector(record + FRICTION_NORMAL);
  let along = outer.xyz - dot(outer.xyz, normal) * normal;
  let ratio = max(lawOfTheWall(length(along) * far / given.viscosity), 1e-6);
  let stress = along * length(along) / (ratio * ratio);
  let wall = tables[record + FRICTION_WALL];
  let portion = -3.0 * tableFloat(record + FRICTION_AREA) * given.exchange;
  for (var link = 1; link < Q; link++) {
    setArriving(link, cell, arriving(link, cell) + portion * WEIGHTS[link] * dot(vectorOf(link), stress));
    if (wall != 0) { tables[given.wallsAt + (wall - 1) * WALL_WORDS + WALL_SPEEDS + link] = bitcast<i32>(dot(vectorOf(link), along)); }
  }
  setTableVector(record + FRICTION_STRESS, stress);
  tables[record + FRICTION_PRESSURES] = bitcast<i32>(totalFlow(cell).w / 3.0);
  tables[record + FRICTION_PRESSURES + 1] = bitcast<i32>(outer.w / 3.0);
}
`;
