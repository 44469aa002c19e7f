//! All that follows from the tolerance: precision, degrees of the expansions and size of the leaves.

/// Pairs whose series converge more slowly are split. The cost varies little from 0.4 to 0.55.
const LARGEST_RATIO: f64 = 0.5;
/// Rounding in singles adds a relative error of a few 10⁻⁷.
const TIGHTEST_FOR_SINGLE: f64 = 1e-5;
/// Dipoles and gradients each differentiate the series, and so take more of it.
const DEGREES_FOR_DIPOLES: usize = 1;
const DEGREES_FOR_GRADIENT: usize = 2;

/// Within 0.008, from the exponent and a parabola in the mantissa. A true logarithm would slow the traversal by half.
#[inline(always)]
pub fn rough_log2(value: f64) -> f64 {
    let linear = (value.to_bits() >> 32) as f64 / f64::from(1 << 20) - 1023.0;
    let fraction = linear - linear.floor();
    linear + 0.346 * fraction * (1.0 - fraction)
}

#[derive(Clone, Copy)]
pub struct Accuracy {
    tolerance: f64,
    /// −log₂ of the tolerance.
    bits: f64,
    /// The most that any pair takes for the potential of charges.
    pub degrees: usize,
}

impl Accuracy {
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance, bits: -tolerance.log2(), degrees: (tolerance.ln() / LARGEST_RATIO.ln()).ceil() as usize }
    }

    pub fn allows_single(&self) -> bool {
        self.tolerance >= TIGHTEST_FOR_SINGLE
    }

    /// Translations cost more at higher degrees, which larger leaves offset. Doubles slow the direct sum most.
    pub fn leaf_size(&self) -> usize {
        self.degrees.max(8) * if self.allows_single() { 8 } else { 5 } / 2
    }

    /// How many pairs of points can be summed in the time of one translation.
    pub fn pairs_per_translation(&self, degrees: usize) -> usize {
        20 + degrees * degrees * (degrees + 12) / if self.allows_single() { 8 } else { 16 }
    }

    /// Degrees at which a series that converges as `ratio`ⁿ meets a tolerance tighter by `extra_bits`, if it may.
    #[inline(always)]
    pub fn degrees_for(&self, ratio: f64, extra_bits: f64) -> Option<usize> {
        if ratio > LARGEST_RATIO {
            return None;
        }
        Some(((self.bits + extra_bits) / -rough_log2(ratio)) as usize + 1).filter(|&degrees| degrees <= self.degrees)
    }

    /// The share of its degrees that a pair needs at a looser tolerance.
    pub fn share_for(&self, tolerance: f64) -> f64 {
        (tolerance.ln() / self.tolerance.ln()).min(1.0)
    }

    /// Singles meet the tolerance on two points that are at least this many of their leaves' radii apart.
    pub fn closest_for_single(&self) -> f64 {
        1.5e-7 / self.tolerance
    }
}

pub fn extra_degrees(dipoles: bool, gradient: bool) -> usize {
    DEGREES_FOR_DIPOLES * usize::from(dipoles) + DEGREES_FOR_GRADIENT * usize::from(gradient)
}
