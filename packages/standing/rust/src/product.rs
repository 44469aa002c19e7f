//! The small matrix product to which all the work comes down.

use crate::mesh::Four;
use wave_runtime::{Lanes, splat};

#[inline(always)]
fn block<const ROWS: usize>(matrix: &[f64], inner: usize, input: &[Four], stride: usize) -> [Lanes; ROWS] {
    assert!(matrix.len() >= ROWS * inner && input.len() > (inner - 1) * stride);
    let mut totals = [splat(0.0); ROWS];
    for k in 0..inner {
        // Safety: both lengths were checked above.
        let values = Lanes::from_array(unsafe { *input.get_unchecked(k * stride) });
        for row in 0..ROWS {
            totals[row] += splat(unsafe { *matrix.get_unchecked(row * inner + k) }) * values;
        }
    }
    totals
}

/// Gives `put(row, column, value)` each entry of `matrix`, which has `inner` columns, times `input`, which has `width`.
#[inline(always)]
pub fn multiply(matrix: &[f64], inner: usize, input: &[Four], width: usize, mut put: impl FnMut(usize, usize, Lanes)) {
    let rows = matrix.len() / inner;
    let whole = rows - rows % 5;
    for column in 0..width {
        for first in (0..whole).step_by(5) {
            let totals = block::<5>(&matrix[first * inner..], inner, &input[column..], width);
            (0..5).for_each(|row| put(first + row, column, totals[row]));
        }
        for row in whole..rows {
            put(row, column, block::<1>(&matrix[row * inner..], inner, &input[column..], width)[0]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_the_plain_sum() {
        let (rows, inner, width) = (7, 3, 2);
        let matrix: Vec<f64> = (0..rows * inner).map(|n| n as f64 - 4.0).collect();
        let input: Vec<Four> = (0..inner * width).map(|n| std::array::from_fn(|lane| (n * n + lane) as f64)).collect();
        let mut count = 0;
        multiply(&matrix, inner, &input, width, |row, column, found| {
            let sum = |lane: usize| (0..inner).map(|k| matrix[row * inner + k] * input[k * width + column][lane]).sum();
            assert_eq!(found.to_array(), std::array::from_fn::<f64, 4, _>(sum));
            count += 1;
        });
        assert_eq!(count, rows * width);
    }
}
