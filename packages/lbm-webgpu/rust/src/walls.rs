//! Curved, moving and open walls, and the sensors of loads and pressure.

use crate::layout::*;
use crate::moments::first;
use crate::state::{State, VECTORS, Words, bits, is_surface, is_wet, opposite};
use wave_runtime::{dot, for_each_range};

pub const TASK_RECORDS: usize = 256;

/// Visits the records of a table, each with its cell.
pub fn for_records(table: Words, count: usize, words: usize, body: impl Fn(Words, usize) + Sync) {
    for_each_range(0..count, TASK_RECORDS, |range, _| {
        range.map(|index| table.from(index * words)).for_each(|record| body(record, record.index(0)))
    });
}

/// The share of a cell's side through which an inflow enters.
fn inlet_area(cover: f32, fill: f32) -> f32 {
    cover.max(fill).clamp(0.0, 1.0)
}

/// An inflow's own depth over that of the water at its side; 0 for a cell in spray above that. Without this, water that
/// stands higher than the inflow would lie still on the stream, and roll up.
fn spreading<const Q: usize>(state: &State<Q>, cover: f32, cell: usize) -> f32 {
    let (layer, mut at, mut cover) = (state.given.layer, cell, cover);
    while state.fill.float(at - layer) != FILL_SOLID {
        (at, cover) = (at - layer, cover + 1.0);
    }
    let (mut own, mut depth) = (0.0, 0.0);
    while is_wet(state.fill.float(at)) {
        (own, depth) = (own + inlet_area(cover, 0.0), depth + inlet_area(cover, state.fill.float(at)));
        (at, cover) = (at + layer, cover - 1.0);
    }
    if at > cell && own > 0.0 { own / depth } else { 0.0 }
}

/// e·u of the wall for each link. A sliding wall moves with the water along it (Janßen et al. 2013, §2.2).
fn wall_speeds<const Q: usize>(state: &State<Q>, record: Words, cell: usize) -> impl Fn(usize) -> f32 {
    let (kind, cover) = (record.index(WALL_KIND), record.float(WALL_COVER));
    let (u, normal): (_, [f32; 3]) = (state.velocity_at(cell), record.get(WALL_NORMAL));
    let sliding: [f32; 3] = std::array::from_fn(|axis| u[axis] - dot(u, normal) * normal[axis]);
    let share = if kind == WALL_KIND_INFLOW && cover < LIMIT_COVER { spreading(state, cover, cell) } else { 1.0 };
    let drive = share * state.given.drive;
    let background = (state.given.form != FORM_NONE).then(|| state.background_at(cell));
    // The perturbation makes up the difference between the wall and the background.
    let passing = background.map_or([0.0; 3], |flow| flow.momentum.map(first));
    let sliding: [f32; 3] = std::array::from_fn(|axis| sliding[axis] - dot(passing, normal) * normal[axis]);
    move |link| {
        let (e, reach) = (VECTORS[link], record.float(WALL_REACHES + link));
        if kind == WALL_KIND_SLIDING {
            return dot(e, sliding);
        }
        let passing = background.map_or(0.0, |flow| dot(e, passing) + reach * dot(e, flow.stress_on(e).map(first)));
        drive * record.float(WALL_SPEEDS + link) - passing
    }
}

/// Bounce-back from a wall at the share q of a link, by linear interpolation (Bouzidi, Firdaouss and Lallemand 2001).
fn correct_links<const Q: usize>(state: &State<Q>, record: Words, cell: usize) {
    let (links, speed) = (record.get::<u32>(WALL_LINKS), wall_speeds(state, record, cell));
    let (mut gain, moving) = (0.0, record.index(WALL_KIND) == WALL_KIND_MOVING);
    for link in bits(links) {
        let (back, sent) = (opposite(link), state.sent[link].float(cell));
        let (reach, push) = (record.float(WALL_REACHES + link), 6.0 * State::<Q>::WEIGHTS[link] * speed(link));
        let change = if reach >= 0.5 {
            ((2.0 * reach - 1.0) * (state.sent[back].float(cell) - sent) - push) / (2.0 * reach)
        } else {
            (1.0 - 2.0 * reach) * (state.arriving[link].float(cell) - sent) - push
        };
        state.arriving[back].add(cell, change);
        // Water that moves with a wall passes into the steps that stand for it, and out again further on.
        gain += if moving { change + push } else { change };
    }
    if record.index(WALL_KIND) != WALL_KIND_INFLOW {
        // A wall lets no water through, whatever the interpolation makes of it.
        state.arriving[0].add(cell, -gain * state.given.exchange);
    } else if is_surface(state.fill.float(cell)) {
        state
            .mass
            .add(cell, gain * inlet_area(record.float(WALL_COVER), state.fill.float(cell)) * state.given.exchange);
    }
}

/// Beyond an open side the pressure is zero, as in a free fall, and no water comes back. These links have been given the
/// values of a side without a gradient, with which the surface has traded mass.
fn open_links<const Q: usize>(state: &State<Q>, record: Words, cell: usize) {
    let (u, fill, outward) = (state.velocity_at(cell), state.fill.float(cell), record.get(WALL_NORMAL));
    let height = state.height(cell);
    for link in bits(record.get(WALL_LINKS)) {
        let (e, sent, arriving) = (VECTORS[link], state.sent[link].float(cell), state.arriving[opposite(link)]);
        let even = state.given.gravity * (height + 0.5 * e[2]) + 1.5 * dot(e, u) * dot(e, u) - 0.5 * dot(u, u);
        let value = if dot(u, outward) < 0.0 { sent } else { 6.0 * State::<Q>::WEIGHTS[link] * even - sent };
        if is_surface(fill) {
            let area = (0.5 * (fill + state.fill.float(state.pattern(cell).partner(cell, link)))).clamp(0.0, 1.0);
            state.mass.add(cell, area * (value - arriving.float(cell)) * state.given.exchange);
        }
        arriving.set(cell, value);
    }
}

/// What enters from afar is in equilibrium, without pressure.
fn far_links<const Q: usize>(state: &State<Q>, record: Words, cell: usize) {
    let u = record.get::<[f32; 3]>(WALL_NORMAL).map(|part| part * state.given.drive);
    for back in bits(record.get(WALL_LINKS)).map(opposite) {
        let along = dot(VECTORS[back], u);
        let value = State::<Q>::WEIGHTS[back] * (3.0 * along + 4.5 * along * along - 1.5 * dot(u, u));
        state.arriving[back].set(cell, value);
    }
}

pub fn walls<const Q: usize>(state: &State<Q>) {
    for_records(
        state.tables.from(state.given.walls_at),
        state.given.wall_count,
        WALL_WORDS,
        |record, cell| match record.index(WALL_KIND) {
            _ if !is_wet(state.fill.float(cell)) => {}
            WALL_KIND_OPEN => open_links(state, record, cell),
            WALL_KIND_FAR => far_links(state, record, cell),
            _ => correct_links(state, record, cell),
        },
    );
}

/// Momentum exchange, Σ eᵢ (f*ᵢ + f_ī) (Janßen and Krafczyk 2011, eq. 2.19), less the share of the cell's own pressure;
/// then that pressure, and whether the cell is wet and whether full. Each passes through two lags in a row.
pub fn sense<const Q: usize>(state: &State<Q>) {
    for_records(state.tables.from(state.given.sensors_at), state.given.sensor_count, SENSOR_WORDS, |record, cell| {
        let (density, fill) = (state.density.float(cell), state.fill.float(cell));
        let background = state.background_at(cell);
        let (pressed, u) = (first(background.density), background.momentum.map(first));
        let exchanged = |link: usize| {
            let both = state.sent[link].float(cell) + state.arriving[opposite(link)].float(cell);
            let along = dot(VECTORS[link], u);
            both + State::<Q>::WEIGHTS[link] * (9.0 * along * along - 3.0 * dot(u, u) - 2.0 * density)
        };
        let force =
            |axis: usize| bits(record.get(SENSOR_LINKS + axis)).map(|link| VECTORS[link][axis] * exchanged(link)).sum();
        let found = if is_wet(fill) {
            [force(0), force(1), force(2), (density + pressed) / 3.0, 1.0, f32::from(fill == FILL_FLUID)]
        } else {
            [0.0; SENSOR_VALUES]
        };
        for (index, mut value) in found.into_iter().enumerate() {
            for at in [SENSOR_HALFWAY + index, SENSOR_SMOOTH + index] {
                value = record.float(at) + state.given.smoothing * (value - record.float(at));
                // What dies away must not linger among the slow, subnormal numbers.
                record.set(at, if value.abs() < 1e-20 { 0.0 } else { value });
            }
        }
    });
}
