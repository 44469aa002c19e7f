//! The far rule's points acting on four targets and all their images: the inner loop of a dense assembly.

use crate::boundary::Boundary;
use crate::element::{Points, spread};
use crate::rule::green;
use std::array::from_fn;
use wave_runtime::{LANES, Singles, Vector};

/// G dΓ and ∂G/∂n dΓ as `[kind][point]`, summed over the images of one target in each lane.
pub type Influences = [[Singles; 4]; 2];

/// A coordinate as the sum of two singles, so that its difference from an element's origin stays exact.
type Split = [Singles; 2];

#[derive(Default)]
pub struct TargetBlock {
    /// x and y, of the targets and of their mirror images.
    plans: [[Split; 2]; 2],
    /// z, of the targets and of their images in the bed.
    heights: [Split; 2],
    mirror: bool,
    bed: bool,
}

impl TargetBlock {
    pub fn new(boundary: &Boundary, target: impl Fn(usize) -> usize) -> Self {
        let (images, points) = (&boundary.images, from_fn::<Vector, LANES, _>(|lane| boundary.targets[target(lane)]));
        let split = |image: usize, axis: usize| {
            let values = points.map(|point| images[image].apply(point)[axis]);
            [values, values.map(|value| value - f64::from(value as f32))]
                .map(|part| Singles::from_array(part.map(|value| value as f32)))
        };
        let (last, bed) = (images.len() - 1, images[images.len() - 1].matrix[2][2] < 0.0);
        let plans = [0, last].map(|image| [split(image, 0), split(image, 1)]);
        Self { plans, heights: [split(0, 2), split(last, 2)], mirror: images.len() > 1 + usize::from(bed), bed }
    }

    /// Of consecutive elements from `first`.
    pub fn influences(&self, boundary: &Boundary, first: usize, out: &mut [Influences]) {
        match (self.mirror, self.bed) {
            (false, false) => self.fill::<1, 1>(boundary, first, out),
            (false, true) => self.fill::<1, 2>(boundary, first, out),
            (true, false) => self.fill::<2, 1>(boundary, first, out),
            (true, true) => self.fill::<2, 2>(boundary, first, out),
        }
    }

    #[inline(never)]
    fn fill<const SIDES: usize, const LEVELS: usize>(&self, boundary: &Boundary, first: usize, out: &mut [Influences]) {
        // A count that the compiler cannot see keeps the loop rolled, and its values in registers.
        let count = std::hint::black_box(4).min(4);
        for ((out, element), points) in
            out.iter_mut().zip(&boundary.elements[first..]).zip(&boundary.far_points[first..])
        {
            let local = |[high, low]: Split, axis: usize| (high - Singles::splat(element.origin[axis])) + low;
            let plans: [_; SIDES] = from_fn(|side| [local(self.plans[side][0], 0), local(self.plans[side][1], 1)]);
            let heights: [_; LEVELS] = from_fn(|level| local(self.heights[level], 2));
            for point in 0..count {
                [out[0][point], out[1][point]] = of_point(points, point, plans, heights);
            }
        }
    }
}

/// Images share their horizontal or their vertical differences.
#[inline(always)]
fn of_point<const SIDES: usize, const LEVELS: usize>(
    points: &Points,
    point: usize,
    plans: [[Singles; 2]; SIDES],
    heights: [Singles; LEVELS],
) -> [Singles; 2] {
    let (position, normal) =
        (|axis: usize| spread(&points.position[axis], point), |axis: usize| spread(&points.normal[axis], point));
    let upright: [_; LEVELS] = from_fn(|level| {
        let z = heights[level] - position(2);
        [z * z, z * normal(2)]
    });
    // Adding −0 changes nothing, so the compiler drops the first addition.
    let mut total = [Singles::splat(-0.0); 2];
    for side in 0..SIDES {
        let (x, y) = (plans[side][0] - position(0), plans[side][1] - position(1));
        let level = [x * x + y * y, x * normal(0) + y * normal(1)];
        for part in upright {
            let [single, double] = green(level[0] + part[0], level[1] + part[1]);
            total = [total[0] + single, total[1] + double];
        }
    }
    [total[0] * spread(&points.area, point), total[1]]
}
