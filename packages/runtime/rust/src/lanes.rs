//! The portable SIMD type of the kernels.

pub const LANES: usize = 4;
pub type Lanes = wide::f64x4;
pub type Vector = [f64; 3];

#[inline(always)]
pub fn splat(value: f64) -> Lanes {
    Lanes::splat(value)
}

#[inline(always)]
pub fn widen(values: crate::Singles) -> Lanes {
    // The compiler would convert the upper two lanes one by one.
    #[cfg(target_arch = "wasm32")]
    {
        use std::arch::wasm32::{f64x2_promote_low_f32x4 as promote, i64x2_shuffle, v128};
        // Safety: both types are plain vectors of their lanes.
        unsafe {
            let values = std::mem::transmute::<crate::Singles, v128>(values);
            std::mem::transmute::<[v128; 2], Lanes>([promote(values), promote(i64x2_shuffle::<1, 1>(values, values))])
        }
    }
    #[cfg(not(target_arch = "wasm32"))]
    Lanes::from_array(values.to_array().map(f64::from))
}

/// Adds the lanes in an order that is the same on every target.
#[inline(always)]
pub fn sum(lanes: Lanes) -> f64 {
    let [a, b, c, d] = lanes.to_array();
    (a + c) + (b + d)
}

/// The x, y and z of up to `LANES` points; the last point fills any spare lanes.
#[inline(always)]
pub fn load_padded(points: &[Vector]) -> [Lanes; 3] {
    std::array::from_fn(|axis| Lanes::from_array(std::array::from_fn(|lane| points[lane.min(points.len() - 1)][axis])))
}

#[inline(always)]
pub fn distance(a: Vector, b: Vector) -> f64 {
    let (x, y, z) = (a[0] - b[0], a[1] - b[1], a[2] - b[2]);
    (x * x + y * y + z * z).sqrt()
}
