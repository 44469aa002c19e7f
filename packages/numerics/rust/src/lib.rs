//! Sparse LU factors, and the loops of iterative solvers.

mod front;
mod frontal;
mod sparse;

use frontal::{Factors, Rows};
use std::sync::Mutex;
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{borrow, borrow_mut};

/// Each instance of the module holds one factorisation, and uses one thread.
static FACTORS: Mutex<Factors> = Mutex::new(Factors::new());

/// Returns the row at which the matrix proved singular, or −1.
///
/// # Safety
/// `starts` holds `size` + 1 offsets into `columns` and `values`.
#[wasm_bindgen]
pub unsafe fn factorise(size: usize, starts: usize, columns: usize, values: usize) -> i32 {
    let starts: &[u32] = unsafe { borrow(starts, size + 1) };
    let count = starts[size] as usize;
    let rows = unsafe { Rows { starts, columns: borrow(columns, count), values: borrow(values, count) } };
    FACTORS.lock().unwrap().factorise(&rows).map_or_else(|row| row as i32, |()| -1)
}

/// # Safety
/// `values` holds `size` doubles, as many as the factorised matrix has rows.
#[wasm_bindgen]
pub unsafe fn solve(size: usize, values: usize) {
    FACTORS.lock().unwrap().solve(unsafe { borrow_mut(values, size) });
}
