//! The lattice in memory.
//!
//! Streaming is in place, by the AA pattern (Bailey et al. 2009): a collision writes each population where it read
//! the opposite one, and the meaning of the planes alternates. The word that holds what a cell has sent along a link
//! is the one in which its neighbour finds what arrives.

use crate::layout::*;
use wave_runtime::Singles;

/// Words at the address `start`, indexed without checks: every index is a cell of the grid plus one link, for which the
/// planes have margins, or a place in the tables that TypeScript laid out.
#[derive(Clone, Copy)]
pub struct Words(pub usize);

impl Words {
    #[inline(always)]
    fn pointer<T>(self, index: usize) -> *mut T {
        // Safety: see the type. An offset that is known to stay in bounds becomes part of the instruction that uses it.
        unsafe { (self.0 as *mut u32).offset(index.cast_signed()).cast() }
    }

    #[inline(always)]
    pub fn from(self, index: usize) -> Self {
        Self(self.0.wrapping_add(index.wrapping_mul(4)))
    }

    #[inline(always)]
    pub fn get<T: Copy>(self, index: usize) -> T {
        // Safety: see the type.
        unsafe { self.pointer::<T>(index).read_unaligned() }
    }

    #[inline(always)]
    pub fn set<T>(self, index: usize, value: T) {
        // Safety: see the type.
        unsafe { self.pointer::<T>(index).write_unaligned(value) }
    }

    #[inline(always)]
    pub fn float(self, index: usize) -> f32 {
        self.get(index)
    }

    /// Four cells in a row.
    #[inline(always)]
    pub fn four(self, index: usize) -> Singles {
        self.get(index)
    }

    /// Indices wrap, so a negative offset is added like any other.
    #[inline(always)]
    pub fn index(self, index: usize) -> usize {
        self.get::<i32>(index) as usize
    }

    #[inline(always)]
    pub fn add(self, index: usize, change: f32) {
        self.set(index, self.float(index) + change)
    }

    /// Writes the chosen lanes. The others get the value that they had, which no other thread is changing.
    #[inline(always)]
    pub fn set_lanes(self, index: usize, lanes: Singles, value: Singles) {
        self.set(index, lanes.bitselect(value, self.four(index)))
    }
}

pub struct State<const Q: usize> {
    pub given: Parameters,
    pub place: Words,
    pub fill: Words,
    pub mass: Words,
    pub density: Words,
    pub velocity: [Words; 3],
    pub normals: [Words; 2],
    /// The first plane of a background.
    pub background: Words,
    /// What each cell sent along each direction, after its last collision.
    pub sent: [Words; Q],
    /// What arrives at each cell, moving in each direction.
    pub arriving: [Words; Q],
    pub tables: Words,
    pub marks: usize,
}

#[inline(always)]
pub const fn opposite(direction: usize) -> usize {
    if direction == 0 { 0 } else { ((direction - 1) ^ 1) + 1 }
}

#[inline(always)]
pub fn is_wet(fill: f32) -> bool {
    fill >= 0.0
}

#[inline(always)]
pub fn is_surface(fill: f32) -> bool {
    (0.0..=1.0).contains(&fill)
}

/// The numbers of the bits that are set.
#[inline(always)]
pub fn bits(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}

pub static VECTORS: [[f32; 3]; 19] = {
    let (mut vectors, mut index) = ([[0.0; 3]; 19], 0);
    while index < 57 {
        vectors[index / 3][index % 3] = DIRECTIONS[index / 3][index % 3] as f32;
        index += 1;
    }
    vectors
};

#[derive(Clone, Copy)]
pub struct Pattern(Words);

impl Pattern {
    #[inline(always)]
    pub fn diverted(self) -> u32 {
        self.0.get(PATTERN_DIVERTED)
    }

    #[inline(always)]
    pub fn is_cut(self, link: usize) -> bool {
        self.0.get::<u32>(PATTERN_CUT) >> link & 1 == 1
    }

    /// The direction in which the partner has sent what comes back along a link.
    #[inline(always)]
    pub fn source(self, link: usize) -> usize {
        self.0.index(PATTERN_SOURCES + link)
    }

    /// The cell at the other end of a link: `cell` itself where the link bounces back.
    #[inline(always)]
    pub fn partner(self, cell: usize, link: usize) -> usize {
        cell.wrapping_add(self.0.index(PATTERN_OFFSETS + link))
    }
}

impl<const Q: usize> State<Q> {
    pub const WEIGHTS: &'static [f32; 19] = if Q == 9 { &WEIGHTS_9 } else { &WEIGHTS_19 };

    /// # Safety
    /// As for `run`.
    pub unsafe fn new(given: Parameters, planes: usize, tables: usize, marks: usize) -> Self {
        let plane = |index: usize| Words(planes).from(index * given.stride);
        let step = |i: usize| {
            let [x, y, z] = DIRECTIONS[i];
            (x * given.step_x as isize + y * given.step_y as isize + z * given.layer as isize) as usize
        };
        let sent: [Words; Q] = std::array::from_fn(|i| match given.parity {
            0 => plane(PLANE_POPULATIONS + opposite(i)),
            _ => plane(PLANE_POPULATIONS + i).from(step(i)),
        });
        Self {
            given,
            place: plane(PLANE_PLACE),
            fill: plane(PLANE_FILL),
            mass: plane(PLANE_MASS),
            density: plane(PLANE_DENSITY),
            velocity: std::array::from_fn(|axis| plane(PLANE_VELOCITY + axis)),
            normals: std::array::from_fn(|axis| plane(PLANE_POPULATIONS + Q + axis)),
            background: plane(PLANE_POPULATIONS + Q),
            sent,
            arriving: std::array::from_fn(|i| sent[i].from(step(opposite(i)))),
            tables: Words(tables),
            marks,
        }
    }

    #[inline(always)]
    pub fn flags(&self, cell: usize) -> u32 {
        self.place.get(cell)
    }

    #[inline(always)]
    pub fn pattern(&self, cell: usize) -> Pattern {
        Pattern(self.tables.from(self.given.patterns_at + (self.flags(cell) & FLAG_PATTERN) as usize * PATTERN_WORDS))
    }

    #[inline(always)]
    pub fn sent_along(&self, direction: usize) -> Words {
        // Safety: directions come from patterns and from loops up to `Q`.
        unsafe { *self.sent.get_unchecked(direction) }
    }

    #[inline(always)]
    pub fn arriving_along(&self, direction: usize) -> Words {
        // Safety: as above.
        unsafe { *self.arriving.get_unchecked(direction) }
    }

    /// Each link of a cell that leads to another cell, with that cell.
    #[inline(always)]
    pub fn partners(&self, cell: usize) -> impl Iterator<Item = (usize, usize)> {
        let pattern = self.pattern(cell);
        (1..Q).map(move |link| (link, pattern.partner(cell, link))).filter(move |&(_, other)| other != cell)
    }

    /// Of a cell's centre above still water.
    #[inline(always)]
    pub fn height(&self, cell: usize) -> f32 {
        self.given.level + ((cell - self.given.first) / self.given.layer) as f32
    }

    #[inline(always)]
    pub fn velocity_at(&self, cell: usize) -> [f32; 3] {
        self.velocity.map(|plane| plane.float(cell))
    }
}
