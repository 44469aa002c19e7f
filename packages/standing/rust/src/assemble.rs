//! The horizontal factors under a surface of depth η, by a 10 × 10 Gauss rule. With N the functions of a layer:
//!
//!   ∫ η ∇Nᵢ·∇Nⱼ,   −∫ Nᵢ ∇η·∇Nⱼ and its transpose,   ∫ NᵢNⱼ/η,   ∫ NᵢNⱼ |∇η|²/η

use crate::mesh::{FACE, Four, Mesh, SIDE, TERMS};
use crate::product::multiply;
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{Shared, borrow, borrow_mut, for_each};

const GAUSS: usize = 10;
const PAIR_GROUPS: usize = FACE.div_ceil(4);

/// Along one axis: the functions of an element and then their slopes, at each Gauss point; and its weight.
#[repr(C)]
struct Rule {
    shapes: [[[f64; SIDE]; GAUSS]; 2],
    weights: [f64; GAUSS],
}

/// The weighted products of two functions along each axis, by whether the second and the first are differentiated.
struct Pairs {
    along: [[Four; GAUSS * PAIR_GROUPS]; 4],
    across: [[f64; FACE * GAUSS]; 4],
}

impl Pairs {
    fn new(rules: &[Rule], across: usize) -> Self {
        let pair = |rule: &Rule, kind: usize, point: usize, first: usize, second: usize| {
            rule.weights[point] * rule.shapes[kind / 2][point][first] * rule.shapes[kind % 2][point][second]
        };
        let along = |kind, n: usize, lane| {
            let index = (4 * (n % PAIR_GROUPS) + lane) % FACE;
            pair(&rules[0], kind, n / PAIR_GROUPS, index / SIDE, index % SIDE)
        };
        let other = |kind, n: usize| pair(&rules[1], kind, n % GAUSS, n / GAUSS / across % SIDE, n / GAUSS % across);
        Self {
            along: std::array::from_fn(|kind| {
                std::array::from_fn(|n| std::array::from_fn(|lane| along(kind, n, lane)))
            }),
            across: std::array::from_fn(|kind| std::array::from_fn(|n| other(kind, n))),
        }
    }

    /// Adds to one term the integrals of a coefficient, given at the Gauss points, with the pairs of two kinds.
    fn add(&self, coefficient: &[f64; GAUSS * GAUSS], kinds: [usize; 2], across: usize, term: usize, out: &mut [f64]) {
        let (mut rows, size) = ([[0.0; 4]; GAUSS * PAIR_GROUPS], SIDE * across);
        let mut whole = [[[0.0; 4]; PAIR_GROUPS]; FACE];
        multiply(coefficient, GAUSS, &self.along[kinds[0]], PAIR_GROUPS, |row, group, total| {
            rows[row * PAIR_GROUPS + group] = total.to_array();
        });
        multiply(&self.across[kinds[1]][..across * across * GAUSS], GAUSS, &rows, PAIR_GROUPS, |pair, group, total| {
            whole[pair][group] = total.to_array();
        });
        for b in 0..across {
            for e in 0..across {
                for (a, from) in whole[b * across + e].as_flattened().chunks_exact(SIDE).enumerate() {
                    let to = &mut out[((SIDE * b + a) * TERMS + term) * size + SIDE * e..][..SIDE];
                    (0..SIDE).for_each(|d| to[d] += from[d]);
                }
            }
        }
    }
}

/// The depth at the Gauss points, differentiated along x or y as `orders` says.
fn interpolate(rules: &[Rule], depths: &[f64; FACE], orders: [usize; 2]) -> [f64; GAUSS * GAUSS] {
    let [along, across] = [0, 1].map(|axis| &rules[axis].shapes[orders[axis]]);
    let lines: [[f64; GAUSS]; SIDE] = std::array::from_fn(|b| {
        std::array::from_fn(|point| (0..SIDE).map(|a| along[point][a] * depths[SIDE * b + a]).sum())
    });
    let mut out = [0.0; GAUSS * GAUSS];
    for (row, factors) in out.chunks_exact_mut(GAUSS).zip(across) {
        for b in 0..SIDE {
            (0..GAUSS).for_each(|point| row[point] += factors[b] * lines[b][point]);
        }
    }
    out
}

fn assemble_element(rules: &[Rule], pairs: &Pairs, depths: &[f64; FACE], across: usize, out: &mut [f64]) {
    let [depth, slope_x, slope_y] = [[0, 0], [1, 0], [0, 1]].map(|orders| interpolate(rules, depths, orders));
    let inverse = depth.map(f64::recip);
    let tilted = std::array::from_fn(|n| (slope_x[n] * slope_x[n] + slope_y[n] * slope_y[n]) * inverse[n]);
    out.fill(0.0);
    pairs.add(&depth, [3, 0], across, 0, out);
    pairs.add(&depth, [0, 3], across, 0, out);
    pairs.add(&slope_x.map(|slope| -slope), [1, 0], across, 1, out);
    pairs.add(&slope_y.map(|slope| -slope), [0, 1], across, 1, out);
    pairs.add(&inverse, [0, 0], across, 3, out);
    pairs.add(&tilted, [0, 0], across, 4, out);
    let size = SIDE * across;
    for row in 0..size {
        for column in 0..size {
            out[(row * TERMS + 2) * size + column] = out[(column * TERMS + 1) * size + row];
        }
    }
}

/// # Safety
/// The addresses hold a mesh, two rules, a depth for each column, and room for the factors of each element.
#[wasm_bindgen]
pub unsafe fn assemble(mesh: usize, rules: usize, depths: usize, factors: usize) {
    let mesh = unsafe { *(mesh as *const Mesh) };
    let (along, length) = (mesh.elements(0), mesh.matrix_length());
    let (rules, depths) = unsafe { (borrow::<Rule>(rules, 2), borrow::<f64>(depths, mesh.columns())) };
    let factors = Shared::new(unsafe { borrow_mut::<f64>(factors, along * mesh.elements(1) * length) });
    let pairs = Pairs::new(rules, mesh.across());
    for_each(along * mesh.elements(1), |element, _| {
        let own = mesh.columns_of(element % along, element / along).map(|column| depths[column]);
        // Safety: each task writes its own element.
        let out = unsafe { factors.part(element * length..(element + 1) * length) };
        assemble_element(rules, &pairs, &own, mesh.across(), out);
    });
}
