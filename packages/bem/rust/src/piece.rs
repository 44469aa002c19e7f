//! Rectangles of an element's unit square, and their subdivision towards a target.

use crate::element::{Element, Site};
use crate::rule::{Targets, gauss};
use std::array::from_fn;
use wave_runtime::{Lanes, Vector, splat};

/// A negative size runs backwards from `origin`.
#[derive(Clone, Copy, PartialEq)]
pub struct Piece {
    pub origin: [f64; 2],
    pub size: [f64; 2],
}

pub const WHOLE: Piece = Piece { origin: [0.0; 2], size: [1.0; 2] };

impl Piece {
    #[inline(always)]
    pub fn abscissa(&self, direction: usize, fraction: f64) -> f64 {
        self.origin[direction] + self.size[direction] * fraction
    }

    pub fn area(&self) -> f64 {
        (self.size[0] * self.size[1]).abs()
    }

    /// A rule's values of u, and their weights times the piece's area. Spare lanes repeat the last.
    #[inline(always)]
    pub fn across(&self, order: usize) -> (Lanes, Lanes) {
        let rule: [(f64, f64); 4] = from_fn(|lane| gauss(order)[lane.min(order - 1)]);
        (
            Lanes::from_array(rule.map(|(t, _)| self.abscissa(0, t))),
            Lanes::from_array(rule.map(|(_, w)| w * self.area())),
        )
    }

    /// A rule's values of v, with their weights.
    #[inline(always)]
    pub fn along(&self, order: usize) -> impl Iterator<Item = (f64, f64)> {
        gauss(order).iter().map(|&(t, weight)| (self.abscissa(1, t), weight))
    }

    pub fn split(&self, direction: usize, fraction: f64) -> [Piece; 2] {
        let (mut first, mut second) = (*self, *self);
        first.size[direction] *= fraction;
        second.origin[direction] += first.size[direction];
        second.size[direction] -= first.size[direction];
        [first, second]
    }

    fn middle(&self, element: &Element) -> Site {
        if *self == WHOLE { element.middle } else { element.site(self.abscissa(0, 0.5), self.abscissa(1, 0.5)) }
    }
}

/// The lanes whose target is nearer to `point` than `distance`.
#[inline(always)]
pub fn within(targets: &Targets, point: Vector, distance: f64) -> Lanes {
    let [x, y, z] = from_fn(|axis| targets[axis] - splat(point[axis]));
    (x * x + y * y + z * z).simd_lt(splat(distance * distance))
}

/// Halves a piece along its longer side until each part is `reach` times that side away from every target.
pub struct Subdivision<'a> {
    pub element: &'a Element,
    pub targets: &'a Targets,
    pub reach: f64,
}

impl Subdivision<'_> {
    /// Ends the halving for a target that lies on the element.
    const SMALLEST_SIZE: f64 = 1e-6;

    pub fn visit(&self, piece: Piece, visitor: &mut impl FnMut(Piece)) {
        let middle = piece.middle(self.element);
        let sides = [0, 1].map(|direction| middle.lengths[direction] * piece.size[direction].abs());
        let longer = usize::from(sides[1] > sides[0]);
        let close = within(self.targets, middle.position, self.reach * sides[longer]).any();
        if close && piece.size[longer].abs() > Self::SMALLEST_SIZE {
            piece.split(longer, 0.5).into_iter().for_each(|half| self.visit(half, visitor));
        } else {
            visitor(piece);
        }
    }
}
