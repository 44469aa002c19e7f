//! The dense window of a frontal elimination: the rows that have entered and are not yet pivots.

use wave_runtime::{LANES, Lanes, splat};

/// Where a row's values lie, and one past the position of its last non-zero.
#[derive(Clone, Copy)]
pub struct Row {
    pub offset: usize,
    pub end: usize,
}

pub struct Front {
    values: Vec<f64>,
    stride: usize,
    /// The column position that stands first in each row's storage.
    base: usize,
    free: Vec<usize>,
    /// All rows so far. Those from `done` on are in the front, as are the column positions from `done` on.
    pub rows: Vec<Row>,
    pub done: usize,
}

impl Front {
    pub const fn new() -> Self {
        Self { values: Vec::new(), stride: 0, base: 0, free: Vec::new(), rows: Vec::new(), done: 0 }
    }

    pub fn reset(&mut self, height: usize, width: usize) {
        (self.stride, self.base, self.done) = (2 * width + LANES, 0, 0);
        self.values.clear();
        self.values.resize(height * self.stride, 0.0);
        self.free.clear();
        self.free.extend((0..height).map(|slot| slot * self.stride));
        self.rows.clear();
    }

    /// Adds a row, given by column positions below `entered`.
    pub fn add(&mut self, entries: impl Iterator<Item = (usize, f64)>, entered: usize) {
        if entered + LANES > self.base + self.stride {
            self.slide();
        }
        let mut row = Row { offset: self.free.pop().unwrap(), end: self.done };
        for (position, value) in entries {
            self.values[row.offset + position - self.base] += value;
            row.end = row.end.max(position + 1);
        }
        self.rows.push(row);
    }

    fn slide(&mut self) {
        let shift = self.done - self.base;
        for row in &self.rows[self.done..] {
            let storage = &mut self.values[row.offset..row.offset + self.stride];
            storage.copy_within(shift.., 0);
            storage[self.stride - shift..].fill(0.0);
        }
        self.base = self.done;
    }

    /// Exchanges a column with the first one, and returns the row with its largest entry. A lesser pivot in a shorter
    /// row would march Laplace's equation sideways, and rounding errors would grow with each column of the grid.
    pub fn choose_pivot(&mut self, position: usize) -> Option<usize> {
        let (first, other, mut largest, mut pivot) = (self.done - self.base, position - self.base, 0.0, None);
        for (index, row) in self.rows.iter_mut().enumerate().skip(self.done) {
            self.values.swap(row.offset + first, row.offset + other);
            if self.values[row.offset + other] != 0.0 {
                row.end = row.end.max(position + 1);
            }
            let size = self.values[row.offset + first].abs();
            if size > largest {
                (largest, pivot) = (size, Some(index));
            }
        }
        pivot
    }

    /// Eliminates the first column. Appends the pivot's row to `upper`, and the multipliers to `lower`.
    pub fn eliminate(&mut self, pivot: usize, lower: &mut Vec<f64>, upper: &mut Vec<f64>) {
        self.rows.swap(self.done, pivot);
        let (Row { offset, end }, first) = (self.rows[self.done], self.done - self.base);
        let (start, length) = (upper.len(), end - self.done);
        // The zeros that follow a row let it be taken in whole packs.
        let padded = (length - 1).next_multiple_of(LANES);
        upper.extend_from_slice(&self.values[offset + first..][..1 + padded]);
        self.values[offset + first..][..length].fill(0.0);
        self.free.push(offset);
        self.done += 1;
        let (inverse, source) = (1.0 / upper[start], upper[start + 1..].as_chunks::<LANES>().0);
        lower.extend(self.rows[self.done..].iter_mut().map(|row| {
            let (head, rest) = self.values[row.offset + first..][..1 + padded].split_first_mut().unwrap();
            let factor = std::mem::take(head) * inverse;
            if factor != 0.0 {
                row.end = row.end.max(end);
                for (to, from) in rest.as_chunks_mut::<LANES>().0.iter_mut().zip(source) {
                    *to = (Lanes::from_array(*to) - splat(factor) * Lanes::from_array(*from)).to_array();
                }
            }
            factor
        }));
        upper.truncate(start + length);
    }
}
