export const WALLS_WGSL: string = /* wgsl */ `
fn wallNormal(record: i32) -> vec3f { return tableVector(record + WALL_NORMAL); }

fn inletArea(cover: f32, fill: f32) -> f32 { return saturate(max(cover, fill)); }

fn spreading(ownCover: f32, cell: i32) -> f32 {
  var at = cell;
  var cover = ownCover;
  for (; fillOf(at - LAYER) != FILL_SOLID; at -= LAYER) { cover += 1.0; }
  var depths = vec2f();
  for (; fillOf(at) >= 0.0; at += LAYER) {
    depths += vec2f(inletArea(cover, 0.0), inletArea(cover, fillOf(at)));
    cover -= 1.0;
  }
  if (at > cell && depths.x > 0.0) { return depths.x / depths.y; }
  return 0.0;
}

fn wallDrive(record: i32, cell: i32) -> f32 {
  let cover = tableFloat(record + WALL_COVER);
  if (tables[record + WALL_KIND] == WALL_KIND_INFLOW && cover < LIMIT_COVER) { return spreading(cover, cell) * given.drive; }
  return given.drive;
}

fn correctLinks(record: i32, cell: i32) {
  let drive = wallDrive(record, cell);
  let background = backgroundAt(cell);
  let sliding = velocityOf(cell) - dot(velocityOf(cell) + background.momentum, wallNormal(record)) * wallNormal(record);
  var gain = 0.0;
  for (var left = tables[record + WALL_LINKS]; left != 0; left &= left - 1) {
    let link = firstTrailingBit(left);
    let back = opposite(link);
    let reach = tableFloat(record + WALL_REACHES + link);
    let passing = dot(vectorOf(link), background.momentum + reach * stressOn(background, vectorOf(link)));
    let speed = select(drive * tableFloat(record + WALL_SPEEDS + link) - passing, dot(vectorOf(link), sliding), tables[record + WALL_KIND] == WALL_KIND_SLIDING);
    let push = 6.0 * WEIGHTS[link] * speed;
    var change = (1.0 - 2.0 * reach) * (arriving(link, cell) - sent(link, cell)) - push;
    if (reach >= 0.5) { change = ((2.0 * reach - 1.0) * (sent(back, cell) - sent(link, cell)) - push) / (2.0 * reach); }
    setArriving(back, cell, arriving(back, cell) + change);
    gain += change + select(0.0, push, tables[record + WALL_KIND] == WALL_KIND_MOVING);
  }
  if (tables[record + WALL_KIND] != WALL_KIND_INFLOW) {
    setArriving(0, cell, arriving(0, cell) - gain * given.exchange);
  } else if (isSurface(fillOf(cell))) {
    add(PLANE_MASS, cell, gain * inletArea(tableFloat(record + WALL_COVER), fillOf(cell)) * given.exchange);
  }
}

fn openSide(record: i32, cell: i32) {
  let u = velocityOf(cell);
  let fill = fillOf(cell);
  for (var left = tables[record + WALL_LINKS]; left != 0; left &= left - 1) {
    let link = firstTrailingBit(left);
    var value = sent(link, cell);
    if (dot(u, wallNormal(record)) >= 0.0) { value = bothWays(link, given.gravity * (heightOf(cell) + 0.5 * vectorOf(link).z), u) - value; }
    if (isSurface(fill)) {
      let area = saturate(0.5 * (fill + fillOf(partnerOf(patternOf(cell), cell, link))));
      add(PLANE_MASS, cell, area * (value - arriving(opposite(link), cell)) * given.exchange);
    }
    setArriving(opposite(link), cell, value);
  }
}

fn farLinks(record: i32, cell: i32) {
  let stream = equilibrium(0.0, given.drive * wallNormal(record));
  for (var left = tables[record + WALL_LINKS]; left != 0; left &= left - 1) {
    let back = opposite(firstTrailingBit(left));
    setArriving(back, cell, dot(expand(stream, back), vec2f(1.0)));
  }
}

fn walls(index: i32) {
  let record = given.wallsAt + index * WALL_WORDS;
  let cell = tables[record + WALL_CELL];
  if (fillOf(cell) < 0.0) { return; }
  switch (tables[record + WALL_KIND]) {
    case WALL_KIND_OPEN: { openSide(record, cell); }
    case WALL_KIND_FAR: { farLinks(record, cell); }
    default: { correctLinks(record, cell); }
  }
}

fn exchangedForce(record: i32, cell: i32, axis: i32) -> f32 {
  var force = 0.0;
  for (var left = tables[record + SENSOR_LINKS + axis]; left != 0; left &= left - 1) {
    let link = firstTrailingBit(left);
    let both = sent(link, cell) + arriving(opposite(link), cell) + bothWays(link, 0.0, backgroundAt(cell).momentum);
    force += vectorOf(link)[axis] * (both - 2.0 * WEIGHTS[link] * load(PLANE_DENSITY, cell));
  }
  return force;
}

fn lag(at: i32, value: f32) -> f32 {
  let lagged = tableFloat(at) + given.smoothing * (value - tableFloat(at));
  tables[at] = bitcast<i32>(select(lagged, 0.0, abs(lagged) < 1e-20));
  return lagged;
}

fn sense(index: i32) {
  let record = given.sensorsAt + index * SENSOR_WORDS;
  let cell = tables[record + SENSOR_CELL];
  var found = array<f32, SENSOR_VALUES>();
  if (fillOf(cell) >= 0.0) {
    found = array(0.0, 0.0, 0.0, totalFlow(cell).w / 3.0, 1.0, f32(fillOf(cell) == FILL_FLUID));
    for (var axis = 0; axis < 3; axis++) { found[axis] = exchangedForce(record, cell, axis); }
  }
  for (var word = 0; word < SENSOR_VALUES; word++) { lag(record + SENSOR_SMOOTH + word, lag(record + SENSOR_HALFWAY + word, found[word])); }
}
`;
