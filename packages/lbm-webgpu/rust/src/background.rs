//! A lattice that carries only the perturbation uᴾ of a given inviscid flow uᴵ, its background.

use crate::layout::*;
use crate::moments::{Moments, splat};
use crate::state::{State, Words, bits};
use crate::sweep::{WALLED, WET};
use wave_runtime::Singles;

impl<const Q: usize> State<Q> {
    /// The background between its two samples, with its rate of strain in place of second moments.
    #[inline(always)]
    pub fn background_of(&self, read: impl Fn(Words) -> Singles) -> Moments {
        let Parameters { stride, late_plane, background_blend, .. } = self.given;
        let value = |plane: usize| {
            let early = read(self.background.from(plane * stride));
            if late_plane == 0 {
                return early;
            }
            early + splat(background_blend) * (read(self.background.from((late_plane + plane) * stride)) - early)
        };
        let three = |first: usize, in_flume: [bool; 3]| {
            std::array::from_fn(|k| if Q == 19 || in_flume[k] { value(first + k) } else { Singles::ZERO })
        };
        Moments {
            density: value(BACKGROUND_DENSITY),
            momentum: three(BACKGROUND_VELOCITY, [true, false, true]),
            normal: three(BACKGROUND_NORMAL, [true, false, true]),
            shear: three(BACKGROUND_SHEAR, [false, false, true]),
        }
    }

    /// At one cell; zero if there is none.
    #[inline(always)]
    pub fn background_at(&self, cell: usize) -> Moments {
        if self.given.form == FORM_NONE {
            Moments::default()
        } else {
            self.background_of(|plane| splat(plane.float(cell)))
        }
    }

    /// That of the total flow less that of the background: uᴾuᴾ + uᴾuᴵ + uᴵuᴾ (O'Reilly et al. 2022, eq. 14).
    #[inline(always)]
    pub fn equilibrium(&self, density: Singles, velocity: [Singles; 3], background: &Moments) -> Moments {
        let own = Moments::equilibrium(density, velocity);
        if self.given.form == FORM_EQUILIBRIUM { own.with_product(velocity, background.momentum) } else { own }
    }

    #[inline(always)]
    pub fn interaction(&self, plane: usize) -> Words {
        self.background.from((self.given.force_plane + plane) * self.given.stride)
    }
}

/// F = −uᴵ·∇uᴾ − uᴾ·∇uᴵ (Janßen et al. 2010, eq. 41), by central differences. The velocity is a step old, which alone
/// would act as a negative viscosity, so the force is extrapolated from the last two steps.
#[inline(always)]
fn interact_lanes<const Q: usize>(state: &State<Q>, cell: usize, leader: usize, lanes: Singles) {
    let (pattern, background) = (state.pattern(leader), state.background_of(|plane| plane.four(cell)));
    let mut force = background.stress_on(state.velocity.map(|plane| plane.four(cell)));
    for (by, link) in AXES.into_iter().enumerate().filter(|&(_, link)| link < Q) {
        let [ahead, behind] = [link, link + 1].map(|link| pattern.partner(cell, link));
        let carried = background.momentum[by] * splat(if ahead == cell || behind == cell { 1.0 } else { 0.5 });
        for (part, plane) in force.iter_mut().zip(state.velocity) {
            *part += carried * (plane.four(ahead) - plane.four(behind));
        }
    }
    for (axis, part) in force.into_iter().enumerate() {
        let last = state.interaction(3 + axis);
        state.interaction(axis).set_lanes(cell, lanes, last.four(cell) - part - part);
        last.set_lanes(cell, lanes, part);
    }
}

pub fn interact<const Q: usize>(state: &State<Q>) {
    state.for_rows(WET, |row| {
        for group in state.groups(row, WET) {
            let wet = state.fill.four(group).simd_ge(Singles::ZERO);
            if !state.has(WALLED, group) {
                interact_lanes(state, group, group + wet.to_bitmask().trailing_zeros() as usize, wet);
                continue;
            }
            for lane in bits(wet.to_bitmask()) {
                let alone = Singles::from([0.0, 1.0, 2.0, 3.0]).simd_eq(splat(lane as f32));
                interact_lanes(state, group, group + lane, alone);
            }
        }
    });
}
