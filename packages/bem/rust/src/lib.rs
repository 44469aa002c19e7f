//! Integrals of the Laplace kernel over bicubic elements.
//!
//! Distant elements act through the points of one small Gauss rule, summed here as a dense matrix or by the
//! caller's multipole method. A sparse matrix corrects that rule wherever a target is near an element.
//! Densities are given by their control values; `potential` is φ and `flux` is ∂φ/∂n.

mod aggregates;
mod boundary;
mod dense;
mod element;
mod influence;
mod interior;
mod inverse;
mod near;
mod neighbours;
mod piece;
mod plane;
mod preconditioner;
mod quadrature;
mod rule;
mod share;
mod spline_system;
mod triangles;

use boundary::{Boundary, Densities};
use dense::DenseMatrices;
use near::NearField;
use preconditioner::Preconditioner;
use share::Share;
use spline_system::SplineSystem;
use std::array::from_fn;
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{borrow, borrow_mut};

struct Kernel {
    boundary: Boundary,
    near: NearField,
    preconditioner: Option<Preconditioner>,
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
    near_reach: f64,
) -> usize {
    let (elements, basis, images) =
        unsafe { (borrow(elements, element_count), borrow(basis, 1)[0], borrow(images, image_count)) };
    let boundary = Boundary::new(elements, basis, images, near_reach);
    let near = NearField::new(element_count);
    Box::into_raw(Box::new(Kernel { boundary, near, preconditioner: None, dense: None })) as usize
}

/// Sets this rank's part. It must be called before an assembly, and always with the same rank.
///
/// # Safety
/// `elements` holds `count` 32-bit indices.
#[wasm_bindgen]
pub unsafe fn share_elements(kernel: usize, elements: usize, count: usize, rank: usize, ranks: usize) {
    unsafe { kernel_at(kernel).boundary.share = Share { elements: borrow(elements, count).to_vec(), rank, ranks } };
}

/// Moves the boundary and integrates; with `dense`, for all pairs and not only the near ones.
///
/// # Safety
/// `controls` and `targets` hold three doubles for each of their points.
#[wasm_bindgen]
pub unsafe fn assemble(kernel: usize, controls: usize, targets: usize, target_count: usize, dense: bool) {
    let Kernel { boundary, near, dense: matrices, .. } = unsafe { kernel_at(kernel) };
    unsafe { boundary.place(borrow(controls, boundary.control_count), borrow(targets, target_count)) };
    near.assemble(boundary);
    if dense {
        matrices.get_or_insert_with(|| DenseMatrices::new(boundary)).assemble(boundary);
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
    out.fill(0.0);
    kernel.near.add_product(&kernel.boundary, densities, out);
    if let Some(matrices) = &kernel.dense {
        matrices.add_product(&kernel.boundary, densities, out);
    }
}

/// # Safety
/// `out` holds three doubles for each of the four far points of each of this rank's elements.
#[wasm_bindgen]
pub unsafe fn far_positions(kernel: usize, out: usize) {
    let Boundary { elements, far_points, share, .. } = &unsafe { kernel_at(kernel) }.boundary;
    let out: &mut [[_; 4]] = unsafe { borrow_mut(out, share.elements.len()) };
    for (out, &index) in out.iter_mut().zip(&share.elements) {
        let (element, points) = (&elements[index as usize], &far_points[index as usize]);
        *out = from_fn(|point| element.global(|axis| points.position[axis].as_array()[point]));
    }
}

/// # Safety
/// The densities hold a double for each control; `charges` one and `dipoles` three for each far point.
#[wasm_bindgen]
pub unsafe fn far_strengths(kernel: usize, potential: usize, flux: usize, charges: usize, dipoles: usize) {
    unsafe {
        let kernel = kernel_at(kernel);
        let (densities, count) = (densities(kernel, potential, flux), kernel.boundary.share.elements.len());
        kernel.boundary.far_strengths(densities, borrow_mut(charges, count), borrow_mut(dipoles, count));
    }
}

/// Builds the preconditioner for the boundary as last assembled.
///
/// # Safety
/// `blocks` holds four 32-bit positions in `indices` for each block, `corners` four 32-bit unknowns for each element,
/// and `solid_angles` a double for each target.
#[wasm_bindgen]
#[allow(clippy::too_many_arguments)]
pub unsafe fn invert_blocks(
    kernel: usize,
    blocks: usize,
    block_count: usize,
    indices: usize,
    index_count: usize,
    corners: usize,
    flux_count: usize,
    solid_angles: usize,
) {
    unsafe {
        let Kernel { boundary, near, preconditioner, .. } = kernel_at(kernel);
        let solid_angles = borrow(solid_angles, boundary.targets.len());
        let corners = borrow(corners, boundary.elements.len());
        let system = SplineSystem { boundary, near, corners, flux_count };
        let (blocks, indices) = (borrow(blocks, block_count), borrow(indices, index_count));
        *preconditioner = Some(Preconditioner::new(&system, solid_angles, blocks, indices));
    }
}

/// # Safety
/// `residual` and `out` hold a double for each target.
#[wasm_bindgen]
pub unsafe fn precondition(kernel: usize, residual: usize, out: usize) {
    let Kernel { boundary, preconditioner, .. } = unsafe { kernel_at(kernel) };
    let (count, preconditioner) = (boundary.targets.len(), preconditioner.as_ref().expect("inverted blocks"));
    unsafe { preconditioner.apply(borrow(residual, count), borrow_mut(out, count)) };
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
        let boundary = &kernel.boundary;
        let sums = |target| interior::sums(boundary, densities, target);
        interior::evaluate(&boundary.images, sums, borrow(points, count), borrow_mut(out, count));
    }
}
