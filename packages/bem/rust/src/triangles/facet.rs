//! The integrals of G and ∂G/∂n against the three linear functions of a flat triangle, in closed form. They hold at
//! any distance, so singular and nearly singular targets need no quadrature of their own.

use std::array::from_fn;
use std::f64::consts::PI;
use wave_runtime::{Vector, dot};

/// `[kind][corner]`: of G, then of ∂G/∂n.
pub type Integrals = [[f64; 3]; 2];

/// The far rule weighs each corner and the centroid with these shares of the area. It is exact for quadratics.
pub const CORNER_SHARE: f64 = 1.0 / 12.0;
pub const CENTROID_SHARE: f64 = 0.75;

/// A target this close, in lengths of a side, lies on a corner or on that side.
const TOUCHING: f64 = 1e-12;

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

    /// Van Oosterom and Strackee (1983); positive on the side of the normal.
    #[inline(always)]
    fn solid_angle(&self, r: &[Vector; 3], reach: Vector, height: f64) -> f64 {
        if height.abs() < TOUCHING * self.longest {
            return 0.0;
        }
        let pair = |k: usize| dot(r[k], r[(k + 1) % 3]) * reach[(k + 2) % 3];
        2.0 * (2.0 * self.area * height).atan2(reach[0] * reach[1] * reach[2] + pair(0) + pair(1) + pair(2))
    }

    /// With h the target's height, ρ the place in the plane from its foot, and for each side its outward normal m,
    /// its distance d from the foot and L = ∫ dl/R:
    ///
    ///   ∫ dS/R = Σ d L − hΩ      ∫ ρ dS/R = Σ m ∫ R dl      ∫ h dS/R³ = Ω      ∫ hρ dS/R³ = −h Σ m L
    pub fn exact(&self, target: Vector) -> Integrals {
        let r = self.corners.map(|corner| difference(corner, target));
        let (reach, height) = (r.map(|own| dot(own, own).sqrt()), -dot(r[0], self.normal));
        let angle = self.solid_angle(&r, reach, height);
        let (mut plain, mut moments, mut offsets) = (-height * angle, [[0.0; 3]; 2], [0.0; 3]);
        for k in 0..3 {
            let (length, next, start) = (self.lengths[k], reach[(k + 1) % 3], dot(r[k], self.tangents[k]));
            let gap = reach[k] + next - length;
            let line = if gap > TOUCHING * length { (1.0 + 2.0 * length / gap).ln() } else { 0.0 };
            offsets[k] = dot(r[k], self.outwards[k]);
            plain += offsets[k] * line;
            let of_reach =
                (offsets[k] * offsets[k] + height * height) * line + (start + length) * next - start * reach[k];
            for axis in 0..3 {
                moments[0][axis] += 0.5 * of_reach * self.outwards[k][axis];
                moments[1][axis] -= height * line * self.outwards[k][axis];
            }
        }
        // A corner's function is the distance from the opposite side over the corner's own.
        from_fn(|kind| {
            from_fn(|corner| {
                let side = (corner + 1) % 3;
                let weighed = offsets[side] * [plain, angle][kind] - dot(self.outwards[side], moments[kind]);
                weighed * self.lengths[side] / (8.0 * PI * self.area)
            })
        })
    }

    /// A point of the rule that coincides with the target is left out, as in the sums over all points.
    pub fn far_rule(&self, target: Vector) -> Integrals {
        let height = dot(difference(target, self.centroid), self.normal);
        let at = |point: Vector, share: f64| {
            let r = difference(target, point);
            let inverse = if dot(r, r) > 0.0 { dot(r, r).sqrt().recip() } else { 0.0 };
            let single = share * self.area * inverse / (4.0 * PI);
            [single, single * height * inverse * inverse]
        };
        let (middle, corners) =
            (at(self.centroid, CENTROID_SHARE / 3.0), self.corners.map(|own| at(own, CORNER_SHARE)));
        from_fn(|kind| corners.map(|corner| corner[kind] + middle[kind]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CORNERS: [Vector; 3] = [[0.1, 0.0, 0.3], [1.2, 0.2, 0.1], [0.4, 0.9, -0.2]];

    /// The centroid rule on many small triangles.
    fn summed(target: Vector) -> Integrals {
        let (facet, count, mut totals) = (Facet::new(CORNERS), 600, Integrals::default());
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
            let (exact, summed) = (Facet::new(CORNERS).exact(target), summed(target));
            let tolerance = if target == CORNERS[1] { 1e-4 } else { 1e-6 };
            for (a, b) in exact.as_flattened().iter().zip(summed.as_flattened()) {
                assert!((a - b).abs() < tolerance, "{a} against {b} at {target:?}");
            }
        }
    }

    #[test]
    fn far_rule_agrees_at_a_distance() {
        let (facet, target) = (Facet::new(CORNERS), [4.0, 3.0, 4.0]);
        for (a, b) in facet.exact(target).as_flattened().iter().zip(facet.far_rule(target).as_flattened()) {
            assert!((a / b - 1.0).abs() < 1e-3);
        }
    }
}
