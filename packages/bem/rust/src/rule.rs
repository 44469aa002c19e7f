//! The Green function, and the 2 × 2 Gauss rule through which distant elements act.

use crate::element::{Element, Functions, Local, Points, spread};
use std::array::from_fn;
use wave_runtime::{Singles, dot};

pub const QUARTER_OVER_PI: f32 = 0.25 * std::f32::consts::FRAC_1_PI;

/// Integrals of G and of ∂G/∂n against an element's 16 functions: `[kind][along v]`, and along u in the lanes.
pub type Integrals = [[Singles; 4]; 2];

/// Gauss–Legendre points on [0, 1], one in each lane.
pub struct Gauss {
    pub points: Singles,
    pub weights: Singles,
}

pub const GAUSS_2: [f32; 2] = [0.211_324_87, 0.788_675_1];
pub const GAUSS_4: Gauss = Gauss {
    points: Singles::from_array([0.069_431_84, 0.330_009_5, 0.669_990_5, 0.930_568_16]),
    weights: Singles::from_array([0.173_927_42, 0.326_072_58, 0.326_072_58, 0.173_927_42]),
};
/// Points with their weights.
pub const GAUSS_6: [(f32, f32); 6] = [
    (0.033_765_24, 0.085_662_25),
    (0.169_395_3, 0.180_380_79),
    (0.380_690_4, 0.233_956_97),
    (0.619_309_6, 0.233_956_97),
    (0.830_604_7, 0.180_380_79),
    (0.966_234_76, 0.085_662_25),
];

/// 1/r and n·r/r³, from r² and n·r.
#[inline(always)]
pub fn green(squared: Singles, along_normal: Singles) -> [Singles; 2] {
    let inverse = Singles::ONE / squared.sqrt();
    [inverse, along_normal * inverse * (inverse * inverse)]
}

/// G dΓ and ∂G/∂n dΓ of one point in each lane, at one target.
#[inline(always)]
pub fn influence(points: &Points, target: &Local) -> [Singles; 2] {
    let r = from_fn(|axis| spread(target, axis) - points.position[axis]);
    let [single, double] = green(dot(r, r), dot(r, points.normal));
    [single * points.area, double]
}

/// The 2 × 2 points of an element lie in the lanes, along u first.
pub struct FarRule {
    /// The four functions at each abscissa.
    pub shapes: [Singles; 2],
}

impl FarRule {
    pub fn new(functions: &Functions) -> Self {
        Self { shapes: GAUSS_2.map(|t| functions.at(t)) }
    }

    pub fn place(element: &Element) -> Points {
        let [a, b] = GAUSS_2;
        let section = element.section::<false>(Singles::from_array([a, b, a, b]));
        section.sample(Singles::from_array([a, a, b, b]), Singles::splat(0.25 * QUARTER_OVER_PI))
    }

    /// Writes minus the rule's integrals. The basis is symmetric, so the second abscissa's weights are the first's, reversed.
    #[inline(always)]
    pub fn write_negative(&self, points: &Points, target: &Local, out: &mut Integrals) {
        let ([first, second], values) = (&self.shapes, influence(points, target));
        for kind in 0..2 {
            let values = -values[kind];
            let lower = spread(&values, 0) * *first + spread(&values, 1) * *second;
            let upper = spread(&values, 2) * *first + spread(&values, 3) * *second;
            (0..4).for_each(|j| out[kind][j] = lower * spread(first, j) + upper * spread(first, 3 - j));
        }
    }
}
