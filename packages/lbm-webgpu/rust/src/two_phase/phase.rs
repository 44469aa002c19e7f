//! The Cahn–Hilliard lattice. With τ = 1 its populations are their equilibria (eq. 2.23), so none is stored.

use super::grid::*;
use super::layout::*;

/// The tails of the profile end here, before they become subnormal and slow.
const LEAST_PHASE: f32 = 1e-12;

/// The change along a link. In a wall it meets the cell's mirror image, so nothing diffuses into solids.
#[inline(always)]
fn difference(site: &Site, plane: usize, e: Offset) -> Four {
    let own = site.own(plane);
    let (first, Some(second)) = axes_of(e) else { return site.open(e) * (site.at(plane, e) - own) };
    let (a, b) = (step(first, e[first]), step(second, e[second]));
    let (open, open_a, open_b) = (site.open(e), site.open(a), site.open(b));
    let both = open_a * open_b;
    let mirrored = (open_a - both) * (site.at(plane, a) - own) + (open_b - both) * (site.at(plane, b) - own);
    open * open_a.fast_max(open_b) * (site.at(plane, e) - own) + (splat(1.0) - open) * mirrored
}

/// ∇²f = 6 Σ w Δf and ∇f = 3 Σ w e Δf.
#[inline(always)]
fn derivatives<const D: usize>(site: &Site, plane: usize) -> (Four, [Four; 3]) {
    let (mut laplacian, mut slope) = (splat(0.0), [splat(0.0); 3]);
    if !site.is_walled() {
        let own = site.own(plane);
        each_link!(i in D, {
            let (e, weight) = link::<D>(i);
            if i % 2 == 1 {
                let (ahead, behind) = (site.at(plane, e) - own, site.at(plane, [-e[0], -e[1], -e[2]]) - own);
                laplacian += splat(6.0 * weight) * (ahead + behind);
                add_along(e, splat(3.0 * weight) * (ahead - behind), &mut slope);
            }
        });
        return (laplacian, slope);
    }
    each_link!(i in D, {
        let (e, weight) = link::<D>(i);
        let part = splat(3.0 * weight) * difference(site, plane, e);
        laplacian += part;
        add_along(e, part, &mut slope);
    });
    (laplacian + laplacian, slope)
}

/// μ = 2β φ(1 − φ)(1 − 2φ) − k∇²φ, with β = 12/W and k = 3W/2 (eqs. 2.20 and 2.21).
pub fn potential<const D: usize>(grid: &Grid) {
    let width = grid.word(SETTING_WIDTH);
    let (bulk, stiffness, one) = (splat(24.0 / width), splat(1.5 * width), splat(1.0));
    grid.sweep(&[PLANE_POTENTIAL, PLANE_SLOPE, PLANE_SLOPE + 1, PLANE_SLOPE + 2], |site| {
        let ((laplacian, slope), phase, open) =
            (derivatives::<D>(site, PLANE_PHASE), site.own(PLANE_PHASE), site.open(HERE));
        site.set(
            PLANE_POTENTIAL,
            open * (bulk * phase * (one - phase) * (one - phase - phase) - stiffness * laplacian),
        );
        each_axis!(axis in D, {
            site.set(PLANE_SLOPE + axis, open * slope[axis]);
        });
    });
}

/// κ = −∇·(∇φ/|∇φ|). The interface meets walls squarely.
pub fn curvature<const D: usize>(grid: &Grid) {
    grid.sweep(&[PLANE_CURVATURE], |site| {
        let mut total = splat(0.0);
        each_axis!(axis in D, {
            let normal = |e: Offset| {
                let slope = site.vector::<D>(PLANE_SLOPE, e);
                slope[axis] / (square(slope) + splat(1e-12)).sqrt()
            };
            let (low, high) = (step(axis, -1), step(axis, 1));
            total += normal(low) - normal(high) + (site.open(low) - site.open(high)) * normal(HERE);
        });
        site.set(PLANE_CURVATURE, splat(0.5) * total);
    });
}

/// Through the face between two cells: U times the phase there, to fourth order and half a step upstream.
#[inline(always)]
fn flux<const D: usize>(site: &Site, axis: usize, low: Offset, high: Offset, seconds: Four) -> Four {
    let (speed, below, above) =
        (site.at(PLANE_FACE + axis, high), site.at(PLANE_PHASE, low), site.at(PLANE_PHASE, high));
    let mut carried = speed * (above - below);
    each_axis!(other in D, {
        if other != axis {
            let sum = |plane: usize| site.at(plane + other, low) + site.at(plane + other, high);
            carried += splat(0.25) * sum(PLANE_VELOCITY) * sum(PLANE_SLOPE);
        }
    });
    let bend = site.at(PLANE_SLOPE + axis, low) - site.at(PLANE_SLOPE + axis, high);
    speed * (splat(0.5) * (below + above - seconds * carried) + splat(1.0 / 6.0) * bend)
}

/// ∂φ/∂t + ∇·(φu) = M∇²μ (eq. 2.19), into the plane for work.
pub fn transport<const D: usize>(grid: &Grid, job: &Job) {
    let (seconds, mobility) = (grid.setting(SETTING_DRIFT), grid.setting(SETTING_MOBILITY));
    grid.sweep(&[PLANE_WORK], |site| {
        let mut outflow = splat(0.0);
        each_axis!(axis in D, {
            outflow += flux::<D>(site, axis, HERE, step(axis, 1), seconds) - flux::<D>(site, axis, step(axis, -1), HERE, seconds);
        });
        let mut phase = site.own(PLANE_PHASE) + (mobility * derivatives::<D>(site, PLANE_POTENTIAL).0 - seconds * outflow);
        if job.other != 0 {
            let (share, [target, ..]) = site.zone(job.other, seconds);
            phase += share * (target - phase);
        }
        site.set(PLANE_WORK, site.open(HERE) * (phase & !phase.abs().simd_lt(splat(LEAST_PHASE))));
    });
}
