//! A curved panel, as polynomials in t from 0 to 1, and its quadrature points.

use super::green::Points;
use wave_runtime::{Lanes, splat};

pub const MOST_TERMS: usize = 12;

/// Four points of a rule on [0, 1], and their weights.
pub type Pack = [[f64; 4]; 2];

#[inline(always)]
pub fn polynomial(coefficients: &[f64], t: Lanes) -> Lanes {
    coefficients.iter().rev().fold(Lanes::ZERO, |total, &coefficient| total * t + splat(coefficient))
}

#[inline(always)]
pub fn slope(coefficients: &[f64], t: Lanes) -> Lanes {
    let terms = coefficients.iter().enumerate().skip(1).rev();
    terms.fold(Lanes::ZERO, |total, (power, &coefficient)| total * t + splat(power as f64 * coefficient))
}

/// x and z, as `origin` plus polynomials without a constant term.
#[derive(Clone, Copy)]
pub struct Panel {
    pub origin: [f64; 2],
    coefficients: [[f64; MOST_TERMS]; 2],
    terms: usize,
}

impl Panel {
    /// From the coefficients of x and then those of z.
    pub fn new(geometry: &[f64]) -> Self {
        let terms = geometry.len() / 2;
        let mut coefficients = [[0.0; MOST_TERMS]; 2];
        (0..2).for_each(|axis| coefficients[axis][1..terms].copy_from_slice(&geometry[axis * terms..][1..terms]));
        Self { origin: [geometry[0], geometry[terms]], coefficients, terms }
    }

    /// With t counted from `start`, where it passes through `origin`. Points near there lose no digits.
    pub fn about(mut self, start: f64, origin: [f64; 2]) -> Self {
        for coefficients in &mut self.coefficients {
            for low in 0..self.terms - 1 {
                (low..self.terms - 1).rev().for_each(|power| coefficients[power] += start * coefficients[power + 1]);
            }
            coefficients[0] = 0.0;
        }
        Self { origin, ..self }
    }

    /// The water is on the right, and normals point out of it.
    #[inline(always)]
    pub fn points(&self, t: Lanes, weights: Lanes) -> Points {
        let [x, z] = [0, 1].map(|axis| &self.coefficients[axis][..self.terms]);
        let [dx, dz] = [slope(x, t) * weights, slope(z, t) * weights];
        let offset = [polynomial(x, t), polynomial(z, t)];
        Points { origin: self.origin, offset, normal: [-dz, dx], length: (dx * dx + dz * dz).sqrt() }
    }

    /// The middle of the part between two values of t, and about the square of its length.
    pub fn extent(&self, from: f64, to: f64) -> ([f64; 2], f64) {
        let t = Lanes::from_array([from, 0.5 * (from + to), to, 0.0]);
        let [x, z] = [0, 1].map(|axis| polynomial(&self.coefficients[axis][..self.terms], t).to_array());
        let half = |end: usize| (x[end] - x[1]).powi(2) + (z[end] - z[1]).powi(2);
        ([self.origin[0] + x[1], self.origin[1] + z[1]], 4.0 * half(0).max(half(2)))
    }
}
