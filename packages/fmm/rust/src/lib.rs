//! An adaptive fast multipole method for the Laplace kernel: tight cells, dual-tree traversal, and
//! rotation-based translations of solid harmonics whose order follows the separation of each pair.

mod accuracy;
mod batch;
mod device;
mod direct;
mod essential;
mod far;
mod geometry;
mod harmonics;
mod messages;
mod near;
mod plan;
mod ranks;
mod rotation;
mod translation;
mod traversal;
mod tree;

use device::DeviceLists;
use plan::{Field, Strengths, Summation};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{borrow, borrow_mut, for_each_range};

struct Handle {
    plan: Box<dyn Summation>,
    lists: Option<DeviceLists>,
}

impl Handle {
    /// Returns its address.
    fn create(plan: Box<dyn Summation>) -> usize {
        Box::into_raw(Box::new(Self { plan, lists: None })) as usize
    }
}

unsafe fn handle_at<'a>(address: usize) -> &'a mut Handle {
    unsafe { &mut *(address as *mut Handle) }
}

/// The largest size of any of `count` doubles; NaN if one is.
///
/// # Safety
/// `values` holds them.
#[wasm_bindgen]
pub unsafe fn largest_size(values: usize, count: usize) -> f64 {
    // Without their signs, doubles are in the order of their bits, with NaN last.
    let (values, largest): (&[u64], _) = (unsafe { borrow(values, count) }, AtomicU64::new(0));
    for_each_range(0..count, 1 << 14, |range, _| {
        largest.fetch_max(values[range].iter().fold(0, |largest, bits| largest.max(bits << 1 >> 1)), Relaxed);
    });
    f64::from_bits(largest.into_inner())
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
    Handle::create(plan::plan_alone(unsafe { borrow(sources, source_count) }, separate, tolerance))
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
/// `plan` is alive and not shared, and its strengths are loaded.
#[wasm_bindgen]
pub unsafe fn expand(plan: usize) {
    let plan = &mut unsafe { handle_at(plan) }.plan;
    plan.rise(&mut []);
    unsafe { plan.descend(&[]) };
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
