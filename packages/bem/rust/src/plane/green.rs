//! Green functions of ∇²G = −δ in the upright plane, and about an upright axis.

use std::f64::consts::{LN_2, PI};
use wave_runtime::{Lanes, splat};

pub type Pair = [Lanes; 2];

/// Keeps a quadrature point that rounds onto its target from giving NaN.
const TINY: f64 = 1e-60;

/// Quadrature points at `origin` + `offset`. The normal's length is each point's share of the arc.
#[derive(Clone, Copy)]
pub struct Points {
    pub origin: [f64; 2],
    pub offset: Pair,
    pub normal: Pair,
    pub length: Lanes,
}

impl Points {
    fn place(&self, axis: usize) -> Lanes {
        splat(self.origin[axis]) + self.offset[axis]
    }

    /// The vectors from a target, and their squared lengths.
    #[inline(always)]
    fn away_from(&self, target: &[f64; 2]) -> (Pair, Lanes) {
        let [x, z] = [0, 1].map(|axis| splat(self.origin[axis] - target[axis]) + self.offset[axis]);
        ([x, z], x * x + z * z + splat(TINY))
    }
}

pub trait Green: Sync {
    type Source: Sync;
    type Target;
    fn source(&self, points: Points) -> Self::Source;
    fn target(&self, place: [f64; 2], normal: [f64; 2]) -> Self::Target;
    /// G ds and ∂G/∂n ds.
    fn influence(&self, source: &Self::Source, target: &Self::Target) -> Pair;
}

#[inline(always)]
fn dot(a: Pair, b: Pair) -> Lanes {
    a[0] * b[0] + a[1] * b[1]
}

/// −ln(r/`scale`)/2π. If `ADJOINT`, the derivative is along the target's normal.
pub struct Free<const ADJOINT: bool> {
    pub scale: f64,
}

impl<const ADJOINT: bool> Green for Free<ADJOINT> {
    type Source = Points;
    type Target = [[f64; 2]; 2];

    fn source(&self, points: Points) -> Points {
        points
    }

    fn target(&self, place: [f64; 2], normal: [f64; 2]) -> Self::Target {
        [place, normal]
    }

    #[inline(always)]
    fn influence(&self, source: &Points, [place, normal]: &Self::Target) -> Pair {
        let (away, squared) = source.away_from(place);
        let along = if ADJOINT { dot(away, normal.map(splat)) * source.length } else { -dot(away, source.normal) };
        let logarithm = (squared * splat(self.scale.powi(-2))).ln();
        [logarithm * source.length * splat(-0.25 / PI), along / squared * splat(0.5 / PI)]
    }
}

/// A ring about x = 0, with the measure r ds: G = K/(π√S), where S = (r + r₀)² + (z − z₀)² and m = 4rr₀/S.
/// If `ADJOINT`, the derivative is along the target's normal, and G is the vector potential of a vortex ring.
pub struct Ring<const ADJOINT: bool>;

/// K(m), and T in E = K (1 − m/2 − T), by the arithmetic-geometric mean. `rest` is 1 − m.
#[inline(always)]
fn elliptic(m: Lanes, rest: Lanes) -> (Lanes, Lanes) {
    let (mut mean, mut geometric, mut squared, mut tail) = (Lanes::ONE, rest.sqrt(), m, Lanes::ZERO);
    for step in 0..16 {
        (mean, geometric) = (splat(0.5) * (mean + geometric), (mean * geometric).sqrt());
        let gap = squared / (splat(4.0) * mean);
        squared = gap * gap;
        tail += splat(f64::from(1 << step)) * squared;
        if squared.as_array().iter().all(|&value| value < 1e-16) {
            break;
        }
    }
    (splat(0.5 * PI) / mean, tail)
}

impl<const ADJOINT: bool> Green for Ring<ADJOINT> {
    type Source = Points;
    type Target = [[f64; 2]; 2];

    fn source(&self, points: Points) -> Points {
        points
    }

    fn target(&self, place: [f64; 2], normal: [f64; 2]) -> Self::Target {
        [place, normal]
    }

    #[inline(always)]
    fn influence(&self, source: &Points, [place, normal]: &Self::Target) -> Pair {
        let ((away, squared), radius) = (source.away_from(place), source.place(0).abs());
        let product = splat(4.0 * place[0].abs()) * radius;
        let inverse = Lanes::ONE / (squared + product);
        let (m, scale) = (product * inverse, inverse.sqrt() * splat(1.0 / PI));
        let (first, tail) = elliptic(m, squared * inverse);
        let excess = first * (splat(0.5) * m + tail);
        let second = (first - excess) / squared;
        if ADJOINT {
            let hoop = if place[0] > 1e-12 { 0.5 * normal[0] / place[0] } else { 0.0 };
            let measure = scale * radius * source.length;
            let vortex = splat(2.0) * first * tail / (m + splat(TINY));
            return [vortex * measure, (second * dot(away, normal.map(splat)) - excess * splat(hoop)) * measure];
        }
        let double = splat(0.5) * excess * source.normal[0] + second * radius * dot(away, source.normal);
        [first * scale * radius * source.length, -double * scale]
    }
}

/// Points after a conformal map to w, with the derivative of w along their normals.
pub struct Mapped {
    place: Pair,
    normal: Pair,
    length: Lanes,
    /// w is divided by two to this power, so that a long flume cannot overflow.
    exponent: i64,
}

/// For w = exp(`size` + i `angle`), whose exponent changes by `change` along the normal.
fn exponential(size: Lanes, angle: Lanes, change: Pair, length: Lanes, exponent: i64) -> Mapped {
    let ((sin, cos), modulus) = (angle.sin_cos(), size.exp());
    let [u, v] = [modulus * cos, modulus * sin];
    Mapped { place: [u, v], normal: [u * change[0] - v * change[1], u * change[1] + v * change[0]], length, exponent }
}

/// No flow through the `floor`, and G = 0 on a lid above the water, so that G dies away as exp(−`rate` |x|), with
/// `rate` = π/2 over the height between them. w = exp(`rate` (x + i(z − `floor`))) maps the strip to a quadrant.
pub struct Strip {
    pub floor: f64,
    pub rate: f64,
}

impl Green for Strip {
    type Source = Mapped;
    type Target = ([f64; 2], i64);

    fn source(&self, points: Points) -> Mapped {
        let (rate, exponent) = (splat(self.rate), (self.rate * points.origin[0] / LN_2).round());
        let size = rate * points.offset[0] + splat(self.rate * points.origin[0] - exponent * LN_2);
        let angle = rate * (points.place(1) - splat(self.floor));
        exponential(size, angle, points.normal.map(|part| part * rate), points.length, exponent as i64)
    }

    fn target(&self, [x, z]: [f64; 2], _: [f64; 2]) -> Self::Target {
        let exponent = (self.rate * x / LN_2).round();
        let (modulus, (sin, cos)) = ((self.rate * x - exponent * LN_2).exp(), (self.rate * (z - self.floor)).sin_cos());
        ([modulus * cos, modulus * sin], exponent as i64)
    }

    #[inline(always)]
    fn influence(&self, source: &Mapped, (place, exponent): &Self::Target) -> Pair {
        let scale = f64::from_bits((((exponent - source.exponent).clamp(-100, 100) + 1023) as u64) << 52);
        let ([u, v], [nu, nv], [u0, v0]) = (source.place, source.normal, place.map(|part| splat(part * scale)));
        // The target and its image in the floor, and then the negative images of both in the lid.
        let (near, far, below, above) = (u - u0, u + u0, v - v0, v + v0);
        let (near2, far2, below2, above2) = (near * near + splat(TINY), far * far, below * below, above * above);
        let squares = [near2 + below2, near2 + above2, far2 + below2, far2 + above2];
        let (positive, negative) = (squares[0] * squares[1], squares[2] * squares[3]);
        let inverse = Lanes::ONE / (positive * negative);
        let (near, far, below, above) = (near * nu, far * nu, below * nv, above * nv);
        let drawn = (near + below) * squares[1] + (near + above) * squares[0];
        let pushed = (far + below) * squares[3] + (far + above) * squares[2];
        let single = (positive * positive * inverse).ln() * source.length * splat(-0.25 / PI);
        [single, (pushed * positive - drawn * negative) * inverse * splat(0.5 / PI)]
    }
}

/// Repeats along x with the `wavenumber` k, and has no flow through the `floor`. With w = exp(k(z − ix)),
/// 4πG = 2 + 2kz − ln|w − w₀|² − ln|w − w₀′|². The constant keeps the mean of G from vanishing on the surface.
pub struct Periodic {
    pub floor: f64,
    pub wavenumber: f64,
}

impl Green for Periodic {
    type Source = (Mapped, Pair);
    type Target = [[f64; 2]; 2];

    fn source(&self, points: Points) -> Self::Source {
        let (k, Points { normal, length, .. }) = (splat(self.wavenumber), points);
        let (size, change) = (k * points.place(1), [k * normal[1], -k * normal[0]]);
        (exponential(size, -k * points.place(0), change, length, 0), [size + Lanes::ONE, change[0]])
    }

    fn target(&self, [x, z]: [f64; 2], _: [f64; 2]) -> Self::Target {
        let (sin, cos) = (-self.wavenumber * x).sin_cos();
        [z, 2.0 * self.floor - z].map(|height| [cos, sin].map(|part| part * (self.wavenumber * height).exp()))
    }

    #[inline(always)]
    fn influence(&self, (source, [linear, slope]): &Self::Source, target: &Self::Target) -> Pair {
        let [direct, image] = target.map(|[u, v]| [source.place[0] - splat(u), source.place[1] - splat(v)]);
        let [first, second] = [dot(direct, direct) + splat(TINY), dot(image, image) + splat(TINY)];
        let along = (dot(direct, source.normal) * second + dot(image, source.normal) * first) / (first * second);
        let single = (*linear - splat(0.5) * (first * second).ln()) * source.length;
        [single * splat(0.5 / PI), (*slope - along) * splat(0.5 / PI)]
    }
}
