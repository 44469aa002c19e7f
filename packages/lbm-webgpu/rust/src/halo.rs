//! Copies the state of four columns along x into a message for another rank, and out of one. It has no twin in WGSL.
//!
//! A message holds the fills of each group of four cells and, if any of them is wet, the rest of their state.

use crate::layout::*;
use crate::state::{State, Words};
use crate::sweep::surface_lanes;
use wave_runtime::Singles;

/// Visits the first cell of each group in the four columns from `column` on.
#[inline(always)]
fn for_groups<const Q: usize>(state: &State<Q>, column: usize, mut body: impl FnMut(usize)) {
    let Parameters { count_along, count_across, count_z, step_x, row, layer, first, .. } = state.given;
    let (rows, length) = if step_x == 1 { (count_across, 4) } else { (4, count_along) };
    for z in 0..count_z {
        for across in 0..rows {
            let start = first + z * layer + across * row + column * step_x;
            (start..start + length).step_by(4).for_each(&mut body);
        }
    }
}

/// The planes that a wet cell needs besides its fill.
#[inline(always)]
fn for_planes<const Q: usize>(state: &State<Q>, mut body: impl FnMut(Words)) {
    [state.mass, state.density, state.velocity[0], state.velocity[2]].into_iter().for_each(&mut body);
    if Q == 19 {
        body(state.velocity[1]);
    }
    state.sent.iter().for_each(|&plane| body(plane));
}

/// Returns the length of the message in words.
pub fn pack<const Q: usize>(state: &State<Q>, column: usize, message: Words) -> usize {
    let mut at = 0;
    for_groups(state, column, |cell| {
        let mut put = |plane: Words| {
            message.set(at, plane.four(cell));
            at += 4;
        };
        put(state.fill);
        if state.fill.four(cell).simd_ge(Singles::ZERO).any() {
            for_planes(state, put);
        }
    });
    at
}

/// Returns the words that it has read. Cells that change their state are touched, for `commit` to mark them anew.
pub fn unpack<const Q: usize>(state: &State<Q>, column: usize, message: Words) -> usize {
    let kinds = |fill: Singles| (fill.simd_ge(Singles::ZERO).to_bitmask(), surface_lanes(fill).to_bitmask());
    let mut at = 0;
    for_groups(state, column, |cell| {
        let (before, after) = (kinds(state.fill.four(cell)), kinds(message.four(at)));
        let mut take = |plane: Words| {
            plane.set(cell, message.four(at));
            at += 4;
        };
        take(state.fill);
        if after.0 != 0 {
            for_planes(state, take);
        } else if before.0 != 0 {
            state.mass.set(cell, Singles::ZERO);
        }
        if before != after {
            state.touch(cell);
            state.touch(cell + 3);
        }
    });
    at
}
