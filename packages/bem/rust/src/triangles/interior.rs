//! The flow inside the water, from its values on triangles.

use super::facet::{CENTROID_SHARE, CORNER_SHARE, Facet};
use super::mesh::Mesh;
use crate::boundary::Densities;
use crate::interior::Jet;
use std::array::from_fn;
use wave_runtime::{Lanes, Vector, distance, load_padded, splat};

/// A triangle is quartered until the point is this many of its longest side away, …
const REACH: f64 = 5.0;
/// … or at most so often.
const MOST_SPLITS: u32 = 12;

/// The place, ∂φ/∂n and φ.
type Corner = [f64; 5];

fn add_piece(corners: [Corner; 3], whole: &Facet, splits: u32, target: Vector, jets: &mut [Jet<Lanes>; 2]) {
    let (shrink, place) = (0.5_f64.powi(splits as i32), |own: Corner| [own[0], own[1], own[2]]);
    let middle: Corner = from_fn(|k| (corners[0][k] + corners[1][k] + corners[2][k]) / 3.0);
    if splits < MOST_SPLITS && distance(target, place(middle)) < REACH * shrink * whole.longest {
        let halves: [Corner; 3] = from_fn(|side| from_fn(|k| 0.5 * (corners[side][k] + corners[(side + 1) % 3][k])));
        let quarter = |k: usize| if k < 3 { [corners[k], halves[k], halves[(k + 2) % 3]] } else { halves };
        return (0..4).for_each(|k| add_piece(quarter(k), whole, splits + 1, target, jets));
    }
    let points = [corners[0], corners[1], corners[2], middle];
    let [flux, potential] = [3, 4].map(|k| Lanes::from_array(points.map(|point| point[k])));
    let shares = Lanes::from_array([CORNER_SHARE, CORNER_SHARE, CORNER_SHARE, CENTROID_SHARE]);
    let (areas, places) = (shares * (whole.area * shrink * shrink), load_padded(&points.map(place)));
    let (r, inward) = (from_fn(|axis| splat(target[axis]) - places[axis]), whole.normal.map(|part| areas * -part));
    jets[0].add_source(r, flux * areas, inward.map(|part| part * potential));
    jets[1].add_source(r, Lanes::ZERO, inward);
}

pub fn sums(mesh: &Mesh, densities: Densities, target: Vector) -> [Jet<Lanes>; 2] {
    let mut jets = Default::default();
    for (triangle, facet) in mesh.facets.iter().enumerate() {
        let ([flux, potential], places) = (mesh.values(triangle, densities), facet.corners);
        let corners = from_fn(|k| [places[k][0], places[k][1], places[k][2], flux[k], potential[k]]);
        add_piece(corners, facet, 0, target, &mut jets);
    }
    jets
}
