//! The sums over pairs of points in the local integrals. `integrals.ts` has their equations.

use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{borrow, borrow_mut};

/// Under this slope, five terms of a series stand for the arctangent and the logarithm.
const SMALL: f64 = 0.15;

/// η, V, and the gradient of φ along x and y.
type Fields<'a> = [&'a [f64]; 4];

/// Adds the pairs of one offset. `kernels` gives the weights of V and of φ's slope along it, which both points share.
#[inline(always)]
fn add_offset(
    own: Fields,
    other: Fields,
    sums: [&mut [f64]; 2],
    [dx, dy]: [f64; 2],
    kernels: impl Fn(f64) -> (f64, f64),
) {
    let count = own[0].len();
    let (own, other) = (own.map(|field| &field[..count]), other.map(|field| &field[..count]));
    let [here, there] = sums.map(|sum| &mut sum[..count]);
    let inverse = 1.0 / dx.hypot(dy);
    let (cos, sin) = (dx * inverse, dy * inverse);
    for i in 0..count {
        let (single, double) = kernels((other[0][i] - own[0][i]) * inverse);
        here[i] += other[1][i] * single - (other[2][i] * cos + other[3][i] * sin) * double;
        there[i] += own[1][i] * single - (own[2][i] * cos + own[3][i] * sin) * double;
    }
}

fn plane_kernels(d: f64, weight: f64) -> (f64, f64) {
    let less = 1.0 / (1.0 + d * d).sqrt() - 1.0;
    (-weight * (less + d * d / 2.0), weight * d * less)
}

fn line_series(d: f64, weight: f64) -> (f64, f64) {
    let s = d * d;
    let single = s * s * (-1.0 / 2.0 + s * (1.0 / 3.0 + s * (-1.0 / 4.0 + s * (1.0 / 5.0 - s * (1.0 / 6.0)))));
    let double = d * s * (-1.0 / 3.0 + s * (1.0 / 5.0 + s * (-1.0 / 7.0 + s * (1.0 / 9.0 - s * (1.0 / 11.0)))));
    (weight * single, 2.0 * weight * double)
}

fn line_kernels(d: f64, weight: f64) -> (f64, f64) {
    if d.abs() < SMALL {
        line_series(d, weight)
    } else {
        (weight * ((d * d).ln_1p() - d * d), 2.0 * weight * (d.atan() - d))
    }
}

/// Adds every pair of different points within `reach` to `out`.
///
/// # Safety
/// `addresses` holds five addresses: those of the `Fields` and of `out`, each of `along` × `across` doubles.
#[wasm_bindgen]
pub unsafe fn add_pairs(addresses: usize, along: usize, across: usize, dx: f64, dy: f64, reach: f64) {
    let addresses: &[u32] = unsafe { borrow(addresses, 5) };
    let fields: Fields = std::array::from_fn(|k| unsafe { borrow(addresses[k] as usize, along * across) });
    let out: &mut [f64] = unsafe { borrow_mut(addresses[4] as usize, along * across) };
    let range = fields[0].iter().fold(f64::MIN, |a, b| a.max(*b)) - fields[0].iter().fold(f64::MAX, |a, b| a.min(*b));
    let rows = if across > 1 { (reach / dy).ceil() as usize } else { 1 };
    for (row, up) in (0..across).flat_map(|row| (0..rows).map(move |up| (row, up))) {
        // The other row stands twice over, so that every shift of it is one run.
        let (first, second, y) = (row * along, (row + up) % across * along, up as f64 * dy);
        let twice = fields.map(|field| field[second..second + along].repeat(2));
        let (own, mut back) = (fields.map(|field| &field[first..first + along]), vec![0.0; 2 * along]);
        let most = ((reach * reach - y * y).max(0.0).sqrt() / dx) as isize;
        for offset in if up > 0 { -most } else { 1 }..=most {
            let (shift, x) = (offset.rem_euclid(along as isize) as usize, offset as f64 * dx);
            let (other, sums) =
                (twice.each_ref().map(|field| &field[shift..]), [&mut out[first..], &mut back[shift..]]);
            let weight = dx * dy / x.hypot(y);
            if across > 1 {
                add_offset(own, other, sums, [x, y], |d| plane_kernels(d, weight));
            } else if range < SMALL * x {
                add_offset(own, other, sums, [x, y], |d| line_series(d, dx));
            } else {
                add_offset(own, other, sums, [x, y], |d| line_kernels(d, dx));
            }
        }
        (0..along).for_each(|i| out[second + i] += back[i] + back[along + i]);
    }
}
