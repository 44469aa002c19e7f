//! Rotations of expansions, composed of turns about z and swaps of x with z (Dehnen 2014, appendix A.6).
//! The swap is one fixed matrix for each degree, so each lane can rotate by its own angles.

use crate::harmonics::{Complex, ZERO, term};
use wave_runtime::{Lanes, splat};

/// Multipoles transform as the harmonics do; local expansions, being their duals, by the transpose.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Multipole,
    Local,
}

/// The swap matrices, row after row. Entry (m, l) acts on real parts if n + m + l is even, else on imaginary.
pub struct Swaps([Vec<Vec<f64>>; 2]);

/// Cₙ in Υₙᵐ(z, y, x) = Σₗ Cₙᵐˡ Υₙˡ(x, y, z), for −n ≤ m, l ≤ n, by differentiating both sides.
fn next_swap(previous: &[Vec<f64>], n: i32) -> Vec<Vec<f64>> {
    let at = |m: i32, l: i32| if m.abs() < n { previous[(m + n - 1) as usize][(l + n - 1) as usize] } else { 0.0 };
    let entry = |m: i32, l: i32| match l {
        _ if l == n => at(m, l - 1) + 0.5 * (at(m - 1, l - 1) + at(m + 1, l - 1)),
        _ if l == -n => 0.5 * (at(m - 1, l + 1) + at(m + 1, l + 1)) - at(m, l + 1),
        _ => 0.5 * (at(m - 1, l) - at(m + 1, l)),
    };
    (-n..=n).map(|m| (-n..=n).map(|l| entry(m, l)).collect()).collect()
}

impl Swaps {
    pub fn new(degrees: usize) -> Self {
        let (mut direct, mut transposed) = (Vec::new(), Vec::new());
        let mut full = vec![vec![1.0]];
        for n in 0..degrees {
            // Folding the negative orders, Υ⁻ˡ = (−1)ˡ conj Υˡ, doubles every entry with l > 0.
            let folded = |m: usize, l: usize| match (m, l) {
                (0, _) | (_, 0) if (n + m + l) % 2 == 1 => 0.0,
                (_, 0) => full[n + m][n],
                _ => 2.0 * full[n + m][n + l],
            };
            let entries = || (0..=n).flat_map(|m| (0..=n).map(move |l| (m, l)));
            direct.push(entries().map(|(m, l)| folded(m, l)).collect());
            transposed.push(entries().map(|(m, l)| folded(l, m)).collect());
            full = next_swap(&full, n as i32 + 1);
        }
        Self([direct, transposed])
    }

    #[inline(always)]
    fn apply(&self, kind: Kind, input: &[Complex<Lanes>], output: &mut [Complex<Lanes>]) {
        let n = input.len() - 1;
        let rows = self.0[kind as usize][n].chunks_exact(n + 1);
        for (m, (row, output)) in rows.zip(output).enumerate() {
            *output = if (n + m).is_multiple_of(2) {
                row_product::<0, 1>(row, input)
            } else {
                row_product::<1, 0>(row, input)
            };
        }
    }
}

/// Even columns act on part `EVEN` of the input and odd columns on part `ODD`.
#[inline(always)]
fn row_product<const EVEN: usize, const ODD: usize>(row: &[f64], input: &[Complex<Lanes>]) -> Complex<Lanes> {
    let mut total = ZERO;
    let ((weights, last_weight), (values, last_value)) = (row.as_chunks::<2>(), input.as_chunks::<2>());
    for (weights, values) in weights.iter().zip(values) {
        total[EVEN] += splat(weights[0]) * values[0][EVEN];
        total[ODD] += splat(weights[1]) * values[1][ODD];
    }
    if let ([weight], [value]) = (last_weight, last_value) {
        total[EVEN] += splat(*weight) * value[EVEN];
    }
    total
}

#[inline(always)]
fn multiply(a: Complex<Lanes>, b: Complex<Lanes>) -> Complex<Lanes> {
    [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]]
}

#[inline(always)]
fn turn<const BACK: bool>(terms: &mut [Complex<Lanes>], phases: &[Complex<Lanes>]) {
    for (value, &[cosine, sine]) in terms.iter_mut().zip(phases).skip(1) {
        *value = multiply(*value, [cosine, if BACK { -sine } else { sine }]);
    }
}

/// The rotation that lays a vector along +z, in each lane.
pub struct Rotation {
    /// e^{imα}: brings the vector into the plane x = 0.
    first: Vec<Complex<Lanes>>,
    /// e^{imβ}: after a swap, brings it onto the x axis.
    second: Vec<Complex<Lanes>>,
    swapped: Vec<Complex<Lanes>>,
}

impl Rotation {
    pub fn new(degrees: usize) -> Self {
        Self { first: vec![ZERO; degrees], second: vec![ZERO; degrees], swapped: vec![ZERO; degrees] }
    }

    /// Returns the length of the vector.
    pub fn aim(&mut self, [x, y, z]: [Lanes; 3], degrees: usize) -> Lanes {
        let (across, length) = ((x * x + y * y).sqrt(), (x * x + y * y + z * z).sqrt());
        let phase = |real: Lanes, imaginary: Lanes, size: Lanes| {
            let defined = size.simd_gt(Lanes::ZERO);
            [defined.select(real / size, Lanes::ONE), defined & (imaginary / size)]
        };
        for (powers, step) in [(&mut self.first, phase(y, x, across)), (&mut self.second, phase(z, -across, length))] {
            powers[0] = [Lanes::ONE, Lanes::ZERO];
            for m in 1..degrees {
                powers[m] = multiply(powers[m - 1], step);
            }
        }
        length
    }

    pub fn forward(&mut self, swaps: &Swaps, kind: Kind, expansion: &mut [Complex<Lanes>], degrees: usize) {
        for n in 1..degrees {
            let (terms, swapped) = (&mut expansion[term(n, 0)..=term(n, n)], &mut self.swapped[..=n]);
            turn::<false>(terms, &self.first);
            swaps.apply(kind, terms, swapped);
            turn::<false>(swapped, &self.second);
            swaps.apply(kind, swapped, terms);
        }
    }

    pub fn back(&mut self, swaps: &Swaps, kind: Kind, expansion: &mut [Complex<Lanes>], degrees: usize) {
        for n in 1..degrees {
            let (terms, swapped) = (&mut expansion[term(n, 0)..=term(n, n)], &mut self.swapped[..=n]);
            swaps.apply(kind, terms, swapped);
            turn::<true>(swapped, &self.second);
            swaps.apply(kind, swapped, terms);
            turn::<true>(terms, &self.first);
        }
    }
}
