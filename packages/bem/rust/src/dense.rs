//! The full influence matrices, for boundaries small enough that they beat the multipole method.

use crate::boundary::{Boundary, Densities};
use crate::near::{NearMatrices, write_blocks};
use std::ops::Range;
use wave_runtime::{Lanes, Shared, for_each, splat};

/// For each block of `LANES` targets, the integrals of G for every control and then those of ∂G/∂n.
pub struct DenseMatrices {
    control_count: usize,
    blocks: Vec<Lanes>,
}

const MOST_IMAGES: usize = 4;

impl DenseMatrices {
    pub fn new(boundary: &Boundary) -> Self {
        let size = boundary.block_count() * 2 * boundary.control_count;
        Self { control_count: boundary.control_count, blocks: vec![Lanes::ZERO; size] }
    }

    pub fn assemble(&mut self, boundary: &Boundary, near: &NearMatrices) {
        let (width, blocks) = (self.control_count, Shared::new(&mut self.blocks));
        for_each(boundary.block_count(), |index, _| {
            // Safety: each index writes its own block.
            let block = unsafe { blocks.part(2 * index * width..2 * (index + 1) * width) };
            block.fill(Lanes::ZERO);
            let mut images = [[Lanes::ZERO; 3]; MOST_IMAGES];
            images.iter_mut().zip(boundary.images_of_block(index)).for_each(|(slot, targets)| *slot = targets);
            let (images, far) = (&images[..boundary.images.len()], &boundary.far);
            for (element, controls) in boundary.controls.iter().enumerate() {
                far.apply(element, &far.shapes, images, |kind, j, i, value| {
                    block[kind * width + controls[j][i] as usize] += value
                });
            }
            for entry in near.row(index) {
                (0..2).for_each(|kind| block[kind * width + entry.control as usize] += entry.integrals[kind]);
            }
        });
    }

    pub fn multiply(&self, densities: Densities, out: &mut [f64]) {
        // Inside an iteration each density is zero on the part of the boundary where it is known.
        let (flux_span, potential_span) = (non_zero_span(densities.flux), non_zero_span(densities.potential));
        write_blocks(out, |index| {
            let (single, double) = self.blocks[2 * index * self.control_count..].split_at(self.control_count);
            product(&single[flux_span.clone()], &densities.flux[flux_span.clone()])
                - product(&double[potential_span.clone()], &densities.potential[potential_span.clone()])
        });
    }
}

fn non_zero_span(values: &[f64]) -> Range<usize> {
    let end = values.iter().rposition(|&value| value != 0.0).map_or(0, |last| last + 1);
    values.iter().position(|&value| value != 0.0).unwrap_or(0)..end
}

fn product(rows: &[Lanes], values: &[f64]) -> Lanes {
    let mut totals = [Lanes::ZERO; 2];
    let ((row_pairs, last_row), (value_pairs, last_value)) = (rows.as_chunks::<2>(), values.as_chunks::<2>());
    for (rows, values) in row_pairs.iter().zip(value_pairs) {
        totals = [totals[0] + rows[0] * splat(values[0]), totals[1] + rows[1] * splat(values[1])];
    }
    if let ([row], [value]) = (last_row, last_value) {
        totals[0] += *row * splat(*value);
    }
    totals[0] + totals[1]
}
