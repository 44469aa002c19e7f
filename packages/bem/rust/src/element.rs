//! A bicubic element over the unit square, held as a polynomial.

use std::array::from_fn;
use wave_runtime::{Lanes, Vector, splat};

/// Four cubic functions; `[function][power]`.
pub type Basis = [[f64; 4]; 4];
/// Indices of an element's controls; `[along v][along u]`.
pub type Controls = [[u32; 4]; 4];

#[inline(always)]
pub fn cubic(c: [Lanes; 4], t: Lanes) -> Lanes {
    c[0] + t * (c[1] + t * (c[2] + t * c[3]))
}

#[inline(always)]
fn cubic_slope(c: [Lanes; 4], t: Lanes) -> Lanes {
    c[1] + t * (c[2] + c[2] + splat(3.0) * t * c[3])
}

/// Coefficients `[power of v][power of u]`.
#[derive(Clone, Copy, Default)]
pub struct Bicubic([[f64; 4]; 4]);

impl Bicubic {
    pub fn new(basis: &Basis, controls: &Controls, value: impl Fn(usize) -> f64) -> Self {
        let powers = |values: [f64; 4]| -> [f64; 4] { from_fn(|p| (0..4).map(|i| basis[i][p] * values[i]).sum()) };
        let rows = controls.map(|row| powers(row.map(|index| value(index as usize))));
        let columns: [[f64; 4]; 4] = from_fn(|p| powers(rows.map(|row| row[p])));
        Self(from_fn(|q| columns.map(|column| column[q])))
    }

    /// The cubic in v at the given u.
    #[inline(always)]
    pub fn at_u(&self, u: Lanes) -> [Lanes; 4] {
        from_fn(|q| cubic(from_fn(|p| splat(self.0[q][p])), u))
    }

    #[inline(always)]
    fn slope_at_u(&self, u: Lanes) -> [Lanes; 4] {
        from_fn(|q| cubic_slope(from_fn(|p| splat(self.0[q][p])), u))
    }

    /// The value and its derivatives along u and v, at one point.
    #[inline(always)]
    fn jet(&self, u: f64, v: f64) -> [f64; 3] {
        let value = |c: [f64; 4], t: f64| c[0] + t * (c[1] + t * (c[2] + t * c[3]));
        let slope = |c: [f64; 4], t: f64| c[1] + t * (2.0 * c[2] + 3.0 * t * c[3]);
        let (rows, slopes) = (from_fn(|q| value(self.0[q], u)), from_fn(|q| slope(self.0[q], u)));
        [value(rows, v), value(slopes, v), slope(rows, v)]
    }
}

/// A place on an element, with the element's lengths along u and v there.
#[derive(Clone, Copy, Default)]
pub struct Site {
    pub position: Vector,
    pub lengths: [f64; 2],
}

impl Site {
    pub fn longer_side(&self) -> f64 {
        self.lengths[0].max(self.lengths[1])
    }
}

#[derive(Clone, Copy, Default)]
pub struct Element {
    coordinates: [Bicubic; 3],
    pub middle: Site,
    /// At (u, v) = (0, 0), (1, 0), (0, 1), (1, 1).
    pub corners: [Vector; 4],
}

/// An element cut at one u in each lane.
pub struct Section {
    positions: [[Lanes; 4]; 3],
    tangents: [[Lanes; 4]; 3],
}

/// One surface point in each lane. `normal` is x_u × x_v and `area` its length.
pub struct Sample {
    pub position: [Lanes; 3],
    pub normal: [Lanes; 3],
    pub area: Lanes,
}

impl Element {
    pub fn new(basis: &Basis, controls: &Controls, positions: &[Vector]) -> Self {
        let coordinates: [Bicubic; 3] = from_fn(|axis| Bicubic::new(basis, controls, |index| positions[index][axis]));
        let mut element = Self { coordinates, ..Self::default() };
        element.corners = from_fn(|k| from_fn(|axis| coordinates[axis].jet((k & 1) as f64, (k >> 1) as f64)[0]));
        element.middle = element.site(0.5, 0.5);
        element
    }

    pub fn site(&self, u: f64, v: f64) -> Site {
        let [x, y, z] = from_fn(|axis| self.coordinates[axis].jet(u, v));
        let length = |k: usize| (x[k] * x[k] + y[k] * y[k] + z[k] * z[k]).sqrt();
        Site { position: [x[0], y[0], z[0]], lengths: [length(1), length(2)] }
    }

    #[inline(always)]
    pub fn section(&self, u: Lanes) -> Section {
        let [x, y, z] = &self.coordinates;
        Section {
            positions: [x.at_u(u), y.at_u(u), z.at_u(u)],
            tangents: [x.slope_at_u(u), y.slope_at_u(u), z.slope_at_u(u)],
        }
    }
}

impl Section {
    #[inline(always)]
    pub fn sample(&self, v: Lanes) -> Sample {
        let ([x, y, z], [x_u, y_u, z_u]) = (self.positions, self.tangents);
        let (a, b) =
            ([cubic(x_u, v), cubic(y_u, v), cubic(z_u, v)], [cubic_slope(x, v), cubic_slope(y, v), cubic_slope(z, v)]);
        let normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
        Sample { position: [cubic(x, v), cubic(y, v), cubic(z, v)], normal, area: dot(normal, normal).sqrt() }
    }
}

#[inline(always)]
pub fn dot(a: [Lanes; 3], b: [Lanes; 3]) -> Lanes {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
