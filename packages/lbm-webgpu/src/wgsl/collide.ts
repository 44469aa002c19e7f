import { opposite } from '../lattice/layout.js';

/** Written out for each direction, so that the populations stay in registers. */
export function collideWgsl(directions: 9 | 19): string {
  const each = (line: (direction: number, back: number) => string): string =>
    Array.from({ length: directions }, (_, direction) => line(direction, opposite(direction))).join('\n');
  return /* wgsl */ `
struct Moments { density: f32, momentum: vec3f, normal: vec3f, shear: vec3f }

/** The axes that the lattice has. */
const SPACE = vec3f(1.0, f32(Q == 19), 1.0);

fn equilibrium(density: f32, u: vec3f) -> Moments { return Moments(density, u, u * u, u * u.yzx); }

fn addPopulation(sum: Moments, e: vec3f, f: f32) -> Moments {
  return Moments(sum.density + f, sum.momentum + e * f, sum.normal + e * e * f, sum.shear + e * e.yzx * f);
}

fn stressed(own: Moments, portion: f32, other: Moments) -> Moments {
  return Moments(own.density, own.momentum, own.normal + portion * other.normal, own.shear + portion * other.shear);
}

fn stressOn(moments: Moments, v: vec3f) -> vec3f { return moments.normal * v + moments.shear * v.yzx + moments.shear.zxy * v.zxy; }

/** The even and the odd part of a population. */
fn expand(moments: Moments, direction: i32) -> vec2f {
  let e = vectorOf(direction);
  let even = moments.density + dot(4.5 * e * e - 1.5, moments.normal) + 9.0 * dot(e * e.yzx, moments.shear);
  return WEIGHTS[direction] * vec2f(even, 3.0 * dot(e, moments.momentum));
}

fn wanted(sheet: i32, at: vec3i) -> f32 {
  if (at.x < given.targetFrom || at.x >= given.targetTo) { return 0.0; }
  let line = sheet * given.targetRows + min(at.y, given.targetRows - 1);
  let word = line * (given.targetTo - given.targetFrom) + at.x - given.targetFrom;
  let early = tableFloat(given.earlyAt + word);
  return early + given.blend * (tableFloat(given.lateAt + word) - early);
}

fn isCalm(at: vec3i) -> bool { return at.x >= given.calmFrom && at.x < given.calmTo; }

fn forceAt(at: vec3i, u: vec3f) -> vec3f {
  var force = vec3f();
  if (!isCalm(at)) {
    let sheet = 1 + 3 * at.z;
    force = tableFloat(given.dampingAt + at.x) * (vec3f(wanted(sheet, at), wanted(sheet + 1, at), wanted(sheet + 2, at)) - u);
  }
  if (given.forced != 0) {
    let frame = given.force + given.forceAcross * f32(at.y) + given.forceByZ * f32(at.z) + given.forceAlong * f32(at.x);
    force += frame.xyz - 2.0 * cross(given.spin.xyz, u);
  }
  return SPACE * force;
}

/** With the twin of relax_perturbed. */
fn relaxStress(before: Moments, after: Moments, strain: Moments) -> Moments {
  let time = 1.0 / given.evenRate;
  var total = stressed(stressed(before, -2.0 / 3.0 * time, strain), -1.0, after);
  total.normal = SPACE * (total.normal - dot(total.normal, SPACE) / dot(SPACE, SPACE));
  let size = sqrt(dot(total.normal, total.normal) + 2.0 * dot(total.shear, total.shear));
  let kept = 1.0 - 2.0 / (time + sqrt(time * time + given.eddy * size));
  return stressed(stressed(after, kept, total), 2.0 / 3.0 * select(kept * time, time - 1.0, FORM == FORM_FORCE), strain);
}

/** For each axis j: the third moment with twice the next axis, and with twice the last. */
struct Third { next: vec3f, last: vec3f }

fn thirdMoments(after: Moments, own: vec3f, background: Moments) -> Third {
  let base = select(vec3f(), background.momentum, FORM == FORM_EQUILIBRIUM);
  let u = own + base;
  let stress = stressed(after, -1.0, perturbedEquilibrium(after.density, own, background));
  return Third(
    u.yzx * u.yzx * u - base.yzx * base.yzx * base + 2.0 * u.yzx * stress.shear + u * stress.normal.yzx,
    u.zxy * u.zxy * u - base.zxy * base.zxy * base + 2.0 * u.zxy * stress.shear.zxy + u * stress.normal.zxy,
  );
}

fn thirdPart(third: Third, direction: i32) -> f32 {
  if (COLLISION != COLLISION_RECURSIVE) { return 0.0; }
  let e = vectorOf(direction);
  if (dot(e, e) < 1.5) { return -0.5 * dot(e, SPACE.yzx * third.next + SPACE.zxy * third.last); }
  return 0.25 * dot(e, abs(e.yzx) * third.next + abs(e.zxy) * third.last);
}

fn relaxed(after: Moments, third: Third, direction: i32, along: f32, against: f32) -> f32 {
  let parts = expand(after, direction);
  if (REGULARISED) { return parts.x + parts.y + thirdPart(third, direction); }
  let rates = vec2f(given.evenRate, given.oddRate);
  return dot(rates, parts) + dot(0.5 - 0.5 * rates, vec2f(along + against, along - against));
}

fn collide(cell: i32) {
  clearMark(cell);
  let fill = fillOf(cell);
  if (fill < 0.0) { return; }
  if (fill <= 1.0) { store(PLANE_FILL, cell, saturate(load(PLANE_MASS, cell))); }
  var before = Moments();
  ${each((i) => `let f${i} = arriving(${i}, cell); before = addPopulation(before, vectorOf(${i}), f${i});`)}
  before.normal -= SPACE * before.density / 3.0;
  var force = forceAt(indicesOf(cell), before.momentum);
  if (FORM == FORM_FORCE) { force += interaction(0, cell); }
  let background = backgroundAt(cell);
  let velocity = before.momentum + 0.5 * force;
  if (given.keepsMoments != 0) { setMoments(cell, before.density, velocity); }
  var after = perturbedEquilibrium(before.density, velocity, background);
  after.momentum = before.momentum + force * select(1.0 / given.oddRate, 1.0, REGULARISED);
  if (REGULARISED) { after = relaxStress(before, after, background); }
  let third = thirdMoments(after, velocity, background);
  ${each((i, back) => `setArriving(${back}, cell, relaxed(after, third, ${i}, f${i}, f${back}));`)}
}`;
}
