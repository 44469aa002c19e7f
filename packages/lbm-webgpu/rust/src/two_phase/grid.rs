//! Four cells of a row at a time, with their neighbours.

use super::layout::*;
use crate::layout::{DIRECTIONS, WEIGHTS_9, WEIGHTS_19};
use wave_runtime::for_each_range;
use wide::f32x4;

pub type Four = f32x4;
pub type Offset = [isize; 3];

pub const HERE: Offset = [0; 3];
const CELLS_IN_A_TASK: usize = 4096;

/// Repeats its body for each axis of `D` dimensions, so that offsets are constants.
macro_rules! each_axis {
    ($axis:ident in $dimensions:ident, $body:block) => {
        each!($axis in [0, 2], $body);
        if $dimensions == 3 {
            each!($axis in [1], $body);
        }
    };
}

/// Likewise for each link of D2Q9 or D3Q19.
macro_rules! each_link {
    ($link:ident in $dimensions:ident, $body:block) => {
        each!($link in [1, 2, 3, 4, 5, 6, 7, 8], $body);
        if $dimensions == 3 {
            each!($link in [9, 10, 11, 12, 13, 14, 15, 16, 17, 18], $body);
        }
    };
}

macro_rules! each {
    ($name:ident in [$($value:literal),*], $body:block) => {
        $({
            let $name: usize = $value;
            $body
        })*
    };
}

#[repr(C)]
pub struct Job {
    pub counts: [usize; 3],
    pub base: usize,
    pub other: usize,
    pub a: usize,
    pub b: usize,
    pub c: usize,
    pub weight: f32,
}

#[inline(always)]
pub fn splat(value: f32) -> Four {
    Four::splat(value)
}

#[inline(always)]
pub fn link<const D: usize>(index: usize) -> (Offset, f32) {
    (DIRECTIONS[index], if D == 2 { WEIGHTS_9[index] } else { WEIGHTS_19[index] })
}

#[inline(always)]
pub fn step(axis: usize, by: isize) -> Offset {
    [if axis == 0 { by } else { 0 }, if axis == 1 { by } else { 0 }, if axis == 2 { by } else { 0 }]
}

/// The one or two axes of a link.
#[inline(always)]
pub fn axes_of(e: Offset) -> (usize, Option<usize>) {
    match (e[0] != 0, e[1] != 0, e[2] != 0) {
        (true, true, _) => (0, Some(1)),
        (true, _, true) => (0, Some(2)),
        (_, true, true) => (1, Some(2)),
        (true, _, _) => (0, None),
        (_, true, _) => (1, None),
        _ => (2, None),
    }
}

#[inline(always)]
pub fn signed(value: Four, sign: isize) -> Four {
    if sign < 0 { -value } else { value }
}

/// e·v
#[inline(always)]
pub fn along(e: Offset, vector: [Four; 3]) -> Four {
    match axes_of(e) {
        (first, Some(second)) => signed(vector[first], e[first]) + signed(vector[second], e[second]),
        (first, None) => signed(vector[first], e[first]),
    }
}

/// v += e · size
#[inline(always)]
pub fn add_along(e: Offset, size: Four, vector: &mut [Four; 3]) {
    let (first, second) = axes_of(e);
    vector[first] += signed(size, e[first]);
    if let Some(second) = second {
        vector[second] += signed(size, e[second]);
    }
}

#[inline(always)]
pub fn square([x, y, z]: [Four; 3]) -> Four {
    x * x + y * y + z * z
}

/// ρ(φ) and μ(φ) of eqs. 2.26 and 2.27 are linear in this.
#[inline(always)]
pub fn clamped(phase: Four) -> Four {
    phase.fast_max(splat(0.0)).fast_min(splat(1.0))
}

#[inline(always)]
pub fn density(air: Four, phase: Four) -> Four {
    air + (splat(1.0) - air) * clamped(phase)
}

#[derive(Clone, Copy)]
pub struct Grid {
    memory: *mut f32,
    base: usize,
    pub counts: [usize; 3],
    pub stride: usize,
    plane: usize,
}

// Safety: within a pass a row writes only its own words, and none that another row reads.
unsafe impl Sync for Grid {}

impl Grid {
    /// # Safety
    /// `memory` has the layout of `layout.ts`, with a level of these counts at `base`.
    pub unsafe fn new(memory: *mut f32, counts: [usize; 3], base: usize) -> Self {
        let stride = 4 * counts[0].div_ceil(4) + 2;
        Self { memory, base, counts, stride, plane: stride * counts[1] * counts[2] }
    }

    pub fn coarser(&self, job: &Job) -> Self {
        // Safety: the job of a pass between levels gives the coarser one's place.
        unsafe { Self::new(self.memory, self.counts.map(|count| count.div_ceil(2)), job.other) }
    }

    pub fn rows(&self) -> usize {
        self.counts[1] * self.counts[2]
    }

    pub fn word(&self, at: usize) -> f32 {
        unsafe { *self.memory.add(at) }
    }

    pub fn set_word(&self, at: usize, value: f32) {
        unsafe { *self.memory.add(at) = value }
    }

    pub fn setting(&self, at: usize) -> Four {
        splat(self.word(at))
    }

    pub fn settings(&self, at: usize) -> [Four; 3] {
        [0, 1, 2].map(|axis| self.setting(at + axis))
    }

    pub fn place(&self, plane: usize) -> usize {
        self.base + plane * self.plane
    }

    /// Its cells, followed by the room that makes whole groups of four.
    #[inline(always)]
    pub fn row<'a>(&self, plane: usize, row: usize) -> &'a mut [f32] {
        unsafe {
            std::slice::from_raw_parts_mut(self.memory.add(self.place(plane) + row * self.stride + 1), self.stride - 2)
        }
    }

    /// Calls `body` for each row, and then copies the ends of that row in the planes that it wrote.
    #[inline(always)]
    pub fn each_row(&self, written: &[usize], body: impl Fn(usize) + Sync) {
        for_each_range(0..self.rows(), CELLS_IN_A_TASK.div_ceil(self.stride), |rows, _| {
            for row in rows {
                body(row);
                for &plane in written {
                    let before = self.place(plane) + row * self.stride;
                    self.set_word(before, self.word(before + self.counts[0]));
                    self.set_word(before + self.counts[0] + 1, self.word(before + 1));
                }
            }
        });
    }

    #[inline(always)]
    pub fn walk(&self, row: usize, mut body: impl FnMut(&Site)) {
        let [nx, ny, nz] = self.counts;
        let around = |at: usize, count: usize| {
            [if at == 0 { count } else { at } - 1, at, if at + 1 == count { 0 } else { at + 1 }]
        };
        let (j, k) = (row % ny, row / ny);
        let (ys, zs) = (around(j, ny), around(k, nz));
        let line = |y: usize, z: usize| self.base + 1 + self.stride * (ys[y] + ny * zs[z]);
        let rows = [0, 1, 2].map(|z| [line(0, z), line(1, z), line(2, z)]);
        let grid = *self;
        for i in (0..nx).step_by(4) {
            body(&Site { grid, rows, index: [i, j, k] });
        }
    }

    #[inline(always)]
    pub fn sweep(&self, written: &[usize], body: impl Fn(&Site) + Sync) {
        self.each_row(written, |row| self.walk(row, &body));
    }
}

pub struct Site {
    grid: Grid,
    rows: [[usize; 3]; 3],
    pub index: [usize; 3],
}

impl Site {
    #[inline(always)]
    fn address(&self, plane: usize, e: Offset) -> *mut [f32; 4] {
        let word = self.rows[(e[2] + 1) as usize][(e[1] + 1) as usize] + plane * self.grid.plane + self.index[0];
        unsafe { self.grid.memory.add(word).offset(e[0]).cast() }
    }

    #[inline(always)]
    pub fn at(&self, plane: usize, e: Offset) -> Four {
        Four::from_array(unsafe { *self.address(plane, e) })
    }

    #[inline(always)]
    pub fn own(&self, plane: usize) -> Four {
        self.at(plane, HERE)
    }

    #[inline(always)]
    pub fn set(&self, plane: usize, value: Four) {
        unsafe { *self.address(plane, HERE) = value.to_array() }
    }

    #[inline(always)]
    pub fn vector<const D: usize>(&self, plane: usize, e: Offset) -> [Four; 3] {
        [self.at(plane, e), if D == 3 { self.at(plane + 1, e) } else { splat(0.0) }, self.at(plane + 2, e)]
    }

    /// Whether any of the four is within a link of a solid cell.
    #[inline(always)]
    pub fn is_walled(&self) -> bool {
        splat(0.0).simd_lt(self.own(PLANE_WALLED)).any()
    }

    /// 1 or 0.
    #[inline(always)]
    pub fn open(&self, e: Offset) -> Four {
        self.at(PLANE_KIND, e).fast_max(splat(0.0))
    }

    #[inline(always)]
    pub fn sticks(&self, e: Offset) -> Four {
        (-self.at(PLANE_KIND, e)).fast_max(splat(0.0))
    }

    #[inline(always)]
    pub fn columns(&self) -> Four {
        splat(self.index[0] as f32) + Four::from_array([0.0, 1.0, 2.0, 3.0])
    }

    /// The share of the way to its target that a zone takes these cells in some seconds, and the target's three parts.
    #[inline(always)]
    pub fn zone(&self, tables: usize, seconds: Four) -> (Four, [Four; 3]) {
        let (grid, [i, _, k]) = (&self.grid, self.index);
        let line =
            |row: usize| Four::from_array(unsafe { *grid.memory.add(tables + row * grid.stride + 1 + i).cast() });
        let sheet = |index: usize| line(1 + index * grid.counts[2] + k);
        let part = |index: usize| sheet(index) + grid.setting(SETTING_BLEND) * (sheet(index + 3) - sheet(index));
        (line(0) * seconds / (splat(1.0) + line(0) * seconds), [part(0), part(1), part(2)])
    }
}
