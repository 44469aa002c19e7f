//! Sources and panels of Laplace's equation, and the dense systems for their strengths.

mod dense;
mod panel;
mod point;
mod sums;

use panel::Panel;
use sums::Terms;
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{borrow, borrow_mut};

/// `list` holds the address and the count of the points, of the panels and of the starts.
unsafe fn terms<'a>(list: usize) -> Terms<'a> {
    let list = unsafe { borrow::<[u32; 6]>(list, 1) }[0].map(|word| word as usize);
    unsafe {
        let panels = borrow(list[2], list[3]).iter().copied().map(Panel::new).collect();
        Terms { points: borrow(list[0], list[1]), panels, starts: borrow(list[4], list[5]) }
    }
}

/// # Safety
/// `weights` holds `width` doubles for each of the `count` targets, and `matrix` a row and a column for each unknown.
#[wasm_bindgen]
pub unsafe fn assemble(
    list: usize,
    targets: usize,
    count: usize,
    weights: usize,
    width: usize,
    matrix: usize,
    first: usize,
) {
    unsafe {
        let (terms, targets) = (terms(list), borrow(targets, count));
        let matrix = borrow_mut(matrix, (terms.starts.len() - 1).pow(2));
        match width {
            1 => terms.assemble::<1>(targets, borrow(weights, count), matrix, first),
            4 => terms.assemble::<4>(targets, borrow(weights, count), matrix, first),
            _ => terms.assemble::<10>(targets, borrow(weights, count), matrix, first),
        }
    }
}

/// # Safety
/// `strengths` holds a double for each term, and `jets` `width` for each of the `count` targets.
#[wasm_bindgen]
pub unsafe fn evaluate(list: usize, targets: usize, count: usize, jets: usize, width: usize, strengths: usize) {
    unsafe {
        let (terms, targets) = (terms(list), borrow(targets, count));
        let strengths = borrow(strengths, terms.points.len() + terms.panels.len());
        match width {
            1 => terms.evaluate::<1>(strengths, targets, borrow_mut(jets, count)),
            4 => terms.evaluate::<4>(strengths, targets, borrow_mut(jets, count)),
            _ => terms.evaluate::<10>(strengths, targets, borrow_mut(jets, count)),
        }
    }
}

/// # Safety
/// `matrix` is square, and the vectors have its `size`.
#[wasm_bindgen]
pub unsafe fn subtract_product(size: usize, matrix: usize, input: usize, output: usize) {
    unsafe { dense::subtract_product(borrow_mut(output, size), borrow(matrix, size * size), size, borrow(input, size)) }
}

/// # Safety
/// As above; `scales` takes those of the rows and then those of the columns.
#[wasm_bindgen]
pub unsafe fn factorise(size: usize, matrix: usize, pivots: usize, scales: usize) {
    let (matrix, (of_rows, of_columns)) =
        unsafe { (borrow_mut(matrix, size * size), borrow_mut(scales, 2 * size).split_at_mut(size)) };
    dense::equilibrate(matrix, of_rows, of_columns);
    dense::factorise(matrix, unsafe { borrow_mut(pivots, size) });
}

/// Solves with the scaled matrix, in place.
///
/// # Safety
/// As above.
#[wasm_bindgen]
pub unsafe fn solve(size: usize, factors: usize, pivots: usize, values: usize, transposed: bool) {
    let routine = if transposed { dense::solve_transposed } else { dense::solve };
    unsafe { routine(borrow(factors, size * size), borrow(pivots, size), borrow_mut(values, size)) }
}
