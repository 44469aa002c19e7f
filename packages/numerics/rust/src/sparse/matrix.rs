//! Sparse matrices by rows.

use std::ops::Range;
use wave_runtime::{Shared, for_each_range};

/// Rows for one task of a parallel loop.
pub const BLOCK: usize = 8192;

/// The columns of a row rise.
pub struct Matrix {
    pub values: Vec<f64>,
    starts: Vec<u32>,
    /// All are below `width`, on which `sum` relies.
    columns: Vec<u32>,
    width: usize,
}

impl Matrix {
    pub fn new(width: usize) -> Self {
        Self { values: Vec::new(), starts: vec![0], columns: Vec::new(), width }
    }

    pub fn push_row(&mut self, entries: impl IntoIterator<Item = (usize, f64)>) {
        for (column, value) in entries {
            assert!(column < self.width);
            self.columns.push(column as u32);
            self.values.push(value);
        }
        self.starts.push(self.columns.len() as u32);
    }

    pub fn height(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    pub fn slots(&self, row: usize) -> Range<usize> {
        self.starts[row] as usize..self.starts[row + 1] as usize
    }

    #[inline(always)]
    pub fn column(&self, slot: usize) -> usize {
        self.columns[slot] as usize
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        self.slots(row).map(|slot| (self.column(slot), self.values[slot]))
    }

    /// The first slot of a row whose column is at least `column`.
    pub fn slot_from(&self, row: usize, column: usize) -> usize {
        self.slots(row).start + self.columns[self.slots(row)].partition_point(|&own| (own as usize) < column)
    }

    /// Σ values · x over some slots, with `values` in this matrix's pattern.
    ///
    /// # Safety
    /// The slots lie within a row, `x` holds `width` values, and nothing writes those that are read.
    #[inline(always)]
    pub unsafe fn sum(&self, values: &[f64], slots: Range<usize>, x: *const f64) -> f64 {
        let mut total = 0.0;
        for slot in slots {
            total += unsafe { values.get_unchecked(slot) * *x.add(*self.columns.get_unchecked(slot) as usize) };
        }
        total
    }

    /// out = A x, or out += A x.
    pub fn multiply<const ADD: bool>(&self, x: &[f64], out: &mut [f64]) {
        assert!(x.len() == self.width);
        let out = Shared::new(out);
        for_each_range(0..self.height(), BLOCK, |rows, _| {
            // Safety: each task writes its own rows.
            for (target, row) in unsafe { out.part(rows.clone()) }.iter_mut().zip(rows) {
                let total = unsafe { self.sum(&self.values, self.slots(row), x.as_ptr()) };
                *target = if ADD { *target + total } else { total };
            }
        });
    }

    pub fn transposed(&self) -> Self {
        let mut starts = vec![0u32; self.width + 1];
        self.columns.iter().for_each(|&column| starts[column as usize + 1] += 1);
        (0..self.width).for_each(|row| starts[row + 1] += starts[row]);
        let (mut next, count) = (starts.clone(), self.columns.len());
        let (mut columns, mut values) = (vec![0; count], vec![0.0; count]);
        for row in 0..self.height() {
            for (column, value) in self.row(row) {
                (columns[next[column] as usize], values[next[column] as usize]) = (row as u32, value);
                next[column] += 1;
            }
        }
        Self { values, starts, columns, width: self.height() }
    }

    pub fn times(&self, other: &Self) -> Self {
        let (mut product, mut sums) = (Self::new(other.width), RowSums::new(other.width));
        for row in 0..self.height() {
            for (middle, factor) in self.row(row).filter(|entry| entry.1 != 0.0) {
                other.row(middle).for_each(|(column, value)| sums.add(column, factor * value));
            }
            product.push_row(sums.drain());
        }
        product
    }
}

/// One sparse row while it is summed.
pub struct RowSums {
    values: Vec<Option<f64>>,
    columns: Vec<usize>,
}

impl RowSums {
    pub fn new(width: usize) -> Self {
        Self { values: vec![None; width], columns: Vec::new() }
    }

    #[inline(always)]
    pub fn add(&mut self, column: usize, value: f64) {
        *self.values[column].get_or_insert_with(|| {
            self.columns.push(column);
            0.0
        }) += value;
    }

    /// The entries by rising column. Take them all, which empties the row.
    pub fn drain(&mut self) -> impl Iterator<Item = (usize, f64)> {
        self.columns.sort_unstable();
        self.columns.drain(..).map(|column| (column, self.values[column].take().unwrap_or_default()))
    }
}
