//! Surface cells: the mass that links carry into them, and what arrives along their links to the air.

use crate::layout::*;
use crate::moments::{first, splat};
use crate::state::{Pattern, State, VECTORS, bits, opposite};
use crate::sweep::{Row, surface_lanes};
use std::mem::MaybeUninit;
use wave_runtime::{Singles, dot};
use wide::u32x4;

const UP: usize = AXES[2];
const DOWN: usize = AXES[2] + 1;

#[inline(always)]
fn clamp(value: Singles, low: f32, high: f32) -> Singles {
    value.fast_max(splat(low)).fast_min(splat(high))
}

/// One value for each link, written before it is read.
struct ByLink([MaybeUninit<Singles>; 19]);

impl ByLink {
    #[inline(always)]
    fn get(&self, link: usize) -> Singles {
        // Safety: see the type; links are below 19.
        unsafe { self.0.get_unchecked(link).assume_init() }
    }

    #[inline(always)]
    fn set(&mut self, link: usize, value: Singles) {
        // Safety: as above.
        unsafe { self.0.get_unchecked_mut(link).write(value) };
    }
}

/// Surface cells in one group that share a pattern.
pub struct Group<'a, const Q: usize> {
    state: &'a State<Q>,
    pattern: Pattern,
    row: &'a Row,
    cell: usize,
    lanes: Singles,
}

impl<const Q: usize> Group<'_, Q> {
    /// What velocity alone sends along a direction: 3w e·u.
    #[inline(always)]
    fn carried(&self, cell: usize, direction: usize) -> Singles {
        let u = self.state.velocity.map(|plane| plane.four(cell));
        splat(3.0 * State::<Q>::WEIGHTS[direction]) * dot(VECTORS[direction].map(splat), u)
    }

    /// Δm = Σ A (f_ī − f*ᵢ), with the wet area A (Janßen and Krafczyk 2011, eqs. 3.6-3.8). Also notes the fills at the ends
    /// of the links, and gives a bit for each link that ends in the air.
    ///
    /// Between surface cells PLIC carries the water itself. It leaves to the links only what differences of pressure
    /// drive, without which the surface grows a sawtooth that velocities at faces cannot see.
    #[inline(always)]
    fn exchange<const PLIC: bool>(&self, fills: &mut ByLink, share: impl Fn(usize) -> f32) -> (Singles, u32) {
        let (state, cell, own) = (self.state, self.cell, self.state.fill.four(self.cell));
        let (mut gain, mut open) = (Singles::ZERO, u32x4::ZERO);
        for first in (0..Q / 2).rev().map(|pair| 2 * pair + 1) {
            for (link, back) in [(first + 1, first), (first, first + 1)] {
                let partner = self.pattern.partner(cell, link);
                let fill = state.fill.four(partner);
                let mut net = state.arriving_along(back).four(cell) - state.sent_along(link).four(cell);
                if PLIC && (surface_lanes(fill) & self.lanes).any() {
                    net -= (self.carried(partner, self.pattern.source(link)) - self.carried(cell, link))
                        & surface_lanes(fill);
                }
                let dry = fill.simd_lt(Singles::ZERO);
                gain += ((own + fill).fast_min(splat(2.0)) * net * splat(share(link))) & !dry;
                open = open + open - dry.to_bits();
                fills.set(link, fill);
            }
        }
        let [a, b, c, d] = (open & self.lanes.to_bits()).to_array();
        (splat(0.5) * gain, (a | b | c | d) << 1)
    }

    /// Along a level surface the links carry (⅔ε + ⅙)u, because the diagonal ones end in full or in gas cells. This adds
    /// what is missing of εu. Otherwise the flux jumps where the surface changes layer, which damps and slows low waves.
    #[inline(always)]
    fn level_gain(&self, fills: &ByLink, share: impl Fn(usize) -> f32) -> Singles {
        let (state, cell) = (self.state, self.cell);
        let is_level =
            |above, below| fills.get(above).simd_eq(splat(FILL_GAS)) & fills.get(below).simd_eq(splat(FILL_FLUID));
        let (level, room) = (is_level(UP, DOWN) & self.lanes, Singles::ONE - state.fill.four(cell));
        if !level.any() {
            return Singles::ZERO;
        }
        let outflow = |axis: usize, side: usize| {
            let ([link, above, below], plane) = (COLUMNS[2 * axis + side], state.velocity[axis]);
            let speed = plane.four(self.pattern.partner(cell, link)) + plane.four(cell);
            let missing = ((room - fills.get(link)) * speed) & surface_lanes(fills.get(link)) & is_level(above, below);
            if self.pattern.is_cut(link) { Singles::ZERO } else { missing * splat(share(link)) }
        };
        let along = outflow(0, 0) - outflow(0, 1);
        (splat(1.0 / 12.0) * if Q == 9 { along } else { along + (outflow(1, 0) - outflow(1, 1)) }) & level
    }

    /// A sawtooth in the surface is damped only by what differences of pressure drive along level links. So that part of
    /// their flux has their whole area, however little water they touch.
    #[inline(always)]
    fn damping_gain(&self, fills: &ByLink, share: impl Fn(usize) -> f32) -> Singles {
        let (state, cell) = (self.state, self.cell);
        let room = splat(2.0) - state.fill.four(cell);
        let mut gain = Singles::ZERO;
        for side in 0..if Q == 9 { 2 } else { 4 } {
            let (link, plane) = (COLUMNS[side][0], state.velocity[side / 2]);
            let speed = plane.four(self.pattern.partner(cell, link)) + plane.four(cell);
            let carried = splat(State::<Q>::WEIGHTS[1] * if side % 2 == 0 { -3.0 } else { 3.0 }) * speed;
            let driven = state.arriving_along(opposite(link)).four(cell) - state.sent_along(link).four(cell) - carried;
            if !self.pattern.is_cut(link) {
                gain += (splat(0.5 * share(link)) * (room - fills.get(link)) * driven) & surface_lanes(fills.get(link));
            }
        }
        gain
    }

    /// A solid is full below a cell and empty above it.
    #[inline(always)]
    fn water(&self, fills: &ByLink, link: usize) -> Singles {
        if self.pattern.is_cut(link) {
            splat(f32::from(DIRECTIONS[link][2] < 0))
        } else {
            clamp(fills.get(link), 0.0, 1.0)
        }
    }

    /// The water that a zone adds to the top cell of each column, to relax its level.
    #[inline(always)]
    fn zone_gain(&self, rise: Singles) -> Singles {
        let (state, x) = (self.state, self.cell - self.row.start);
        let driven = (state.given.target_from..state.given.target_to).contains(&x);
        let target = if driven { state.target(0, self.row.across, x) } else { Singles::ZERO };
        state.tables.four(state.given.damping_at + x) * (target - rise - splat(self.row.height))
    }

    /// The rate at which p + gz grows with depth below a level surface that stands `rise` above the cells' centres, and
    /// the depth at which it is measured: two cells down. A film on a floor is hydrostatic, and a sheet in the air has
    /// no pressure.
    #[inline(always)]
    fn pressure_gradient(&self, rise: Singles) -> (Singles, Singles) {
        let (state, gravity) = (self.state, self.state.given.gravity);
        if self.pattern.is_cut(DOWN) {
            return (Singles::ZERO, splat(2.0));
        }
        let (deep, depth) = (self.cell.wrapping_sub(2 * state.given.layer), (rise + splat(2.0)).fast_max(splat(0.5)));
        let excess = splat(1.0 / 3.0) * state.density.four(deep) - splat(gravity) * (splat(self.row.height) + rise);
        let fill = state.fill.four(deep);
        let otherwise = splat(-gravity) & fill.simd_eq(splat(FILL_GAS));
        (fill.simd_ge(Singles::ZERO).bitselect(clamp(excess / depth, -gravity, gravity), otherwise), depth)
    }

    /// How far the surface stands above the cells' centres: halfway to each of the four columns beside them, then over
    /// themselves.
    #[inline(always)]
    fn rises(&self, fills: &ByLink, rise: Singles) -> [Singles; 5] {
        let towards = |side: usize| {
            let [link, above, below] = COLUMNS[side];
            if link >= Q || self.pattern.is_cut(link) {
                return rise;
            }
            let water = clamp(fills.get(link), 0.0, 1.0) + self.water(fills, above) + self.water(fills, below);
            splat(0.5) * (rise + water - splat(1.5))
        };
        [towards(0), towards(1), towards(2), towards(3), rise]
    }

    /// The extrapolation in `open_links` lets ripples of about six cells grow, at a rate that gravity does not change.
    /// A pressure −ν∇²w on the surface damps them. It takes νk³/2 of a wave in a step, so long waves hardly feel it.
    #[inline(always)]
    fn ripple_pressure(&self, fills: &ByLink, rising: Singles) -> Singles {
        let speed = |link: usize| self.state.velocity[2].four(self.pattern.partner(self.cell, link));
        let curvature = |link: usize| {
            let wet = fills.get(link).fast_min(fills.get(link + 1)).simd_ge(Singles::ZERO);
            (speed(link) + speed(link + 1) - rising - rising) & wet
        };
        splat(-LIMIT_RIPPLE) * if Q == 9 { curvature(AXES[0]) } else { curvature(AXES[0]) + curvature(AXES[1]) }
    }

    /// Anti-bounce-back, f_ī = −f*ᵢ + fᵢᵉ + f_īᵉ (Janßen and Krafczyk 2011, eq. 2.16), fixes the pressure halfway along
    /// a link. The surface is seldom there, so where it faces up the pressure is extrapolated from the true surface to
    /// that point. Without this a wave lower than a cell would have no restoring force.
    ///
    /// The velocity there is extrapolated from the cell behind, if that is full (Janßen et al. 2013, eq. 4.1). Against
    /// the flow that feeds energy to fast sheets, so there it fades once u² passes gΔx.
    #[inline(always)]
    fn open_links(&self, fills: &ByLink, open: u32, rise: Singles, facing_up: Singles) {
        let (state, cell, gravity) = (self.state, self.cell, splat(self.state.given.gravity));
        let (gradient, depth) = self.pressure_gradient(rise);
        let (rises, lowest, height) = (self.rises(fills, rise), splat(-LIMIT_FEEDBACK) * depth, splat(self.row.height));
        let own = state.velocity.map(|plane| plane.four(cell));
        let downwind = gravity / (gravity + gravity + dot(own, own) + splat(1e-20));
        let resistance = facing_up * self.ripple_pressure(fills, own[2]);
        for link in bits(open) {
            // Safety: links are below 19, and sides below 5.
            let (e, weight, rise) = unsafe {
                let side = *SIDES.get_unchecked(link);
                (
                    VECTORS.get_unchecked(link).map(splat),
                    *State::<Q>::WEIGHTS.get_unchecked(link),
                    *rises.get_unchecked(side),
                )
            };
            let (back, lift) = (opposite(link), splat(0.5) * e[2]);
            let cover = facing_up * (rise - lift);
            let pressure = gravity * (height + lift + cover) + gradient * cover.fast_max(lowest) + resistance;
            let (behind, full) = (self.pattern.partner(cell, back), fills.get(back).simd_eq(splat(FILL_FLUID)));
            let reach = dot(e, own).simd_gt(Singles::ZERO).bitselect(splat(0.5), downwind);
            let halfway = |axis: usize| own[axis] + ((reach * (own[axis] - state.velocity[axis].four(behind))) & full);
            let (u, w) = (halfway(0), halfway(2));
            let (mut along, mut squared) = (e[0] * u + e[2] * w, u * u + w * w);
            if Q == 19 {
                (along, squared) = (along + e[1] * halfway(1), squared + halfway(1) * halfway(1));
            }
            let even = pressure + splat(1.5) * along * along - splat(0.5) * squared;
            let value = splat(6.0 * weight) * even - state.sent_along(link).four(cell);
            state.arriving_along(back).set_lanes(cell, self.lanes & fills.get(link).simd_lt(Singles::ZERO), value);
        }
    }

    /// What a `share` of each link has brought to one cell by mass exchange.
    pub fn gain_through(state: &State<Q>, cell: usize, share: impl Fn(usize) -> f32) -> f32 {
        let lanes = Singles::ZERO.simd_eq(Singles::from([0.0, 1.0, 1.0, 1.0]));
        let group = Group { state, pattern: state.pattern(cell), row: &Row::default(), cell, lanes };
        let fills = &mut ByLink([MaybeUninit::uninit(); 19]);
        let (gain, _) = group.exchange::<false>(fills, &share);
        first(gain + group.level_gain(fills, &share) + group.damping_gain(fills, &share))
    }

    /// What comes back from walls is in place already.
    #[inline(never)]
    pub fn update(state: &State<Q>, pattern: Pattern, row: &Row, cell: usize, lanes: Singles) {
        let (group, given) = (Group { state, pattern, row, cell, lanes }, &state.given);
        let fills = &mut ByLink([MaybeUninit::uninit(); 19]);
        let (mut gain, open) = if given.tracker == TRACKER_PLIC {
            group.exchange::<true>(fills, |_| 1.0)
        } else {
            let (gain, open) = group.exchange::<false>(fills, |_| 1.0);
            (gain + group.level_gain(fills, |_| 1.0), open)
        };
        gain += group.damping_gain(fills, |_| 1.0);
        let (mass, above, below) = (state.mass.four(cell), group.water(fills, UP), group.water(fills, DOWN));
        let (rise, facing_up) = (mass + above + below - splat(1.5), (below - above).fast_max(Singles::ZERO));
        if !(given.calm_from..given.calm_to).contains(&(cell - row.start)) {
            gain += (facing_up * group.zone_gain(rise)) & fills.get(UP).simd_lt(Singles::ZERO);
        }
        gain *= splat(given.exchange);
        state.mass.set_lanes(cell, lanes, mass + gain);
        if open != 0 {
            // A link's populations meet half a step on.
            group.open_links(fills, open, rise + splat(0.5) * gain, facing_up);
        }
    }
}
