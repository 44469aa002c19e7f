import { DIRECTIONS, weightsOf } from '../../lattice/layout.js';
import { HEADER, PLANE, SETTING, TOTAL } from '../layout.js';

const constants = Object.entries({ PLANE, SETTING, TOTAL, HEADER })
  .flatMap(([group, members]) => Object.entries(members).map(([name, value]) => `const ${group}_${name} = ${value};`))
  .join('\n');

/** Each invocation has one cell, and finds its neighbours by wrapping their indices. */
export const gridWgsl = (flume: boolean): string => /* wgsl */ `
${constants}
const D = ${flume ? 2 : 3};
const Q = ${flume ? 9 : 19};
/** From one axis to the next, which in a flume passes over y. */
const NEXT = ${flume ? 2 : 1};
const HERE = vec3i(0);
var<private> LINKS = array(${DIRECTIONS.map((e) => `vec3i(${e.join(', ')})`).join(', ')});
var<private> WEIGHTS = array<f32, 19>(${DIRECTIONS.map((_, i) => weightsOf(flume ? 9 : 19)[i] ?? 0).join(', ')});

struct Job { counts: vec3i, base: i32, other: i32, a: i32, b: i32, c: i32, weight: f32 }
@group(0) @binding(0) var<uniform> job: Job;
@group(0) @binding(1) var<storage, read_write> memory: array<f32>;
var<private> cell: vec3i;

fn strideOf(counts: vec3i) -> i32 { return 4 * ((counts.x + 3) / 4) + 2; }
fn wordOf(counts: vec3i, base: i32, plane: i32, index: vec3i) -> i32 {
  return base + 1 + index.x + strideOf(counts) * (index.y + counts.y * (index.z + counts.z * plane));
}
fn coarseCounts() -> vec3i { return (job.counts + 1) / 2; }

/** Sets the cell, and tells whether there is one. */
fn enter(n: i32, counts: vec3i) -> bool {
  cell = vec3i(n % counts.x, (n / counts.x) % counts.y, n / (counts.x * counts.y));
  return cell.z < counts.z;
}

fn at(plane: i32, e: vec3i) -> f32 {
  let index = cell + e;
  let wrapped = select(select(index, vec3i(0), index == job.counts), job.counts - 1, index < vec3i(0));
  return memory[wordOf(job.counts, job.base, plane, wrapped)];
}
fn own(plane: i32) -> f32 { return memory[wordOf(job.counts, job.base, plane, cell)]; }
fn put(plane: i32, value: f32) { memory[wordOf(job.counts, job.base, plane, cell)] = value; }
fn vectorAt(plane: i32, e: vec3i) -> vec3f { return vec3f(at(plane, e), select(0.0, at(plane + 1, e), D == 3), at(plane + 2, e)); }
fn putVector(plane: i32, value: vec3f) {
  for (var axis = 0; axis < 3; axis += NEXT) { put(plane + axis, value[axis]); }
}
fn settings(first: i32) -> vec3f { return vec3f(memory[first], memory[first + 1], memory[first + 2]); }
fn unit(axis: i32) -> vec3i { return vec3i(vec3i(0, 1, 2) == vec3i(axis)); }
fn isOpen(e: vec3i) -> f32 { return max(at(PLANE_KIND, e), 0.0); }
fn sticks(e: vec3i) -> f32 { return max(-at(PLANE_KIND, e), 0.0); }
fn density(e: vec3i) -> f32 {
  let air = memory[SETTING_AIR_DENSITY];
  return air + (1.0 - air) * saturate(at(PLANE_PHASE, e));
}

fn zoneLine(row: i32) -> f32 { return memory[job.other + row * strideOf(job.counts) + 1 + cell.x]; }
fn zoneShare(seconds: f32) -> f32 { return zoneLine(0) * seconds / (1.0 + zoneLine(0) * seconds); }
fn zoneTarget(part: i32) -> f32 {
  let earlier = zoneLine(1 + part * job.counts.z + cell.z);
  return earlier + memory[SETTING_BLEND] * (zoneLine(1 + (part + 3) * job.counts.z + cell.z) - earlier);
}
`;
