//! The sparse near field of triangles: closed forms less what the far rule gives for them.

use super::facet::{Facet, lane_of};
use super::mesh::Mesh;
use crate::boundary::Densities;
use crate::near::{FADE, make_room};
use crate::neighbours::Neighbours;
use std::array::from_fn;
use wave_runtime::{LANES, Shared, Singles, Vector, dot};

/// A target within this many of a triangle's longest side from its centroid is near it. The far rule then errs by
/// under 10⁻³ of that triangle's part, and with the opposite sign in the next.
const REACH: f64 = 1.75;

#[derive(Clone, Copy, Default)]
struct Pair {
    target: usize,
    integrals: [[f32; 3]; 2],
}

#[derive(Default)]
pub struct NearField {
    neighbours: Neighbours,
    starts: Vec<usize>,
    pairs: Vec<Pair>,
}

fn visit_near(neighbours: &Neighbours, mesh: &Mesh, facet: &Facet, mut visitor: impl FnMut(usize, Vector)) {
    for image in &mesh.images {
        neighbours.visit(image.apply(facet.centroid), (1.0 + FADE) * REACH * facet.longest, |target| {
            visitor(target, image.apply(mesh.vertices[target]));
        });
    }
}

/// Fills in the integrals of up to `LANES` pairs, whose targets have their images at `places`.
#[inline(never)]
fn correct(facet: &Facet, places: &[Vector; LANES], pairs: &mut [Pair]) {
    let view = facet.seen_from(places);
    let inward = Singles::ONE - dot(view.middle, view.middle).sqrt() / (REACH * facet.longest) as f32;
    let t = (inward * (0.5 / FADE) as f32 + 0.5).max(Singles::ZERO).min(Singles::ONE);
    let (exact, far, share) = (view.exact(), view.far_rule(), t * t * (3.0 - 2.0 * t));
    let integrals = from_fn(|kind| from_fn(|corner| share * (exact[kind][corner] - far[kind][corner])));
    pairs.iter_mut().enumerate().for_each(|(lane, pair)| pair.integrals = lane_of(&integrals, lane));
}

impl NearField {
    pub fn assemble(&mut self, mesh: &Mesh) {
        let count = mesh.facets.len();
        self.neighbours.follow(&mesh.vertices);
        self.starts.resize(count + 1, 0);
        mesh.share.place_pairs(&mut self.starts, |index| {
            let mut length = 0;
            visit_near(&self.neighbours, mesh, &mesh.facets[index], |_, _| length += 1);
            length
        });
        make_room(&mut self.pairs, self.starts[count]);
        let pairs = Shared::new(&mut self.pairs);
        mesh.share.for_each_element(32, |index, _| {
            // Safety: each task writes the pairs of its own triangles.
            let (facet, own) = (&mesh.facets[index], unsafe { pairs.part(self.starts[index]..self.starts[index + 1]) });
            let (mut places, mut slot) = ([facet.corners[0]; LANES], 0);
            visit_near(&self.neighbours, mesh, facet, |target, place| {
                (own[slot].target, places[slot % LANES]) = (target, place);
                slot += 1;
                if slot % LANES == 0 || slot == own.len() {
                    correct(facet, &places, &mut own[(slot - 1) / LANES * LANES..slot]);
                }
            });
        });
    }

    pub fn of(&self, triangle: usize) -> impl Iterator<Item = (usize, &[[f32; 3]; 2])> {
        self.pairs[self.starts[triangle]..self.starts[triangle + 1]].iter().map(|pair| (pair.target, &pair.integrals))
    }

    /// Adds ∫ (G ∂φ/∂n − φ ∂G/∂n).
    pub fn add_product(&self, mesh: &Mesh, densities: Densities, out: &mut [f64]) {
        for triangle in mesh.share.elements.iter().map(|&index| index as usize) {
            let [flux, potential] = mesh.values(triangle, densities);
            for (target, integrals) in self.of(triangle) {
                out[target] += dot(integrals[0].map(f64::from), flux) - dot(integrals[1].map(f64::from), potential);
            }
        }
    }
}
