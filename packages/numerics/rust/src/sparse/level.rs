//! One matrix of a hierarchy, with Gauss–Seidel sweeps.
//!
//! Blocks of rows are swept at once, each with the others' old values. The blocks are fixed, so results do not depend
//! on the thread count.

use super::matrix::{BLOCK, Matrix};
use std::ops::Range;
use wave_runtime::{Shared, for_each_range};

/// The slots of a row: where its own block begins, its diagonal, and where that block ends.
#[derive(Clone, Copy)]
struct Marks([u32; 3]);

pub struct Level {
    pub matrix: Matrix,
    marks: Vec<Marks>,
    inverse_diagonal: Vec<f64>,
    work: Vec<f64>,
}

impl Level {
    pub fn new(matrix: Matrix) -> Self {
        let size = matrix.height();
        assert!(size == matrix.width());
        let marks = (0..size).map(|row| {
            let first = row - row % BLOCK;
            let slots = [first, row, first + BLOCK].map(|column| matrix.slot_from(row, column));
            assert!(slots[1] < slots[2] && matrix.column(slots[1]) == row, "row {row} has no diagonal");
            Marks(slots.map(|slot| slot as u32))
        });
        let mut level =
            Self { marks: marks.collect(), matrix, inverse_diagonal: vec![0.0; size], work: vec![0.0; size] };
        level.invert_diagonal();
        level
    }

    #[inline(always)]
    pub fn diagonal_slot(&self, row: usize) -> usize {
        self.marks[row].0[1] as usize
    }

    pub fn invert_diagonal(&mut self) {
        for row in 0..self.matrix.height() {
            let diagonal = self.matrix.values[self.diagonal_slot(row)];
            self.inverse_diagonal[row] = if diagonal > 0.0 { 1.0 / diagonal } else { 0.0 };
        }
    }

    /// Sets `out[row]` to `value(row, marks)`, where `value` reads nothing of `out` outside the row's block.
    #[inline(always)]
    fn sweep<const BACK: bool>(
        marks: &[Marks],
        out: &mut [f64],
        value: impl Fn(usize, [usize; 3], *const f64) -> f64 + Sync,
    ) {
        assert!(out.len() == marks.len());
        let out = Shared::new(out);
        for_each_range(0..marks.len(), BLOCK, |Range { start, end }, _| {
            // Safety: each task reads and writes its own rows.
            let all = unsafe { out.part(start..end) }.as_mut_ptr().wrapping_sub(start);
            for step in start..end {
                let row = if BACK { start + end - 1 - step } else { step };
                unsafe { *all.wrapping_add(row) = value(row, marks[row].0.map(|slot| slot as usize), all) };
            }
        });
    }

    /// A forward sweep from zero.
    pub fn presmooth(&self, side: &[f64], x: &mut [f64]) {
        let matrix = &self.matrix;
        Self::sweep::<false>(&self.marks, x, |row, [first, diagonal, _], x| {
            (side[row] - unsafe { matrix.sum(&matrix.values, first..diagonal, x) }) * self.inverse_diagonal[row]
        });
    }

    /// The residual just after `presmooth`, which is what that sweep left out.
    pub fn presmoothed_residual(&mut self, x: &[f64]) -> &[f64] {
        let matrix = &self.matrix;
        assert!(x.len() == matrix.width());
        Self::sweep::<false>(&self.marks, &mut self.work, |row, [first, diagonal, _], _| unsafe {
            let Range { start, end } = matrix.slots(row);
            -matrix.sum(&matrix.values, start..first, x.as_ptr())
                - matrix.sum(&matrix.values, diagonal + 1..end, x.as_ptr())
        });
        &self.work
    }

    /// A backward sweep.
    pub fn postsmooth(&mut self, side: &[f64], x: &mut [f64]) {
        let matrix = &self.matrix;
        assert!(x.len() == matrix.width());
        let side = if x.len() <= BLOCK {
            side
        } else {
            Self::sweep::<false>(&self.marks, &mut self.work, |row, [first, _, last], _| unsafe {
                let Range { start, end } = matrix.slots(row);
                side[row]
                    - matrix.sum(&matrix.values, start..first, x.as_ptr())
                    - matrix.sum(&matrix.values, last..end, x.as_ptr())
            });
            &self.work
        };
        Self::sweep::<true>(&self.marks, x, |row, [first, _, last], x| unsafe {
            *x.add(row) + (side[row] - matrix.sum(&matrix.values, first..last, x)) * self.inverse_diagonal[row]
        });
    }
}
