//! The stiffness matrix times several vectors, without the matrix.

use crate::mesh::{FACE, Four, Mesh, SIDE, TERMS};
use crate::product::multiply;
use std::ops::Range;
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{Lanes, Shared, borrow, borrow_mut, for_each, splat};

/// The vertical factors for four layers: for each of the nine layers from four below their first, each term's entries.
type Band = [[Four; TERMS]; 9];

const MOST_TIERS: usize = 32;
/// The tiers that are multiplied at once, and the vectors for which an element's factors stay in the cache.
const TIERS_AT_ONCE: usize = 4;
const VECTORS_AT_ONCE: usize = 8;

struct Job<'a> {
    mesh: Mesh,
    factors: &'a [f64],
    bands: &'a [Band],
    interior: &'a [f64],
    surface: &'a [f64],
    /// The tiers of the product that are wanted. The one above the last holds the surface node.
    wanted: Range<usize>,
    out: Shared<'a, Four>,
}

/// The columns of an element, each between four zeros below the bed and four above the surface.
type Columns = [[f64; 4 * MOST_TIERS + 9]; FACE];

impl Job<'_> {
    fn gather(&self, columns: &[usize], first: usize, own: &mut Columns) {
        let layers = 4 * self.mesh.tiers;
        for (values, column) in own.iter_mut().zip(columns) {
            let from = self.interior.get((first + column) * layers..(first + column + 1) * layers).unwrap_or(&[]);
            for (to, four) in values[4..].chunks_exact_mut(4).zip(from.chunks_exact(4)) {
                to.copy_from_slice(four);
            }
            values[4 + layers] = self.surface.get(first + column).copied().unwrap_or(0.0);
        }
    }

    fn multiply_upward(&self, own: &[[f64; 4 * MOST_TIERS + 9]], tiers: Range<usize>, mixed: &mut [Four]) {
        for (slot, tier) in tiers.clone().enumerate() {
            let band = &self.bands[tier];
            for (node, values) in own.iter().enumerate() {
                let mut totals = [splat(0.0); TERMS];
                for (entries, value) in band.iter().zip(&values[4 * tier..4 * tier + 9]) {
                    (0..TERMS).for_each(|term| totals[term] += Lanes::from_array(entries[term]) * splat(*value));
                }
                for term in 0..TERMS {
                    mixed[(term * own.len() + node) * tiers.len() + slot] = totals[term].to_array();
                }
            }
        }
    }

    fn add_row(&self, j: usize, vectors: Range<usize>) {
        let (mesh, size) = (self.mesh, SIDE * self.mesh.across());
        let (mut own, mut mixed) = ([[0.0; 4 * MOST_TIERS + 9]; FACE], [[0.0; 4]; TERMS * FACE * TIERS_AT_ONCE]);
        for i in 0..mesh.elements(0) {
            let factors = &self.factors[(i + j * mesh.elements(0)) * mesh.matrix_length()..][..mesh.matrix_length()];
            let columns = mesh.columns_of(i, j);
            for first in vectors.clone().map(|vector| vector * mesh.columns()) {
                self.gather(&columns[..size], first, &mut own);
                for lowest in self.wanted.clone().step_by(TIERS_AT_ONCE) {
                    let tiers = lowest..self.wanted.end.min(lowest + TIERS_AT_ONCE);
                    self.multiply_upward(&own[..size], tiers.clone(), &mut mixed);
                    multiply(factors, TERMS * size, &mixed, tiers.len(), |node, slot, total| {
                        let index = (first + columns[node]) * self.wanted.len() + lowest - self.wanted.start + slot;
                        // Safety: rows that share nodes run at different times.
                        let sum = unsafe { self.out.at(index) };
                        *sum = (Lanes::from_array(*sum) + total).to_array();
                    });
                }
            }
        }
    }

    /// The even rows of elements, the odd ones, and then the last, which may share nodes with the first.
    fn run(&self, count: usize) {
        let (last, batches) = (self.mesh.elements(1) - 1, count.div_ceil(VECTORS_AT_ONCE));
        for (first, rows) in [(0, last.div_ceil(2)), (1, last / 2), (last, 1)] {
            for_each(rows * batches, |task, _| {
                let vector = task % batches * VECTORS_AT_ONCE;
                self.add_row(first + 2 * (task / batches), vector..count.min(vector + VECTORS_AT_ONCE));
            });
        }
    }
}

/// The rows of the interior nodes or, with `top`, those of the surface, each as the first of four values. Values at the
/// `interior` or on the `surface` are zero if their address is.
///
/// # Safety
/// `tables` holds the addresses of a mesh, its assembled factors and its bands. The others hold `count` vectors.
#[wasm_bindgen]
pub unsafe fn stiffness(tables: usize, interior: usize, surface: usize, out: usize, count: usize, top: bool) {
    let [mesh, factors, bands] = unsafe { *(tables as *const [usize; 3]) };
    let mesh = unsafe { *(mesh as *const Mesh) };
    assert!(mesh.tiers <= MOST_TIERS);
    let (columns, wanted) = (count * mesh.columns(), if top { mesh.tiers..mesh.tiers + 1 } else { 0..mesh.tiers });
    let out = unsafe { borrow_mut::<Four>(out, columns * wanted.len()) };
    out.fill([0.0; 4]);
    let job = unsafe {
        Job {
            mesh,
            factors: borrow(factors, mesh.elements(0) * mesh.elements(1) * mesh.matrix_length()),
            bands: borrow(bands, mesh.tiers + 1),
            interior: borrow(interior, columns * 4 * mesh.tiers),
            surface: borrow(surface, columns),
            wanted,
            out: Shared::new(out),
        }
    };
    job.run(count);
}
