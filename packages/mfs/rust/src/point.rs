//! The potential 1/r of a point source, with its derivatives.

use wave_runtime::{Doubles, Pack, Vector, dot};

/// φ; then ∂x, ∂y, ∂z; then ∂xx, ∂yy, ∂zz, ∂xy, ∂xz, ∂yz. `N` is 1, 4 or 10.
pub type Jet<const N: usize> = [Doubles; N];

/// The axes of the six second derivatives.
pub const PAIRS: [(usize, usize); 6] = [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)];

#[inline(always)]
pub fn offset(target: &[Doubles; 3], source: &Vector) -> [Doubles; 3] {
    std::array::from_fn(|axis| target[axis] - Doubles::constant(source[axis]))
}

/// ∇(1/r) = −r/r³ and ∂ᵢ∂ⱼ(1/r) = (3rᵢrⱼ − r²δᵢⱼ)/r⁵.
#[inline(always)]
pub fn add_source<const N: usize>(jet: &mut Jet<N>, target: &[Doubles; 3], source: &Vector, strength: f64) {
    let r = offset(target, source);
    let inverse = Doubles::constant(1.0) / dot(r, r).sqrt();
    let (value, squared) = (inverse * Doubles::constant(strength), inverse * inverse);
    jet[0] += value;
    let cubed = value * squared;
    if N > 1 {
        for axis in 0..3 {
            jet[1 + axis] -= cubed * r[axis];
        }
    }
    if N > 4 {
        let fifth = Doubles::constant(3.0) * cubed * squared;
        for (k, (i, j)) in PAIRS.into_iter().enumerate() {
            jet[4 + k] += if i == j { fifth * r[i] * r[j] - cubed } else { fifth * r[i] * r[j] };
        }
    }
}
