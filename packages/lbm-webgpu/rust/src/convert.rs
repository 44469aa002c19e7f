//! Cells that fill or run empty change their state (Janßen and Krafczyk 2011, §3.3 and §4.5).
//!
//! A full cell never touches a gas cell along a link. A cell that changes publishes what it holds beyond full or empty
//! as one share for each receiver, and the receivers gather it. Without a receiver it keeps that mass and stays as it is,
//! so none is lost.

use crate::layout::*;
use crate::moments::{Moments, splat};
use crate::state::{State, VECTORS, bits, is_wet, opposite};
use crate::sweep::{Row, SURFACE, TOUCHED, WET, surface_lanes};
use wave_runtime::{Singles, dot};

const LASTING: u32 = FLAG_PATTERN | FLAG_INLET | FLAG_OUTLET;

impl<const Q: usize> State<Q> {
    pub fn set_equilibrium(&self, cell: usize, density: f32, velocity: [f32; 3]) {
        self.density.set(cell, density);
        (0..3).for_each(|axis| self.velocity[axis].set(cell, velocity[axis]));
        Moments::equilibrium(splat(density), velocity.map(splat)).write(&self.sent, cell);
    }

    /// The mass of the cell if it were full.
    fn capacity(&self, cell: usize, row: Row) -> f32 {
        1.0 + (self.density.float(cell) - 3.0 * self.given.gravity * row.height)
    }

    fn add_flags(&self, cell: usize, flags: u32) {
        self.place.set(cell, self.flags(cell) | flags);
    }
}

pub fn start<const Q: usize>(state: &State<Q>) {
    state.for_rows(WET, |row| {
        for cell in (row.start..row.start + state.given.count_along).filter(|&cell| is_wet(state.fill.float(cell))) {
            let (density, velocity) = (splat(state.density.float(cell)), state.velocity_at(cell).map(splat));
            state.equilibrium(density, velocity, &state.background_at(cell)).write(&state.sent, cell);
        }
    });
}

/// Links carry no mass to a gas cell, so water one cell thick would hang in the air. It hops instead, with the chance
/// that gives it its own mean speed. All cells share one number, which keeps a sheet whole (Glimm 1965).
/// A `wisp` hops whatever is behind it.
fn hop<const Q: usize>(state: &State<Q>, cell: usize, wisp: bool) -> Option<usize> {
    let (pattern, mut chance) = (state.pattern(cell), state.given.chance);
    let is_gas = |link: usize| state.fill.float(pattern.partner(cell, link)) == FILL_GAS;
    for (axis, speed) in state.velocity_at(cell).into_iter().enumerate() {
        chance -= speed.abs() * state.given.interval as f32;
        if chance < 0.0 {
            let link = AXES[axis] + usize::from(speed < 0.0);
            let alone = if pattern.is_cut(opposite(link)) { link != AXES[2] } else { wisp || is_gas(opposite(link)) };
            return (alone && is_gas(link)).then_some(link);
        }
    }
    None
}

fn decide_cell<const Q: usize>(state: &State<Q>, cell: usize, row: Row) {
    let (mass, velocity) = (state.mass.float(cell), state.velocity_at(cell));
    if dot(velocity, velocity) > LIMIT_SPEED * LIMIT_SPEED {
        let scale = LIMIT_SPEED / dot(velocity, velocity).sqrt();
        state.set_equilibrium(cell, state.density.float(cell), velocity.map(|part| part * scale));
    }
    let (least, most) =
        state.partners(cell).map(|(_, other)| state.fill.float(other)).fold((1.0, 0.0), |(least, most), fill| {
            (if fill < least { fill } else { least }, if fill > most { fill } else { most })
        });
    let (stranded, free) = (most != FILL_FLUID, state.flags(cell) & FLAG_INLET == 0);
    let (spent, wisp) = (free && mass < if stranded { LIMIT_WISP } else { -LIMIT_MARGIN }, most < LIMIT_WISP);
    let change = if !spent && (least != FILL_GAS || mass > state.capacity(cell, row) + LIMIT_MARGIN) {
        FLAG_FILLS
    } else if let Some(link) = hop(state, cell, wisp && spent).filter(|_| free && stranded && (wisp || !spent)) {
        FLAG_EMPTIES | (link as u32) << FLAG_HOP_SHIFT
    } else if spent {
        FLAG_EMPTIES
    } else {
        return;
    };
    state.add_flags(cell, change);
    state.touch(cell);
    state.partners(cell).for_each(|(_, other)| state.touch(other));
}

/// The lanes that may change. Most surface cells lie between full and gas cells straight below and above them.
#[inline(always)]
fn unsettled<const Q: usize>(state: &State<Q>, group: usize, row: Row) -> Singles {
    let (mass, u, layer) = (state.mass.four(group), state.velocity.map(|plane| plane.four(group)), state.given.layer);
    let between = state.fill.four(group - layer).simd_eq(splat(FILL_FLUID))
        & state.fill.four(group + layer).simd_eq(splat(FILL_GAS));
    let capacity = state.density.four(group) + splat(1.0 - 3.0 * state.given.gravity * row.height);
    let within =
        mass.simd_gt(Singles::ZERO) & mass.simd_lt(capacity) & dot(u, u).simd_le(splat(LIMIT_SPEED * LIMIT_SPEED));
    surface_lanes(state.fill.four(group)) & !(between & within)
}

pub fn decide<const Q: usize>(state: &State<Q>) {
    state.for_rows(SURFACE, |row| {
        for group in state.groups(row, SURFACE) {
            bits(unsettled(state, group, row).to_bitmask()).for_each(|lane| decide_cell(state, group + lane, row));
        }
    });
}

/// Where a filling and an emptying cell touch, filling wins.
pub fn concede<const Q: usize>(state: &State<Q>) {
    state.for_surface_cells(TOUCHED, |cell, _| {
        let flags = state.flags(cell);
        if flags & FLAG_EMPTIES != 0 && state.partners(cell).any(|(_, other)| state.flags(other) & FLAG_FILLS != 0) {
            state.place.set(cell, flags & LASTING);
        }
    });
}

/// Whether a cell takes a share from a neighbour that fills, or from one that empties.
#[inline(always)]
fn receives<const Q: usize>(state: &State<Q>, cell: usize, change: u32) -> bool {
    let excluded = if change == FLAG_FILLS { FILL_FLUID } else { FILL_GAS };
    state.flags(cell) & change == 0 && state.fill.float(cell) != excluded
}

pub fn share<const Q: usize>(state: &State<Q>) {
    state.for_surface_cells(TOUCHED, |cell, row| {
        let (change, mass) = (state.flags(cell) & (FLAG_FILLS | FLAG_EMPTIES), state.mass.float(cell));
        if change == 0 || state.flags(cell) >> FLAG_HOP_SHIFT != 0 {
            return;
        }
        let excess = if change == FLAG_FILLS { mass - state.capacity(cell, row) } else { mass };
        let receivers = state.partners(cell).filter(|&(_, other)| receives(state, other, change)).count();
        if receivers > 0 {
            state.mass.set(cell, excess / receivers as f32);
        } else if change == FLAG_EMPTIES {
            // At an outlet it leaves the grid.
            state.add_flags(cell, if state.flags(cell) & FLAG_OUTLET == 0 { FLAG_STAYS } else { 0 });
        } else {
            // A void inside the water lowers the pressure there until the water around has closed it.
            // Suction would throw a light body about, so with moving ones it lowers it only to about zero.
            let pressure = (state.capacity(cell, row) - 1.0).max(state.given.gravity);
            let most = if state.given.skinned != 0 { pressure.min(LIMIT_DRAIN) } else { LIMIT_DRAIN };
            let taken = excess.clamp(-most, LIMIT_DRAIN);
            state.sent[0].add(cell, taken);
            state.density.add(cell, taken);
            state.add_flags(cell, if taken == excess { 0 } else { FLAG_STAYS });
        }
    });
}

#[inline(always)]
fn hops_in<const Q: usize>(state: &State<Q>, link: usize, other: usize) -> bool {
    (state.flags(other) >> FLAG_HOP_SHIFT) as usize == opposite(link)
}

/// A new cell starts from the mean of its wet neighbours (eq. 3.9), or of the drops that hop into it. This loses a little
/// of a wave. Extrapolation loses less, but feeds energy to fast sheets.
fn refill<const Q: usize>(state: &State<Q>, cell: usize, by_hop: bool) {
    let (mut total, mut sum) = (0.0, Singles::ZERO);
    for (link, other) in state.partners(cell) {
        if if by_hop { hops_in(state, link, other) } else { is_wet(state.fill.float(other)) } {
            // A drop keeps its pressure p, not p + gz.
            let lift = if by_hop { 3.0 * state.given.gravity * VECTORS[link][2] } else { 0.0 };
            let [u, v, w] = state.velocity_at(other);
            total += State::<Q>::WEIGHTS[link];
            sum += splat(State::<Q>::WEIGHTS[link]) * Singles::from([state.density.float(other) - lift, u, v, w]);
        }
    }
    let [density, u, v, w] = (sum / splat(total)).to_array();
    state.set_equilibrium(cell, density, [u, v, w]);
}

fn gather_cell<const Q: usize>(state: &State<Q>, cell: usize, row: Row) {
    let (fill, mut gain, mut shared, mut hopped) = (state.fill.float(cell), 0.0, false, false);
    for (link, other) in state.partners(cell) {
        let flags = state.flags(other);
        let change = flags & (FLAG_FILLS | FLAG_EMPTIES);
        if change == 0 {
            continue;
        }
        let (hops, shares) =
            (hops_in(state, link, other), flags >> FLAG_HOP_SHIFT == 0 && receives(state, cell, change));
        if hops || shares {
            gain += state.mass.float(other);
            (shared, hopped) = (shared || shares, hopped || hops);
        }
    }
    if !(shared || hopped) {
        return;
    }
    state.mass.add(cell, if fill == FILL_FLUID { gain + state.capacity(cell, row) } else { gain });
    state.add_flags(cell, FLAG_OPENS);
    if fill == FILL_GAS {
        refill(state, cell, !shared);
    }
}

pub fn gather<const Q: usize>(state: &State<Q>) {
    state.for_rows(TOUCHED, |row| {
        let cells = state.groups(row, TOUCHED).flat_map(|group| group..group + 4);
        cells.filter(|&cell| state.fill.float(cell) != FILL_SOLID).for_each(|cell| gather_cell(state, cell, row));
    });
}

fn commit_cell<const Q: usize>(state: &State<Q>, cell: usize) {
    let flags = state.flags(cell);
    if flags & (FLAG_FILLS | FLAG_EMPTIES) != 0 && flags & FLAG_STAYS == 0 {
        state.fill.set(cell, if flags & FLAG_FILLS != 0 { FILL_FLUID } else { FILL_GAS });
        state.mass.set(cell, 0.0f32);
    } else if flags & FLAG_OPENS != 0 {
        state.fill.set(cell, state.mass.float(cell).clamp(0.0, 1.0));
    }
    state.place.set(cell, flags & LASTING);
}

pub fn commit<const Q: usize>(state: &State<Q>) {
    state.for_rows(TOUCHED, |row| {
        state.groups(row, TOUCHED).flat_map(|group| group..group + 4).for_each(|cell| commit_cell(state, cell));
        state.classify(row, TOUCHED);
    });
}
