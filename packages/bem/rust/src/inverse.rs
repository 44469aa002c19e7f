//! Inverts the small matrices of the preconditioner. A library's routine would allocate inside a parallel loop.

use wave_runtime::{LANES, Singles};

/// Gauss–Jordan elimination in place, with partial pivoting. Each of the `pivots.len()` rows has `width` packs.
pub fn invert(matrix: &mut [Singles], width: usize, pivots: &mut [usize]) {
    let size = pivots.len();
    for k in 0..size {
        let (pack, lane) = (k / LANES, k % LANES);
        let magnitude = |row: usize| matrix[row * width + pack].as_array()[lane].abs();
        pivots[k] = (k..size).fold(k, |best, row| if magnitude(row) > magnitude(best) { row } else { best });
        (0..width).for_each(|column| matrix.swap(k * width + column, pivots[k] * width + column));
        let (above, rest) = matrix[..size * width].split_at_mut(k * width);
        let (own, below) = rest.split_at_mut(width);
        let scale = 1.0 / std::mem::replace(&mut own[pack].as_mut_array()[lane], 1.0);
        own.iter_mut().for_each(|value| *value *= Singles::splat(scale));
        for row in above.chunks_exact_mut(width).chain(below.chunks_exact_mut(width)) {
            let factor = row[pack].as_array()[lane];
            row.iter_mut().zip(&*own).for_each(|(value, &pivot)| *value -= Singles::splat(factor) * pivot);
            row[pack].as_mut_array()[lane] = -factor * scale;
        }
    }
    for row in matrix[..size * width].chunks_exact_mut(width) {
        let row = wave_runtime::Pack::flatten_mut(row);
        (0..size).rev().for_each(|k| row.swap(k, pivots[k]));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inverts_a_matrix_that_needs_pivoting() {
        let mut matrix = [[0.0, 2.0, 0.0, 0.0], [0.0, 1.0, 4.0, 0.0], [5.0, 0.0, 0.0, 0.0]].map(Singles::from_array);
        invert(&mut matrix, 1, &mut [0; 3]);
        assert_eq!(
            matrix.map(Singles::to_array),
            [[0.0, 0.0, 0.2, 0.0], [0.5, 0.0, 0.0, 0.0], [-0.125, 0.25, 0.0, 0.0]]
        );
    }
}
