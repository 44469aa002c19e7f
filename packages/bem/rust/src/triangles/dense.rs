//! The far rule of triangles as full matrices.

use super::facet::{CENTROID_SHARE, CORNER_SHARE};
use super::mesh::Mesh;
use crate::boundary::Densities;
use crate::dense::{non_zero_span, product};
use crate::rule::{QUARTER_OVER_PI, green};
use std::array::from_fn;
use wave_runtime::{LANES, Pack, Shared, Singles, Vector, build, for_each};

/// A point of the rule, with its weight on the free surface and its weighted normal.
#[derive(Clone, Copy, Default)]
struct Source {
    position: [f32; 3],
    normal: [f32; 3],
    surface_area: f32,
}

/// Four targets: x; y, and that of their mirror images; z, and that of their images in the bed.
struct Targets<const SIDES: usize, const LEVELS: usize>(Singles, [Singles; SIDES], [Singles; LEVELS]);

impl<const SIDES: usize, const LEVELS: usize> Targets<SIDES, LEVELS> {
    /// 1/r and n·r/r³, summed over the images. Only a `VERTEX` can coincide with a target.
    #[inline(always)]
    fn influence<const VERTEX: bool>(&self, Source { position, normal, .. }: &Source) -> [Singles; 2] {
        let part = |of: Singles, axis: usize| {
            let r = of - Singles::splat(position[axis]);
            [r * r, r * Singles::splat(normal[axis])]
        };
        let (along, upright) = (part(self.0, 0), self.2.map(|z| part(z, 2)));
        let mut total = [Singles::splat(-0.0); 2];
        for across in self.1.map(|y| part(y, 1)) {
            for level in upright {
                let squared = along[0] + across[0] + level[0];
                let values = green(squared, along[1] + across[1] + level[1]);
                let kept = values.map(|value| if VERTEX { value & Singles::ZERO.below(squared) } else { value });
                total = [total[0] + kept[0], total[1] + kept[1]];
            }
        }
        total
    }
}

/// For each of this rank's blocks of `LANES` targets: ∂G/∂n for each vertex, G for each vertex of the free surface, and G for each
/// point of the rule on the solids, whose fluxes jump between triangles.
pub struct DenseMatrices {
    blocks: Vec<Singles>,
    width: usize,
    sources: Vec<Source>,
    /// No earlier vertex touches a solid.
    first_solid: usize,
    charges: Vec<f64>,
}

impl DenseMatrices {
    pub fn new(mesh: &Mesh) -> Self {
        let (count, solids) = (mesh.vertices.len(), &mesh.triangles[mesh.surface_triangles..]);
        let first_solid = solids.as_flattened().iter().min().map_or(count, |&first| first as usize);
        let width = 2 * count + mesh.surface_vertices - first_solid + solids.len();
        let (blocks, points) =
            (build(mesh.share.blocks(count).len() * width, |_| Singles::ZERO), count + mesh.triangles.len());
        Self { blocks, width, sources: vec![Source::default(); points], first_solid, charges: vec![0.0; points] }
    }

    /// Singles keep their digits near the first vertex, wherever the tank lies along x.
    fn local(mesh: &Mesh, [x, y, z]: Vector) -> [f32; 3] {
        [(x - mesh.vertices[0][0]) as f32, y as f32, z as f32]
    }

    fn place_sources(&mut self, mesh: &Mesh) {
        let points = mesh.vertices.iter().chain(mesh.facets.iter().map(|facet| &facet.centroid));
        for (source, &point) in self.sources.iter_mut().zip(points) {
            *source = Source { position: Self::local(mesh, point), ..Source::default() };
        }
        for (triangle, (corners, facet)) in mesh.triangles.iter().zip(&mesh.facets).enumerate() {
            let shares = corners.map(|corner| (corner as usize, CORNER_SHARE));
            for (point, share) in shares.into_iter().chain([(mesh.vertices.len() + triangle, CENTROID_SHARE / 3.0)]) {
                let (source, weight) = (&mut self.sources[point], (share * facet.area) as f32 * QUARTER_OVER_PI);
                (0..3).for_each(|axis| source.normal[axis] += weight * facet.normal[axis] as f32);
                source.surface_area += if triangle < mesh.surface_triangles { weight } else { 0.0 };
            }
        }
    }

    pub fn assemble(&mut self, mesh: &Mesh) {
        self.place_sources(mesh);
        let mut blocks = std::mem::take(&mut self.blocks);
        let (shared, last) = (Shared::new(&mut blocks), mesh.images[mesh.images.len() - 1]);
        let own = mesh.share.blocks(mesh.vertices.len());
        for_each(own.len(), |place, _| {
            // Safety: each index writes its own block.
            let (index, block) =
                (own.start + place, unsafe { shared.part(place * self.width..(place + 1) * self.width) });
            match (last.matrix[1][1] < 0.0, last.matrix[2][2] < 0.0) {
                (false, false) => self.fill::<1, 1>(mesh, index, block),
                (false, true) => self.fill::<1, 2>(mesh, index, block),
                (true, false) => self.fill::<2, 1>(mesh, index, block),
                (true, true) => self.fill::<2, 2>(mesh, index, block),
            }
        });
        self.blocks = blocks;
    }

    #[inline(never)]
    fn fill<const SIDES: usize, const LEVELS: usize>(&self, mesh: &Mesh, index: usize, block: &mut [Singles]) {
        let (count, images) = (mesh.vertices.len(), [mesh.images[0], mesh.images[mesh.images.len() - 1]]);
        let target = |lane: usize| mesh.vertices[(index * LANES + lane).min(count - 1)];
        let along = |image: usize, axis| Singles::from_fn(|k| Self::local(mesh, images[image].apply(target(k)))[axis]);
        let targets = Targets::<SIDES, LEVELS>(along(0, 0), from_fn(|k| along(k, 1)), from_fn(|k| along(k, 2)));
        let (double, rest) = block.split_at_mut(count);
        let (surface, solid) = rest.split_at_mut(mesh.surface_vertices);
        for (vertex, source) in self.sources[..count].iter().enumerate() {
            let values = targets.influence::<true>(source);
            double[vertex] = values[1];
            if let Some(entry) = surface.get_mut(vertex) {
                *entry = values[0] * source.surface_area;
            }
            if let Some(place) = vertex.checked_sub(self.first_solid) {
                solid[place] = values[0];
            }
        }
        for (triangle, (corners, source)) in mesh.triangles.iter().zip(&self.sources[count..]).enumerate() {
            let values = targets.influence::<false>(source);
            corners.iter().for_each(|&corner| double[corner as usize] += values[1]);
            match triangle.checked_sub(mesh.surface_triangles) {
                None => corners.iter().for_each(|&corner| surface[corner as usize] += values[0] * source.surface_area),
                Some(place) => solid[count - self.first_solid + place] = values[0],
            }
        }
    }

    pub fn add_product(&mut self, mesh: &Mesh, densities: Densities, out: &mut [f64]) {
        let count = mesh.vertices.len();
        self.charges.fill(0.0);
        mesh.add_charges(mesh.surface_triangles, densities, &mut self.charges);
        self.charges.copy_within(count + mesh.surface_triangles.., count);
        let solid = &self.charges[self.first_solid..count + mesh.triangles.len() - mesh.surface_triangles];
        // Inside an iteration each density is zero on the part of the boundary where it is known.
        let parts = [
            (0, densities.potential, -1.0),
            (count, &densities.flux[..mesh.surface_vertices], 1.0),
            (count + mesh.surface_vertices, solid, f64::from(QUARTER_OVER_PI)),
        ]
        .map(|(start, values, factor)| (start + non_zero_span(values).start, &values[non_zero_span(values)], factor));
        mesh.share.add_rows(out, |index, out| {
            for (start, values, factor) in parts {
                let total = product(&self.blocks[index * self.width + start..][..values.len()], values) * factor;
                out.iter_mut().zip(total.to_array()).for_each(|(out, value)| *out += value);
            }
        });
    }
}
