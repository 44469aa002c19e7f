//! Tensor-product Gauss rules, applied to one target in each lane.

use crate::element::{Basis, Element, dot};
use crate::piece::Piece;
use std::array::from_fn;
use wave_runtime::{Lanes, Vector, splat};

pub const QUARTER_OVER_PI: f64 = 0.25 * std::f64::consts::FRAC_1_PI;

/// x, y and z of one target in each lane.
pub type Targets = [Lanes; 3];
/// Integrals of G and of ∂G/∂n against an element's 16 functions, as `[kind][along v][along u]`.
pub type Integrals = [[[Lanes; 4]; 4]; 2];
pub const NO_INTEGRALS: Integrals = [[[Lanes::ZERO; 4]; 4]; 2];

/// Gauss–Legendre points on [0, 1] with their weights.
pub fn gauss(order: usize) -> &'static [(f64, f64)] {
    match order {
        2 => &[(0.211_324_865_405_187_1, 0.5), (0.788_675_134_594_812_9, 0.5)],
        3 => &[(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 4.0 / 9.0), (0.887_298_334_620_741_7, 5.0 / 18.0)],
        4 => &[
            (0.069_431_844_202_973_71, 0.173_927_422_568_726_9),
            (0.330_009_478_207_571_9, 0.326_072_577_431_273_1),
            (0.669_990_521_792_428_1, 0.326_072_577_431_273_1),
            (0.930_568_155_797_026_3, 0.173_927_422_568_726_9),
        ],
        6 => &[
            (0.033_765_242_898_423_99, 0.085_662_246_189_585_17),
            (0.169_395_306_766_867_74, 0.180_380_786_524_069_3),
            (0.380_690_406_958_401_5, 0.233_956_967_286_345_52),
            (0.619_309_593_041_598_5, 0.233_956_967_286_345_52),
            (0.830_604_693_233_132_3, 0.180_380_786_524_069_3),
            (0.966_234_757_101_576, 0.085_662_246_189_585_17),
        ],
        _ => panic!("no Gauss rule of order {order}"),
    }
}

/// A Gauss point. `normal` and `area` carry its weight and the factor 1/4π.
#[derive(Clone, Copy, Default)]
pub struct Source {
    pub position: Vector,
    pub normal: Vector,
    pub area: f64,
}

/// Writes the `order`² points of a piece, row after row along v. The order is at most `LANES`.
pub fn place_sources(element: &Element, piece: Piece, order: usize, out: &mut [Source]) {
    let (u, weights) = piece.across(order);
    let section = element.section(u);
    for (row, (v, weight)) in out.chunks_mut(order).zip(piece.along(order)) {
        let (sample, weight) = (section.sample(splat(v)), weights * (weight * QUARTER_OVER_PI));
        let (normal, area) = (sample.normal.map(|part| part * weight), sample.area * weight);
        for (lane, source) in row.iter_mut().enumerate() {
            let pick = |vector: [Lanes; 3]| from_fn(|axis| vector[axis].as_array()[lane]);
            *source = Source { position: pick(sample.position), normal: pick(normal), area: area.as_array()[lane] };
        }
    }
}

/// The basis functions at a rule's abscissas, as `[direction][point][function]`. Rows past its order are unused.
pub type Shapes = [[[f64; 4]; 4]; 2];

pub fn shapes(basis: &Basis, piece: Piece, order: usize) -> Shapes {
    from_fn(|direction| {
        from_fn(|point| {
            let t = piece.abscissa(direction, gauss(order)[point.min(order - 1)].0);
            from_fn(|i| basis[i][0] + t * (basis[i][1] + t * (basis[i][2] + t * basis[i][3])))
        })
    })
}

/// G dΓ and ∂G/∂n dΓ = n·r dΓ / 4πr³ with r = target − x, summed over the images of the targets.
#[inline(always)]
fn influence(source: &Source, images: &[Targets]) -> [Lanes; 2] {
    let mut total = [Lanes::ZERO; 2];
    for target in images {
        let r = from_fn(|axis| target[axis] - splat(source.position[axis]));
        let inverse = Lanes::ONE / dot(r, r).sqrt();
        total[0] += inverse;
        total[1] += dot(r, from_fn(|axis| splat(source.normal[axis]))) * inverse * (inverse * inverse);
    }
    [total[0] * splat(source.area), total[1]]
}

/// Calls `add(kind, j, i, integral)` for each of the 32 integrals.
#[inline(always)]
pub fn apply_rule<const ORDER: usize>(
    sources: &[Source],
    [along_u, along_v]: &Shapes,
    images: &[Targets],
    mut add: impl FnMut(usize, usize, usize, Lanes),
) {
    let mut values = [[[Lanes::ZERO; ORDER]; ORDER]; 2];
    for (index, source) in sources[..ORDER * ORDER].iter().enumerate() {
        let (a, b) = (index % ORDER, index / ORDER);
        [values[0][a][b], values[1][a][b]] = influence(source, images);
    }
    let combine = |values: &[Lanes; ORDER], shapes: &[[f64; 4]; 4], k: usize| {
        (1..ORDER).fold(values[0] * splat(shapes[0][k]), |total, point| total + values[point] * splat(shapes[point][k]))
    };
    for kind in 0..2 {
        for j in 0..4 {
            let row = from_fn(|a| combine(&values[kind][a], along_v, j));
            for i in 0..4 {
                add(kind, j, i, combine(&row, along_u, i));
            }
        }
    }
}
