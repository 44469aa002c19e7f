//! A x = Σ (x − x′)/ρ over the faces of a cell: the levels of its multigrid, and the Poisson lattice.

use super::grid::*;
use super::layout::*;

#[inline(always)]
fn product<const D: usize>(site: &Site, plane: usize) -> Four {
    let (own, mut total) = (site.own(plane), splat(0.0));
    each_axis!(axis in D, {
        let (low, high) = (step(axis, -1), step(axis, 1));
        total += site.own(PLANE_CONDUCTANCE + axis) * (own - site.at(plane, low))
            + site.at(PLANE_CONDUCTANCE + axis, high) * (own - site.at(plane, high));
    });
    total
}

pub fn invert<const D: usize>(grid: &Grid) {
    grid.sweep(&[], |site| {
        let mut diagonal = splat(0.0);
        each_axis!(axis in D, {
            // A single cell is its own neighbour.
            if grid.counts[axis] > 1 {
                diagonal += site.own(PLANE_CONDUCTANCE + axis) + site.at(PLANE_CONDUCTANCE + axis, step(axis, 1));
            }
        });
        site.set(PLANE_INVERSE_DIAGONAL, (splat(1.0) / diagonal) & splat(0.0).simd_lt(diagonal));
    });
}

/// Each coarse cell gets a factor times the sum over its children; with `lower`, over those on its low face along that axis.
fn gather(fine: &Grid, coarse: &Grid, [from, to]: [usize; 2], lower: Option<usize>, factor: f32) {
    let reach =
        |axis: usize, first: usize| 2 * first..fine.counts[axis].min(2 * first + 2 - usize::from(lower == Some(axis)));
    coarse.each_row(&[to], |row| {
        let out = coarse.row(to, row);
        out.fill(0.0);
        for k in reach(2, row / coarse.counts[1]) {
            for j in reach(1, row % coarse.counts[1]) {
                let (pairs, odd) = fine.row(from, j + fine.counts[1] * k)[..fine.counts[0]].as_chunks::<2>();
                let second = if lower == Some(0) { 0.0 } else { 1.0 };
                out.iter_mut().zip(pairs).for_each(|(sum, [a, b])| *sum += factor * (a + second * b));
                odd.iter().for_each(|last| out[pairs.len()] += factor * last);
            }
        }
    });
}

/// Half the Galerkin operator of constant interpolation, which is the operator of the coarser grid.
pub fn coarsen(grid: &Grid, job: &Job) {
    for axis in 0..3 {
        gather(grid, &grid.coarser(job), [PLANE_CONDUCTANCE + axis; 2], Some(axis), 0.5);
    }
}

/// A step of Jacobi's method from zero, for the side `a`.
pub fn begin(grid: &Grid, job: &Job) {
    let (side, to, weight) = (job.a, job.b, splat(job.weight));
    grid.sweep(&[to], move |site| site.set(to, weight * site.own(PLANE_INVERSE_DIAGONAL) * site.own(side)));
}

/// One from `a` to `b`.
pub fn smooth<const D: usize>(grid: &Grid, job: &Job) {
    let (from, to, weight) = (job.a, job.b, splat(job.weight));
    grid.sweep(&[to], move |site| {
        let residual = site.own(PLANE_SIDE) - product::<D>(site, from);
        site.set(to, site.own(from) + weight * site.own(PLANE_INVERSE_DIAGONAL) * residual);
    });
}

pub fn residual<const D: usize>(grid: &Grid, job: &Job) {
    let from = job.a;
    grid.sweep(&[], move |site| site.set(PLANE_WORK, site.own(PLANE_SIDE) - product::<D>(site, from)));
}

pub fn restrict(grid: &Grid, job: &Job) {
    gather(grid, &grid.coarser(job), [PLANE_WORK, PLANE_SIDE], None, 1.0);
}

pub fn prolong(grid: &Grid, job: &Job) {
    let (coarse, across) = (grid.coarser(job), grid.counts[1]);
    grid.each_row(&[PLANE_SOLUTION], |row| {
        let parents = coarse.row(PLANE_SOLUTION, row % across / 2 + coarse.counts[1] * (row / across / 2));
        for (four, &[a, b]) in grid.row(PLANE_SOLUTION, row).as_chunks_mut().0.iter_mut().zip(parents.as_chunks().0) {
            *four = (Four::from_array(*four) + Four::from_array([a, a, b, b])).to_array();
        }
    });
}

pub fn multiply<const D: usize>(grid: &Grid) {
    grid.sweep(&[], |site| site.set(PLANE_WORK, product::<D>(site, PLANE_DIRECTION)));
}

/// One iteration of the Poisson lattice (eqs. 2.15 to 2.18), from the populations at `a` to those at `b`. Their odd parts
/// relax in τ = ½ + ρ₀/ρ (eq. 3.1), and their even parts in ½ + ρ/4ρ₀, with which its steady state solves A exactly.
pub fn stream<const D: usize>(grid: &Grid, job: &Job) {
    let (air, reference) = (grid.setting(SETTING_AIR_DENSITY), grid.setting(SETTING_REFERENCE_DENSITY));
    let (from, to, weight, half) = (job.a, job.b, splat(0.5 / (D + 1) as f32), splat(0.5));
    grid.sweep(&[PLANE_CHANGE, to + 1, to + 2], move |site| {
        let (mut pairs, mut total) = ([[splat(0.0); 2]; 3], site.own(from));
        each_axis!(axis in D, {
            each!(way in [0, 1], {
                let (behind, first) = (step(axis, 2 * way as isize - 1), from + 1 + 2 * axis);
                let open = site.open(behind);
                pairs[axis][way] = open * site.at(first + way, behind) + (splat(1.0) - open) * site.own(first + 1 - way);
                total += pairs[axis][way];
            });
        });
        let (conduction, open) = (reference / density(air, site.own(PLANE_PHASE)), site.open(HERE));
        let (even_time, odd_rate) = (half + splat(0.25) / conduction, splat(1.0) / (half + conduction));
        let pressure = total + even_time * (weight + weight) * reference * site.own(PLANE_SIDE);
        let even_rate = splat(1.0) / even_time;
        site.set(to, open * (site.own(from) + even_rate * ((weight + weight) * pressure - site.own(from))));
        each_axis!(axis in D, {
            let [forward, back] = pairs[axis];
            let (even, odd) = (even_rate * (weight * pressure - half * (forward + back)), odd_rate * half * (forward - back));
            site.set(to + 1 + 2 * axis, open * (forward + even - odd));
            site.set(to + 2 + 2 * axis, open * (back + even + odd));
        });
        site.set(PLANE_CHANGE, open * pressure);
    });
}
