//! An adaptive fast multipole method for the Laplace kernel: tight cells, dual-tree traversal, and
//! rotation-based translations of solid harmonics whose order follows the separation of each pair.

mod accuracy;
mod batch;
mod device;
mod direct;
mod far;
mod geometry;
mod harmonics;
mod near;
mod plan;
mod rotation;
mod translation;
mod traversal;
mod tree;

use device::DeviceLists;
use plan::{Field, Strengths, Summation};
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{borrow, borrow_mut};

struct Handle {
    plan: Box<dyn Summation>,
    lists: Option<DeviceLists>,
}

unsafe fn handle_at<'a>(address: usize) -> &'a mut Handle {
    unsafe { &mut *(address as *mut Handle) }
}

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
    let plan = plan::plan(unsafe { borrow(sources, source_count) }, separate, tolerance);
    Box::into_raw(Box::new(Handle { plan, lists: None })) as usize
}

/// Takes the strengths for one evaluation, with the largest size of a charge and of a dipole's component.
///
/// # Safety
/// `plan` is alive, and each array is sized for it or is 0.
#[wasm_bindgen]
pub unsafe fn load_strengths(
    plan: usize,
    charges: usize,
    dipoles: usize,
    largest_charge: f64,
    largest_dipole: f64,
    gradient: bool,
    tolerance: f64,
) {
    let plan = &mut unsafe { handle_at(plan) }.plan;
    let (charges, dipoles) = unsafe { (borrow(charges, plan.counts().0), borrow(dipoles, plan.counts().0)) };
    plan.load(Strengths { charges, dipoles, largest: [largest_charge, largest_dipole] }, gradient, tolerance);
}

/// # Safety
/// `plan` is alive, and its strengths are loaded.
#[wasm_bindgen]
pub unsafe fn expand(plan: usize) {
    unsafe { handle_at(plan) }.plan.expand();
}

/// # Safety
/// `plan` is expanded, and each array is sized for it. `near`, from the device, and `gradient` may be 0.
#[wasm_bindgen]
pub unsafe fn finish(plan: usize, near: usize, potential: usize, gradient: usize) {
    unsafe {
        let plan = &handle_at(plan).plan;
        let count = plan.counts().1;
        plan.finish(
            borrow(near, count),
            Field { potential: borrow_mut(potential, count), gradient: borrow_mut(gradient, count) },
        );
    }
}

/// Writes the addresses of the targets, neighbours and sources for the device, and the number of neighbours.
/// Writes nothing for a plan in double precision.
///
/// # Safety
/// `plan` is alive, and `out` holds four words.
#[wasm_bindgen]
pub unsafe fn list_for_device(plan: usize, out: usize) {
    let handle = unsafe { handle_at(plan) };
    handle.lists = handle.plan.device_lists();
    let Some(DeviceLists { targets, neighbours, sources }) = &handle.lists else { return };
    unsafe {
        borrow_mut(out, 1)[0] = [targets.as_ptr() as usize, neighbours.as_ptr() as usize, *sources, neighbours.len()]
    };
}

/// # Safety
/// `plan` came from `create_plan` and is not used again.
#[wasm_bindgen]
pub unsafe fn dispose_plan(plan: usize) {
    drop(unsafe { Box::from_raw(plan as *mut Handle) });
}
