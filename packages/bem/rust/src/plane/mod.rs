//! Boundary integrals over curves, for plane and axisymmetric flow.

mod green;
mod panel;
mod rows;

use green::{Free, Periodic, Ring, Strip};
use rows::{Boundary, integrate};
use std::f64::consts::PI;
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{borrow, borrow_mut};

/// Counts and addresses, in the order in which `src/plane/integrals.ts` writes them.
#[repr(C)]
struct Arrays {
    terms: usize,
    width: usize,
    panel_count: usize,
    geometry: usize,
    shapes: usize,
    columns: usize,
    regular: [usize; 2],
    singular: [usize; 2],
    targets: [usize; 2],
    spans: usize,
    out: [usize; 2],
}

/// `kind` is 0 for the free plane with the length scale `size`, 1 for rings, 2 for a strip of the height `size`, and
/// 3 for the period `size`. The first two have an `adjoint` form.
///
/// # Safety
/// `arrays` is the address of an `Arrays` whose arrays have the lengths that it gives.
#[wasm_bindgen]
pub unsafe fn integrate_curves(arrays: usize, kind: u32, size: f64, floor: f64, adjoint: bool) {
    unsafe {
        let arrays: &Arrays = &borrow(arrays, 1)[0];
        let Arrays { terms, width, panel_count, .. } = *arrays;
        let boundary = &Boundary {
            terms,
            width,
            geometry: borrow(arrays.geometry, 2 * terms * panel_count),
            shapes: borrow(arrays.shapes, width * terms * panel_count),
            columns: borrow(arrays.columns, width * panel_count),
            regular: borrow(arrays.regular[0], arrays.regular[1]),
            singular: borrow(arrays.singular[0], arrays.singular[1]),
            period: if kind == 3 { size } else { 0.0 },
            differentiated: adjoint,
        };
        let (targets, spans) = (borrow(arrays.targets[0], arrays.targets[1]), borrow(arrays.spans, arrays.targets[1]));
        let out = borrow_mut(arrays.out[0], arrays.out[1]);
        match (kind, adjoint) {
            (0, false) => integrate(&Free::<false> { scale: size }, boundary, targets, spans, out),
            (0, true) => integrate(&Free::<true> { scale: size }, boundary, targets, spans, out),
            (1, false) => integrate(&Ring::<false>, boundary, targets, spans, out),
            (1, true) => integrate(&Ring::<true>, boundary, targets, spans, out),
            (2, _) => integrate(&Strip { floor, rate: 0.5 * PI / size }, boundary, targets, spans, out),
            _ => integrate(&Periodic { floor, wavenumber: 2.0 * PI / size }, boundary, targets, spans, out),
        }
    }
}
