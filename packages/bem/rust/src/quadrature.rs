//! Near-singular and singular integration over one element (Harris et al. 2022, section 2.4.1).
//!
//! All the element's targets go down one subdivision together, so that each piece is placed once.

use crate::element::{Element, Functions, Local, Points, combine, spread};
use crate::piece::{Piece, WHOLE};
use crate::rule::{GAUSS_4, GAUSS_6, Integrals, influence};
use std::array::from_fn;
use wave_runtime::{Singles, dot};

/// At this distance, in sides, the 4 × 4 rule errs by about 10⁻⁶ of a piece's integral.
const REACH: f32 = 1.45;
const CORNERS: [[f32; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]];

#[derive(Clone, Copy, PartialEq)]
enum Contact {
    Apart,
    Corner(u8),
    /// A side is collapsed onto the target, so the area element already cancels 1/r.
    Apex,
}

#[derive(Clone, Copy)]
pub struct Target {
    pub position: Local,
    /// Of its integrals.
    pub slot: usize,
    contact: Contact,
}

impl Target {
    #[inline(always)]
    pub fn new(position: Local, slot: usize) -> Self {
        Self { position, slot, contact: Contact::Apart }
    }
}

pub struct Quadrature<'a> {
    pub element: &'a Element,
    pub functions: &'a Functions,
}

impl Quadrature<'_> {
    /// Adds the whole element to each target's integrals. The targets are left in another order.
    pub fn add_element(&self, targets: &mut [Target], out: &mut [Integrals]) {
        let corners = Singles::transpose(CORNERS.map(|[u, v]| self.element.site(u, v).position));
        let touching = Singles::splat((1e-5 * self.element.longer_side).powi(2));
        for target in targets.iter_mut() {
            let r = from_fn(|axis| spread(&target.position, axis) - corners[axis]);
            target.contact = match dot(r, r).simd_lt(touching).to_bitmask() {
                0 => continue,
                one if one.is_power_of_two() => Contact::Corner(one.trailing_zeros() as u8),
                _ => Contact::Apex,
            };
        }
        self.add_piece(WHOLE, targets, out);
    }

    /// Targets that are too close for the piece go on to its halves.
    fn add_piece(&self, piece: Piece, targets: &mut [Target], out: &mut [Integrals]) {
        let extent = piece.extent(self.element);
        let clear = move_to_front(targets, |target| {
            target.contact == Contact::Apex || extent.is_clear_of(target.position, REACH)
        });
        let (clear, mut close) = targets.split_at_mut(clear);
        if !clear.is_empty() {
            self.add_gauss_rule(piece, clear, out);
        }
        if extent.is_nearly_square() {
            let done = move_to_front(close, |target| {
                let Contact::Corner(corner) = target.contact else { return false };
                let square = piece.seen_from(CORNERS[usize::from(corner)]);
                square.inspect(|&square| self.add_duffy_rule(square, &target.position, &mut out[target.slot])).is_some()
            });
            close = &mut close[done..];
        }
        if !close.is_empty() {
            piece.halves(extent.longer).into_iter().for_each(|half| self.add_piece(half, close, out));
        }
    }

    /// The functions at each of the 4-point rule's abscissas.
    #[inline(always)]
    fn shapes(&self, piece: Piece, direction: usize) -> [Singles; 4] {
        piece.abscissas(direction, GAUSS_4.points).to_array().map(|t| self.functions.at(t))
    }

    #[inline(never)]
    fn add_gauss_rule(&self, piece: Piece, targets: &[Target], out: &mut [Integrals]) {
        let mut rows = [Points::default(); 4];
        piece.place(self.element, &mut rows);
        let (along_u, along_v) = (self.shapes(piece, 0), Singles::transpose(self.shapes(piece, 1)));
        // Two short loops keep their values in registers, where one long one would not.
        let mut values = [[[Singles::ZERO; 4]; 2]; 16];
        for targets in targets.chunks(values.len()) {
            for (row, points) in rows.iter().enumerate() {
                write_influences(points, row, targets, &mut values);
            }
            add_weighed(&values, targets, [&along_u, &along_v], out);
        }
    }

    /// Duffy's transformation: each of two triangles as rays from the singular origin of a nearly square piece.
    #[inline(never)]
    fn add_duffy_rule(&self, square: Piece, target: &Local, out: &mut Integrals) {
        let (first, second) = (self.triangle::<false>(square, target), self.triangle::<true>(square, target));
        for kind in 0..2 {
            let second = Singles::transpose(second[kind]);
            (0..4).for_each(|j| out[kind][j] += first[kind][j] + second[j]);
        }
    }

    /// The points of a ray lie in the lanes. With `TURNED`, u and v change places, in the result too.
    #[inline(always)]
    fn triangle<const TURNED: bool>(&self, square: Piece, target: &Local) -> Integrals {
        let (first, radius) = (usize::from(TURNED), GAUSS_4.points);
        let section = self.element.section::<TURNED>(square.abscissas(first, radius));
        let (weights, mut totals) = (GAUSS_4.weights * radius * square.weight(), Integrals::default());
        for (slope, weight) in GAUSS_6 {
            let second = square.abscissas(1 - first, radius * slope);
            let values = influence(&section.sample(second, weights * weight), target);
            for k in 0..4 {
                let shape = self.functions.one_at(k, second);
                (0..2).for_each(|kind| totals[kind][k] += values[kind] * shape);
            }
        }
        let shapes = self.shapes(square, first);
        totals.map(|kind| kind.map(|total| combine(&shapes, &total)))
    }
}

#[inline(never)]
fn write_influences(points: &Points, row: usize, targets: &[Target], out: &mut [Integrals]) {
    let points = *points;
    for (target, out) in targets.iter().zip(out) {
        [out[0][row], out[1][row]] = influence(&points, &target.position);
    }
}

/// From values at the points, `[kind][row]` with u in the lanes, to integrals against the functions.
#[inline(never)]
fn add_weighed(
    values: &[Integrals],
    targets: &[Target],
    [&along_u, along_v]: [&[Singles; 4]; 2],
    out: &mut [Integrals],
) {
    for (values, target) in values.iter().zip(targets) {
        for (values, out) in values.iter().zip(&mut out[target.slot]) {
            let rows: [Singles; 4] = from_fn(|row| combine(&along_u, &values[row]));
            (0..4).for_each(|j| out[j] += combine(&rows, &along_v[j]));
        }
    }
}

/// Returns how many were chosen.
#[inline(always)]
fn move_to_front(targets: &mut [Target], mut chosen: impl FnMut(&Target) -> bool) -> usize {
    let mut count = 0;
    for index in 0..targets.len() {
        if chosen(&targets[index]) {
            targets.swap(count, index);
            count += 1;
        }
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::element::Basis;
    use wave_runtime::{Pack, Vector};

    const LINEAR: Basis = [[0.0; 4], [1.0, -1.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0; 4]];

    /// 4π times both integrals over the rectangle [0, a] × [0, b] of a level plane, far from the origin.
    fn over_rectangle(a: f64, b: f64, target: Vector) -> [f64; 2] {
        let moved = |point: Vector| point.map(|part| part + 12_345.678);
        let positions: Vec<Vector> =
            (0..16).map(|k| moved([a * f64::from(k % 4 - 1), b * f64::from(k / 4 - 1), 0.0])).collect();
        let (functions, mut integrals) = (Functions::new(&LINEAR), [Integrals::default()]);
        let element = Element::new(&functions, &from_fn(|j| from_fn(|i| (4 * j + i) as u32)), &positions);
        let quadrature = Quadrature { element: &element, functions: &functions };
        quadrature.add_element(&mut [Target::new(element.local(moved(target)), 0)], &mut integrals);
        integrals[0].map(|kind| kind.iter().map(|row| f64::from(row.total())).sum::<f64>() * 4.0 * std::f64::consts::PI)
    }

    #[test]
    fn singular_corner_of_any_aspect() {
        for (a, b) in [(1.0_f64, 1.0_f64), (1.0, 0.65), (0.5, 1.0), (30.0, 1.0)] {
            let exact = a * (b / a).asinh() + b * (a / b).asinh();
            for corner in [[0.0, 0.0, 0.0], [a, 0.0, 0.0], [a, b, 0.0]] {
                assert!((over_rectangle(a, b, corner)[0] / exact - 1.0).abs() < 1e-6);
            }
        }
    }

    #[test]
    fn solid_angle_close_to_the_element() {
        for height in [3.0_f64, 0.3, 1e-3] {
            let exact = 4.0 * (0.5 / (height * (1.25 + height * height).sqrt())).atan();
            assert!((over_rectangle(2.0, 1.0, [1.0, 0.5, height])[1] / exact - 1.0).abs() < 2e-5);
        }
    }
}
