//! The flow inside the water, from its boundary values (Fochesato, Grilli and Guyenne 2005, eqs. 7–12).
//!
//! With F = ∫ (G ∂φ/∂n − φ ∂G/∂n) and W the same integral for φ = 1, the potential is F/W. W is 1 but for
//! quadrature error, which the quotient cancels; that keeps the derivatives accurate next to the boundary.

use crate::boundary::{Boundary, Densities, Image};
use crate::element::{cubic, dot};
use crate::piece::{Subdivision, WHOLE};
use std::array::from_fn;
use wave_runtime::{Lanes, Shared, Vector, for_each, splat, sum};

/// A value with its first and second derivatives.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Jet<T> {
    value: T,
    gradient: [T; 3],
    hessian: [[T; 3]; 3],
}

/// The differentiated kernels are steeper than G, so pieces keep further off than in the assembly.
const REACH: f64 = 2.5;

impl Jet<Lanes> {
    /// Adds s/r + d·r/r³ and its derivatives with respect to r.
    fn add_source(&mut self, r: [Lanes; 3], charge: Lanes, dipole: [Lanes; 3]) {
        let inverse_squared = Lanes::ONE / dot(r, r);
        let (inverse, along) = (inverse_squared.sqrt(), dot(dipole, r) * inverse_squared);
        let (cubed, radial) = (inverse * inverse_squared, charge + 3.0 * along);
        self.value += inverse * (charge + along);
        for i in 0..3 {
            self.gradient[i] += cubed * (dipole[i] - radial * r[i]);
            for j in 0..3 {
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
                    self.hessian[i][j] += (0..3).map(|l| m[k][i] * sum(field.hessian[k][l]) * m[l][j]).sum::<f64>();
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

/// 4πF and 4πW.
fn integrals(boundary: &Boundary, densities: Densities, target: Vector) -> [Jet<Lanes>; 2] {
    let [mut field, mut unit] = [Jet::default(); 2];
    for (index, element) in boundary.elements.iter().enumerate() {
        let polynomials = boundary.densities_on(index, densities);
        Subdivision { element, targets: &target.map(splat), reach: REACH }.visit(WHOLE, &mut |piece| {
            let (u, weights) = piece.across(4);
            let (section, [potential, flux]) = (element.section(u), polynomials.map(|density| density.at_u(u)));
            for (v, weight) in piece.along(4) {
                let (v, weight) = (splat(v), weights * weight);
                let sample = section.sample(v);
                let r = from_fn(|axis| splat(target[axis]) - sample.position[axis]);
                let inward = sample.normal.map(|part| -part * weight);
                let strength = cubic(potential, v);
                field.add_source(r, cubic(flux, v) * sample.area * weight, inward.map(|part| part * strength));
                unit.add_source(r, Lanes::ZERO, inward);
            }
        });
    }
    [field, unit]
}

pub fn evaluate(boundary: &Boundary, densities: Densities, points: &[Vector], out: &mut [Jet<f64>]) {
    let out = Shared::new(out);
    for_each(points.len(), |index, _| {
        let mut totals = [Jet::<f64>::default(); 2];
        for image in &boundary.images {
            for (total, part) in totals.iter_mut().zip(integrals(boundary, densities, image.apply(points[index]))) {
                total.add_reflected(&part, image);
            }
        }
        // Safety: each index writes its own point.
        unsafe { out.part(index..index + 1)[0] = totals[0].divided_by(&totals[1]) };
    });
}
