export const SEAMS_WGSL: string = /* wgsl */ `
fn offer(index: i32) {
  let cell = tables[given.offersAt + index];
  var found = Moments();
  for (var i = 0; i < Q; i++) { found = addPopulation(found, vectorOf(i), arriving(i, cell)); }
  found.normal -= SPACE * found.density / 3.0;
  found = stressed(found, -1.0, perturbedEquilibrium(found.density, found.momentum, backgroundAt(cell)));
  let at = given.offerToAt + index * SEAM_OFFER_WORDS;
  tables[at] = bitcast<i32>(found.density);
  setTableVector(at + 1, found.momentum);
  setTableVector(at + 4, found.normal);
  setTableVector(at + 7, found.shear);
}

fn addOffer(sum: Moments, weight: f32, at: i32) -> Moments {
  let moved = Moments(sum.density + weight * tableFloat(at), sum.momentum + weight * tableVector(at + 1), sum.normal, sum.shear);
  return stressed(moved, weight, Moments(0.0, vec3f(), tableVector(at + 4), tableVector(at + 7)));
}

fn accept(index: i32) {
  let record = given.seamsAt + index * SEAM_WORDS;
  let cell = tables[record + SEAM_CELL];
  var found = Moments();
  for (var pair = tables[record + SEAM_FROM]; pair < tables[record + SEAM_TO]; pair += 2) {
    found = addOffer(found, (1.0 - given.seamBlend) * tableFloat(pair + 1), given.seamEarlyAt + tables[pair]);
    found = addOffer(found, given.seamBlend * tableFloat(pair + 1), given.seamLateAt + tables[pair]);
  }
  let moments = stressed(perturbedEquilibrium(found.density, found.momentum, backgroundAt(cell)), given.seamScale, found);
  for (var i = 0; i < Q; i++) { setArriving(i, cell, dot(expand(moments, i), vec2f(1.0))); }
}
`;
