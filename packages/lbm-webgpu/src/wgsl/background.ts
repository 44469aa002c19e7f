export const BACKGROUND_WGSL: string = /* wgsl */ `
const BACKGROUND = PLANE_POPULATIONS + Q;

fn blended(plane: i32, cell: i32) -> f32 {
  let early = load(BACKGROUND + plane, cell);
  if (LATE_PLANE == 0) { return early; }
  return early + given.backgroundBlend * (load(BACKGROUND + LATE_PLANE + plane, cell) - early);
}

fn blendedThree(first: i32, cell: i32) -> vec3f {
  return vec3f(blended(first, cell), blended(first + 1, cell), blended(first + 2, cell));
}

fn backgroundAt(cell: i32) -> Moments {
  if (FORM == FORM_NONE) { return Moments(); }
  let velocity = SPACE * blendedThree(BACKGROUND_VELOCITY, cell);
  let normal = SPACE * blendedThree(BACKGROUND_NORMAL, cell);
  return Moments(blended(BACKGROUND_DENSITY, cell), velocity, normal, SPACE * SPACE.yzx * blendedThree(BACKGROUND_SHEAR, cell));
}

fn perturbedEquilibrium(density: f32, u: vec3f, background: Moments) -> Moments {
  let own = equilibrium(density, u);
  if (FORM != FORM_EQUILIBRIUM) { return own; }
  let base = background.momentum;
  return Moments(density, u, own.normal + 2.0 * u * base, own.shear + (u * base.yzx + u.yzx * base));
}

fn interaction(first: i32, cell: i32) -> vec3f {
  let plane = BACKGROUND + FORCE_PLANE + first;
  return vec3f(load(plane, cell), load(plane + 1, cell), load(plane + 2, cell));
}

fn interact(cell: i32) {
  if (fillOf(cell) < 0.0) { return; }
  let pattern = patternOf(cell);
  let background = backgroundAt(cell);
  var force = stressOn(background, velocityOf(cell));
  for (var by = 0; by < 3; by++) {
    if (AXES[by] >= Q) { continue; }
    let ahead = partnerOf(pattern, cell, AXES[by]);
    let behind = partnerOf(pattern, cell, AXES[by] + 1);
    force += background.momentum[by] * select(0.5, 1.0, ahead == cell || behind == cell) * (velocityOf(ahead) - velocityOf(behind));
  }
  let extrapolated = interaction(3, cell) - 2.0 * force;
  for (var axis = 0; axis < 3; axis++) {
    store(BACKGROUND + FORCE_PLANE + axis, cell, extrapolated[axis]);
    store(BACKGROUND + FORCE_PLANE + 3 + axis, cell, force[axis]);
  }
}
`;
