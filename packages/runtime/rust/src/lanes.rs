//! The portable SIMD type of the kernels.

pub const LANES: usize = 4;
pub type Lanes = wide::f64x4;
pub type Vector = [f64; 3];

#[inline(always)]
pub fn splat(value: f64) -> Lanes {
    Lanes::splat(value)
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
