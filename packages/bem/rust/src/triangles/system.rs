//! The blocks of the preconditioner, on triangles.

use super::facet::lane_of;
use super::mesh::Mesh;
use super::near::NearField;
use crate::boundary::Image;
use crate::preconditioner::{ABSENT, System};
use std::array::from_fn;
use wave_runtime::{LANES, Pack, Singles, Vector};

pub struct TriangleSystem<'a>(pub &'a Mesh, pub &'a NearField);

impl System for TriangleSystem<'_> {
    fn targets(&self) -> &[Vector] {
        &self.0.vertices
    }

    fn images(&self) -> &[Image] {
        &self.0.images
    }

    fn flux_areas(&self) -> Vec<f64> {
        let (mesh, mut areas) = (self.0, vec![0.0; self.0.surface_vertices]);
        for (corners, facet) in mesh.triangles.iter().zip(&mesh.facets).take(mesh.surface_triangles) {
            corners.iter().for_each(|&corner| areas[corner as usize] += facet.area / 3.0);
        }
        areas
    }

    fn add_elements(&self, members: &[u32], elements: &[u32], places: &[u32], matrix: &mut [Singles]) {
        let (mesh, width, matrix) = (self.0, members.len().next_multiple_of(LANES), Singles::flatten_mut(matrix));
        for triangle in elements.iter().map(|&element| element as usize) {
            let on_surface = triangle < mesh.surface_triangles;
            let mut add = |equation: usize, integrals: &[[f32; 3]; 2]| {
                for (k, unknown) in mesh.triangles[triangle].map(|corner| corner as usize).into_iter().enumerate() {
                    // A flux acts through the free surface alone, and a potential through the solids.
                    let is_flux = unknown < mesh.surface_vertices;
                    if places[unknown] != ABSENT && on_surface == is_flux {
                        let value = if is_flux { integrals[0][k] } else { -integrals[1][k] };
                        matrix[places[unknown] as usize * width + equation] += value;
                    }
                }
            };
            for (pack, targets) in members.chunks(LANES).enumerate() {
                for image in &mesh.images {
                    let images =
                        from_fn(|lane| image.apply(mesh.vertices[targets[lane.min(targets.len() - 1)] as usize]));
                    let integrals = mesh.facets[triangle].seen_from(&images).far_rule();
                    (0..targets.len()).for_each(|lane| add(pack * LANES + lane, &lane_of(&integrals, lane)));
                }
            }
            for (target, integrals) in self.1.of(triangle).filter(|&(target, _)| places[target] != ABSENT) {
                add(places[target] as usize, integrals);
            }
        }
    }
}
