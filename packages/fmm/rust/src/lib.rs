//! An adaptive fast multipole method for the Laplace kernel: tight cells, dual-tree traversal, and
//! rotation-based translations of solid harmonics whose order follows the separation of each pair.

mod direct;
mod harmonics;
mod plan;
mod rotation;
mod translation;
mod traversal;
mod tree;

use plan::{Field, Plan, Strengths};
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{borrow, borrow_mut};

/// Returns the address of a new plan.
///
/// # Safety
/// `sources` and `targets` hold three doubles for each of their points; equal addresses mean the same points.
#[wasm_bindgen]
pub unsafe fn create_plan(
    sources: usize,
    source_count: usize,
    targets: usize,
    target_count: usize,
    tolerance: f64,
) -> usize {
    let separate = (targets != sources).then(|| unsafe { borrow(targets, target_count) });
    Box::into_raw(Box::new(Plan::new(unsafe { borrow(sources, source_count) }, separate, tolerance))) as usize
}

/// # Safety
/// `plan` is alive, and each array is sized for it. `charges`, `dipoles` and `gradient` may be 0.
#[wasm_bindgen]
pub unsafe fn evaluate(plan: usize, charges: usize, dipoles: usize, potential: usize, gradient: usize) {
    unsafe {
        let plan = &mut *(plan as *mut Plan);
        let (sources, targets) = plan.counts();
        plan.evaluate(
            Strengths { charges: borrow(charges, sources), dipoles: borrow(dipoles, sources) },
            Field { potential: borrow_mut(potential, targets), gradient: borrow_mut(gradient, targets) },
        );
    }
}

/// # Safety
/// `plan` came from `create_plan` and is not used again.
#[wasm_bindgen]
pub unsafe fn dispose_plan(plan: usize) {
    drop(unsafe { Box::from_raw(plan as *mut Plan) });
}
