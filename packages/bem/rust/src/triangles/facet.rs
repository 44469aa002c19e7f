//! The integrals of G and ∂G/∂n against the three linear functions of a flat triangle, in closed form. They hold at
//! any distance, so singular and nearly singular targets need no quadrature of their own.

use crate::rule::{QUARTER_OVER_PI, green};
use std::array::from_fn;
use wave_runtime::{LANES, Pack, Singles, Vector, dot};

/// `[kind][corner]`: of G, then of ∂G/∂n; at one target in each lane.
pub type Integrals = [[Singles; 3]; 2];

/// The far rule weighs each corner and the centroid with these shares of the area. It is exact for quadratics.
pub const CORNER_SHARE: f64 = 1.0 / 12.0;
pub const CENTROID_SHARE: f64 = 0.75;

/// A target this close, in lengths of a side, lies on a corner or on that side.
const TOUCHING: f32 = 1e-6;

#[derive(Clone, Copy, Default)]
pub struct Facet {
    pub corners: [Vector; 3],
    pub centroid: Vector,
    pub normal: Vector,
    pub area: f64,
    pub longest: f64,
    /// Of the side from each corner to the next.
    lengths: Vector,
    tangents: [Vector; 3],
    outwards: [Vector; 3],
}

#[inline(always)]
pub fn difference(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

#[inline(always)]
fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

impl Facet {
    pub fn new(corners: [Vector; 3]) -> Self {
        let sides: [Vector; 3] = from_fn(|k| difference(corners[(k + 1) % 3], corners[k]));
        let (lengths, doubled) = (sides.map(|side| dot(side, side).sqrt()), cross(sides[0], sides[1]));
        let area = 0.5 * dot(doubled, doubled).sqrt();
        let normal = doubled.map(|part| part * (0.5 / area));
        let tangents: [Vector; 3] = from_fn(|k| sides[k].map(|part| part / lengths[k]));
        Self {
            corners,
            centroid: from_fn(|axis| (corners[0][axis] + corners[1][axis] + corners[2][axis]) / 3.0),
            normal,
            area,
            longest: lengths[0].max(lengths[1]).max(lengths[2]),
            lengths,
            tangents,
            outwards: tangents.map(|tangent| cross(tangent, normal)),
        }
    }

    /// Differences are taken in doubles, so they round to 10⁻⁷ of their own size wherever the triangle lies.
    #[inline(always)]
    pub fn seen_from(&self, targets: &[Vector; LANES]) -> View<'_> {
        let towards = |point: Vector| from_fn(|axis| Singles::from_fn(|k| (point[axis] - targets[k][axis]) as f32));
        let r: [[Singles; 3]; 3] = self.corners.map(towards);
        let reach = r.map(|own| dot(own, own).sqrt());
        let apart = Singles::splat(TOUCHING * self.longest as f32).below(reach[0].min(reach[1]).min(reach[2]));
        let height = -dot(r[0], spread(self.normal)) & apart;
        View { facet: self, r, reach, height, apart, middle: towards(self.centroid) }
    }
}

#[inline(always)]
fn spread(vector: Vector) -> [Singles; 3] {
    vector.map(Singles::constant)
}

/// A triangle as seen from one target in each lane.
pub struct View<'a> {
    facet: &'a Facet,
    /// To each corner, with its length; and to the centroid.
    r: [[Singles; 3]; 3],
    reach: [Singles; 3],
    pub middle: [Singles; 3],
    height: Singles,
    /// All bits set where the target is no corner.
    apart: Singles,
}

impl View<'_> {
    /// Van Oosterom and Strackee (1983); positive on the side of the normal.
    #[inline(always)]
    fn solid_angle(&self) -> Singles {
        let Self { r, reach, .. } = self;
        let pair = |k: usize| dot(r[k], r[(k + 1) % 3]) * reach[(k + 2) % 3];
        let cosine = reach[0] * reach[1] * reach[2] + pair(0) + pair(1) + pair(2);
        ((self.height * (2.0 * self.facet.area) as f32).atan2(cosine) * 2.0) & self.apart
    }

    /// With h the target's height, ρ the place in the plane from its foot, and for each side its outward normal m,
    /// its distance d from the foot and L = ∫ dl/R:
    ///
    ///   ∫ dS/R = Σ d L − hΩ      ∫ ρ dS/R = Σ m ∫ R dl      ∫ h dS/R³ = Ω      ∫ hρ dS/R³ = −h Σ m L
    pub fn exact(&self) -> Integrals {
        let (Self { facet, r, reach, height, .. }, angle) = (self, self.solid_angle());
        let (mut plain, mut offsets, mut along_sides) = (-*height * angle, [Singles::ZERO; 3], Integrals::default());
        for k in 0..3 {
            let (length, next) = (Singles::constant(facet.lengths[k]), reach[(k + 1) % 3]);
            let start = dot(r[k], spread(facet.tangents[k]));
            let line = (Singles::ONE + (length + length) / (reach[k] + next - length).max(length * TOUCHING)).ln();
            offsets[k] = dot(r[k], spread(facet.outwards[k]));
            plain += offsets[k] * line;
            let ends = (start + length) * next - start * reach[k];
            along_sides[0][k] = ((offsets[k] * offsets[k] + *height * *height) * line + ends) * 0.5;
            along_sides[1][k] = -*height * line;
        }
        // A corner's function is the distance from the opposite side over the corner's own.
        from_fn(|kind| {
            from_fn(|corner| {
                let side = (corner + 1) % 3;
                let part = |k: usize| along_sides[kind][k] * dot(facet.outwards[side], facet.outwards[k]) as f32;
                let weighed = offsets[side] * [plain, angle][kind] - (part(0) + part(1) + part(2));
                weighed * ((0.5 * facet.lengths[side] / facet.area) as f32 * QUARTER_OVER_PI)
            })
        })
    }

    /// A point of the rule that coincides with the target is left out, as in the sums over all points.
    pub fn far_rule(&self) -> Integrals {
        let at = |r: [Singles; 3], share: f64| {
            let (squared, weight) = (dot(r, r), (share * self.facet.area) as f32 * QUARTER_OVER_PI);
            green(squared, self.height).map(|value| (value * weight) & Singles::ZERO.below(squared))
        };
        let (middle, corners) = (at(self.middle, CENTROID_SHARE / 3.0), self.r.map(|own| at(own, CORNER_SHARE)));
        from_fn(|kind| corners.map(|corner| corner[kind] + middle[kind]))
    }
}

/// Those of one target.
#[inline(always)]
pub fn lane_of(integrals: &Integrals, lane: usize) -> [[f32; 3]; 2] {
    integrals.map(|kind| kind.map(|corner| corner.as_array()[lane]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::PI;

    const CORNERS: [Vector; 3] = [[0.1, 0.0, 0.3], [1.2, 0.2, 0.1], [0.4, 0.9, -0.2]];

    /// The centroid rule on many small triangles.
    fn summed(target: Vector) -> [[f64; 3]; 2] {
        let (facet, count, mut totals) = (Facet::new(CORNERS), 600, [[0.0; 3]; 2]);
        for (i, j, shift) in (0..count).flat_map(|i| (0..count).flat_map(move |j| [(i, j, 1.0), (i, j, 2.0)])) {
            let [v, w] = [i, j].map(|step| (f64::from(step) + shift / 3.0) / f64::from(count));
            let shapes = [1.0 - v - w, v, w];
            let r = difference(target, from_fn(|axis| dot(shapes, CORNERS.map(|corner| corner[axis]))));
            let single = facet.area / (4.0 * PI * f64::from(count * count) * dot(r, r).sqrt());
            for corner in (0..3).filter(|_| shapes[0] > 0.0) {
                totals[0][corner] += shapes[corner] * single;
                totals[1][corner] += shapes[corner] * single * dot(r, facet.normal) / dot(r, r);
            }
        }
        totals
    }

    #[test]
    fn closed_form_agrees_with_sums() {
        for target in [[0.5, 0.4, 0.3], [0.5, 0.4, -0.3], [3.0, -1.0, 0.5], CORNERS[1]] {
            let (exact, summed) =
                (lane_of(&Facet::new(CORNERS).seen_from(&[target; LANES]).exact(), 0), summed(target));
            let tolerance = if target == CORNERS[1] { 1e-4 } else { 1e-6 };
            for (a, b) in exact.as_flattened().iter().zip(summed.as_flattened()) {
                assert!((f64::from(*a) - b).abs() < tolerance, "{a} against {b} at {target:?}");
            }
        }
    }

    /// The rule is exact for quadratics, of which the shape function takes one degree.
    #[test]
    fn far_rule_errs_as_the_square_of_size_over_distance() {
        let facet = Facet::new(CORNERS);
        let [near, far] = [1.0, 2.0].map(|scale| {
            let target = [2.0, 2.0, 2.5].map(|part| scale * part);
            let (rule, summed) = (lane_of(&facet.seen_from(&[target; LANES]).far_rule(), 0), summed(target));
            let errors = rule.as_flattened().iter().zip(summed.as_flattened()).map(|(a, b)| f64::from(*a) / b - 1.0);
            errors.map(f64::abs).fold(0.0, f64::max)
        });
        assert!(far < 1e-3 && far < near / 3.5, "{near}, then {far}");
    }
}
