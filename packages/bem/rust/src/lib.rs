//! Integrals of the Laplace kernel over bicubic elements.
//!
//! Distant elements act through the points of one small Gauss rule, summed here as a dense matrix or by the
//! caller's multipole method. A sparse matrix corrects that rule wherever a target is near an element.
//! Densities are given by their control values; `potential` is φ and `flux` is ∂φ/∂n.

mod boundary;
mod dense;
mod element;
mod interior;
mod near;
mod neighbours;
mod piece;
mod quadrature;
mod rule;

use boundary::{Boundary, Densities};
use dense::DenseMatrices;
use near::NearMatrices;
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{borrow, borrow_mut};

struct Kernel {
    boundary: Boundary,
    near: NearMatrices,
    dense: Option<DenseMatrices>,
}

unsafe fn kernel_at<'a>(address: usize) -> &'a mut Kernel {
    unsafe { &mut *(address as *mut Kernel) }
}

unsafe fn densities<'a>(kernel: &Kernel, potential: usize, flux: usize) -> Densities<'a> {
    let count = kernel.boundary.control_count;
    unsafe { Densities { potential: borrow(potential, count), flux: borrow(flux, count) } }
}

/// Returns the address of a kernel, which lives as long as the module.
///
/// # Safety
/// `elements` holds 16 control indices for each element, `basis` 16 doubles, and `images` 12 for each image.
#[wasm_bindgen]
pub unsafe fn create_kernel(
    elements: usize,
    element_count: usize,
    basis: usize,
    images: usize,
    image_count: usize,
    far_order: usize,
    near_reach: f64,
) -> usize {
    let (elements, basis, images) =
        unsafe { (borrow(elements, element_count), borrow(basis, 1)[0], borrow(images, image_count)) };
    let boundary = Boundary::new(elements, basis, images, far_order, near_reach);
    let near = NearMatrices::new(boundary.control_count);
    Box::into_raw(Box::new(Kernel { boundary, near, dense: None })) as usize
}

/// Moves the boundary and integrates; with `dense`, for all pairs and not only the near ones.
///
/// # Safety
/// `controls` and `targets` hold three doubles for each of their points.
#[wasm_bindgen]
pub unsafe fn assemble(kernel: usize, controls: usize, targets: usize, target_count: usize, dense: bool) {
    let Kernel { boundary, near, dense: matrices } = unsafe { kernel_at(kernel) };
    unsafe { boundary.place(borrow(controls, boundary.control_count), borrow(targets, target_count)) };
    near.assemble(boundary);
    if dense {
        matrices.get_or_insert_with(|| DenseMatrices::new(boundary)).assemble(boundary, near);
    }
}

/// Writes ∫ (G ∂φ/∂n − φ ∂G/∂n) at each target: all of it after a dense assembly, else the near correction.
///
/// # Safety
/// The densities hold a double for each control, and `out` one for each target.
#[wasm_bindgen]
pub unsafe fn integrate(kernel: usize, potential: usize, flux: usize, out: usize) {
    let kernel = unsafe { kernel_at(kernel) };
    let (densities, out) =
        unsafe { (densities(kernel, potential, flux), borrow_mut(out, kernel.boundary.targets.len())) };
    match &kernel.dense {
        Some(matrices) => matrices.multiply(densities, out),
        None => kernel.near.multiply(densities, out),
    }
}

/// # Safety
/// `out` holds three doubles for each point of the far rule.
#[wasm_bindgen]
pub unsafe fn far_positions(kernel: usize, out: usize) {
    let points = &unsafe { kernel_at(kernel) }.boundary.far.sources;
    for (out, point) in unsafe { borrow_mut(out, points.len()) }.iter_mut().zip(points) {
        *out = point.position;
    }
}

/// # Safety
/// The densities hold a double for each control; `charges` one and `dipoles` three for each point of the far rule.
#[wasm_bindgen]
pub unsafe fn far_strengths(kernel: usize, potential: usize, flux: usize, charges: usize, dipoles: usize) {
    unsafe {
        let kernel = kernel_at(kernel);
        let (densities, count) = (densities(kernel, potential, flux), kernel.boundary.far.sources.len());
        kernel.boundary.far_strengths(densities, borrow_mut(charges, count), borrow_mut(dipoles, count));
    }
}

/// For each listed target and element, the integrals of G and then of ∂G/∂n against the four bilinear functions.
///
/// # Safety
/// The lists hold 32-bit indices, and `out` eight doubles for each pair.
#[wasm_bindgen]
pub unsafe fn bilinear_block(
    kernel: usize,
    targets: usize,
    target_count: usize,
    elements: usize,
    element_count: usize,
    out: usize,
) {
    unsafe {
        let (targets, elements) = (borrow(targets, target_count), borrow(elements, element_count));
        near::bilinear_block(
            &kernel_at(kernel).boundary,
            targets,
            elements,
            borrow_mut(out, target_count * element_count),
        );
    }
}

/// The potential, its gradient and its Hessian (13 doubles) at points inside the water.
///
/// # Safety
/// The densities hold a double for each control; `points` three and `out` 13 for each point.
#[wasm_bindgen]
pub unsafe fn evaluate_interior(kernel: usize, potential: usize, flux: usize, points: usize, count: usize, out: usize) {
    unsafe {
        let kernel = kernel_at(kernel);
        let densities = densities(kernel, potential, flux);
        interior::evaluate(&kernel.boundary, densities, borrow(points, count), borrow_mut(out, count));
    }
}
