//! Regular solid harmonics Υₙᵐ = (−1)ᵐ rⁿ Pₙᵐ(cos θ) e^{imφ} / (n + m)! (Dehnen 2014), and the two ends of
//! the method: points to multipoles, and local expansions to points.
//!
//! An expansion stores real and imaginary parts for 0 ≤ m ≤ n, in lengths divided by its cell's scale.
//! A multipole is Σ q Υₙᵐ(source); a local expansion ℓ gives the potential Σ (ℓ.re Υ.re + ℓ.im Υ.im).

use crate::direct::Source;
use crate::tree::Cell;
use wave_runtime::{LANES, Lanes, Vector, load_padded, splat, sum};

pub type Complex<T> = [T; 2];
pub const ZERO: Complex<Lanes> = [Lanes::ZERO; 2];

/// Position of the term (n, m); also, with m = 0, the number of terms below degree n.
#[inline(always)]
pub const fn term(n: usize, m: usize) -> usize {
    n * (n + 1) / 2 + m
}

/// (n² − m²) Υₙᵐ = (2n − 1) z Υₙ₋₁ᵐ − r² Υₙ₋₂ᵐ, from Υₘᵐ = (x + iy) Υₘ₋₁ᵐ⁻¹ / 2m.
fn evaluate(points: &[Vector], cell: &Cell, degrees: usize, harmonics: &mut [Complex<Lanes>]) {
    let position = load_padded(points);
    let [x, y, z] = std::array::from_fn(|axis| (position[axis] - splat(cell.centre[axis])) / splat(cell.scale));
    let radius_squared = x * x + y * y + z * z;
    let mut diagonal = [Lanes::ONE, Lanes::ZERO];
    for m in 0..degrees {
        harmonics[term(m, m)] = diagonal;
        let (mut older, mut old) = (ZERO, diagonal);
        for n in m + 1..degrees {
            let inverse = 1.0 / (n * n - m * m) as f64;
            let (a, b) = (z * splat((2 * n - 1) as f64 * inverse), radius_squared * splat(inverse));
            (older, old) = (old, [a * old[0] - b * older[0], a * old[1] - b * older[1]]);
            harmonics[term(n, m)] = old;
        }
        let factor = splat(0.5 / (m + 1) as f64);
        diagonal = [(x * diagonal[0] - y * diagonal[1]) * factor, (x * diagonal[1] + y * diagonal[0]) * factor];
    }
}

/// ∇Υₙᵐ for n ≥ 1: ∂x = (Υᵐ⁻¹ − Υᵐ⁺¹)/2, ∂y = i(Υᵐ⁻¹ + Υᵐ⁺¹)/2 and ∂z = Υᵐ, all of degree n − 1.
#[inline(always)]
fn gradient(harmonics: &[Complex<Lanes>], n: usize, m: usize) -> [Complex<Lanes>; 3] {
    let at = |order: usize| if order < n { harmonics[term(n - 1, order)] } else { ZERO };
    let above = at(m + 1);
    let below = if m == 0 { [-above[0], above[1]] } else { at(m - 1) };
    let half = splat(0.5);
    [
        [half * (below[0] - above[0]), half * (below[1] - above[1])],
        [-half * (below[1] + above[1]), half * (below[0] + above[0])],
        at(m),
    ]
}

pub struct Expander {
    harmonics: Vec<Complex<Lanes>>,
    sums: Vec<Complex<Lanes>>,
}

impl Expander {
    pub fn new(degrees: usize) -> Self {
        Self { harmonics: vec![ZERO; term(degrees, 0)], sums: vec![ZERO; term(degrees, 0)] }
    }

    /// Mₙᵐ = Σ (q + d·∇) Υₙᵐ over the sources of a cell.
    pub fn form_multipole(&mut self, cell: &Cell, sources: &[Source], degrees: usize, out: &mut [Complex<f64>]) {
        self.sums.fill(ZERO);
        for group in sources.chunks(LANES) {
            let lanes = |value: &dyn Fn(&Source) -> f64| {
                Lanes::from_array(std::array::from_fn(|lane| group.get(lane).map_or(0.0, value)))
            };
            let points: [Vector; LANES] = std::array::from_fn(|lane| group[lane.min(group.len() - 1)].position);
            let charge = lanes(&|source| source.charge);
            let dipole: [Lanes; 3] = std::array::from_fn(|axis| lanes(&|source| source.dipole[axis] / cell.scale));
            evaluate(&points, cell, degrees, &mut self.harmonics);
            self.sums[0][0] += charge;
            for n in 1..degrees {
                for m in 0..=n {
                    let [x, y, z] = gradient(&self.harmonics, n, m);
                    for part in 0..2 {
                        self.sums[term(n, m)][part] += charge * self.harmonics[term(n, m)][part]
                            + (dipole[0] * x[part] + dipole[1] * y[part] + dipole[2] * z[part]);
                    }
                }
            }
        }
        for (out, lanes) in out.iter_mut().zip(&self.sums) {
            *out = lanes.map(sum);
        }
    }

    /// The potential and, if asked, its gradient at up to `LANES` points of a cell.
    pub fn evaluate_local<const GRADIENT: bool>(
        &mut self,
        cell: &Cell,
        local: &[Complex<f64>],
        degrees: usize,
        points: &[Vector],
    ) -> [Lanes; 4] {
        evaluate(points, cell, degrees, &mut self.harmonics);
        let mut field = [splat(local[0][0]), Lanes::ZERO, Lanes::ZERO, Lanes::ZERO];
        for n in 1..degrees {
            for m in 0..=n {
                let [real, imaginary] = local[term(n, m)].map(splat);
                let weigh = |value: Complex<Lanes>| real * value[0] + imaginary * value[1];
                field[0] += weigh(self.harmonics[term(n, m)]);
                if GRADIENT {
                    for (axis, slope) in gradient(&self.harmonics, n, m).into_iter().enumerate() {
                        field[axis + 1] += weigh(slope);
                    }
                }
            }
        }
        field[1..].iter_mut().for_each(|slope| *slope /= splat(cell.scale));
        field
    }
}
