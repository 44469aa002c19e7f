//! The cells that moving bodies cut or border. `src/moving/skin.ts` explains their shares.

use crate::layout::*;
use crate::state::{State, VECTORS, Words, bits, is_surface, is_wet, opposite};
use crate::surface::Group;
use crate::walls::TASK_RECORDS;
use wave_runtime::{dot, for_each_range};

/// Visits each record with its reading and its cell.
fn for_skin<const Q: usize>(state: &State<Q>, body: impl Fn(Words, Words, usize) + Sync) {
    let Parameters { skin_at, skin_count, readings_at, .. } = state.given;
    for_each_range(0..skin_count, TASK_RECORDS, |range, _| {
        for index in range {
            let record = state.tables.from(skin_at + index * SKIN_WORDS);
            body(record, state.tables.from(readings_at + index * READING_WORDS), record.index(SKIN_CELL));
        }
    });
}

impl<const Q: usize> State<Q> {
    fn full_mass(&self, cell: usize) -> f32 {
        1.0 + (self.density.float(cell) - 3.0 * self.given.gravity * self.height(cell))
    }

    fn mass_of(&self, cell: usize) -> f32 {
        match self.fill.float(cell) {
            FILL_FLUID => self.full_mass(cell),
            fill if is_wet(fill) => self.mass.float(cell),
            _ => 0.0,
        }
    }
}

/// The level runs on from the cells beside a new one. Without such, water follows the body unless it has a surface below.
fn uncovered_fill<const Q: usize>(state: &State<Q>, cell: usize, donors: u32) -> f32 {
    let level = bits(donors).any(|link| DIRECTIONS[link][2] == 0);
    let (mut total, mut water) = (0.0, 0.0);
    for link in bits(donors).filter(|&link| !level || DIRECTIONS[link][2] == 0) {
        let fill = state.fill.float(state.pattern(cell).partner(cell, link));
        let own = match DIRECTIONS[link][2] {
            0 => fill.clamp(0.0, 1.0),
            1 => f32::from(is_wet(fill)),
            _ => f32::from(fill == FILL_FLUID),
        };
        (total, water) = (total + State::<Q>::WEIGHTS[link], water + State::<Q>::WEIGHTS[link] * own);
    }
    water / total
}

/// A new cell starts from the mean of its wet donors. It is a surface cell, until the conversion finds it full or empty.
fn uncover<const Q: usize>(state: &State<Q>, record: Words, cell: usize) {
    let (donors, surfaced) = (record.get::<u32>(SKIN_DONORS), state.given.tracker != TRACKER_NONE);
    let (mut total, mut density, mut velocity, mut full) = (0.0, 0.0, [0.0; 3], false);
    for link in bits(donors) {
        let (other, weight) = (state.pattern(cell).partner(cell, link), State::<Q>::WEIGHTS[link]);
        if is_wet(state.fill.float(other)) {
            (total, density) = (total + weight, density + weight * state.density.float(other));
            velocity = std::array::from_fn(|axis| velocity[axis] + weight * state.velocity[axis].float(other));
            full |= state.fill.float(other) == FILL_FLUID;
        }
    }
    let share = if total > 0.0 { uncovered_fill(state, cell, donors) } else { 0.0 };
    if surfaced && !full && share == 0.0 {
        return state.fill.set(cell, FILL_GAS);
    }
    let scale = if total > 0.0 { 1.0 / total } else { 0.0 };
    state.set_equilibrium(cell, scale * density, velocity.map(|part| scale * part));
    state.fill.set(cell, if surfaced { share } else { FILL_FLUID });
    state.mass.set(cell, if surfaced { share * state.full_mass(cell) } else { 0.0 });
}

/// After a move: covers and uncovers cells, and starts their readings. The walls have already moved the water of both.
pub fn shift<const Q: usize>(state: &State<Q>) {
    for_skin(state, |record, reading, cell| {
        let (before, was) = (state.mass_of(cell), record.float(SKIN_WAS));
        state.place.set(cell, record.get::<u32>(SKIN_PLACE));
        if record.float(SKIN_OPEN) == 0.0 {
            state.fill.set(cell, FILL_SOLID);
            state.mass.set(cell, 0.0f32);
        } else if was == 0.0 {
            uncover(state, record, cell);
        }
        state.touch(cell);
        reading.set(0, [0.0f32; READING_WORDS]);
        reading.set(READING_GAINED, state.mass_of(cell) - was * before);
    });
}

type Triple = [f32; 3];

#[inline(always)]
fn add_scaled(a: Triple, b: Triple, factor: f32) -> Triple {
    std::array::from_fn(|axis| a[axis] + factor * b[axis])
}

#[inline(always)]
fn cross(a: Triple, b: Triple) -> Triple {
    std::array::from_fn(|axis| a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3])
}

/// The wall of one cell in one step. It sends back the equilibrium at its own velocity, plus what the population that
/// meets it has beyond that. Twice that excess is the load beyond the pressure, in the frame of the body.
struct Wall<'a, const Q: usize> {
    state: &'a State<Q>,
    record: Words,
    cell: usize,
    wet: f32,
    /// A wall that slips moves with the water along it. This is its velocity, then that less the body's.
    velocity: Triple,
    sliding: Triple,
    /// The mass that it gives a full cell; and a surface cell by its own motion, and by links from other cells.
    gained: f32,
    pushed: f32,
    traded: f32,
    force: Triple,
    /// About the cell's centre.
    torque: Triple,
}

fn closed_share(record: Words, link: usize) -> f32 {
    let closed = record.get::<u32>(SKIN_LINKS) >> link & 1 == 1;
    if closed { record.float(SKIN_BOUNCES + link) + record.float(SKIN_MIRRORS + link) } else { 0.0 }
}

impl<'a, const Q: usize> Wall<'a, Q> {
    fn new(state: &'a State<Q>, record: Words, cell: usize) -> Self {
        let (own, normal): (Triple, Triple) = (record.get(SKIN_VELOCITY), record.get(SKIN_NORMAL));
        let passing = add_scaled(state.velocity_at(cell), own, -1.0);
        let sliding = add_scaled(passing, normal, -dot(passing, normal)).map(|part| part * record.float(SKIN_SLIPS));
        let (velocity, force, torque) = (add_scaled(own, sliding, 1.0), [0.0; 3], [0.0; 3]);
        let wet = state.fill.float(cell).min(1.0);
        Self { state, record, cell, wet, velocity, sliding, gained: 0.0, pushed: 0.0, traded: 0.0, force, torque }
    }

    #[inline(always)]
    fn excess(&self, population: f32, direction: usize) -> f32 {
        let (u, density) = (self.velocity, self.state.density.float(self.cell));
        let along = dot(VECTORS[direction], u);
        population - State::<Q>::WEIGHTS[direction] * (density + 3.0 * along + 4.5 * along * along - 1.5 * dot(u, u))
    }

    /// The change in what arrives along a link, by the share that bounces.
    #[inline(always)]
    fn bounce(&mut self, link: usize, base: f32) -> f32 {
        let (share, sent) = (self.record.float(SKIN_BOUNCES + link), self.state.sent[link].float(self.cell));
        let push = -6.0 * State::<Q>::WEIGHTS[link] * dot(VECTORS[link], self.velocity);
        self.pushed += share * push;
        self.gained += share * (sent + push - base);
        self.force = add_scaled(self.force, VECTORS[link], 2.0 * self.wet * share * self.excess(sent, link));
        share * (sent + push - base)
    }

    /// The same for the share that is mirrored, halfway along the link.
    #[inline(always)]
    fn mirror(&mut self, link: usize, base: f32, share: f32) -> f32 {
        let Self { state, record, cell, .. } = *self;
        let (source, side) = (record.index(SKIN_SOURCES + link), record.index(SKIN_SIDES + link));
        let (along, factor) = (VECTORS[side], -6.0 * State::<Q>::WEIGHTS[link]);
        let (inward, other) = (add_scaled(VECTORS[link], along, -1.0), state.pattern(cell).partner(cell, side));
        let turned = 0.5 * factor * dot(inward, cross(record.get(SKIN_SPIN), along));
        let push = factor * dot(inward, self.velocity) + turned;
        self.pushed += share * push;
        if !is_wet(state.fill.float(other)) {
            return 0.0;
        }
        let met = state.sent_along(source).float(other);
        let (excess, fills) = (self.excess(met, source), state.fill.float(cell) + state.fill.float(other));
        let area = share * (0.5 * fills).min(1.0);
        let change = share * (excess - self.excess(base, opposite(link)) + turned);
        self.traded += area * (met - state.sent[link].float(cell));
        self.gained += share * (met + push - base);
        // The equilibria of the wall's sliding meet and leave it at a slant. Much of that cancels with the other
        // cell's, so both count the same wet area.
        let pressing = area * (2.0 * excess + turned + factor * dot(along, self.sliding));
        let force = add_scaled(inward.map(|part| part * pressing), along, area * factor * dot(inward, self.sliding));
        self.force = add_scaled(self.force, force, 1.0);
        self.torque = add_scaled(self.torque, cross(VECTORS[link], force), 0.5);
        change
    }

    /// Momentum that changes its sign from cell to cell and from step to step is never damped, and grows in cells that
    /// weigh little. A little inertia there stops it: the wall lags behind the water's change.
    fn steady(&mut self) {
        let Self { state, record, cell, .. } = *self;
        let arrived =
            (1..Q).fold([0.0; 3], |sum, link| add_scaled(sum, VECTORS[link], state.arriving[link].float(cell)));
        let share = LIMIT_STEADYING * (1.0 - record.float(SKIN_OPEN)).powi(2);
        if share == 0.0 {
            return;
        }
        let held = add_scaled(arrived, state.velocity_at(cell), -1.0).map(|part| share * part);
        for link in bits(record.get(SKIN_LINKS)) {
            let change = 6.0 * State::<Q>::WEIGHTS[link] * closed_share(record, link) * dot(VECTORS[link], held);
            state.arriving[opposite(link)].add(cell, change);
            state.arriving[0].add(cell, -change);
            self.force = add_scaled(self.force, VECTORS[link], self.wet * change);
        }
    }
}

/// A link that is partly closed would resist the flow across it like a porous sheet, and so make the body half a cell
/// larger. So it stops mass in proportion to its closed share, but momentum only as the square of that. The population
/// at rest makes up the difference. With the cube, a rolling circle gains energy.
fn press_cell<const Q: usize>(state: &State<Q>, record: Words, reading: Words, cell: usize) {
    let (fill, links, mut wall) = (state.fill.float(cell), record.get(SKIN_LINKS), Wall::new(state, record, cell));
    if is_surface(fill) && links != 0 {
        wall.traded = -Group::gain_through(state, cell, |link| closed_share(record, link));
    }
    let mut applied = 0.0;
    for link in bits(links) {
        let (arriving, mirror) = (state.arriving[opposite(link)], record.float(SKIN_MIRRORS + link));
        let base = arriving.float(cell);
        let whole = wall.bounce(link, base) + if mirror > 0.0 { wall.mirror(link, base, mirror) } else { 0.0 };
        let change = closed_share(record, link) * whole;
        arriving.set(cell, base + change);
        applied += change;
        wall.force = add_scaled(wall.force, VECTORS[link], wall.wet * (change - whole));
    }
    state.arriving[0].add(cell, wall.gained - applied);
    wall.steady();
    let wet = wall.wet;
    if is_surface(fill) {
        wall.gained = wall.traded + wet * wall.pushed;
        state.mass.add(cell, wall.gained);
    }
    reading.add(READING_GAINED, wall.gained);
    reading.add(READING_WET, wet);
    reading.add(READING_PRESSURE, wet * state.density.float(cell) / 3.0);
    for axis in 0..3 {
        reading.add(READING_FORCE + axis, wall.force[axis]);
        reading.add(READING_TORQUE + axis, wall.torque[axis]);
    }
}

/// Follows `links`, which has treated each link as whole. Only the more open end of a link changes what arrives along it,
/// and no cell reads that.
pub fn press<const Q: usize>(state: &State<Q>) {
    for_skin(state, |record, reading, cell| {
        if is_wet(state.fill.float(cell)) {
            press_cell(state, record, reading, cell)
        }
    });
}

pub fn weigh<const Q: usize>(state: &State<Q>) {
    for_skin(state, |_, reading, cell| {
        let (fill, u) = (state.fill.float(cell), state.velocity_at(cell));
        let wet = fill.min(1.0);
        let found = [wet, wet * state.density.float(cell) / 3.0, state.mass_of(cell), 0.5 * wet * dot(u, u)];
        reading.set(READING_WET_NOW, if is_wet(fill) { found } else { [0.0; 4] });
    });
}
