//! Real Fourier transforms of a periodic grid, with x running fastest. Neither direction is scaled.

use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};
use rustfft::{Fft, FftPlanner, num_complex::Complex64};
use std::sync::{Arc, Mutex};
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::borrow_mut;

/// Columns are gathered this many at a time, which fill whole lines of the cache.
const BLOCK: usize = 8;

struct Plan {
    counts: [usize; 2],
    forward: Arc<dyn RealToComplex<f64>>,
    inverse: Arc<dyn ComplexToReal<f64>>,
    /// Forward, then inverse.
    across: [Arc<dyn Fft<f64>>; 2],
    block: Vec<Complex64>,
    scratch: Vec<Complex64>,
}

impl Plan {
    fn new(along: usize, across: usize) -> Self {
        let (mut real, mut complex) = (RealFftPlanner::new(), FftPlanner::new());
        let (forward, inverse) = (real.plan_fft_forward(along), real.plan_fft_inverse(along));
        let columns = [complex.plan_fft_forward(across), complex.plan_fft_inverse(across)];
        let [first, second] = columns.each_ref().map(|own| own.get_inplace_scratch_len());
        let room = forward.get_scratch_len().max(inverse.get_scratch_len()).max(first).max(second);
        let [block, scratch] = [BLOCK * across, room].map(|length| vec![Complex64::ZERO; length]);
        Self { counts: [along, across], forward, inverse, across: columns, block, scratch }
    }

    fn width(&self) -> usize {
        self.counts[0] / 2 + 1
    }

    fn transform_columns(&mut self, spectrum: &mut [Complex64], columns: usize, direction: usize) {
        let (width, across) = (self.width(), self.counts[1]);
        for first in (0..if across > 1 { columns } else { 0 }).step_by(BLOCK) {
            let count = BLOCK.min(columns - first);
            let block = &mut self.block[..count * across];
            for (j, row) in spectrum.chunks_exact(width).enumerate() {
                row[first..first + count].iter().enumerate().for_each(|(i, value)| block[i * across + j] = *value);
            }
            self.across[direction].process_with_scratch(block, &mut self.scratch);
            for (j, row) in spectrum.chunks_exact_mut(width).enumerate() {
                row[first..first + count].iter_mut().enumerate().for_each(|(i, value)| *value = block[i * across + j]);
            }
        }
    }

    fn transform(&mut self, grid: &mut [f64], spectrum: &mut [Complex64], columns: usize, inverse: bool) {
        let width = self.width();
        if inverse {
            self.transform_columns(spectrum, columns, 1);
        }
        for (line, row) in grid.chunks_exact_mut(self.counts[0]).zip(spectrum.chunks_exact_mut(width)) {
            if inverse {
                row[columns..].fill(Complex64::ZERO);
                (row[0].im, row[width - 1].im) = (0.0, 0.0);
                self.inverse.process_with_scratch(row, line, &mut self.scratch).unwrap();
            } else {
                self.forward.process_with_scratch(line, row, &mut self.scratch).unwrap();
            }
        }
        if !inverse {
            self.transform_columns(spectrum, columns, 0);
        }
    }
}

/// Each instance of the module holds one grid, and uses one thread.
static PLAN: Mutex<Option<Plan>> = Mutex::new(None);

/// `along` is even.
#[wasm_bindgen]
pub fn plan(along: usize, across: usize) {
    *PLAN.lock().unwrap() = Some(Plan::new(along, across));
}

/// Only the first `columns` of the spectrum are made, or read. The input is spoilt.
///
/// # Safety
/// `grid` holds the planned grid, and `spectrum` as many rows of `along`/2 + 1 complex numbers.
#[wasm_bindgen]
pub unsafe fn transform(grid: usize, spectrum: usize, columns: usize, inverse: bool) {
    let mut guard = PLAN.lock().unwrap();
    let plan = guard.as_mut().unwrap();
    let ([along, across], width) = (plan.counts, plan.width());
    let (grid, spectrum) = unsafe { (borrow_mut(grid, along * across), borrow_mut(spectrum, width * across)) };
    plan.transform(grid, spectrum, columns, inverse);
}
