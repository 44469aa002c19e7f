//! The loops of `SparseSystem`. Each instance of the module holds one system.
//!
//! Vectors are given by their addresses. Each holds as many doubles as its level has rows, and none overlaps another.
#![allow(clippy::missing_safety_doc, reason = "the rule above serves all")]

mod coarsening;
mod incomplete;
mod level;
mod matrix;

use incomplete::Factors;
use level::Level;
use matrix::{Matrix, RowSums};
use std::sync::Mutex;
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{Doubles, Pack, borrow, borrow_mut};

/// A level of at most this many rows is solved exactly.
const COARSEST: usize = 48;

#[derive(Default)]
struct System {
    /// The given matrix first.
    levels: Vec<Level>,
    /// From each level's successor to it, and the transposes.
    transfers: Vec<[Matrix; 2]>,
    /// Of the last level.
    factors: Factors,
}

static SYSTEM: Mutex<Option<System>> = Mutex::new(None);

fn with_system<Result>(action: impl FnOnce(&mut System) -> Result) -> Result {
    action(SYSTEM.lock().unwrap().get_or_insert_default())
}

/// With every entry in its pattern, so that incomplete factors are complete.
fn filled(matrix: &Matrix) -> Matrix {
    let (mut full, mut sums) = (Matrix::new(matrix.width()), RowSums::new(matrix.width()));
    for row in 0..matrix.height() {
        (0..matrix.width())
            .map(|column| (column, 0.0))
            .chain(matrix.row(row))
            .for_each(|(at, value)| sums.add(at, value));
        full.push_row(sums.drain());
    }
    full
}

/// Sets the pattern, and returns the address of the values. `starts` holds `size` + 1 offsets into `columns`.
#[wasm_bindgen]
pub unsafe fn sparse_create(size: usize, starts: usize, columns: usize) -> usize {
    let starts: &[u32] = unsafe { borrow(starts, size + 1) };
    let (columns, mut matrix) = (unsafe { borrow::<u32>(columns, starts[size] as usize) }, Matrix::new(size));
    for ends in starts.windows(2) {
        matrix.push_row(columns[ends[0] as usize..ends[1] as usize].iter().map(|&column| (column as usize, 0.0)));
    }
    with_system(|system| {
        system.levels = vec![Level::new(matrix)];
        system.levels[0].matrix.values.as_mut_ptr() as usize
    })
}

/// Builds the Galerkin levels PᵀAP, and returns the number of levels.
#[wasm_bindgen]
pub fn sparse_coarsen() -> usize {
    with_system(|System { levels, transfers, .. }| {
        levels.truncate(1);
        transfers.clear();
        loop {
            let fine = &levels[transfers.len()].matrix;
            let up = coarsening::interpolation(fine);
            let down = up.transposed();
            let coarse = down.times(&fine.times(&up));
            let last = coarse.height() <= COARSEST;
            levels.push(Level::new(if last { filled(&coarse) } else { coarse }));
            transfers.push([up, down]);
            if last {
                return levels.len();
            }
        }
    })
}

#[wasm_bindgen]
pub fn sparse_rows(level: usize) -> usize {
    with_system(|system| system.levels[level].matrix.height())
}

#[wasm_bindgen]
pub fn sparse_invert_diagonal() {
    with_system(|system| system.levels[0].invert_diagonal());
}

/// Of the last level. Returns whether it has factors.
#[wasm_bindgen]
pub fn sparse_factorise() -> bool {
    with_system(|System { levels, factors, .. }| factors.factorise(&levels[levels.len() - 1]))
}

#[wasm_bindgen]
pub unsafe fn sparse_substitute(side: usize, x: usize) {
    with_system(|System { levels, factors, .. }| {
        let level = &levels[levels.len() - 1];
        let size = level.matrix.height();
        unsafe { factors.solve(level, borrow(side, size), borrow_mut(x, size)) }
    });
}

#[wasm_bindgen]
pub unsafe fn sparse_multiply(x: usize, out: usize) {
    with_system(|system| {
        let matrix = &system.levels[0].matrix;
        unsafe { matrix.multiply::<false>(borrow(x, matrix.width()), borrow_mut(out, matrix.height())) }
    });
}

#[wasm_bindgen]
pub unsafe fn sparse_descend(level: usize, side: usize, x: usize, coarse_side: usize) {
    with_system(|system| {
        let (own, down) = (&mut system.levels[level], &system.transfers[level][1]);
        let (side, x) = unsafe { (borrow(side, down.width()), borrow_mut(x, down.width())) };
        own.presmooth(side, x);
        down.multiply::<false>(own.presmoothed_residual(x), unsafe { borrow_mut(coarse_side, down.height()) });
    });
}

#[wasm_bindgen]
pub unsafe fn sparse_ascend(level: usize, side: usize, x: usize, coarse_x: usize) {
    with_system(|system| {
        let (own, up) = (&mut system.levels[level], &system.transfers[level][0]);
        let (side, x) = unsafe { (borrow(side, up.height()), borrow_mut(x, up.height())) };
        up.multiply::<true>(unsafe { borrow(coarse_x, up.width()) }, x);
        own.postsmooth(side, x);
    });
}

#[wasm_bindgen]
pub unsafe fn vector_dot(size: usize, a: usize, b: usize) -> f64 {
    let ((a, a_rest), (b, b_rest)) =
        unsafe { (borrow::<f64>(a, size).as_chunks::<4>(), borrow::<f64>(b, size).as_chunks::<4>()) };
    let mut sums = [Doubles::default(); 2];
    for (a, b) in a.iter().zip(b) {
        for half in 0..2 {
            sums[half] += Doubles::from_fn(|lane| a[2 * half + lane]) * Doubles::from_fn(|lane| b[2 * half + lane]);
        }
    }
    a_rest.iter().zip(b_rest).fold((sums[0] + sums[1]).total(), |total, (a, b)| total + a * b)
}

/// target = keep · target + gain · source
#[wasm_bindgen]
pub unsafe fn vector_combine(size: usize, target: usize, keep: f64, source: usize, gain: f64) {
    let pairs = unsafe { borrow_mut::<f64>(target, size).iter_mut().zip(borrow::<f64>(source, size)) };
    if keep == 0.0 {
        pairs.for_each(|(target, source)| *target = gain * source);
    } else {
        pairs.for_each(|(target, source)| *target = keep * *target + gain * source);
    }
}
