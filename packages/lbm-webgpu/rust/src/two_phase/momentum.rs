//! The pressureless momentum lattice, with τ = 1, and the projection of its velocity.

use super::grid::*;
use super::layout::*;

/// The lattice's filter acts at this many times the Courant number, which is upwinding; and at half its strength at most.
const FILTER: [f32; 2] = [3.0, 0.5];
/// The pressure's planes hold these until it needs them. The viscosity is never quite zero, so that it can divide.
const DENSITY: usize = PLANE_SIDE;
const VISCOSITY: usize = PLANE_SOLUTION;

/// Beyond a wall a velocity is mirrored, or reversed if the wall lets nothing slip.
#[inline(always)]
fn neighbour(site: &Site, part: usize, axis: usize, by: isize) -> Four {
    let (e, own) = (step(axis, by), site.own(PLANE_VELOCITY + part));
    let mirrored = if part == axis { -own } else { own - splat(2.0) * site.sticks(e) * own };
    site.at(PLANE_VELOCITY + part, e) + (splat(1.0) - site.open(e)) * mirrored
}

/// ∇u for the equilibrium (eq. 2.5), and the start of u*: advection by the faces' velocities, the frame's spin, and the zones.
pub fn strain<const D: usize>(grid: &Grid, job: &Job) {
    let (seconds, spin, air) =
        (grid.setting(SETTING_KICK), grid.settings(SETTING_SPIN), grid.setting(SETTING_AIR_DENSITY));
    let (thin, thick) = (grid.setting(SETTING_AIR_VISCOSITY), grid.setting(SETTING_WATER_VISCOSITY));
    let written: [usize; 9] =
        std::array::from_fn(|k| if k < 6 { PLANE_STRAIN + k } else { [PLANE_WORK, DENSITY, VISCOSITY][k - 6] });
    grid.sweep(&written, |site| {
        let (u, mut gradient) = (site.vector::<D>(PLANE_VELOCITY, HERE), [[splat(0.0); 3]; 3]);
        let mut trial = u;
        each_axis!(part in D, {
            let (next, last) = ((part + 1) % 3, (part + 2) % 3);
            let mut rate = splat(2.0) * (spin[next] * u[last] - spin[last] * u[next]);
            each_axis!(axis in D, {
                let (ahead, behind) = (neighbour(site, part, axis, 1) - u[part], u[part] - neighbour(site, part, axis, -1));
                gradient[part][axis] = splat(0.5) * (ahead + behind);
                rate += splat(0.5) * (site.at(PLANE_FACE + axis, step(axis, 1)) * ahead + site.own(PLANE_FACE + axis) * behind);
            });
            trial[part] -= seconds * rate;
        });
        if job.other != 0 {
            // Only the water has a target.
            let ((share, [_, along, up]), phase) = (site.zone(job.other, seconds), site.own(PLANE_PHASE));
            let (share, target) = (share * clamped(phase) / density(air, phase), [along, splat(0.0), up]);
            each_axis!(part in D, {
                trial[part] += share * (target[part] - trial[part]);
            });
        }
        each_axis!(axis in D, {
            site.set(PLANE_TRIAL + axis, trial[axis]);
            site.set(PLANE_STRAIN + axis, gradient[axis][axis]);
        });
        for axis in if D == 3 { 0..3 } else { 1..2 } {
            let (next, last) = ((axis + 1) % 3, (axis + 2) % 3);
            site.set(PLANE_STRAIN + 3 + axis, gradient[next][last] + gradient[last][next]);
        }
        site.set(DENSITY, density(air, site.own(PLANE_PHASE)));
        site.set(VISCOSITY, thin + (thick - thin) * clamped(site.own(PLANE_PHASE)) + splat(1e-18));
        site.set(PLANE_WORK, (splat(FILTER[0]) * seconds * square(u).sqrt()).fast_min(splat(FILTER[1])));
    });
}

/// e·∇u·e at an offset.
#[inline(always)]
fn stretching(site: &Site, e: Offset, at: Offset) -> Four {
    let (first, Some(second)) = axes_of(e) else { return site.at(PLANE_STRAIN + axes_of(e).0, at) };
    let shear = signed(site.at(PLANE_STRAIN + 6 - first - second, at), e[first] * e[second]);
    site.at(PLANE_STRAIN + first, at) + site.at(PLANE_STRAIN + second, at) + shear
}

/// The capillary part of the equilibrium, over w k/ρ. Its second moment is ∇φ∇φ − |∇φ|² I (eqs. 2.5 and 2.8).
#[inline(always)]
fn sent<const D: usize>(site: &Site, e: Offset, at: Offset) -> Four {
    let slope = site.vector::<D>(PLANE_SLOPE, at);
    let isotropic = (D - 1) as f32 / 3.0 - if axes_of(e).1.is_some() { 2.0 } else { 1.0 };
    splat(4.5) * (along(e, slope) * along(e, slope) + splat(isotropic) * square(slope))
}

/// From the end of a link, or from its mirror image in a wall.
#[inline(always)]
fn received<const D: usize>(site: &Site, e: Offset) -> Four {
    let mut image = sent::<D>(site, e, HERE);
    if let (first, Some(second)) = axes_of(e) {
        let (a, b) = (step(first, e[first]), step(second, e[second]));
        let (turned, both) = ([a[0] - b[0], a[1] - b[1], a[2] - b[2]], site.open(a) * site.open(b));
        let beside = |at: Offset| (site.open(at) - both) * (sent::<D>(site, turned, at) - image);
        image += beside(a) + beside(b);
    }
    image + site.open(e) * (sent::<D>(site, e, e) - image)
}

/// Over the density of the cell that receives it, as in eq. 2.3.
fn add_capillary_stress<const D: usize>(grid: &Grid) {
    let (air, size) = (grid.setting(SETTING_AIR_DENSITY), grid.setting(SETTING_STRESS) * grid.setting(SETTING_KICK));
    grid.sweep(&[PLANE_TRIAL, PLANE_TRIAL + 1, PLANE_TRIAL + 2], |site| {
        let (mut trial, size) = (site.vector::<D>(PLANE_TRIAL, HERE), size / density(air, site.own(PLANE_PHASE)));
        each_link!(i in D, {
            let (e, weight) = link::<D>(i);

            add_along(e, splat(weight) * size * (sent::<D>(site, e, HERE) - received::<D>(site, e)), &mut trial);
        });
        each_axis!(axis in D, {
            site.set(PLANE_TRIAL + axis, trial[axis]);
        });
    });
}

/// What streaming brings along each link. With Δu the change of velocity along it:
///
/// - the equilibria leave 3w e (e·Δu − e·∇u·e), a filter, here weighted by the speed and the lesser density;
/// - viscosity adds 18w e (μ/ρ) e·Δu Δt, with the harmonic mean of μ;
/// - advection is of second order in time with (9/2)w ((e·u)² − u²/3) Δu Δt².
#[inline(always)]
fn exchange_row<const D: usize, const LINK: usize>(grid: &Grid, row: usize) {
    let (seconds, (e, weight)) = (grid.setting(SETTING_KICK), link::<D>(LINK));
    let (viscous, curving) = (splat(12.0) * seconds, splat(4.5 * weight) * seconds * seconds);
    let (weight, third) = (splat(3.0 * weight), splat(1.0 / 3.0));
    grid.walk(row, |site| {
        let (u, mut trial) = (site.vector::<D>(PLANE_VELOCITY, HERE), site.vector::<D>(PLANE_TRIAL, HERE));
        let (speed, own, heft) = (along(e, u), site.own(VISCOSITY), site.own(DENSITY));
        let (bend, mut push, walled) = (curving * (speed * speed - third * square(u)), splat(0.0), site.is_walled());
        each!(way in [0, 1], {
            let to = if way == 0 { e } else { [-e[0], -e[1], -e[2]] };
            let (there, other) = (site.vector::<D>(PLANE_VELOCITY, to), site.at(VISCOSITY, to));
            let change = [there[0] - u[0], there[1] - u[1], there[2] - u[2]];
            let jump = along(e, change);
            let strength = site.own(PLANE_WORK).fast_max(site.at(PLANE_WORK, to)) * site.at(DENSITY, to).fast_min(heft);
            let smooth = splat(0.5) * (stretching(site, e, HERE) + stretching(site, e, to));
            let mut force = strength * (jump - signed(smooth, 1 - 2 * way as isize)) + viscous * own * (other / (own + other)) * jump;
            let mut bend = bend;
            if walled {
                force = site.open(to) * force - site.sticks(to) * viscous * own * speed;
                bend *= site.open(to);
                if axes_of(e).1.is_none() {
                    // The filter sees the mirror image of the velocity towards the wall.
                    let jump = speed + speed + signed(stretching(site, e, HERE), 1 - 2 * way as isize);
                    force -= (splat(1.0) - site.open(to)) * site.own(PLANE_WORK) * heft * jump;
                }
            }
            push += force;
            each_axis!(axis in D, {
                trial[axis] += bend * change[axis];
            });
        });
        add_along(e, weight * push / heft, &mut trial);
        each_axis!(axis in D, {
            site.set(PLANE_TRIAL + axis, trial[axis]);
        });
    });
}

/// A pair of opposite links at a time, which keeps the loop's values in registers.
pub fn exchange<const D: usize>(grid: &Grid) {
    grid.each_row(&[PLANE_TRIAL, PLANE_TRIAL + 1, PLANE_TRIAL + 2], |row| {
        exchange_row::<D, 1>(grid, row);
        exchange_row::<D, 3>(grid, row);
        exchange_row::<D, 5>(grid, row);
        exchange_row::<D, 7>(grid, row);
        if D == 3 {
            exchange_row::<D, 9>(grid, row);
            exchange_row::<D, 11>(grid, row);
            exchange_row::<D, 13>(grid, row);
            exchange_row::<D, 15>(grid, row);
            exchange_row::<D, 17>(grid, row);
        }
    });
    if grid.word(SETTING_STRESS) > 0.0 {
        add_capillary_stress::<D>(grid);
    }
}

/// Surface tension is σκ times its gradient, which vanishes in the ripples of either fluid.
#[inline(always)]
fn smooth_step(phase: Four) -> Four {
    let share = clamped(phase);
    share * share * (splat(3.0) - share - share)
}

/// u* on the faces, where gravity, surface tension and the last pressure are added, so that they can balance exactly.
pub fn faces<const D: usize>(grid: &Grid) {
    let [seconds, air, tension] = [SETTING_KICK, SETTING_AIR_DENSITY, SETTING_TENSION].map(|at| grid.setting(at));
    let (uniform, drive) = (grid.settings(SETTING_UNIFORM), grid.settings(SETTING_DRIVE));
    let gradient = [0, 3, 6].map(|first| grid.settings(SETTING_GRADIENT + first));
    let written: [usize; 9] = std::array::from_fn(|k| [PLANE_FACE, PLANE_STRAIN, PLANE_CONDUCTANCE][k / 3] + k % 3);
    grid.sweep(&written, |site| {
        let [x, y, z] = [site.columns(), splat(site.index[1] as f32), splat(site.index[2] as f32)];
        let (phase, own) = (site.own(PLANE_PHASE), density(air, site.own(PLANE_PHASE)));
        each_axis!(axis in D, {
            let low = step(axis, -1);
            let (other, open) = (density(air, site.at(PLANE_PHASE, low)), site.open(HERE) * site.open(low));
            let conductance = splat(2.0) * open / (own + other);
            let curvature = splat(0.5) * (site.own(PLANE_CURVATURE) + site.at(PLANE_CURVATURE, low));
            let pull = curvature * (smooth_step(phase) - smooth_step(site.at(PLANE_PHASE, low)));
            let rise = site.own(PLANE_PRESSURE) - site.at(PLANE_PRESSURE, low);
            let force = drive[axis] + tension * pull - rise;
            let varying = x * gradient[0][axis] + y * gradient[1][axis] + z * gradient[2][axis] - splat(0.5) * gradient[axis][axis];
            let push = seconds * (open * (uniform[axis] + varying) + conductance * force);
            let momentum = splat(0.5) * (own * site.own(PLANE_TRIAL + axis) + other * site.at(PLANE_TRIAL + axis, low));
            site.set(PLANE_FACE + axis, conductance * momentum + push);
            site.set(PLANE_STRAIN + axis, push);
            site.set(PLANE_CONDUCTANCE + axis, conductance);
        });
    });
}

/// The side of −∇·(∇(Δt δp)/ρ) = −∇·u* (eq. 2.14).
pub fn divergence<const D: usize>(grid: &Grid) {
    grid.sweep(&[], |site| {
        let mut inflow = splat(0.0);
        each_axis!(axis in D, {
            inflow += site.own(PLANE_FACE + axis) - site.at(PLANE_FACE + axis, step(axis, 1));
        });
        site.set(PLANE_SIDE, inflow);
    });
}

/// Eqs. 2.12 and 2.13. A cell gains the mean of what its faces do. The pressure in the cell `other` stays as it is.
pub fn correct<const D: usize>(grid: &Grid, job: &Job) {
    let (seconds, lead) = (grid.setting(SETTING_KICK), grid.setting(SETTING_LEAD));
    let gauge = grid.setting(grid.place(PLANE_CHANGE) + job.other);
    let written: [usize; 7] = std::array::from_fn(|k| if k < 6 { PLANE_VELOCITY + k } else { PLANE_PRESSURE });
    grid.sweep(&written, |site| {
        let change = site.own(PLANE_CHANGE);
        each_axis!(axis in D, {
            let high = step(axis, 1);
            let below = site.own(PLANE_CONDUCTANCE + axis) * (change - site.at(PLANE_CHANGE, step(axis, -1)));
            let above = site.at(PLANE_CONDUCTANCE + axis, high) * (site.at(PLANE_CHANGE, high) - change);
            let gained = (site.own(PLANE_STRAIN + axis) - below) + (site.at(PLANE_STRAIN + axis, high) - above);
            let velocity = site.open(HERE) * (site.own(PLANE_TRIAL + axis) + splat(0.5) * gained);
            site.set(PLANE_FACE + axis, site.own(PLANE_FACE + axis) - below);
            site.set(PLANE_TRIAL + axis, velocity - lead * (velocity - site.own(PLANE_VELOCITY + axis)));
            site.set(PLANE_VELOCITY + axis, velocity);
        });
        site.set(PLANE_PRESSURE, site.open(HERE) * (site.own(PLANE_PRESSURE) + (change - gauge) / seconds));
    });
}
