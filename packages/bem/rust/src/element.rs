//! A bicubic element over the unit square, held as a polynomial.
//!
//! Positions are singles, measured from a point on the element. They then round to 10⁻⁷ of its size wherever it
//! lies, which is less than the error of the quadrature.

use std::array::from_fn;
use wave_runtime::{Arithmetic, Singles, Vector, dot};

/// Four cubic functions; `[function][power]`.
pub type Basis = [[f64; 4]; 4];
/// Indices of an element's controls; `[along v][along u]`.
pub type Controls = [[u32; 4]; 4];
/// x, y, z and 0, from the origin of an element.
pub type Local = Singles;

#[inline(always)]
pub fn cubic<T: Arithmetic>(c: [T; 4], t: T) -> T {
    c[0] + t * (c[1] + t * (c[2] + t * c[3]))
}

#[inline(always)]
fn cubic_slope(c: [Singles; 4], t: Singles) -> Singles {
    c[1] + t * (c[2] + c[2] + Singles::splat(3.0) * t * c[3])
}

#[inline(always)]
pub fn spread(values: &Singles, lane: usize) -> Singles {
    Singles::splat(values.as_array()[lane])
}

/// Σ `values[k]` × lane k of `weights`
#[inline(always)]
pub fn combine(values: &[Singles; 4], weights: &Singles) -> Singles {
    let term = |k: usize| values[k] * spread(weights, k);
    (term(0) + term(1)) + (term(2) + term(3))
}

#[inline(always)]
pub fn squared_length(vector: Local) -> f32 {
    let [x, y, z, _] = (vector * vector).to_array();
    x + y + z
}

/// The basis as `[power]`, with one function in each lane.
#[derive(Clone, Copy)]
pub struct Functions(pub [Singles; 4]);

impl Functions {
    pub fn new(basis: &Basis) -> Self {
        Self(from_fn(|power| Singles::from_array(basis.map(|function| function[power] as f32))))
    }

    #[inline(always)]
    pub fn at(&self, t: f32) -> Singles {
        cubic(self.0, Singles::splat(t))
    }

    /// One function, at a different t in each lane.
    #[inline(always)]
    pub fn one_at(&self, function: usize, t: Singles) -> Singles {
        cubic(from_fn(|power| spread(&self.0[power], function)), t)
    }
}

/// A place on an element, with the squares of the element's lengths along u and v there.
#[derive(Clone, Copy, Default)]
pub struct Site {
    pub position: Local,
    pub squared_lengths: [f32; 2],
}

#[derive(Clone, Copy, Default)]
pub struct Element {
    pub origin: [f32; 3],
    /// `[power of v][power of u]`
    coefficients: [[Local; 4]; 4],
    pub middle: Site,
    pub longer_side: f32,
}

/// An element cut at one value of its first parameter in each lane: cubics in the other.
pub struct Section {
    positions: [[Singles; 4]; 3],
    tangents: [[Singles; 4]; 3],
}

/// One surface point in each lane. `normal` and `area` carry the point's weight.
#[derive(Clone, Copy, Default)]
pub struct Points {
    pub position: [Singles; 3],
    pub normal: [Singles; 3],
    pub area: Singles,
}

impl Element {
    pub fn new(functions: &Functions, controls: &Controls, positions: &[Vector]) -> Self {
        let mut element =
            Self { origin: positions[controls[1][1] as usize].map(|part| part as f32), ..Self::default() };
        let powers = |values: [Local; 4]| from_fn::<_, 4, _>(|power| combine(&values, &functions.0[power]));
        let rows = controls.map(|row| powers(row.map(|index| element.local(positions[index as usize]))));
        let columns: [[Local; 4]; 4] = from_fn(|p| powers(rows.map(|row| row[p])));
        element.coefficients = from_fn(|q| columns.map(|column| column[q]));
        element.middle = element.site(0.5, 0.5);
        element.longer_side = element.middle.squared_lengths[0].max(element.middle.squared_lengths[1]).sqrt();
        element
    }

    #[inline(always)]
    pub fn local(&self, point: Vector) -> Local {
        let part = |axis: usize| (point[axis] - f64::from(self.origin[axis])) as f32;
        Local::from_array([part(0), part(1), part(2), 0.0])
    }

    #[inline(always)]
    pub fn global(&self, point: impl Fn(usize) -> f32) -> Vector {
        from_fn(|axis| f64::from(self.origin[axis]) + f64::from(point(axis)))
    }

    #[inline(always)]
    pub fn site(&self, u: f32, v: f32) -> Site {
        let (u, v) = (Singles::splat(u), Singles::splat(v));
        let rows = from_fn(|q| cubic(self.coefficients[q], u));
        let along_u = cubic(from_fn(|q| cubic_slope(self.coefficients[q], u)), v);
        Site {
            position: cubic(rows, v),
            squared_lengths: [squared_length(along_u), squared_length(cubic_slope(rows, v))],
        }
    }

    /// The first parameter is u or, with `TURNED`, v.
    #[inline(always)]
    pub fn section<const TURNED: bool>(&self, first: Singles) -> Section {
        let mut section = Section { positions: Default::default(), tangents: Default::default() };
        for second in 0..4 {
            for axis in 0..3 {
                let c = from_fn(|k| {
                    spread(if TURNED { &self.coefficients[k][second] } else { &self.coefficients[second][k] }, axis)
                });
                section.positions[axis][second] = cubic(c, first);
                // The sign keeps the normal x_u × x_v.
                section.tangents[axis][second] = if TURNED { -cubic_slope(c, first) } else { cubic_slope(c, first) };
            }
        }
        section
    }
}

impl Section {
    #[inline(always)]
    pub fn sample(&self, second: Singles, weight: Singles) -> Points {
        let a: [Singles; 3] = from_fn(|axis| cubic(self.tangents[axis], second) * weight);
        let b: [Singles; 3] = from_fn(|axis| cubic_slope(self.positions[axis], second));
        let normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
        Points {
            position: from_fn(|axis| cubic(self.positions[axis], second)),
            normal,
            area: dot(normal, normal).sqrt(),
        }
    }
}
