//! LU factors within a matrix's own pattern. For a symmetric matrix they are those of incomplete Cholesky.

use super::level::Level;

/// A pivot below this share of its diagonal counts as zero.
const VANISHING: f64 = 1e-10;
const SHIFTS: [f64; 5] = [0.0, 1e-3, 1e-2, 1e-1, 1.0];

/// L below the diagonal, U above it, and the inverse pivots on it.
#[derive(Default)]
pub struct Factors(Vec<f64>);

impl Factors {
    /// Returns whether no pivot was negative. One that vanishes drops its unknown, as suits a singular matrix.
    fn try_shift(&mut self, level: &Level, shift: f64) -> bool {
        let (matrix, factors) = (&level.matrix, &mut self.0);
        factors.clone_from(&matrix.values);
        for row in 0..matrix.height() {
            let (slots, diagonal) = (matrix.slots(row), level.diagonal_slot(row));
            factors[diagonal] *= 1.0 + shift;
            for lower in slots.start..diagonal {
                let pivot = level.diagonal_slot(matrix.column(lower));
                factors[lower] *= factors[pivot];
                let mut own = lower + 1;
                for upper in pivot + 1..matrix.slots(matrix.column(lower)).end {
                    while own + 1 < slots.end && matrix.column(own) < matrix.column(upper) {
                        own += 1;
                    }
                    if matrix.column(own) == matrix.column(upper) {
                        factors[own] -= factors[lower] * factors[upper];
                    }
                }
            }
            let (pivot, least) = (factors[diagonal], VANISHING * matrix.values[diagonal].abs());
            if pivot < -least {
                return false;
            }
            factors[diagonal] = if pivot > least { 1.0 / pivot } else { 0.0 };
        }
        true
    }

    /// Raises the diagonal until the pivots are positive (Manteuffel 1980), and returns whether that succeeded.
    pub fn factorise(&mut self, level: &Level) -> bool {
        SHIFTS.iter().any(|&shift| self.try_shift(level, shift))
    }

    pub fn solve(&self, level: &Level, side: &[f64], x: &mut [f64]) {
        let (matrix, factors) = (&level.matrix, &self.0);
        assert!(x.len() == matrix.width() && factors.len() == matrix.values.len());
        for row in 0..x.len() {
            let lower = matrix.slots(row).start..level.diagonal_slot(row);
            // Safety: the lengths are checked above.
            x[row] = side[row] - unsafe { matrix.sum(factors, lower, x.as_ptr()) };
        }
        for row in (0..x.len()).rev() {
            let diagonal = level.diagonal_slot(row);
            let upper = unsafe { matrix.sum(factors, diagonal + 1..matrix.slots(row).end, x.as_ptr()) };
            x[row] = (x[row] - upper) * factors[diagonal];
        }
    }
}
