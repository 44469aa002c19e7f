/** The twin of `momentum.rs`, which explains it. */
export const momentumWgsl = /* wgsl */ `
fn neighbour(e: vec3i) -> vec3f {
  let signs = select(vec3f(1.0 - 2.0 * sticks(e)), vec3f(-1.0), e != HERE);
  return vectorAt(PLANE_VELOCITY, e) + (1.0 - isOpen(e)) * signs * vectorAt(PLANE_VELOCITY, HERE);
}

fn strainCell() {
  let seconds = memory[SETTING_KICK];
  let u = vectorAt(PLANE_VELOCITY, HERE);
  var gradient = mat3x3f();
  var rate = 2.0 * cross(settings(SETTING_SPIN), u);
  for (var axis = 0; axis < 3; axis += NEXT) {
    let ahead = neighbour(unit(axis)) - u;
    let behind = u - neighbour(-unit(axis));
    gradient[axis] = 0.5 * (ahead + behind);
    rate += 0.5 * (at(PLANE_FACE + axis, unit(axis)) * ahead + own(PLANE_FACE + axis) * behind);
  }
  var trial = u - seconds * rate;
  if (job.other != 0) {
    let share = zoneShare(seconds) * saturate(own(PLANE_PHASE)) / density(HERE);
    trial += share * (vec3f(zoneTarget(1), 0.0, zoneTarget(2)) - trial);
  }
  putVector(PLANE_TRIAL, trial);
  for (var axis = 0; axis < 3; axis++) {
    let next = (axis + 1) % 3;
    let last = (axis + 2) % 3;
    put(PLANE_STRAIN + axis, gradient[axis][axis]);
    put(PLANE_STRAIN + 3 + axis, gradient[next][last] + gradient[last][next]);
  }
  put(PLANE_WORK, min(3.0 * seconds * length(u), 0.5));
}

fn stretching(e: vec3f, offset: vec3i) -> f32 {
  let shears = vec3f(at(PLANE_STRAIN + 3, offset), at(PLANE_STRAIN + 4, offset), at(PLANE_STRAIN + 5, offset));
  return dot(e * e, vectorAt(PLANE_STRAIN, offset)) + dot(e.yxx * e.zzy, shears);
}

fn sent(link: vec3i, offset: vec3i) -> f32 {
  let e = vec3f(link);
  let slope = vectorAt(PLANE_SLOPE, offset);
  return 4.5 * (dot(e, slope) * dot(e, slope) + (f32(D - 1) / 3.0 - dot(e, e)) * dot(slope, slope));
}

fn received(e: vec3i) -> f32 {
  if (isOpen(e) > 0.0) { return sent(e, e); }
  let a = e * unit(select(1, 0, e.x != 0));
  if (dot(e, e) == 1 || isOpen(a) == isOpen(e - a)) { return sent(e, HERE); }
  return sent(a + a - e, select(e - a, a, isOpen(a) > 0.0));
}

fn viscosity(e: vec3i) -> f32 {
  let thin = memory[SETTING_AIR_VISCOSITY];
  return thin + (memory[SETTING_WATER_VISCOSITY] - thin) * saturate(at(PLANE_PHASE, e));
}

fn exchangeCell() {
  let seconds = memory[SETTING_KICK];
  let stress = memory[SETTING_STRESS] * seconds;
  let u = vectorAt(PLANE_VELOCITY, HERE);
  let lightness = 1.0 / density(HERE);
  let here = viscosity(HERE);
  var gain = vec3f(0.0);
  for (var i = 1; i < Q; i++) {
    let link = LINKS[i];
    let e = vec3f(link);
    let open = isOpen(link);
    let change = vectorAt(PLANE_VELOCITY, link) - u;
    let jump = dot(e, change);
    let speed = dot(e, u);
    let other = viscosity(link);
    let strength = max(own(PLANE_WORK), at(PLANE_WORK, link)) * min(density(link) * lightness, 1.0);
    let filtered = strength * (jump - 0.5 * (stretching(e, HERE) + stretching(e, link)));
    let friction = open * jump * other / (here + other + 1e-30) - sticks(link) * speed;
    gain += e * 3.0 * WEIGHTS[i] * (open * filtered + 12.0 * seconds * here * lightness * friction);
    if (dot(link, link) == 1) { gain -= e * 3.0 * WEIGHTS[i] * (1.0 - open) * own(PLANE_WORK) * (2.0 * speed + stretching(e, HERE)); }
    gain += change * 4.5 * WEIGHTS[i] * seconds * seconds * open * (speed * speed - dot(u, u) / 3.0);
    if (stress > 0.0) { gain += e * WEIGHTS[i] * stress * lightness * (sent(link, HERE) - received(link)); }
  }
  putVector(PLANE_TRIAL, isOpen(HERE) * (vectorAt(PLANE_TRIAL, HERE) + gain));
}

fn facesCell() {
  let gradient = mat3x3f(settings(SETTING_GRADIENT), settings(SETTING_GRADIENT + 3), settings(SETTING_GRADIENT + 6));
  for (var axis = 0; axis < 3; axis += NEXT) {
    let low = -unit(axis);
    let open = isOpen(HERE) * isOpen(low);
    let conductance = 2.0 * open / (density(HERE) + density(low));
    let curvature = 0.5 * (own(PLANE_CURVATURE) + at(PLANE_CURVATURE, low));
    let pull = curvature * (smoothstep(0.0, 1.0, own(PLANE_PHASE)) - smoothstep(0.0, 1.0, at(PLANE_PHASE, low)));
    let rise = own(PLANE_PRESSURE) - at(PLANE_PRESSURE, low);
    let force = memory[SETTING_DRIVE + axis] + memory[SETTING_TENSION] * pull - rise;
    let acceleration = settings(SETTING_UNIFORM) + gradient * (vec3f(cell) + 0.5 * vec3f(low));
    let push = memory[SETTING_KICK] * (open * acceleration[axis] + conductance * force);
    let momentum = 0.5 * (density(HERE) * own(PLANE_TRIAL + axis) + density(low) * at(PLANE_TRIAL + axis, low));
    put(PLANE_FACE + axis, conductance * momentum + push);
    put(PLANE_STRAIN + axis, push);
    put(PLANE_CONDUCTANCE + axis, conductance);
  }
}

fn divergenceCell() {
  var inflow = 0.0;
  for (var axis = 0; axis < 3; axis += NEXT) { inflow += own(PLANE_FACE + axis) - at(PLANE_FACE + axis, unit(axis)); }
  put(PLANE_SIDE, inflow);
}

fn correctCell() {
  let change = own(PLANE_CHANGE);
  for (var axis = 0; axis < 3; axis += NEXT) {
    let high = unit(axis);
    let below = own(PLANE_CONDUCTANCE + axis) * (change - at(PLANE_CHANGE, -high));
    let above = at(PLANE_CONDUCTANCE + axis, high) * (at(PLANE_CHANGE, high) - change);
    let gained = (own(PLANE_STRAIN + axis) - below) + (at(PLANE_STRAIN + axis, high) - above);
    let velocity = isOpen(HERE) * (own(PLANE_TRIAL + axis) + 0.5 * gained);
    put(PLANE_FACE + axis, own(PLANE_FACE + axis) - below);
    put(PLANE_TRIAL + axis, velocity - memory[SETTING_LEAD] * (velocity - own(PLANE_VELOCITY + axis)));
    put(PLANE_VELOCITY + axis, velocity);
  }
  let gauge = memory[wordOf(job.counts, job.base, PLANE_CHANGE, HERE) - 1 + job.other];
  put(PLANE_PRESSURE, isOpen(HERE) * (own(PLANE_PRESSURE) + (change - gauge) / memory[SETTING_KICK]));
}
`;
