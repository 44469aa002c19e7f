//! Collision and streaming, fused and in place.

use crate::layout::*;
use crate::moments::{Moments, Third, first, splat};
use crate::state::State;
use crate::sweep::{Row, SURFACE, WET, surface_lanes};
use std::hint::black_box;
use std::ops::Range;
use wave_runtime::Singles;

/// F = F₀ + x ∂F/∂x + … − 2Ω × u − ν (u − u_target): a moving frame, and the zones that make and absorb waves.
#[inline(always)]
fn force<const Q: usize>(state: &State<Q>, row: Row, x: usize, u: [Singles; 3]) -> [Singles; 3] {
    let given = &state.given;
    let damping = state.tables.four(given.damping_at + x);
    let driven = (given.target_from..given.target_to).contains(&x);
    let component = |axis: usize| {
        let target = if driven { state.target(1 + 3 * row.z + axis, row.across, x) } else { Singles::ZERO };
        let damped = damping * (target - u[axis]);
        if given.forced == 0 {
            return damped;
        }
        let (next, last) = ((axis + 1) % 3, (axis + 2) % 3);
        let (along, across) = if given.step_x == 1 {
            (state.columns(row, x), row.across as f32)
        } else {
            (splat(x as f32) + Singles::from([0.0, 1.0, 2.0, 3.0]), first(state.columns(row, x)))
        };
        let start = given.force[axis] + given.force_across[axis] * across + given.force_by_z[axis] * row.z as f32;
        let turning = splat(given.spin[next]) * u[last] - splat(given.spin[last]) * u[next];
        damped + splat(start) + splat(given.force_along[axis]) * along - splat(2.0) * turning
    };
    [component(0), if Q == 9 { Singles::ZERO } else { component(1) }, component(2)]
}

impl<const Q: usize> State<Q> {
    /// The waves to be made, between two times. Sheet 0 is the elevation, and 1 + 3z + axis a velocity.
    #[inline(always)]
    pub fn target(&self, sheet: usize, y: usize, x: usize) -> Singles {
        let Parameters { early_at, late_at, target_from, target_to, target_rows, blend, .. } = self.given;
        let at = (sheet * target_rows + y.min(target_rows - 1)) * (target_to - target_from) + x - target_from;
        let early = self.tables.four(early_at + at);
        early + splat(blend) * (self.tables.four(late_at + at) - early)
    }
}

/// The stress less its equilibrium and its trace, and the size of that.
#[inline(always)]
fn deviator<const Q: usize>(before: &Moments, after: &Moments) -> (Moments, Singles) {
    let [xx, yy, zz] = std::array::from_fn(|axis| before.normal[axis] - after.normal[axis]);
    let shear @ [xy, yz, xz] = std::array::from_fn(|axis| before.shear[axis] - after.shear[axis]);
    let (normal, size) = if Q == 9 {
        let half = splat(0.5) * (xx - zz);
        ([half, Singles::ZERO, -half], splat(2.0) * (half * half + xz * xz))
    } else {
        let mean = splat(1.0 / 3.0) * (xx + yy + zz);
        let ([xx, yy, zz], sheared) = ([xx - mean, yy - mean, zz - mean], xy * xy + yz * yz + xz * xz);
        ([xx, yy, zz], (xx * xx + yy * yy) + (zz * zz + (sheared + sheared)))
    };
    (Moments { normal, shear, ..*after }, size.sqrt())
}

/// 1 − 1/τ. Smagorinsky's closure gives τ = ½ (τ₀ + √(τ₀² + 18 C² |Π|)) (Janßen and Krafczyk 2011, eq. 2.11).
#[inline(always)]
fn kept_share(size: Singles, time: Singles, eddy: Singles) -> Singles {
    Singles::ONE - splat(2.0) / (time + (time * time + eddy * size).sqrt())
}

/// The stress after relaxation, added to the equilibrium `after`. Its trace relaxes at the rate 1, which damps sound.
#[inline(always)]
fn relax_stress<const Q: usize>(before: &Moments, after: Moments, time: Singles, eddy: Singles) -> Moments {
    let (stress, size) = deviator::<Q>(before, &after);
    after.stressed(kept_share(size, time, eddy), &stress)
}

/// The same for a perturbation, whose eddy viscosity follows the total strain: that of the stress Π − ⅔τ₀Sᴵ (O'Reilly
/// et al. 2022, eq. 22). If it is to act on Sᴵ too (Janßen et al. 2010, eq. 41), the total stress relaxes, and the
/// background's own share, ⅔(1 − τ₀)Sᴵ, is taken out again.
#[inline(always)]
fn relax_perturbed<const Q: usize>(state: &State<Q>, before: &Moments, after: Moments, strain: &Moments) -> Moments {
    let time = 1.0 / state.given.even_rate;
    let (total, size) = deviator::<Q>(&before.stressed(splat(-2.0 / 3.0 * time), strain), &after);
    let kept = kept_share(size, splat(time), splat(state.given.eddy));
    let own = if state.given.form == FORM_FORCE { splat(time - 1.0) } else { kept * splat(time) };
    after.stressed(kept, &total).stressed(splat(2.0 / 3.0) * own, strain)
}

/// Those that leave no third moment in the frame of the water: uᵢuᵢuⱼ + 2uᵢΠᵢⱼ + uⱼΠᵢᵢ, with the stress Π
/// (Malaspinas 2015). For a perturbation, those of the total flow less uᴵuᴵuᴵ.
#[inline(always)]
fn third_moments<const Q: usize>(state: &State<Q>, after: &Moments, own: [Singles; 3], background: &Moments) -> Third {
    let carried = state.given.form == FORM_EQUILIBRIUM;
    let base = background.momentum;
    let u: [Singles; 3] = std::array::from_fn(|axis| if carried { own[axis] + base[axis] } else { own[axis] });
    let stress = after.stressed(splat(-1.0), &state.equilibrium(after.density, own, background));
    Third(std::array::from_fn(|i| {
        std::array::from_fn(|j| {
            let shear = stress.shear[if (i + 1) % 3 == j { i } else { j }];
            let cube = if carried { u[i] * u[i] * u[j] - base[i] * base[i] * base[j] } else { u[i] * u[i] * u[j] };
            cube + (u[i] + u[i]) * shear + u[j] * stress.normal[i]
        })
    }))
}

/// Dry cells in a wet group collide too. What they write is replaced by the pass `links` before anything reads it.
#[inline(never)]
fn collide_run<const Q: usize, const MRT: bool, const FORCED: bool, const PERTURBED: bool, const RECURSIVE: bool>(
    state: &State<Q>,
    row: Row,
    cells: Range<usize>,
) {
    let Parameters { even_rate, odd_rate, eddy, keeps_moments, .. } = state.given;
    let (planes, time) = (&state.arriving, splat(1.0 / even_rate));
    let (even_kept, odd_kept) = (splat(0.5 - 0.5 * even_rate), splat(0.5 - 0.5 * odd_rate));
    for cell in (cells.start / 4..cells.end / 4).map(|group| 4 * group) {
        // Hidden from the compiler, which would otherwise keep one running address for each plane, in memory.
        let cell = black_box(cell);
        let before = Moments::of::<Q>(|i| planes[i].four(cell));
        let (mut velocity, mut momentum) = (before.momentum, before.momentum);
        if FORCED {
            // Half the force acts before the collision and half after, which is second order in time.
            let mut force = force(state, row, cell - row.start, velocity);
            if PERTURBED && state.given.form == FORM_FORCE {
                force = std::array::from_fn(|axis| force[axis] + state.interaction(axis).four(cell));
            }
            let later = splat(if MRT { 1.0 } else { 1.0 / odd_rate });
            velocity = std::array::from_fn(|axis| velocity[axis] + splat(0.5) * force[axis]);
            momentum = std::array::from_fn(|axis| momentum[axis] + later * force[axis]);
        }
        if keeps_moments != 0 {
            state.density.set(cell, before.density);
            (0..3).filter(|&axis| Q == 19 || axis != 1).for_each(|axis| state.velocity[axis].set(cell, velocity[axis]));
        }
        let background = if PERTURBED { state.background_of(|plane| plane.four(cell)) } else { Moments::default() };
        let equilibrium = if PERTURBED {
            Moments { momentum, ..state.equilibrium(before.density, velocity, &background) }
        } else {
            Moments { momentum, ..Moments::equilibrium(before.density, velocity) }
        };
        let write = |i: usize, even: Singles, odd: Singles| {
            planes[i + 1].set(cell, even + odd);
            planes[i].set(cell, even - odd);
        };
        if MRT {
            let after = if PERTURBED {
                relax_perturbed(state, &before, equilibrium, &background)
            } else {
                relax_stress::<Q>(&before, equilibrium, time, splat(eddy))
            };
            if RECURSIVE {
                let third = third_moments(state, &after, velocity, &background);
                planes[0].set(
                    cell,
                    after.expand::<Q>(1.0, 1.0, |i, even, odd| write(i, even, odd + third.odd_part::<Q>(i))),
                );
            } else {
                planes[0].set(cell, after.expand::<Q>(1.0, 1.0, write));
            }
        } else {
            let rest = equilibrium.expand::<Q>(even_rate, odd_rate, |i, even, odd| {
                let (along, against) = (planes[i].four(cell), planes[i + 1].four(cell));
                write(i, even + even_kept * (along + against), odd + odd_kept * (along - against));
            });
            planes[0].set(cell, rest + (even_kept + even_kept) * planes[0].four(cell));
        }
    }
}

fn collide_cells<const Q: usize>(state: &State<Q>, row: Row, cells: Range<usize>) {
    let Parameters { forced, calm_from, calm_to, collision, form, .. } = state.given;
    let calm = if forced == 0 && form != FORM_FORCE { [calm_from, calm_to] } else { [0, 0] };
    let [from, to] = calm.map(|x| (row.start + x).clamp(cells.start, cells.end));
    for (part, forced) in [(cells.start..from, true), (from..to, false), (to..cells.end, true)] {
        match (collision, forced, form != FORM_NONE) {
            _ if part.is_empty() => {}
            (COLLISION_PLAIN, true, false) => collide_run::<Q, false, true, false, false>(state, row, part),
            (COLLISION_PLAIN, false, false) => collide_run::<Q, false, false, false, false>(state, row, part),
            (COLLISION_PLAIN, _, true) => collide_run::<Q, false, true, true, false>(state, row, part),
            (COLLISION_MRT, true, false) => collide_run::<Q, true, true, false, false>(state, row, part),
            (COLLISION_MRT, false, false) => collide_run::<Q, true, false, false, false>(state, row, part),
            (COLLISION_MRT, _, true) => collide_run::<Q, true, true, true, false>(state, row, part),
            (_, true, false) => collide_run::<Q, true, true, false, true>(state, row, part),
            (_, false, false) => collide_run::<Q, true, false, false, true>(state, row, part),
            (_, true, true) => collide_run::<Q, true, true, true, true>(state, row, part),
            (_, false, true) => collide_run::<Q, true, false, true, true>(state, row, part),
        }
    }
}

pub fn collide<const Q: usize>(state: &State<Q>) {
    state.for_rows(WET, |row| {
        let mut run = 0..0;
        for group in state.groups(row, WET) {
            if group > run.end {
                collide_cells(state, row, run);
                run = group..group;
            }
            run.end = group + 4;
            if state.has(SURFACE, group) {
                let fill = state.mass.four(group).fast_max(Singles::ZERO).fast_min(Singles::ONE);
                state.fill.set_lanes(group, surface_lanes(state.fill.four(group)), fill);
            }
        }
        collide_cells(state, row, run);
    });
}
