export const CONVERT_WGSL: string = /* wgsl */ `
const LASTING = FLAG_PATTERN | FLAG_INLET | FLAG_OUTLET;
const CHANGES = FLAG_FILLS | FLAG_EMPTIES;

fn setEquilibrium(cell: i32, density: f32, velocity: vec3f) {
  setMoments(cell, density, velocity);
  for (var direction = 0; direction < Q; direction++) {
    let parts = expand(equilibrium(density, velocity), direction);
    setSent(direction, cell, parts.x + parts.y);
  }
}

fn capacity(cell: i32) -> f32 { return 1.0 + (load(PLANE_DENSITY, cell) - 3.0 * given.gravity * heightOf(cell)); }
fn addFlags(cell: i32, flags: i32) { writeWord(PLANE_PLACE, cell, flagsOf(cell) | flags); }
fn hopOf(cell: i32) -> i32 { return flagsOf(cell) >> u32(FLAG_HOP_SHIFT); }
fn isGas(cell: i32) -> bool { return fillOf(cell) == FILL_GAS; }

fn start(cell: i32) {
  if (fillOf(cell) < 0.0) { return; }
  let moments = perturbedEquilibrium(load(PLANE_DENSITY, cell), velocityOf(cell), backgroundAt(cell));
  for (var i = 0; i < Q; i++) { setSent(i, cell, dot(expand(moments, i), vec2f(1.0))); }
}

/** The link along which the cell hops, or 0. */
fn hop(cell: i32, pattern: i32, wisp: bool) -> i32 {
  let velocity = velocityOf(cell);
  var chance = given.chance;
  for (var axis = 0; axis < 3; axis++) {
    chance -= abs(velocity[axis]) * f32(given.interval);
    if (chance >= 0.0) { continue; }
    let link = AXES[axis] + i32(velocity[axis] < 0.0);
    let alone = select(wisp || isGas(partnerOf(pattern, cell, opposite(link))), link != UP, isCut(pattern, opposite(link)));
    return select(0, link, alone && isGas(partnerOf(pattern, cell, link)));
  }
  return 0;
}

fn changeOf(cell: i32, pattern: i32) -> i32 {
  var least = 1.0;
  var most = 0.0;
  for (var link = 1; link < Q; link++) {
    let other = partnerOf(pattern, cell, link);
    if (other == cell) { continue; }
    least = min(least, fillOf(other));
    most = max(most, fillOf(other));
  }
  let mass = load(PLANE_MASS, cell);
  let stranded = most != FILL_FLUID;
  let free = (flagsOf(cell) & FLAG_INLET) == 0;
  let spent = free && mass < select(-LIMIT_MARGIN, LIMIT_WISP, stranded);
  let wisp = most < LIMIT_WISP;
  if (!spent && (least != FILL_GAS || mass > capacity(cell) + LIMIT_MARGIN)) { return FLAG_FILLS; }
  var link = 0;
  if (free && stranded && (wisp || !spent)) { link = hop(cell, pattern, wisp && spent); }
  return select(0, FLAG_EMPTIES | (link << u32(FLAG_HOP_SHIFT)), spent || link != 0);
}

fn decide(cell: i32) {
  if (!isSurface(fillOf(cell))) { return; }
  let velocity = velocityOf(cell);
  if (dot(velocity, velocity) > LIMIT_SPEED * LIMIT_SPEED) {
    setEquilibrium(cell, load(PLANE_DENSITY, cell), velocity * (LIMIT_SPEED / length(velocity)));
  }
  let pattern = patternOf(cell);
  let change = changeOf(cell, pattern);
  if (change == 0) { return; }
  addFlags(cell, change);
  for (var link = 0; link < Q; link++) { touch(partnerOf(pattern, cell, link)); }
}

fn concede(cell: i32) {
  if (!isTouched(cell) || (flagsOf(cell) & FLAG_EMPTIES) == 0) { return; }
  let pattern = patternOf(cell);
  for (var link = 1; link < Q; link++) {
    if ((flagsOf(partnerOf(pattern, cell, link)) & FLAG_FILLS) != 0) { writeWord(PLANE_PLACE, cell, flagsOf(cell) & LASTING); }
  }
}

fn receives(cell: i32, change: i32) -> bool {
  return (flagsOf(cell) & change) == 0 && fillOf(cell) != select(FILL_GAS, FILL_FLUID, change == FLAG_FILLS);
}

fn share(cell: i32) {
  if (!isTouched(cell)) { return; }
  let change = flagsOf(cell) & CHANGES;
  if (change == 0 || hopOf(cell) != 0) { return; }
  let excess = load(PLANE_MASS, cell) - select(0.0, capacity(cell), change == FLAG_FILLS);
  let pattern = patternOf(cell);
  var receivers = 0.0;
  for (var link = 1; link < Q; link++) { receivers += f32(receives(partnerOf(pattern, cell, link), change)); }
  if (receivers > 0.0) {
    store(PLANE_MASS, cell, excess / receivers);
  } else if (change == FLAG_EMPTIES) {
    addFlags(cell, select(0, FLAG_STAYS, (flagsOf(cell) & FLAG_OUTLET) == 0));
  } else {
    let pressure = max(capacity(cell) - 1.0, given.gravity);
    let taken = clamp(excess, -select(LIMIT_DRAIN, min(pressure, LIMIT_DRAIN), given.skinned != 0), LIMIT_DRAIN);
    setSent(0, cell, sent(0, cell) + taken);
    add(PLANE_DENSITY, cell, taken);
    addFlags(cell, select(FLAG_STAYS, 0, taken == excess));
  }
}

fn refill(cell: i32, pattern: i32, byHop: bool) {
  var total = 0.0;
  var sum = vec4f();
  for (var link = 1; link < Q; link++) {
    let other = partnerOf(pattern, cell, link);
    if (!select(fillOf(other) >= 0.0, hopOf(other) == opposite(link), byHop)) { continue; }
    let lift = select(0.0, 3.0 * given.gravity * vectorOf(link).z, byHop);
    total += WEIGHTS[link];
    sum += WEIGHTS[link] * vec4f(load(PLANE_DENSITY, other) - lift, velocityOf(other));
  }
  setEquilibrium(cell, sum.x / total, sum.yzw / total);
}

fn gather(cell: i32) {
  if (!isTouched(cell) || fillOf(cell) == FILL_SOLID) { return; }
  let pattern = patternOf(cell);
  var gain = 0.0;
  var offered = false;
  var hopped = false;
  for (var link = 1; link < Q; link++) {
    let other = partnerOf(pattern, cell, link);
    let change = flagsOf(other) & CHANGES;
    if (other == cell || change == 0) { continue; }
    let hops = hopOf(other) == opposite(link);
    let shares = hopOf(other) == 0 && receives(cell, change);
    if (hops || shares) { gain += load(PLANE_MASS, other); }
    offered |= shares;
    hopped |= hops;
  }
  if (!(offered || hopped)) { return; }
  add(PLANE_MASS, cell, gain + select(0.0, capacity(cell), fillOf(cell) == FILL_FLUID));
  addFlags(cell, FLAG_OPENS);
  if (isGas(cell)) { refill(cell, pattern, !offered); }
}

fn commit(cell: i32) {
  if (!isTouched(cell)) { return; }
  let flags = flagsOf(cell);
  if ((flags & CHANGES) != 0 && (flags & FLAG_STAYS) == 0) {
    store(PLANE_FILL, cell, select(FILL_GAS, FILL_FLUID, (flags & FLAG_FILLS) != 0));
    store(PLANE_MASS, cell, 0.0);
  } else if ((flags & FLAG_OPENS) != 0) {
    store(PLANE_FILL, cell, saturate(load(PLANE_MASS, cell)));
  }
  writeWord(PLANE_PLACE, cell, flags & LASTING);
}
`;
