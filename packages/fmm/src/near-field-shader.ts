export const WORKGROUP_SIZE = 64;

/**
 * The direct sum of `rust/src/direct.rs`, for one target in each invocation, on the lists of `rust/src/device.rs`.
 * A target with a source too close for single precision is marked, and left to WebAssembly.
 */
export const NEAR_FIELD_SHADER = /* wgsl */ `
struct Target { position: vec3f, firstNeighbour: u32, neighbourEnd: u32 }
struct Neighbour { shift: vec3f, closest: f32, firstSource: u32, sourceEnd: u32, same: u32 }
struct Source { position: vec3f, charge: f32, dipole: vec3f }

@group(0) @binding(0) var<storage, read> targets: array<Target>;
@group(0) @binding(1) var<storage, read> neighbours: array<Neighbour>;
@group(0) @binding(2) var<storage, read> sources: array<Source>;
@group(0) @binding(3) var<storage, read_write> fields: array<array<f32, 5>>;

override GRADIENT: bool;

@compute @workgroup_size(${WORKGROUP_SIZE})
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = id.x + id.y * groups.x * ${WORKGROUP_SIZE};
  if (index >= arrayLength(&targets)) { return; }
  let own = targets[index];
  var total = vec4f();
  var mark = 0.0;
  for (var k = own.firstNeighbour; k < own.neighbourEnd; k++) {
    let neighbour = neighbours[k];
    let position = own.position + neighbour.shift;
    var part = vec4f();
    var skipped = 0u;
    for (var j = neighbour.firstSource; j < neighbour.sourceEnd; j++) {
      let source = sources[j];
      let r = position - source.position;
      let squared = dot(r, r);
      let close = squared < neighbour.closest;
      skipped += u32(close);
      let inverse = select(inverseSqrt(max(squared, neighbour.closest)), 0.0, close);
      let along = dot(source.dipole, r) * inverse * inverse;
      part.x += inverse * (source.charge + along);
      if (GRADIENT) {
        part += vec4f(0.0, (source.dipole - (source.charge + 3.0 * along) * r) * (inverse * inverse * inverse));
      }
    }
    total += part;
    if (skipped != neighbour.same) { mark = -1.0; }
  }
  fields[index] = array(total.x, total.y, total.z, total.w, mark);
}`;
