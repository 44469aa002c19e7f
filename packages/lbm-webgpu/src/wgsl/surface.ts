/** With the twin of `links.rs`. */
export const SURFACE_WGSL: string = /* wgsl */ `
/** The fills at the ends of the present cell's links. */
var<private> fills: array<f32, 19>;

/** The record of SKIN of whose closed shares the gains are wanted; −1 for whole links. */
var<private> closing = -1;

fn shareOf(link: i32) -> f32 {
  if (closing < 0) { return 1.0; }
  return closedShare(closing, link);
}

const SIDE_COUNT = select(4, 2, Q == 9);

fn carried(cell: i32, direction: i32) -> f32 { return 3.0 * WEIGHTS[direction] * dot(vectorOf(direction), velocityOf(cell)); }

fn exchange(cell: i32, pattern: i32, own: f32) -> f32 {
  var gain = 0.0;
  for (var link = 1; link < Q; link++) {
    let partner = partnerOf(pattern, cell, link);
    let fill = fillOf(partner);
    fills[link] = fill;
    if (fill < 0.0) { continue; }
    var net = arriving(opposite(link), cell) - sent(link, cell);
    if (TRACKER == TRACKER_PLIC && fill <= 1.0) { net -= carried(partner, sourceOf(pattern, link)) - carried(cell, link); }
    gain += min(own + fill, 2.0) * net * shareOf(link);
  }
  return 0.5 * gain;
}

fn isLevel(above: i32, below: i32) -> bool { return fills[above] == FILL_GAS && fills[below] == FILL_FLUID; }

/** The sum of level_gain and damping_gain. */
fn sideGain(cell: i32, pattern: i32, own: f32) -> f32 {
  var gain = 0.0;
  for (var side = 0; side < SIDE_COUNT; side++) {
    let column = COLUMNS[side];
    let link = column.x;
    if (isCut(pattern, link) || !isSurface(fills[link])) { continue; }
    let outward = dot(vectorOf(link), velocityOf(partnerOf(pattern, cell, link)) + velocityOf(cell));
    let driven = arriving(opposite(link), cell) - sent(link, cell) + 3.0 * WEIGHTS[1] * outward;
    gain += 0.5 * shareOf(link) * (2.0 - own - fills[link]) * driven;
    if (TRACKER != TRACKER_PLIC && isLevel(UP, DOWN) && isLevel(column.y, column.z)) { gain += (1.0 - own - fills[link]) * outward * shareOf(link) / 12.0; }
  }
  return gain;
}

fn waterAt(pattern: i32, link: i32) -> f32 { return select(saturate(fills[link]), f32(DIRECTIONS[link].z < 0), isCut(pattern, link)); }

fn pressureGradient(cell: i32, pattern: i32, rise: f32) -> vec2f {
  if (isCut(pattern, DOWN)) { return vec2f(0.0, 2.0); }
  let deep = cell - 2 * LAYER;
  let depth = max(rise + 2.0, 0.5);
  let fill = fillOf(deep);
  if (fill < 0.0) { return vec2f(select(0.0, -given.gravity, fill == FILL_GAS), depth); }
  let excess = load(PLANE_DENSITY, deep) / 3.0 - given.gravity * (heightOf(cell) + rise);
  return vec2f(clamp(excess / depth, -given.gravity, given.gravity), depth);
}

fn riseTowards(pattern: i32, side: i32, rise: f32) -> f32 {
  if (side == 4) { return rise; }
  let column = COLUMNS[side];
  if (isCut(pattern, column.x)) { return rise; }
  return 0.5 * (rise + saturate(fills[column.x]) + waterAt(pattern, column.y) + waterAt(pattern, column.z) - 1.5);
}

fn ripplePressure(cell: i32, pattern: i32, rising: f32) -> f32 {
  var curvature = 0.0;
  for (var axis = 0; 2 * axis < SIDE_COUNT; axis++) {
    let link = AXES[axis];
    if (min(fills[link], fills[link + 1]) < 0.0) { continue; }
    curvature += velocityOf(partnerOf(pattern, cell, link)).z + velocityOf(partnerOf(pattern, cell, link + 1)).z - 2.0 * rising;
  }
  return -LIMIT_RIPPLE * curvature;
}

/** The sum of the equilibria along a link and against it. */
fn bothWays(link: i32, pressure: f32, u: vec3f) -> f32 {
  let along = dot(vectorOf(link), u);
  return 6.0 * WEIGHTS[link] * (pressure + 1.5 * along * along - 0.5 * dot(u, u));
}

fn openLinks(cell: i32, pattern: i32, rise: f32, facingUp: f32) {
  let gradient = pressureGradient(cell, pattern, rise);
  let own = velocityOf(cell);
  let downwind = given.gravity / (2.0 * given.gravity + dot(own, own) + 1e-20);
  let resistance = facingUp * ripplePressure(cell, pattern, own.z);
  for (var link = 1; link < Q; link++) {
    if (fills[link] >= 0.0) { continue; }
    let back = opposite(link);
    let lift = 0.5 * vectorOf(link).z;
    let cover = facingUp * (riseTowards(pattern, SIDES[link], rise) - lift);
    let pressure = given.gravity * (heightOf(cell) + lift + cover) + gradient.x * max(cover, -LIMIT_FEEDBACK * gradient.y) + resistance;
    var halfway = own;
    if (fills[back] == FILL_FLUID) { halfway += select(downwind, 0.5, dot(vectorOf(link), own) > 0.0) * (own - velocityOf(partnerOf(pattern, cell, back))); }
    setArriving(back, cell, bothWays(link, pressure, halfway) - sent(link, cell));
  }
}

fn updateSurface(cell: i32, pattern: i32, own: f32) {
  var gain = exchange(cell, pattern, own);
  gain += sideGain(cell, pattern, own);
  let mass = load(PLANE_MASS, cell);
  let above = waterAt(pattern, UP);
  let below = waterAt(pattern, DOWN);
  let rise = mass + above + below - 1.5;
  let facingUp = max(below - above, 0.0);
  let at = indicesOf(cell);
  if (!isCalm(at) && fills[UP] < 0.0) { gain += facingUp * tableFloat(given.dampingAt + at.x) * (wanted(0, at) - rise - heightOf(cell)); }
  gain *= given.exchange;
  store(PLANE_MASS, cell, mass + gain);
  openLinks(cell, pattern, rise + 0.5 * gain, facingUp);
}

fn links(cell: i32) {
  let fill = fillOf(cell);
  if (fill < 0.0) { return; }
  let pattern = patternOf(cell);
  for (var left = tables[pattern + PATTERN_DIVERTED]; left != 0; left &= left - 1) {
    let link = firstTrailingBit(left);
    setArriving(opposite(link), cell, sent(sourceOf(pattern, link), partnerOf(pattern, cell, link)));
  }
  if (fill <= 1.0) { updateSurface(cell, pattern, fill); }
}
`;
