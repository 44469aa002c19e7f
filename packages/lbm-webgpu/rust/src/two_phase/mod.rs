//! The passes of the two-phase solver (Banari, Janßen and Grilli 2014). Each has a twin in `src/two-phase/wgsl`.

#[macro_use]
mod grid;
#[allow(dead_code)]
#[rustfmt::skip]
mod layout;
mod momentum;
mod phase;
mod pressure;
mod sums;

use grid::{Grid, Job};
use layout::*;
use wasm_bindgen::prelude::wasm_bindgen;

fn run_in<const D: usize>(pass: usize, grid: &Grid, job: &Job) {
    match pass {
        PASS_POTENTIAL => phase::potential::<D>(grid),
        PASS_CURVATURE => phase::curvature::<D>(grid),
        PASS_TRANSPORT => phase::transport::<D>(grid, job),
        PASS_STRAIN => momentum::strain::<D>(grid, job),
        PASS_EXCHANGE => momentum::exchange::<D>(grid),
        PASS_FACES => momentum::faces::<D>(grid),
        PASS_DIVERGENCE => momentum::divergence::<D>(grid),
        PASS_CORRECT => momentum::correct::<D>(grid, job),
        PASS_INVERT => pressure::invert::<D>(grid),
        PASS_COARSEN => pressure::coarsen(grid, job),
        PASS_BEGIN => pressure::begin(grid, job),
        PASS_SMOOTH => pressure::smooth::<D>(grid, job),
        PASS_RESIDUAL => pressure::residual::<D>(grid, job),
        PASS_RESTRICT => pressure::restrict(grid, job),
        PASS_PROLONG => pressure::prolong(grid, job),
        PASS_MULTIPLY => pressure::multiply::<D>(grid),
        PASS_STREAM => pressure::stream::<D>(grid, job),
        PASS_SCALE => sums::scale(grid, job),
        PASS_ADVANCE => sums::advance(grid, job),
        PASS_TURN => sums::turn(grid, job),
        PASS_DOT => sums::dot(grid, job),
        PASS_PEAK => sums::peak::<D>(grid, job),
        _ => sums::total(grid, job),
    }
}

/// # Safety
/// `job` holds a job for the lattice that is at `memory`.
#[wasm_bindgen]
pub unsafe fn run_two_phase(pass: usize, job: usize, memory: usize) {
    let job = unsafe { &*(job as *const Job) };
    let grid = unsafe { Grid::new(memory as *mut f32, job.counts, job.base) };
    if job.counts[1] == 1 { run_in::<2>(pass, &grid, job) } else { run_in::<3>(pass, &grid, job) }
}
