//! Near-singular and singular integration over one element (Harris et al. 2022, section 2.4.1).

use crate::element::{Basis, Element, cubic, dot};
use crate::piece::{Piece, Subdivision, WHOLE, within};
use crate::rule::{
    Integrals, NO_INTEGRALS, QUARTER_OVER_PI, Source, Targets, apply_rule, gauss, place_sources, shapes,
};
use std::array::from_fn;
use wave_runtime::{LANES, Lanes, splat, sum};

/// At this distance, in sides, the 4 × 4 rule errs by about 10⁻⁶ of a piece's integral.
pub const REACH: f64 = 1.45;

pub struct Quadrature<'a> {
    pub element: &'a Element,
    pub basis: &'a Basis,
}

impl Quadrature<'_> {
    /// Adds the whole element, wherever the targets are.
    pub fn add_element(&self, targets: &Targets, out: &mut Integrals) {
        let size = self.element.middle.longer_side();
        let touches = self.element.corners.map(|corner| within(targets, corner, 1e-7 * size));
        let singular = touches[0] | touches[1] | touches[2] | touches[3];
        if !singular.any() {
            return self.add_regular(WHOLE, targets, out);
        }
        let mut integrals = NO_INTEGRALS;
        if !singular.all() {
            // The singular lanes wait at a distance, and are overwritten below.
            let parked =
                from_fn(|axis| singular.select(splat(self.element.middle.position[axis] + 9.0 * size), targets[axis]));
            self.add_regular(WHOLE, &parked, &mut integrals);
        }
        for lane in (0..LANES).filter(|lane| singular.to_bitmask() >> lane & 1 == 1) {
            let mut corners = (0..4).filter(|&corner| touches[corner].to_bitmask() >> lane & 1 == 1);
            let (target, mut own) = (targets.map(|part| splat(part.as_array()[lane])), NO_INTEGRALS);
            match (corners.next(), corners.next()) {
                (Some(corner), None) => self.add_from_corner(corner, &target, &mut own),
                // A side collapsed onto the target: the area element already cancels 1/r.
                _ => self.add_piece(WHOLE, &target, &mut own),
            }
            for (total, value) in terms(&mut integrals).zip(terms(&mut own)) {
                total.as_mut_array()[lane] = value.as_array()[0];
            }
        }
        terms(out).zip(terms(&mut integrals)).for_each(|(total, value)| *total += *value);
    }

    fn add_regular(&self, piece: Piece, targets: &Targets, out: &mut Integrals) {
        let subdivision = Subdivision { element: self.element, targets, reach: REACH };
        subdivision.visit(piece, &mut |part| self.add_piece(part, targets, out));
    }

    #[inline(never)]
    fn add_piece(&self, piece: Piece, targets: &Targets, out: &mut Integrals) {
        let mut sources = [Source::default(); 16];
        place_sources(self.element, piece, 4, &mut sources);
        apply_rule::<4>(&sources, &shapes(self.basis, piece, 4), &[*targets], |kind, j, i, value| {
            out[kind][j][i] += value
        });
    }

    /// Duffy's transformation on a nearly square piece at the singular corner; subdivision on the rest.
    fn add_from_corner(&self, corner: usize, target: &Targets, out: &mut Integrals) {
        let origin = [(corner & 1) as f64, (corner >> 1) as f64];
        let lengths = self.element.site(origin[0], origin[1]).lengths;
        let longer = usize::from(lengths[1] > lengths[0]);
        let fraction = lengths[1 - longer] / lengths[longer];
        let whole = Piece { origin, size: origin.map(|start| 1.0 - 2.0 * start) };
        let [square, rest] = whole.split(longer, if fraction < 0.6 { fraction } else { 1.0 });
        self.add_rays(square, target, out);
        terms(out).for_each(|total| *total = splat(sum(*total)));
        if rest.area() > 0.0 {
            self.add_regular(rest, target, out);
        }
    }

    /// The two triangles of a piece as rays from its origin, with the points of each ray spread over the lanes.
    fn add_rays(&self, square: Piece, target: &Targets, out: &mut Integrals) {
        let (radius, weights) = WHOLE.across(4);
        let weights = weights * radius * (QUARTER_OVER_PI * square.area());
        for (ray, weight) in gauss(6).iter().flat_map(|&(t, weight)| [([1.0, t], weight), ([t, 1.0], weight)]) {
            let [u, v] = from_fn(|k| splat(square.origin[k]) + radius * (square.size[k] * ray[k]));
            let sample = self.element.section(u).sample(v);
            let r = from_fn(|axis| target[axis] - sample.position[axis]);
            let inverse = Lanes::ONE / dot(r, r).sqrt();
            let values = [sample.area, dot(r, sample.normal) * inverse * inverse]
                .map(|value| value * inverse * weights * weight);
            let [along_u, along_v]: [[Lanes; 4]; 2] =
                [u, v].map(|t| from_fn(|k| cubic(from_fn(|p| splat(self.basis[k][p])), t)));
            for kind in 0..2 {
                for j in 0..4 {
                    for i in 0..4 {
                        out[kind][j][i] += values[kind] * along_v[j] * along_u[i];
                    }
                }
            }
        }
    }
}

fn terms(integrals: &mut Integrals) -> impl Iterator<Item = &mut Lanes> {
    integrals.as_flattened_mut().as_flattened_mut().iter_mut()
}

#[cfg(test)]
mod tests {
    use super::*;
    use wave_runtime::Vector;

    const LINEAR: Basis = [[0.0; 4], [1.0, -1.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0; 4]];

    /// Both integrals over the rectangle [0, a] × [0, b] of the plane z = 0.
    fn over_rectangle(a: f64, b: f64, target: Vector) -> [f64; 2] {
        let positions: Vec<Vector> =
            (0..16).map(|k| [a * f64::from(k % 4 - 1), b * f64::from(k / 4 - 1), 0.0]).collect();
        let element = Element::new(&LINEAR, &from_fn(|j| from_fn(|i| (4 * j + i) as u32)), &positions);
        let mut integrals = NO_INTEGRALS;
        Quadrature { element: &element, basis: &LINEAR }.add_element(&target.map(splat), &mut integrals);
        integrals.map(|kind| kind.as_flattened().iter().map(|lanes| lanes.as_array()[2]).sum::<f64>() / QUARTER_OVER_PI)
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
