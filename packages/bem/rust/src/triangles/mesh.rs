//! The triangles in their current place, and the densities on them.

use super::facet::{CENTROID_SHARE, CORNER_SHARE, Facet};
use crate::boundary::{Densities, Image};
use crate::share::Share;
use wave_runtime::{Shared, Vector, for_each_range};

/// The vertices and triangles of the free surface come first. φ has a value at each vertex. So has ∂φ/∂n on the free
/// surface; after those it has one at each corner of each solid triangle, as it jumps with the normal.
pub struct Mesh {
    pub triangles: Vec<[u32; 3]>,
    pub surface_vertices: usize,
    pub surface_triangles: usize,
    pub images: Vec<Image>,
    /// They are the targets too.
    pub vertices: Vec<Vector>,
    pub facets: Vec<Facet>,
    pub share: Share,
}

impl Mesh {
    pub fn flux_count(&self) -> usize {
        self.surface_vertices + 3 * (self.triangles.len() - self.surface_triangles)
    }

    pub fn place(&mut self, vertices: &[Vector]) {
        self.vertices.copy_from_slice(vertices);
        let facets = Shared::new(&mut self.facets);
        for_each_range(0..self.triangles.len(), 512, |range, _| {
            for index in range {
                // Safety: each task writes its own facets.
                unsafe { *facets.at(index) = Facet::new(self.triangles[index].map(|k| vertices[k as usize])) };
            }
        });
    }

    /// ∂φ/∂n and φ at a triangle's corners.
    #[inline(always)]
    pub fn values(&self, triangle: usize, Densities { potential, flux }: Densities) -> [Vector; 2] {
        let corners = self.triangles[triangle].map(|corner| corner as usize);
        let places = match triangle.checked_sub(self.surface_triangles) {
            None => corners,
            Some(solid) => [0, 1, 2].map(|corner| self.surface_vertices + 3 * solid + corner),
        };
        [places.map(|place| flux[place]), corners.map(|corner| potential[corner])]
    }

    /// Adds the charges ∂φ/∂n dΓ of the triangles from `first`: at the vertices, and then at all centroids.
    pub fn add_charges(&self, first: usize, densities: Densities, charges: &mut [f64]) {
        for triangle in first..self.triangles.len() {
            let ([flux, _], area) = (self.values(triangle, densities), self.facets[triangle].area);
            for (corner, value) in self.triangles[triangle].into_iter().zip(flux) {
                charges[corner as usize] += CORNER_SHARE * area * value;
                charges[self.vertices.len() + triangle] += CENTROID_SHARE / 3.0 * area * value;
            }
        }
    }

    /// Adds the dipoles −φ n dΓ, in the same order.
    pub fn add_dipoles(&self, potential: &[f64], dipoles: &mut [Vector]) {
        for (triangle, (corners, facet)) in self.triangles.iter().zip(&self.facets).enumerate() {
            for corner in corners.map(|corner| corner as usize) {
                for axis in 0..3 {
                    let strength = facet.area * facet.normal[axis] * potential[corner];
                    dipoles[corner][axis] -= CORNER_SHARE * strength;
                    dipoles[self.vertices.len() + triangle][axis] -= CENTROID_SHARE / 3.0 * strength;
                }
            }
        }
    }
}
