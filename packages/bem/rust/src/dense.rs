//! The far rule as full matrices, for boundaries small enough that they beat the multipole method.

use crate::boundary::{Boundary, Densities};
use crate::element::{Controls, spread};
use crate::influence::{Influences, TargetBlock};
use std::array::from_fn;
use std::ops::Range;
use wave_runtime::{LANES, Lanes, PerThread, Shared, Singles, build, for_each, splat, widen};

/// Consecutive elements along u. Each shares three of its four columns of controls with the next.
struct Strip {
    elements: Range<usize>,
    /// Three more than there are elements.
    columns: Vec<[u32; 4]>,
}

const LONGEST_STRIP: usize = 64;

fn find_strips(elements: &[Controls]) -> Vec<Strip> {
    let mut strips: Vec<Strip> = Vec::new();
    for (index, controls) in elements.iter().enumerate() {
        let columns: [[u32; 4]; 4] = from_fn(|i| controls.map(|row| row[i]));
        match strips.last_mut() {
            Some(strip) if strip.elements.len() < LONGEST_STRIP && strip.columns.ends_with(&columns[..3]) => {
                strip.elements.end += 1;
                strip.columns.push(columns[3]);
            }
            _ => strips.push(Strip { elements: index..index + 1, columns: columns.to_vec() }),
        }
    }
    strips
}

/// For each of this rank's blocks of `LANES` targets, the integrals of G for every control and then those of ∂G/∂n.
pub struct DenseMatrices {
    control_count: usize,
    blocks: Vec<Singles>,
    strips: Vec<Strip>,
    influences: PerThread<Vec<Influences>>,
}

impl DenseMatrices {
    pub fn new(boundary: &Boundary) -> Self {
        Self {
            control_count: boundary.control_count,
            blocks: build(boundary.share.blocks(boundary.targets.len()).len() * 2 * boundary.control_count, |_| {
                Singles::ZERO
            }),
            strips: find_strips(&boundary.controls),
            influences: PerThread::new(|| vec![Influences::default(); LONGEST_STRIP]),
        }
    }

    pub fn assemble(&mut self, boundary: &Boundary) {
        let (width, count, blocks) = (self.control_count, boundary.targets.len(), Shared::new(&mut self.blocks));
        let own = boundary.share.blocks(count);
        for_each(own.len(), |index, thread| {
            // Safety: each index writes its own block.
            let (block, influences) =
                (unsafe { blocks.part(2 * index * width..2 * (index + 1) * width) }, &mut self.influences.get(thread));
            let targets = TargetBlock::new(boundary, |lane| ((own.start + index) * LANES + lane).min(count - 1));
            block.fill(Singles::ZERO);
            for Strip { elements, columns } in &self.strips {
                let influences = &mut influences[..elements.len()];
                targets.influences(boundary, elements.start, influences);
                for (kind, matrix) in block.chunks_exact_mut(width).enumerate() {
                    add_strip(influences, kind, &boundary.far_rule.shapes, columns, matrix);
                }
            }
        });
    }

    pub fn add_product(&self, boundary: &Boundary, densities: Densities, out: &mut [f64]) {
        // Inside an iteration each density is zero on the part of the boundary where it is known.
        let (flux_span, potential_span) = (non_zero_span(densities.flux), non_zero_span(densities.potential));
        boundary.share.add_rows(out, |index, out| {
            let (single, double) = self.blocks[2 * index * self.control_count..].split_at(self.control_count);
            let total = product(&single[flux_span.clone()], &densities.flux[flux_span.clone()])
                - product(&double[potential_span.clone()], &densities.potential[potential_span.clone()]);
            out.iter_mut().zip(total.to_array()).for_each(|(out, value)| *out += value);
        });
    }
}

/// Weighs the points' influences with the basis functions, along u and then, once a column is complete, along v.
#[inline(never)]
fn add_strip(
    influences: &[Influences],
    kind: usize,
    shapes: &[Singles; 2],
    columns: &[[u32; 4]],
    matrix: &mut [Singles],
) {
    // The basis is symmetric, so the weights at the second abscissa are those at the first, reversed.
    let weights: [Singles; 4] = from_fn(|k| spread(&shapes[0], k));
    let weigh = |first: Singles, second: Singles, k: usize| first * weights[k] + second * weights[3 - k];
    let mut finish = |column: &[u32; 4], [lower, upper]: [Singles; 2]| {
        (0..4).for_each(|j| matrix[column[j] as usize] += weigh(lower, upper, j));
    };
    let mut open = [[Singles::ZERO; 2]; 3];
    for (values, column) in influences.iter().map(|values| &values[kind]).zip(columns) {
        let share = |i: usize, row: usize| weigh(values[2 * row], values[2 * row + 1], i);
        let added = |i: usize| [open[i][0] + share(i, 0), open[i][1] + share(i, 1)];
        let complete = added(0);
        open = [added(1), added(2), [share(3, 0), share(3, 1)]];
        finish(column, complete);
    }
    let last = &columns[influences.len()..][..3];
    (0..3).for_each(|i| finish(&last[i], open[i]));
}

pub fn non_zero_span(values: &[f64]) -> Range<usize> {
    let end = values.iter().rposition(|&value| value != 0.0).map_or(0, |last| last + 1);
    values.iter().position(|&value| value != 0.0).unwrap_or(0)..end
}

/// Four rows of singles times a vector, summed in doubles.
#[inline(never)]
pub fn product(rows: &[Singles], values: &[f64]) -> Lanes {
    let mut totals = [Lanes::ZERO; 2];
    let ((row_pairs, last_row), (value_pairs, last_value)) = (rows.as_chunks::<2>(), values.as_chunks::<2>());
    for (rows, values) in row_pairs.iter().zip(value_pairs) {
        totals = [totals[0] + widen(rows[0]) * splat(values[0]), totals[1] + widen(rows[1]) * splat(values[1])];
    }
    if let ([row], [value]) = (last_row, last_value) {
        totals[0] += widen(*row) * splat(*value);
    }
    totals[0] + totals[1]
}
