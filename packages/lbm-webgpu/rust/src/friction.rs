//! Walls with a turbulent boundary layer that is too thin for the grid.

use crate::layout::*;
use crate::moments::first;
use crate::state::{State, VECTORS, Words, is_wet};
use crate::walls::for_records;
use wave_runtime::dot;

/// Density and velocity of the total flow, as of the last step.
fn total_flow<const Q: usize>(state: &State<Q>, cell: usize) -> [f32; 4] {
    let (background, [u, v, w]) = (state.background_at(cell), state.velocity_at(cell));
    let [along, across, up] = background.momentum.map(first);
    [state.density.float(cell) + first(background.density), u + along, v + across, w + up]
}

/// The flow at the record's donors, and its distance from the wall. A film too thin to wet them is its own donor.
fn outer_flow<const Q: usize>(state: &State<Q>, record: Words, cell: usize) -> ([f32; 4], f32) {
    let (mut sum, mut total) = ([0.0; 4], 0.0);
    for k in 0..FRICTION_MOST_DONORS {
        let (donor, weight) = (record.index(FRICTION_DONORS + k), record.float(FRICTION_WEIGHTS + k));
        if weight > 0.0 && is_wet(state.fill.float(donor)) {
            let flow = total_flow(state, donor);
            (sum, total) = (std::array::from_fn(|k| sum[k] + weight * flow[k]), total + weight);
        }
    }
    if total > 0.0 {
        (sum.map(|part| part / total), record.float(FRICTION_FAR))
    } else {
        (total_flow(state, cell), 0.5)
    }
}

/// u/u_τ for a value of uy/ν.
fn law_of_the_wall<const Q: usize>(state: &State<Q>, reynolds: f32) -> f32 {
    let place = (reynolds.sqrt().sqrt().sqrt() * LAW_PER_ROOT as f32).min(LAW_WORDS as f32 - 1.5);
    let entry = state.tables.from(state.given.law_at + place as usize);
    entry.float(0) + place.fract() * (entry.float(1) - entry.float(0))
}

/// The wall moves with the outer flow, so that its links hardly rub, and the cell loses the momentum u_τ² A instead.
fn rub<const Q: usize>(state: &State<Q>, record: Words, cell: usize) {
    let (([density, u @ ..], far), normal) = (outer_flow(state, record, cell), record.get(FRICTION_NORMAL));
    let along: [f32; 3] = std::array::from_fn(|axis| u[axis] - dot(u, normal) * normal[axis]);
    let speed = dot(along, along).sqrt();
    let ratio = law_of_the_wall(state, speed * far / state.given.viscosity).max(1e-6);
    let stress = along.map(|part| part * speed / (ratio * ratio));
    let (wall, share) = (record.index(FRICTION_WALL), -3.0 * record.float(FRICTION_AREA) * state.given.exchange);
    for (link, &e) in VECTORS.iter().enumerate().take(Q).skip(1) {
        state.arriving[link].add(cell, share * State::<Q>::WEIGHTS[link] * dot(e, stress));
        if wall != 0 {
            state.tables.set(state.given.walls_at + (wall - 1) * WALL_WORDS + WALL_SPEEDS + link, dot(e, along));
        }
    }
    let own = total_flow(state, cell)[0];
    record.set(FRICTION_STRESS, stress);
    record.set(FRICTION_PRESSURES, [own / 3.0, density / 3.0]);
}

pub fn friction<const Q: usize>(state: &State<Q>) {
    let Parameters { frictions_at, friction_count, .. } = state.given;
    for_records(state.tables.from(frictions_at), friction_count, FRICTION_WORDS, |record, cell| {
        if is_wet(state.fill.float(cell)) {
            rub(state, record, cell);
        } else {
            record.set(FRICTION_STRESS, [0.0f32; 3]);
        }
    });
}
