import { PASS_LIST, type Pass } from '../layout.js';
import { gridWgsl } from './grid.js';
import { momentumWgsl } from './momentum.js';
import { phaseWgsl } from './phase.js';
import { pressureWgsl } from './pressure.js';
import { sumsWgsl } from './sums.js';

export const WORKGROUP = 64;

const ROWS = 'job.counts.y * job.counts.z';

function bodyOf(pass: Pass): string {
  if (pass === 'total')
    return `var value = 0.0;
  for (var row = lane; row < ${ROWS}; row += WORKGROUP) { value = join(value, memory[HEADER_ROWS + row]); }
  value = joinLanes(lane, value);
  if (lane == 0) { memory[job.c] = value; }`;
  if (pass === 'dot' || pass === 'peak')
    return `var value = 0.0;
  for (var i = lane; i < job.counts.x && enter(group * job.counts.x + i, job.counts); i += WORKGROUP) { value = join(value, ${pass}Value()); }
  value = joinLanes(lane, value);
  if (lane == 0 && group < ${ROWS}) { memory[HEADER_ROWS + group] = value; }`;
  const counts = pass === 'coarsen' || pass === 'restrict' ? 'coarseCounts()' : 'job.counts';
  return `if (enter(group * WORKGROUP + lane, ${counts})) { ${pass}Cell(); }`;
}

const entryOf = (pass: Pass): string => /* wgsl */ `
@compute @workgroup_size(WORKGROUP)
fn ${pass}Pass(@builtin(workgroup_id) id: vec3u, @builtin(num_workgroups) groups: vec3u, @builtin(local_invocation_index) index: u32) {
  let group = i32(id.x + id.y * groups.x);
  let lane = i32(index);
  ${bodyOf(pass)}
}`;

export const twoPhaseShader = (flume: boolean): string =>
  [
    `const WORKGROUP = ${WORKGROUP};`,
    gridWgsl(flume),
    phaseWgsl,
    momentumWgsl,
    pressureWgsl,
    sumsWgsl,
    ...PASS_LIST.map(entryOf),
  ].join('\n');
