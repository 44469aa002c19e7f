//! The vector work of conjugate gradients, whose coefficients stay among the totals; and the extremes of the flow.

use super::grid::*;
use super::layout::*;

/// The phase from which a cell counts as part of the surface or of the water.
const WET: f32 = 0.1;

fn ratio(grid: &Grid, top: usize, bottom: usize) -> Four {
    splat(if grid.word(bottom) > 0.0 { grid.word(top) / grid.word(bottom) } else { 0.0 })
}

/// b = weight · a
pub fn scale(grid: &Grid, job: &Job) {
    let (from, to, weight) = (job.a, job.b, job.weight);
    grid.sweep(&[to], move |site| {
        site.set(to, if weight == 0.0 { splat(0.0) } else { splat(weight) * site.own(from) })
    });
}

/// Along the direction, by the product at `a` over its stiffness.
pub fn advance(grid: &Grid, job: &Job) {
    let length = ratio(grid, job.a, TOTAL_STIFFNESS);
    grid.sweep(&[PLANE_CHANGE], move |site| {
        site.set(PLANE_CHANGE, site.own(PLANE_CHANGE) + length * site.own(PLANE_DIRECTION));
        site.set(PLANE_SIDE, site.own(PLANE_SIDE) - length * site.own(PLANE_WORK));
    });
}

/// The next direction, which keeps the product at `a` over that at `b` of the last.
pub fn turn(grid: &Grid, job: &Job) {
    let kept = ratio(grid, job.a, job.b);
    grid.sweep(&[PLANE_DIRECTION], move |site| {
        site.set(PLANE_DIRECTION, site.own(PLANE_SOLUTION) + kept * site.own(PLANE_DIRECTION))
    });
}

/// The four values of each row's lanes, of which those beyond its end count as zero.
#[inline(always)]
fn fold_rows(grid: &Grid, value: impl Fn(&Site) -> Four + Sync, join: impl Fn(Four, Four) -> Four + Sync) {
    let count = splat(grid.counts[0] as f32);
    grid.each_row(&[], |row| {
        let mut lanes = splat(0.0);
        grid.walk(row, |site| lanes = join(lanes, value(site) & site.columns().simd_lt(count)));
        let [a, b, c, d] = lanes.to_array().map(splat);
        grid.set_word(HEADER_ROWS + row, join(join(a, b), join(c, d)).to_array()[0]);
    });
}

/// Of `a` and `b`, for each row.
pub fn dot(grid: &Grid, job: &Job) {
    let (a, b) = (job.a, job.b);
    fold_rows(grid, move |site| site.own(a) * site.own(b), |a, b| a + b);
}

/// For each row, the extreme that is bound for the total `c`.
pub fn peak<const D: usize>(grid: &Grid, job: &Job) {
    let wanted = job.c;
    let value = move |site: &Site| match wanted {
        TOTAL_FASTEST => {
            square(site.vector::<D>(PLANE_FACE, HERE)).fast_max(square(site.vector::<D>(PLANE_VELOCITY, HERE)))
        }
        TOTAL_FASTEST_WATER => {
            square(site.vector::<D>(PLANE_VELOCITY, HERE)) & splat(WET).simd_lt(site.own(PLANE_PHASE))
        }
        _ => (site.own(PLANE_PHASE) - splat(0.5)).abs(),
    };
    fold_rows(grid, value, Four::fast_max);
}

/// Of all rows, into the total `c`: their greatest for an extreme, and otherwise their sum.
pub fn total(grid: &Grid, job: &Job) {
    let rows = (0..grid.rows()).map(|row| f64::from(grid.word(HEADER_ROWS + row)));
    grid.set_word(job.c, if job.c >= TOTAL_FASTEST { rows.fold(0.0, f64::max) } else { rows.sum() } as f32);
}
