//! Loops over the parts of the lattice where there is work, so that none is spent on air.
//!
//! Each group of four cells has a byte of marks, and each row one for all its groups.

use crate::layout::*;
use crate::state::{State, bits, is_wet};
use wave_runtime::{Singles, for_each, thread_count};

pub const WET: u8 = 1;
pub const SURFACE: u8 = 2;
/// Has a wet cell with diverted links.
pub const WALLED: u8 = 4;
/// Has a cell that changes its state in this update, or one beside it. It has bytes of its own, as any thread may set it.
pub const TOUCHED: u8 = 8;

/// Fewer cells than this are not worth a task.
const TASK_CELLS: usize = 2048;
const TASKS_PER_THREAD: usize = 48;

#[derive(Clone, Copy, Default)]
pub struct Row {
    pub index: usize,
    /// Its first cell.
    pub start: usize,
    /// Its place in its layer.
    pub across: usize,
    pub z: usize,
    /// Of its centres above still water.
    pub height: f32,
}

#[inline(always)]
pub fn surface_lanes(fill: Singles) -> Singles {
    fill.simd_ge(Singles::ZERO) & fill.simd_le(Singles::ONE)
}

impl<const Q: usize> State<Q> {
    #[inline(always)]
    fn mark(&self, kind: u8, index: usize) -> *mut u8 {
        (self.marks + index + if kind == TOUCHED { self.given.stride / 2 } else { 0 }) as *mut u8
    }

    #[inline(always)]
    fn row_index(&self, start: usize) -> usize {
        self.given.stride / 4 + (start - self.given.first) / self.given.row
    }

    #[inline(always)]
    pub fn has(&self, kind: u8, cell: usize) -> bool {
        // Safety: there is a mark for every group.
        unsafe { *self.mark(kind, cell / 4) & kind != 0 }
    }

    pub fn touch(&self, cell: usize) {
        // Safety: as above; threads that race write the same value.
        [cell / 4, self.row_index(cell)]
            .into_iter()
            .for_each(|index| unsafe { self.mark(TOUCHED, index).write_volatile(TOUCHED) });
    }

    /// The indices in the whole grid, along x, of the group that starts `along` cells into a row.
    #[inline(always)]
    pub fn columns(&self, row: Row, along: usize) -> Singles {
        let table = self.tables.from(self.given.columns_at);
        if self.given.step_x == 1 { table.four(along) } else { Singles::splat(table.float(row.across)) }
    }

    /// Visits the rows that have any of the marks `kind`; for 0, all.
    #[inline(always)]
    pub fn for_rows(&self, kind: u8, body: impl Fn(Row) + Sync) {
        let Parameters { count_across, count_z, row, layer, first, level, stride, .. } = self.given;
        let (rows, per_layer) = (count_across * count_z, layer / row);
        let size = TASK_CELLS.div_ceil(row).max(rows / (TASKS_PER_THREAD * thread_count()));
        let tasks = rows.div_ceil(size);
        for_each(tasks, |task, _| {
            // Every other step starts where the last ended, on what is still in the cache.
            let start = size * if self.given.parity == 0 { task } else { tasks - 1 - task };
            let range = start..rows.min(start + size);
            for index in range {
                let (across, z) = (index % count_across, index / count_across);
                // Safety: there is a mark for every row.
                if kind == 0 || unsafe { *self.mark(kind, stride / 4 + z * per_layer + across) } & kind != 0 {
                    body(Row { index, start: first + z * layer + across * row, across, z, height: level + z as f32 });
                }
            }
        });
    }

    /// The first cell of each group in a row that has any of the marks `kind`; for 0, of all.
    #[inline(always)]
    pub fn groups(&self, row: Row, kind: u8) -> impl Iterator<Item = usize> {
        let all = (row.start / 4..(row.start + self.given.count_along).div_ceil(4)).map(|group| 4 * group);
        all.filter(move |&group| kind == 0 || self.has(kind, group))
    }

    #[inline(always)]
    pub fn for_surface_cells(&self, kind: u8, body: impl Fn(usize, Row) + Sync) {
        self.for_rows(kind, |row| {
            for group in self.groups(row, kind) {
                bits(surface_lanes(self.fill.four(group)).to_bitmask()).for_each(|lane| body(group + lane, row));
            }
        });
    }

    /// Marks the groups of a row that have the marks `kind` anew, and the row.
    pub fn classify(&self, row: Row, kind: u8) {
        for group in self.groups(row, kind) {
            let walled =
                (group..group + 4).any(|cell| is_wet(self.fill.float(cell)) && self.flags(cell) & FLAG_PATTERN != 0);
            let fill = self.fill.four(group);
            let (wet, surface) = (fill.simd_ge(Singles::ZERO).any(), surface_lanes(fill).any());
            let marks = (u8::from(wet) * WET) | (u8::from(surface) * SURFACE) | (u8::from(walled) * WALLED);
            // Safety: these marks belong to the row, as do those below.
            unsafe { (*self.mark(WET, group / 4), *self.mark(TOUCHED, group / 4)) = (marks, 0) };
        }
        let all = self.groups(row, 0).fold(0, |all, group| all | unsafe { *self.mark(WET, group / 4) });
        unsafe {
            (*self.mark(WET, self.row_index(row.start)), *self.mark(TOUCHED, self.row_index(row.start))) = (all, 0)
        };
    }
}

pub fn classify_all<const Q: usize>(state: &State<Q>) {
    state.for_rows(0, |row| state.classify(row, 0));
}
