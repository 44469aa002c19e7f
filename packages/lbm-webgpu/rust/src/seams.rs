//! Between nested grids. They trade moments before the collision: density and velocity as they are, and the stress
//! beyond equilibrium in the ratio of τΔt (Dupuis and Chopard 2003). Higher moments are left in equilibrium.

use crate::layout::*;
use crate::moments::{Moments, first, splat};
use crate::state::State;
use crate::walls::for_records;
use wave_runtime::{Singles, for_each_range};

const TASK_OFFERS: usize = 256;

pub fn offer<const Q: usize>(state: &State<Q>) {
    let Parameters { offers_at, offer_count, offer_to_at, .. } = state.given;
    for_each_range(0..offer_count, TASK_OFFERS, |range, _| {
        for index in range {
            let cell = state.tables.index(offers_at + index);
            let found = Moments::of::<Q>(|i| splat(state.arriving[i].float(cell)));
            let equilibrium = state.equilibrium(found.density, found.momentum, &state.background_at(cell));
            let Moments { density, momentum, normal, shear } = found.stressed(splat(-1.0), &equilibrium);
            let offer = state.tables.from(offer_to_at + index * SEAM_OFFER_WORDS);
            offer.set(0, first(density));
            [momentum, normal, shear]
                .into_iter()
                .enumerate()
                .for_each(|(k, part)| offer.set(1 + 3 * k, part.map(first)));
        }
    });
}

pub fn accept<const Q: usize>(state: &State<Q>) {
    let Parameters { seams_at, seam_count, seam_early_at, seam_late_at, seam_blend, seam_scale, .. } = state.given;
    for_records(state.tables.from(seams_at), seam_count, SEAM_WORDS, |record, cell| {
        let mut sums = [[Singles::ZERO; 3]; 2];
        for pair in (record.index(SEAM_FROM)..record.index(SEAM_TO)).step_by(2) {
            let (offer, weight) = (state.tables.from(state.tables.index(pair)), splat(state.tables.float(pair + 1)));
            for (sum, at) in sums.iter_mut().zip([seam_early_at, seam_late_at]) {
                (0..3).for_each(|k| sum[k] += weight * offer.four(at + 4 * k));
            }
        }
        let [[density, u, v, w], [xx, yy, zz, xy], [yz, xz, ..]] =
            [0, 1, 2].map(|k| (sums[0][k] + splat(seam_blend) * (sums[1][k] - sums[0][k])).to_array().map(splat));
        let found = Moments { density, momentum: [u, v, w], normal: [xx, yy, zz], shear: [xy, yz, xz] };
        let equilibrium = state.equilibrium(density, found.momentum, &state.background_at(cell));
        equilibrium.stressed(splat(seam_scale), &found).write(&state.arriving, cell);
    });
}
