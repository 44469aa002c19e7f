//! The potential ∫ dS/r of a flat panel of even strength (Hess and Smith 1964), with its derivatives.

use crate::point::{Jet, PAIRS, add_source, offset};
use std::array::from_fn;
use wave_runtime::{Doubles, Pack, Vector, distance, dot};

/// In distances from the centroid to the farthest corner: closed forms within the first, four points within the second.
const REACH: [f64; 2] = [4.0, 24.0];

fn subtract(a: Vector, b: Vector) -> Vector {
    from_fn(|axis| a[axis] - b[axis])
}

fn cross(a: Vector, b: Vector) -> Vector {
    from_fn(|axis| a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3])
}

fn length(a: Vector) -> f64 {
    dot(a, a).sqrt()
}

pub struct Panel {
    /// Anticlockwise about `normal`. A triangle repeats one.
    corners: [Vector; 4],
    normal: Vector,
    centroid: Vector,
    area: f64,
    radius: f64,
    gauss: [(Vector, f64); 4],
}

impl Panel {
    pub fn new(corners: [Vector; 4]) -> Self {
        let blend = |shares: [f64; 4]| -> Vector { from_fn(|axis| (0..4).map(|k| shares[k] * corners[k][axis]).sum()) };
        let gauss: [(Vector, f64); 4] = from_fn(|k| {
            let [s, t] = [k & 1, k >> 1].map(|side| 0.5 + (side as f64 - 0.5) / 3f64.sqrt());
            let stretch = cross(blend([t - 1.0, 1.0 - t, t, -t]), blend([s - 1.0, -s, s, 1.0 - s]));
            (blend([(1.0 - s) * (1.0 - t), s * (1.0 - t), s * t, (1.0 - s) * t]), length(stretch) / 4.0)
        });
        let area: f64 = gauss.iter().map(|(_, weight)| weight).sum();
        let centroid = from_fn(|axis| gauss.iter().map(|(point, weight)| point[axis] * weight).sum::<f64>() / area);
        let across = cross(subtract(corners[2], corners[0]), subtract(corners[3], corners[1]));
        let radius = corners.iter().map(|&corner| distance(corner, centroid)).fold(0.0, f64::max);
        Self { corners, normal: across.map(|part| part / length(across)), centroid, area, radius, gauss }
    }

    /// With L = ∫ dl/r along an edge of outward normal ν, h the height over the panel and Ω its solid angle:
    ///
    ///   φ = Σ ν·(corner − target) L − hΩ        ∇φ = −Σ νL − nΩ
    ///
    /// The second derivatives along the panel are −Σ ν∇L; symmetry and Laplace's equation give the others.
    /// A target on the panel counts as on the side of its normal.
    fn exact<const N: usize>(&self, target: Vector) -> [f64; 10] {
        let (normal, mut jet, mut along, mut angle) = (self.normal, [0.0; 10], [[0.0; 3]; 3], 0.0);
        let (height, arms) = (dot(subtract(target, self.centroid), normal), self.corners.map(|c| subtract(c, target)));
        let ranges = arms.map(length);
        for k in 0..4 {
            let (a, b, first, second) = (arms[k], arms[(k + 1) % 4], ranges[k], ranges[(k + 1) % 4]);
            let (side, both) = (distance(a, b), first + second);
            if side < 1e-9 * self.radius {
                continue;
            }
            let outward = cross(subtract(b, a), normal).map(|part| part / side);
            let gap = (both - side).max(1e-14 * side);
            let line = ((both + side) / gap).ln();
            jet[0] += dot(outward, a) * line;
            (0..3).for_each(|axis| jet[1 + axis] -= outward[axis] * line);
            angle += 2.0 * dot(cross(a, b), normal).atan2(first * second + dot(a, b) + height.abs() * both);
            if N > 4 {
                let slope: Vector = from_fn(|j| 2.0 * side / (gap * (both + side)) * (a[j] / first + b[j] / second));
                (0..3).for_each(|i| (0..3).for_each(|j| along[i][j] -= outward[i] * slope[j]));
            }
        }
        let angle = if height < -1e-9 * self.radius { -angle } else { angle };
        jet[0] -= height * angle;
        (0..3).for_each(|axis| jet[1 + axis] -= normal[axis] * angle);
        let (mixed, trace) = (along.map(|row| dot(row, normal)), along[0][0] + along[1][1] + along[2][2]);
        for (k, (i, j)) in PAIRS.into_iter().enumerate() {
            jet[4 + k] = along[i][j] + normal[i] * (mixed[j] - trace * normal[j]);
        }
        jet
    }

    #[inline(never)]
    fn add_exact<const N: usize>(&self, jet: &mut Jet<N>, target: &[Doubles; 3], strength: f64) {
        let lanes: [_; 2] = from_fn(|lane| self.exact::<N>(from_fn(|axis| target[axis].lanes()[lane])));
        (0..N).for_each(|k| jet[k] += Doubles::from_fn(|lane| strength * lanes[lane][k]));
    }

    #[inline(always)]
    pub fn add<const N: usize>(&self, jet: &mut Jet<N>, target: &[Doubles; 3], strength: f64) {
        let r = offset(target, &self.centroid);
        let within = |reach: f64| dot(r, r).below(Doubles::constant((reach * self.radius).powi(2))).any();
        if !within(REACH[1]) {
            add_source(jet, target, &self.centroid, strength * self.area);
        } else if within(REACH[0]) {
            self.add_exact(jet, target, strength);
        } else {
            self.gauss.iter().for_each(|(point, weight)| add_source(jet, target, point, strength * weight));
        }
    }
}
