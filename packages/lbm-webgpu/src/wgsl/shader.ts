/** The passes in WGSL. Each file is the twin of the Rust file of its name, which gives the equations and reasons. */
import { PLIC_WGSL } from '@wave/vof/wgsl';
import { FORM, PASSES, RECORD_COUNTS, TRACKER, type Parameters, type Pass } from '../lattice/layout.js';
import { BACKGROUND_WGSL } from './background.js';
import { collideWgsl } from './collide.js';
import { CONVERT_WGSL } from './convert.js';
import { FRICTION_WGSL } from './friction.js';
import { layoutWgsl } from './layout.js';
import { TRACKER_WGSL } from './plic.js';
import { SEAMS_WGSL } from './seams.js';
import { SKIN_WGSL } from './skin.js';
import { stateWgsl } from './state.js';
import { SURFACE_WGSL } from './surface.js';
import { SURVEY_WGSL } from './survey.js';
import { WALLS_WGSL } from './walls.js';

export const WORKGROUP = 64;

/** The passes that do not run once for each cell, with the number of times that they do. */
const COUNTS: Partial<Record<Pass, string>> = {
  ...Object.fromEntries(Object.entries(RECORD_COUNTS).map(([pass, count]) => [pass, `given.${count}`])),
  survey: 'given.countAcross * given.countZ',
};

/** Those that a grid ever runs. The others need not be compiled. */
export function usedPasses({ tracker, form, skinAt, readingsAt }: Parameters, nested: boolean): Pass[] {
  const [plic, surface, moving] = [tracker === TRACKER.PLIC, tracker !== TRACKER.NONE, readingsAt > skinAt];
  const needed: Partial<Record<Pass, boolean>> = {
    ...{ reconstruct: plic, advect: plic, offer: nested, accept: nested },
    ...{ decide: surface, concede: surface, share: surface, gather: surface, commit: surface || moving },
    ...{ shift: moving, press: moving, weigh: moving },
    interact: form === FORM.FORCE,
  };
  return PASSES.filter((pass) => needed[pass] ?? true);
}

const entryPoint = (pass: Pass): string => /* wgsl */ `
@compute @workgroup_size(${WORKGROUP})
fn ${pass}Pass(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let index = i32(id.x + id.y * groups.x * ${WORKGROUP});
  if (index < ${COUNTS[pass] ?? 'given.countZ * LAYER'}) { ${pass}(${COUNTS[pass] ? '' : 'FIRST + '}index); }
}`;

/** For a state in some `buffers`, each with a `share` of the planes. */
export const latticeShader = (parameters: Parameters, buffers: number, share: number): string =>
  [
    layoutWgsl(parameters),
    stateWgsl(buffers, share),
    collideWgsl(parameters.directions === 9 ? 9 : 19),
    ...[SURFACE_WGSL, WALLS_WGSL, CONVERT_WGSL, PLIC_WGSL, TRACKER_WGSL, SURVEY_WGSL],
    ...[BACKGROUND_WGSL, FRICTION_WGSL, SEAMS_WGSL, SKIN_WGSL],
    ...PASSES.map(entryPoint),
  ].join('\n');
