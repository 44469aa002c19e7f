//! Rectangles of an element's unit square, and their subdivision towards targets.

use crate::element::{Element, Local, Points, Site, squared_length};
use crate::rule::{GAUSS_4, QUARTER_OVER_PI};
use wave_runtime::Singles;

/// A negative size runs backwards from `origin`.
#[derive(Clone, Copy, PartialEq)]
pub struct Piece {
    pub origin: [f32; 2],
    pub size: [f32; 2],
}

pub const WHOLE: Piece = Piece { origin: [0.0; 2], size: [1.0; 2] };

/// Ends the halving for a target that lies on the element.
const SMALLEST_SIZE: f32 = 1e-5;

impl Piece {
    #[inline(always)]
    pub fn abscissas(&self, direction: usize, fractions: Singles) -> Singles {
        Singles::splat(self.origin[direction]) + Singles::splat(self.size[direction]) * fractions
    }

    /// The area, with the factor of the Green function.
    #[inline(always)]
    pub fn weight(&self) -> f32 {
        (self.size[0] * self.size[1]).abs() * QUARTER_OVER_PI
    }

    /// The 4 × 4 Gauss points: u varies across the lanes, and v from one set to the next.
    #[inline(never)]
    pub fn place(&self, element: &Element, rows: &mut [Points; 4]) {
        let section = element.section::<false>(self.abscissas(0, GAUSS_4.points));
        let (v, weights) = (self.abscissas(1, GAUSS_4.points), GAUSS_4.weights * self.weight());
        for row in 0..4 {
            rows[row] = section.sample(Singles::splat(v.as_array()[row]), weights * GAUSS_4.weights.as_array()[row]);
        }
    }

    /// The same rectangle from a corner of the element, if it has that corner.
    pub fn seen_from(&self, corner: [f32; 2]) -> Option<Piece> {
        let reaches = |k: usize| self.origin[k] + corner[k] * self.size[k] == corner[k];
        (reaches(0) && reaches(1))
            .then(|| Piece { origin: corner, size: [0, 1].map(|k| self.size[k] * (1.0 - 2.0 * corner[k])) })
    }

    #[inline(always)]
    pub fn extent(&self, element: &Element) -> Extent {
        let middle = |k: usize| self.origin[k] + 0.5 * self.size[k];
        let Site { position, squared_lengths } =
            if *self == WHOLE { element.middle } else { element.site(middle(0), middle(1)) };
        let sides = [0, 1].map(|k| squared_lengths[k] * self.size[k] * self.size[k]);
        let longer = usize::from(sides[1] > sides[0]);
        let squared_longer = if self.size[longer] > SMALLEST_SIZE { sides[longer] } else { 0.0 };
        Extent { middle: position, longer, squared_longer, squared_shorter: sides[1 - longer] }
    }

    pub fn halves(&self, direction: usize) -> [Piece; 2] {
        let mut halves = [*self; 2];
        halves.iter_mut().for_each(|half| half.size[direction] *= 0.5);
        halves[1].origin[direction] += halves[0].size[direction];
        halves
    }
}

/// Where a piece lies, and its sides.
pub struct Extent {
    middle: Local,
    /// The direction of the longer side.
    pub longer: usize,
    squared_longer: f32,
    squared_shorter: f32,
}

impl Extent {
    /// Whether a target is at least `reach` times the longer side from the middle. A NaN ends the halving too.
    #[inline(always)]
    pub fn is_clear_of(&self, target: Local, reach: f32) -> bool {
        let within = squared_length(target - self.middle) < reach * reach * self.squared_longer;
        !within
    }

    /// Halving always brings the ratio of the sides under √2, and so under this bound.
    pub fn is_nearly_square(&self) -> bool {
        self.squared_longer < 2.4 * self.squared_shorter
    }
}
