//! Products with a square matrix that is stored by columns, and its LU factors with partial pivoting.

use std::array::from_fn;
use std::ops::Range;
use wave_runtime::{Doubles, Pack, Shared, for_each_range};

/// The columns that are eliminated together, and the side of the tiles that they update.
const BLOCK: usize = 64;
const TILE: usize = 4;

/// `target` −= the product of `weights` with as many columns, which start `stride` apart in `columns`.
fn subtract_columns(target: &mut [f64], columns: &[f64], stride: usize, weights: &[f64]) {
    let (count, (fours, rest)) = (target.len(), weights.as_chunks::<4>());
    for (k, w) in fours.iter().enumerate() {
        let [a, b, c, d] = from_fn(|j| &columns[(4 * k + j) * stride..][..count]);
        for i in 0..count {
            target[i] -= (w[0] * a[i] + w[1] * b[i]) + (w[2] * c[i] + w[3] * d[i]);
        }
    }
    for (k, weight) in rest.iter().enumerate() {
        let column = &columns[(4 * fours.len() + k) * stride..][..count];
        target.iter_mut().zip(column).for_each(|(value, entry)| *value -= weight * entry);
    }
}

/// The same on all threads.
pub fn subtract_product(target: &mut [f64], columns: &[f64], stride: usize, weights: &[f64]) {
    let (count, target) = (target.len(), Shared::new(target));
    for_each_range(0..count, 512, |rows, _| {
        // Safety: each task writes its own rows.
        subtract_columns(unsafe { target.part(rows.clone()) }, &columns[rows.start..], stride, weights);
    });
}

/// Solves with the unit lower triangle that starts at `corner`.
fn forward(values: &mut [f64], corner: &[f64], stride: usize) {
    for j in 1..values.len() {
        let (done, rest) = values.split_at_mut(j);
        subtract_columns(rest, &corner[(j - 1) * stride + j..], stride, &done[j - 1..]);
    }
}

/// Factorises the columns of one block, from its first row down.
fn eliminate(matrix: &mut [f64], size: usize, block: Range<usize>, pivots: &mut [u32]) {
    for j in block.clone() {
        let (left, right) = matrix.split_at_mut(j * size);
        let (upper, lower) = right[block.start..size].split_at_mut(j - block.start);
        if j > block.start {
            forward(upper, &left[block.start * (size + 1)..], size);
            subtract_columns(lower, &left[block.start * size + j..], size, upper);
        }
        let pivot = (0..lower.len()).fold(0, |best, i| if lower[i].abs() > lower[best].abs() { i } else { best });
        pivots[j] = (j + pivot) as u32;
        block.clone().for_each(|column| matrix.swap(column * size + j, column * size + j + pivot));
        let inverse = 1.0 / matrix[j * size + j];
        matrix[j * size + j + 1..(j + 1) * size].iter_mut().for_each(|value| *value *= inverse);
    }
}

fn exchange(values: &mut [f64], pivots: &[u32], rows: impl Iterator<Item = usize>) {
    rows.for_each(|row| values.swap(row, pivots[row] as usize));
}

/// Subtracts L·U from the rows under a block, in up to `TILE` columns that hold U in the block's rows.
fn update(columns: &mut [f64], size: usize, start: usize, lower: &[[Doubles; 2]]) {
    let (width, mut upper) = (columns.len() / size, [[0.0; TILE]; BLOCK]);
    (0..width).for_each(|j| (0..BLOCK).for_each(|k| upper[k][j] = columns[j * size + start + k]));
    for (strip, first) in lower.chunks_exact(BLOCK).zip((start + BLOCK..size).step_by(TILE)) {
        let mut tile = [[Doubles::default(); 2]; TILE];
        for (l, u) in strip.iter().zip(&upper) {
            for j in 0..TILE {
                let factor = Doubles::constant(u[j]);
                tile[j] = [tile[j][0] + factor * l[0], tile[j][1] + factor * l[1]];
            }
        }
        for j in 0..width {
            let rows = &mut columns[j * size + first..j * size + size.min(first + TILE)];
            rows.iter_mut().zip(Doubles::flatten(&tile[j])).for_each(|(value, product)| *value -= product);
        }
    }
}

/// In place. Row j was exchanged with row `pivots[j]`. A singular matrix leaves values that are not finite.
pub fn factorise(matrix: &mut [f64], pivots: &mut [u32]) {
    let (size, mut lower) = (pivots.len(), Vec::new());
    for start in (0..size).step_by(BLOCK) {
        let end = size.min(start + BLOCK);
        eliminate(matrix, size, start..end, pivots);
        let (done, rest) = matrix.split_at_mut(end * size);
        done[..start * size].chunks_exact_mut(size).for_each(|column| exchange(column, pivots, start..end));
        let entry = |row: usize, k: usize| if row < size { done[(start + k) * size + row] } else { 0.0 };
        lower.clear();
        for row in (end..size).step_by(TILE) {
            lower.extend((0..BLOCK).map(|k| [0, 2].map(|half| Doubles::from_fn(|lane| entry(row + half + lane, k)))));
        }
        let rest = Shared::new(rest);
        for_each_range(0..size - end, TILE, |own, _| {
            // Safety: each task writes its own columns.
            let columns = unsafe { rest.part(own.start * size..own.end * size) };
            for column in columns.chunks_exact_mut(size) {
                exchange(column, pivots, start..end);
                forward(&mut column[start..end], &done[start * (size + 1)..], size);
            }
            update(columns, size, start, &lower);
        });
    }
}

pub fn solve(factors: &[f64], pivots: &[u32], values: &mut [f64]) {
    let size = pivots.len();
    exchange(values, pivots, 0..size);
    for start in (0..size).step_by(BLOCK) {
        let end = size.min(start + BLOCK);
        let (own, below) = values[start..].split_at_mut(end - start);
        forward(own, &factors[start * (size + 1)..], size);
        subtract_product(below, &factors[start * size + end..], size, own);
    }
    for start in (0..size).step_by(BLOCK).rev() {
        let (above, own) = values[..size.min(start + BLOCK)].split_at_mut(start);
        for j in (0..own.len()).rev() {
            let column = &factors[(start + j) * size + start..];
            own[j] /= column[j];
            let (rest, done) = own.split_at_mut(j);
            subtract_columns(rest, column, size, &done[..1]);
        }
        subtract_product(above, &factors[start * size..], size, own);
    }
}

pub fn solve_transposed(factors: &[f64], pivots: &[u32], values: &mut [f64]) {
    let size = pivots.len();
    let product = |values: &[f64], j: usize, rows: Range<usize>| -> f64 {
        factors[j * size..][rows.clone()].iter().zip(&values[rows]).map(|(entry, value)| entry * value).sum()
    };
    (0..size).for_each(|j| values[j] = (values[j] - product(values, j, 0..j)) / factors[j * size + j]);
    (0..size).rev().for_each(|j| values[j] -= product(values, j, j + 1..size));
    exchange(values, pivots, (0..size).rev());
}

/// Scales the rows to a largest entry of 1, and then the columns to a sum of sizes of 1, which is then the 1-norm.
pub fn equilibrate(matrix: &mut [f64], of_rows: &mut [f64], of_columns: &mut [f64]) {
    let size = of_rows.len();
    of_rows.fill(0.0);
    for column in matrix.chunks_exact(size) {
        of_rows.iter_mut().zip(column).for_each(|(most, entry)| *most = most.max(entry.abs()));
    }
    of_rows.iter_mut().for_each(|scale| *scale = 1.0 / *scale);
    for (column, scale) in matrix.chunks_exact_mut(size).zip(of_columns) {
        *scale = 1.0 / column.iter().zip(&*of_rows).map(|(entry, row)| entry.abs() * row).sum::<f64>();
        column.iter_mut().zip(&*of_rows).for_each(|(entry, row)| *entry *= row * *scale);
    }
}
