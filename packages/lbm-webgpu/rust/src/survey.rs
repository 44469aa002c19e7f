//! Sums over each row, for the budget and the watch on divergence. Ghosts of other ranks' cells do not count.

use crate::layout::*;
use crate::moments::splat;
use crate::state::State;
use crate::sweep::{WET, surface_lanes};
use wave_runtime::{Singles, dot};
use wide::u32x4;

pub fn survey<const Q: usize>(state: &State<Q>) {
    let [own_from, own_to] = [state.given.own_from, state.given.own_to].map(|column| splat(column as f32));
    state.for_rows(0, |row| {
        let mut sums = [Singles::ZERO; SURVEY_WORDS];
        let hydrostatic = splat(3.0 * state.given.gravity * row.height);
        for group in state.groups(row, WET) {
            let (fill, mass) = (state.fill.four(group), state.mass.four(group));
            let own = (state.place.get::<u32x4>(group) & u32x4::splat(FLAG_COVERED)).simd_eq(u32x4::ZERO);
            let columns = state.columns(row, group - row.start);
            let counted = columns.simd_ge(own_from) & columns.simd_lt(own_to) & Singles::from_bits(own);
            let (full, surface) = (fill.simd_eq(splat(FILL_FLUID)) & counted, surface_lanes(fill) & counted);
            let (u, water) =
                (state.velocity.map(|plane| plane.four(group)), fill.fast_min(Singles::ONE) & (full | surface));
            let squared = dot(u, u) & (full | surface);
            sums[SURVEY_FULL] += Singles::ONE & full;
            sums[SURVEY_PARTIAL] += fill & surface;
            sums[SURVEY_EXTRA] += ((state.density.four(group) - hydrostatic) & full) + ((mass - fill) & surface);
            sums[SURVEY_LIFT] += splat(0.5) * water * (water - Singles::ONE);
            sums[SURVEY_KINETIC] += splat(0.5) * water * squared;
            sums[SURVEY_FASTEST] = sums[SURVEY_FASTEST].fast_max(squared);
            sums[SURVEY_CAPPED] += water & surface & squared.simd_gt(splat(0.98 * LIMIT_SPEED * LIMIT_SPEED));
        }
        let mut totals = sums.map(Singles::reduce_add);
        totals[SURVEY_FASTEST] = sums[SURVEY_FASTEST].to_array().into_iter().fold(0.0, f32::max);
        state.tables.set(state.given.survey_at + SURVEY_WORDS * row.index, totals);
    });
}
