//! The free surface as a hierarchy of patches, each with one flux. Through a few of them, larger with distance,
//! every block of the preconditioner sees the whole surface. Long waves would otherwise cost more iterations the
//! larger the tank.

use crate::boundary::Image;
use crate::neighbours::{bounds, longest_axis};
use std::array::from_fn;
use std::ops::Range;
use wave_runtime::{LANES, Lanes, Vector, distance, dot, load_padded, splat};

/// A patch serves a block if its radius is under this share of its distance, …
const SERVING_RATIO: f64 = 0.45;
/// … and acts on a target as a point under this one.
const POINT_RATIO: f64 = 0.4;
/// ∫ dΓ/r of a bilinear function at its own node, over the root of its area.
const SELF_INTEGRAL: f64 = 2.97;

/// In depth-first order, so that a search needs no stack.
struct Patch {
    centre: Vector,
    radius: f64,
    area: f64,
    /// The places of its unknowns.
    span: Range<usize>,
    after_subtree: usize,
    /// The unknown nearest to the centre, whose equation stands for the patch's.
    middle: u32,
}

pub struct Aggregates {
    patches: Vec<Patch>,
    /// Where each unknown stands when those of each patch are together.
    places: Vec<usize>,
}

impl Aggregates {
    /// The first of the `targets` are on the free surface, and stand for these `areas` of it.
    pub fn new(targets: &[Vector], areas: &[f64]) -> Self {
        let count = areas.len();
        let (mut all, mut unknowns) = (Self { patches: Vec::new(), places: vec![0; count] }, Vec::from_iter(0..count));
        if count > 0 {
            all.add_patch(&mut unknowns, 0, targets, areas);
        }
        unknowns.iter().enumerate().for_each(|(place, &unknown)| all.places[unknown] = place);
        all
    }

    fn add_patch(&mut self, members: &mut [usize], start: usize, points: &[Vector], areas: &[f64]) {
        let (index, area) = (self.patches.len(), members.iter().map(|&member| areas[member]).sum::<f64>());
        let centre =
            from_fn(|axis| members.iter().map(|&member| areas[member] * points[member][axis]).sum::<f64>() / area);
        let apart = |member: &usize| distance(points[*member], centre);
        let middle = *members.iter().min_by(|a, b| apart(a).total_cmp(&apart(b))).unwrap() as u32;
        let (radius, span) = (members.iter().map(apart).fold(0.0, f64::max), start..start + members.len());
        self.patches.push(Patch { centre, radius, area, span, after_subtree: 0, middle });
        if members.len() > 1 {
            let (axis, half) = (longest_axis(bounds(members.iter().map(|&member| points[member]))), members.len() / 2);
            members.select_nth_unstable_by(half, |&a, &b| points[a][axis].total_cmp(&points[b][axis]));
            let (first, second) = members.split_at_mut(half);
            self.add_patch(first, start, points, areas);
            self.add_patch(second, start + half, points, areas);
        }
        self.patches[index].after_subtree = self.patches.len();
    }

    /// The patches that cover the surface outside a block's `members`, as seen from its `own` points.
    pub fn around(&self, members: &[u32], own: &[Vector]) -> Vec<usize> {
        let mut taken: Vec<usize> =
            members.iter().filter_map(|&member| self.places.get(member as usize).copied()).collect();
        taken.sort_unstable();
        let (mut chosen, mut index) = (Vec::new(), 0);
        while let Some(patch) = self.patches.get(index) {
            let free = taken
                .get(taken.partition_point(|&place| place < patch.span.start))
                .is_none_or(|&place| place >= patch.span.end);
            let distant = || own.iter().all(|&point| patch.radius <= SERVING_RATIO * distance(point, patch.centre));
            if free && (patch.span.len() == 1 || distant()) {
                chosen.push(index);
                index = patch.after_subtree;
            } else {
                index += 1;
            }
        }
        chosen
    }

    pub fn middle(&self, patch: usize) -> u32 {
        self.patches[patch].middle
    }

    /// Roughly ∫ G dΓ over a patch and its images, at one target in each lane.
    pub fn influence(&self, images: &[Image], patch: usize, targets: &[Vector; LANES]) -> Lanes {
        let mut total = Lanes::ZERO;
        for image in images {
            let (target, mut index) = (load_padded(&targets.map(|point| image.apply(point))), patch);
            while index < self.patches[patch].after_subtree {
                let Patch { centre, radius, area, ref span, after_subtree, .. } = self.patches[index];
                let r = from_fn(|axis| target[axis] - splat(centre[axis]));
                if span.len() > 1 && (dot(r, r) * (POINT_RATIO * POINT_RATIO)).simd_lt(splat(radius * radius)).any() {
                    index += 1;
                    continue;
                }
                let core = if span.len() > 1 { 0.0 } else { area / (SELF_INTEGRAL * SELF_INTEGRAL) };
                total += splat(area) / (dot(r, r) + splat(core)).sqrt();
                index = after_subtree;
            }
        }
        total * (0.25 * std::f64::consts::FRAC_1_PI)
    }
}
