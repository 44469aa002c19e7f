//! The flow inside the water, from its boundary values (Fochesato, Grilli and Guyenne 2005, eqs. 7–12).
//!
//! With F = ∫ (G ∂φ/∂n − φ ∂G/∂n) and W the same integral for φ = 1, the potential is F/W. W is 1 but for
//! quadrature error, which the quotient cancels; that keeps the derivatives accurate next to the boundary.

use crate::boundary::{Boundary, Densities, Image};
use crate::element::{Local, Points, cubic};
use crate::piece::{Piece, WHOLE};
use crate::rule::GAUSS_4;
use std::array::from_fn;
use wave_runtime::{Lanes, Shared, Vector, dot, for_each, splat, sum, widen};

/// A value with its first and second derivatives.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Jet<T> {
    value: T,
    gradient: [T; 3],
    hessian: [[T; 3]; 3],
}

/// The differentiated kernels are steeper than G, so pieces keep further off than in the assembly, …
const REACH: f32 = 2.5;
/// … and the far rule starts at this multiple of its usual reach.
const FAR_REACH: f32 = 4.0;

impl Jet<Lanes> {
    /// Adds s/r + d·r/r³ and its derivatives with respect to r; of the Hessian, the lower triangle.
    pub fn add_source(&mut self, r: [Lanes; 3], charge: Lanes, dipole: [Lanes; 3]) {
        let inverse_squared = Lanes::ONE / dot(r, r);
        let (inverse, along) = (inverse_squared.sqrt(), dot(dipole, r) * inverse_squared);
        let (cubed, radial) = (inverse * inverse_squared, charge + 3.0 * along);
        self.value += inverse * (charge + along);
        for i in 0..3 {
            self.gradient[i] += cubed * (dipole[i] - radial * r[i]);
            for j in 0..=i {
                let mixed = (charge + 5.0 * along) * r[i] * r[j] - dipole[i] * r[j] - dipole[j] * r[i];
                self.hessian[i][j] += 3.0 * cubed * inverse_squared * mixed;
            }
            self.hessian[i][i] -= cubed * radial;
        }
    }
}

impl Jet<f64> {
    /// Adds a field that was evaluated at the image of the point.
    fn add_reflected(&mut self, field: &Jet<Lanes>, image: &Image) {
        let m = &image.matrix;
        self.value += sum(field.value);
        for i in 0..3 {
            for k in 0..3 {
                self.gradient[i] += m[k][i] * sum(field.gradient[k]);
                for j in 0..3 {
                    self.hessian[i][j] +=
                        (0..3).map(|l| m[k][i] * sum(field.hessian[k.max(l)][k.min(l)]) * m[l][j]).sum::<f64>();
                }
            }
        }
    }

    fn divided_by(&self, w: &Self) -> Self {
        let value = self.value / w.value;
        let gradient: Vector = from_fn(|i| (self.gradient[i] - value * w.gradient[i]) / w.value);
        let second = |i: usize, j: usize| {
            self.hessian[i][j] - value * w.hessian[i][j] - gradient[i] * w.gradient[j] - gradient[j] * w.gradient[i]
        };
        Self { value, gradient, hessian: from_fn(|i| from_fn(|j| second(i, j) / w.value)) }
    }
}

/// F and W at one image of a point.
struct Sums<'a> {
    boundary: &'a Boundary,
    densities: Densities<'a>,
    target: Vector,
    jets: [Jet<Lanes>; 2],
}

impl Sums<'_> {
    fn add_elements(&mut self) {
        let (boundary, Densities { potential, flux }) = (self.boundary, self.densities);
        for (index, element) in boundary.elements.iter().enumerate() {
            let target = element.local(self.target);
            if WHOLE.extent(element).is_clear_of(target, FAR_REACH * boundary.near_reach as f32) {
                let values = [potential, flux].map(|values| boundary.at_far_points(index, values));
                self.add_points(index, &boundary.far_points[index], values);
            } else {
                self.add_piece(index, WHOLE, target);
            }
        }
    }

    fn add_piece(&mut self, index: usize, piece: Piece, target: Local) {
        let (boundary, element) = (self.boundary, &self.boundary.elements[index]);
        let (extent, mut rows) = (piece.extent(element), [Points::default(); 4]);
        if !extent.is_clear_of(target, REACH) {
            return piece.halves(extent.longer).into_iter().for_each(|half| self.add_piece(index, half, target));
        }
        piece.place(element, &mut rows);
        let [u, v] = [0, 1].map(|direction| widen(piece.abscissas(direction, GAUSS_4.points)));
        let along_u = boundary.basis.map(|function| cubic(function.map(splat), u));
        let sections = [self.densities.potential, self.densities.flux]
            .map(|values| boundary.controls_of(index, values).map(|row| weigh(&along_u, row.to_array())));
        for (points, v) in rows.iter().zip(v.to_array()) {
            let along_v = boundary.basis.map(|function| cubic(function, v));
            self.add_points(index, points, sections.map(|section| weigh(&section, along_v)));
        }
    }

    fn add_points(&mut self, index: usize, points: &Points, [potential, flux]: [Lanes; 2]) {
        let origin = self.boundary.elements[index].origin;
        let r = from_fn(|axis| splat(self.target[axis] - f64::from(origin[axis])) - widen(points.position[axis]));
        let inward = points.normal.map(|part| -widen(part));
        self.jets[0].add_source(r, flux * widen(points.area), inward.map(|part| part * potential));
        self.jets[1].add_source(r, Lanes::ZERO, inward);
    }
}

fn weigh(values: &[Lanes; 4], weights: [f64; 4]) -> Lanes {
    (0..4).fold(Lanes::ZERO, |total, k| total + values[k] * weights[k])
}

pub fn sums(boundary: &Boundary, densities: Densities, target: Vector) -> [Jet<Lanes>; 2] {
    let mut sums = Sums { boundary, densities, target, jets: Default::default() };
    sums.add_elements();
    sums.jets
}

/// `sums` gives F and W without the images.
pub fn evaluate(
    images: &[Image],
    sums: impl Fn(Vector) -> [Jet<Lanes>; 2] + Sync,
    points: &[Vector],
    out: &mut [Jet<f64>],
) {
    let out = Shared::new(out);
    for_each(points.len(), |index, _| {
        let mut totals = [Jet::<f64>::default(); 2];
        for image in images {
            let jets = sums(image.apply(points[index]));
            totals.iter_mut().zip(&jets).for_each(|(total, part)| total.add_reflected(part, image));
        }
        // Safety: each index writes its own point.
        unsafe { *out.at(index) = totals[0].divided_by(&totals[1]) };
    });
}
