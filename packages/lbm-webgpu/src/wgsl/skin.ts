export const SKIN_WGSL: string = /* wgsl */ `
fn addToTable(at: i32, change: f32) { tables[at] = bitcast<i32>(tableFloat(at) + change); }

fn massOf(cell: i32) -> f32 {
  if (fillOf(cell) < 0.0) { return 0.0; }
  return select(load(PLANE_MASS, cell), capacity(cell), fillOf(cell) == FILL_FLUID);
}

fn uncoveredFill(cell: i32, donors: i32) -> f32 {
  var level = vec2f();
  var other = vec2f();
  for (var left = donors; left != 0; left &= left - 1) {
    let link = firstTrailingBit(left);
    let fill = fillOf(partnerOf(patternOf(cell), cell, link));
    if (DIRECTIONS[link].z == 0) {
      level += WEIGHTS[link] * vec2f(saturate(fill), 1.0);
    } else {
      other += WEIGHTS[link] * vec2f(f32(select(fill == FILL_FLUID, fill >= 0.0, DIRECTIONS[link].z > 0)), 1.0);
    }
  }
  let chosen = select(other, level, level.y > 0.0);
  return saturate(chosen.x / chosen.y);
}

fn uncover(record: i32, cell: i32) {
  let donors = tables[record + SKIN_DONORS];
  let surfaced = TRACKER != TRACKER_NONE;
  var total = 0.0;
  var sum = vec4f();
  var full = false;
  for (var left = donors; left != 0; left &= left - 1) {
    let link = firstTrailingBit(left);
    let other = partnerOf(patternOf(cell), cell, link);
    if (fillOf(other) < 0.0) { continue; }
    total += WEIGHTS[link];
    sum += WEIGHTS[link] * vec4f(load(PLANE_DENSITY, other), velocityOf(other));
    full |= fillOf(other) == FILL_FLUID;
  }
  var water = 0.0;
  if (total > 0.0) {
    water = uncoveredFill(cell, donors);
    sum *= 1.0 / total;
  }
  if (surfaced && !full && water == 0.0) {
    store(PLANE_FILL, cell, FILL_GAS);
    return;
  }
  setEquilibrium(cell, sum.x, sum.yzw);
  store(PLANE_FILL, cell, select(FILL_FLUID, water, surfaced));
  store(PLANE_MASS, cell, select(0.0, water * capacity(cell), surfaced));
}

fn shift(index: i32) {
  let record = given.skinAt + index * SKIN_WORDS;
  let reading = given.readingsAt + index * READING_WORDS;
  let cell = tables[record + SKIN_CELL];
  let before = massOf(cell);
  let was = tableFloat(record + SKIN_WAS);
  writeWord(PLANE_PLACE, cell, tables[record + SKIN_PLACE]);
  if (tableFloat(record + SKIN_OPEN) == 0.0) {
    store(PLANE_FILL, cell, FILL_SOLID);
    store(PLANE_MASS, cell, 0.0);
  } else if (was == 0.0) {
    uncover(record, cell);
  }
  for (var word = 0; word < READING_WORDS; word++) { tables[reading + word] = 0; }
  addToTable(reading + READING_GAINED, massOf(cell) - was * before);
}

fn closedShare(record: i32, link: i32) -> f32 {
  if (!hasBit(tables[record + SKIN_LINKS], link)) { return 0.0; }
  return tableFloat(record + SKIN_BOUNCES + link) + tableFloat(record + SKIN_MIRRORS + link);
}

struct Wall {
  record: i32, cell: i32, wet: f32, velocity: vec3f, sliding: vec3f,
  gained: f32, pushed: f32, traded: f32, force: vec3f, torque: vec3f,
}
var<private> wall: Wall;

fn wallExcess(population: f32, direction: i32) -> f32 {
  return population - dot(expand(equilibrium(load(PLANE_DENSITY, wall.cell), wall.velocity), direction), vec2f(1.0));
}

fn wallBounce(link: i32, base: f32) -> f32 {
  let portion = tableFloat(wall.record + SKIN_BOUNCES + link);
  let push = -6.0 * WEIGHTS[link] * dot(vectorOf(link), wall.velocity);
  let change = portion * (sent(link, wall.cell) + push - base);
  wall.pushed += portion * push;
  wall.gained += change;
  wall.force += 2.0 * wall.wet * portion * wallExcess(sent(link, wall.cell), link) * vectorOf(link);
  return change;
}

fn wallMirror(link: i32, base: f32, portion: f32) -> f32 {
  let source = tables[wall.record + SKIN_SOURCES + link];
  let side = tables[wall.record + SKIN_SIDES + link];
  let along = vectorOf(side);
  let factor = -6.0 * WEIGHTS[link];
  let inward = vectorOf(link) - along;
  let other = partnerOf(patternOf(wall.cell), wall.cell, side);
  let turned = 0.5 * factor * dot(inward, cross(tableVector(wall.record + SKIN_SPIN), along));
  let push = factor * dot(inward, wall.velocity) + turned;
  wall.pushed += portion * push;
  if (fillOf(other) < 0.0) { return 0.0; }
  let met = sent(source, other);
  let excess = wallExcess(met, source);
  let area = portion * min(0.5 * (fillOf(wall.cell) + fillOf(other)), 1.0);
  wall.traded += area * (met - sent(link, wall.cell));
  wall.gained += portion * (met + push - base);
  let force = area * ((2.0 * excess + turned + factor * dot(along, wall.sliding)) * inward + factor * dot(inward, wall.sliding) * along);
  wall.force += force;
  wall.torque += 0.5 * cross(vectorOf(link), force);
  return portion * (excess - wallExcess(base, opposite(link)) + turned);
}

fn steady() {
  var arrived = vec3f();
  for (var link = 1; link < Q; link++) { arrived += vectorOf(link) * arriving(link, wall.cell); }
  let covered = 1.0 - tableFloat(wall.record + SKIN_OPEN);
  let held = LIMIT_STEADYING * covered * covered * (arrived - velocityOf(wall.cell));
  for (var left = tables[wall.record + SKIN_LINKS]; left != 0; left &= left - 1) {
    let link = firstTrailingBit(left);
    let change = 6.0 * WEIGHTS[link] * closedShare(wall.record, link) * dot(vectorOf(link), held);
    setArriving(opposite(link), wall.cell, arriving(opposite(link), wall.cell) + change);
    setArriving(0, wall.cell, arriving(0, wall.cell) - change);
    wall.force += wall.wet * change * vectorOf(link);
  }
}

fn press(index: i32) {
  let record = given.skinAt + index * SKIN_WORDS;
  let reading = given.readingsAt + index * READING_WORDS;
  let cell = tables[record + SKIN_CELL];
  let fill = fillOf(cell);
  if (fill < 0.0) { return; }
  let velocity = tableVector(record + SKIN_VELOCITY);
  let normal = tableVector(record + SKIN_NORMAL);
  let passing = velocityOf(cell) - velocity;
  let sliding = tableFloat(record + SKIN_SLIPS) * (passing - dot(passing, normal) * normal);
  wall = Wall(record, cell, min(fill, 1.0), velocity + sliding, sliding, 0.0, 0.0, 0.0, vec3f(), vec3f());
  if (isSurface(fill)) {
    closing = record;
    let exchanged = exchange(cell, patternOf(cell), fill);
    wall.traded = -exchanged - sideGain(cell, patternOf(cell), fill);
  }
  var applied = 0.0;
  for (var left = tables[record + SKIN_LINKS]; left != 0; left &= left - 1) {
    let link = firstTrailingBit(left);
    let mirror = tableFloat(record + SKIN_MIRRORS + link);
    let base = arriving(opposite(link), cell);
    var whole = wallBounce(link, base);
    if (mirror > 0.0) { whole += wallMirror(link, base, mirror); }
    let change = closedShare(record, link) * whole;
    setArriving(opposite(link), cell, base + change);
    applied += change;
    wall.force += wall.wet * (change - whole) * vectorOf(link);
  }
  setArriving(0, cell, arriving(0, cell) + (wall.gained - applied));
  steady();
  if (isSurface(fill)) {
    wall.gained = wall.traded + wall.wet * wall.pushed;
    add(PLANE_MASS, cell, wall.gained);
  }
  addToTable(reading + READING_GAINED, wall.gained);
  addToTable(reading + READING_WET, wall.wet);
  addToTable(reading + READING_PRESSURE, wall.wet * load(PLANE_DENSITY, cell) / 3.0);
  for (var axis = 0; axis < 3; axis++) {
    addToTable(reading + READING_FORCE + axis, wall.force[axis]);
    addToTable(reading + READING_TORQUE + axis, wall.torque[axis]);
  }
}

fn weigh(index: i32) {
  let cell = tables[given.skinAt + index * SKIN_WORDS + SKIN_CELL];
  let wet = min(fillOf(cell), 1.0);
  let u = velocityOf(cell);
  var found = vec4f();
  if (wet >= 0.0) { found = vec4f(wet, wet * load(PLANE_DENSITY, cell) / 3.0, massOf(cell), 0.5 * wet * dot(u, u)); }
  for (var k = 0; k < 4; k++) { tables[given.readingsAt + index * READING_WORDS + READING_WET_NOW + k] = bitcast<i32>(found[k]); }
}
`;
