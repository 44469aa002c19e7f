//! The sparse near field of triangles: closed forms less what the far rule gives for them.

use super::facet::{Facet, Integrals};
use super::mesh::Mesh;
use crate::boundary::Densities;
use crate::near::{FADE, make_room};
use crate::neighbours::Neighbours;
use std::array::from_fn;
use wave_runtime::{Shared, Vector, distance, dot, for_each_range};

/// A target within this many of a triangle's longest side from its centroid is near it. The far rule then errs by
/// under 10⁻³ of that triangle's part, and with the opposite sign in the next.
const REACH: f64 = 1.75;

#[derive(Clone, Copy, Default)]
struct Pair {
    target: usize,
    integrals: Integrals,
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

fn correction(facet: &Facet, target: Vector) -> Integrals {
    let t = (0.5 + (1.0 - distance(target, facet.centroid) / (REACH * facet.longest)) * (0.5 / FADE)).clamp(0.0, 1.0);
    let (exact, far) = (facet.exact(target), facet.far_rule(target));
    from_fn(|kind| from_fn(|corner| t * t * (3.0 - 2.0 * t) * (exact[kind][corner] - far[kind][corner])))
}

impl NearField {
    pub fn assemble(&mut self, mesh: &Mesh) {
        let count = mesh.facets.len();
        self.neighbours.follow(&mesh.vertices);
        self.starts.resize(count + 1, 0);
        let lengths = Shared::new(&mut self.starts[1..]);
        for_each_range(0..count, 64, |range, _| {
            for index in range {
                let mut length = 0;
                visit_near(&self.neighbours, mesh, &mesh.facets[index], |_, _| length += 1);
                // Safety: each task writes its own lengths.
                unsafe { *lengths.at(index) = length };
            }
        });
        (0..count).for_each(|index| self.starts[index + 1] += self.starts[index]);
        make_room(&mut self.pairs, self.starts[count]);
        let pairs = Shared::new(&mut self.pairs);
        for_each_range(0..count, 32, |range, _| {
            for index in range {
                let (facet, mut slot) = (&mesh.facets[index], self.starts[index]);
                visit_near(&self.neighbours, mesh, facet, |target, place| {
                    // Safety: each task writes the pairs of its own triangles.
                    unsafe { *pairs.at(slot) = Pair { target, integrals: correction(facet, place) } };
                    slot += 1;
                });
            }
        });
    }

    pub fn of(&self, triangle: usize) -> impl Iterator<Item = (usize, &Integrals)> {
        self.pairs[self.starts[triangle]..self.starts[triangle + 1]].iter().map(|pair| (pair.target, &pair.integrals))
    }

    /// Adds ∫ (G ∂φ/∂n − φ ∂G/∂n).
    pub fn add_product(&self, mesh: &Mesh, densities: Densities, out: &mut [f64]) {
        for triangle in 0..mesh.triangles.len() {
            let [flux, potential] = mesh.values(triangle, densities);
            for (target, integrals) in self.of(triangle) {
                out[target] += dot(integrals[0], flux) - dot(integrals[1], potential);
            }
        }
    }
}
