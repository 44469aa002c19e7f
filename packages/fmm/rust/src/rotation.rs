//! Rotations of expansions, composed of turns about z and swaps of x with z (Dehnen 2014, appendix A.6).
//! The swap is one fixed matrix for each degree, so each lane can rotate by its own angles.

use crate::batch::{Batch, Complex, PACKS, multiply};
use crate::harmonics::term;
use wave_runtime::{Pack, Vector};

/// Multipoles transform as the harmonics do; local expansions, being their duals, by the transpose.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Multipole,
    Local,
}

/// The swap matrices, row after row. Entry (m, l) acts on real parts if n + m + l is even, else on imaginary.
pub struct Swaps<P: Pack>([Vec<Vec<P::Real>>; 2]);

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

impl<P: Pack> Swaps<P> {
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
            direct.push(entries().map(|(m, l)| P::round(folded(m, l))).collect());
            transposed.push(entries().map(|(m, l)| P::round(folded(l, m))).collect());
            full = next_swap(&full, n as i32 + 1);
        }
        Self([direct, transposed])
    }

    /// Swaps the terms of degree `n`. Orders past the end of `input` count as zero.
    #[inline(never)]
    fn apply(&self, kind: Kind, n: usize, input: &[Complex<Batch<P>>], output: &mut [Complex<Batch<P>>]) {
        let (pairs, last) = input.as_chunks::<2>();
        for (m, (row, output)) in self.0[kind as usize][n].chunks_exact(n + 1).zip(output).enumerate() {
            let (even, weights) = ((n + m) % 2, row.as_chunks::<2>().0);
            let product = |column: usize, part: usize| {
                let terms = weights.iter().zip(pairs);
                terms.fold(Batch::default(), |total, (weights, pair)| {
                    total + Batch::splat(weights[column]) * pair[column][part]
                })
            };
            output[1 - even] = product(1, 1 - even);
            let total = product(0, even);
            output[even] = match last {
                [value] => total + Batch::splat(row[input.len() - 1]) * value[even],
                _ => total,
            };
        }
    }
}

#[inline(always)]
fn turn<P: Pack, const BACK: bool>(terms: &mut [Complex<Batch<P>>], phases: &[Complex<Batch<P>>]) {
    for ([real, imaginary], [cosine, sine]) in terms.iter_mut().zip(phases).skip(1) {
        for pack in 0..PACKS {
            let (x, y, cosine, sine) = (real.0[pack], imaginary.0[pack], cosine.0[pack], sine.0[pack]);
            [real.0[pack], imaginary.0[pack]] =
                if BACK { [x * cosine + y * sine, y * cosine - x * sine] } else { multiply([x, y], [cosine, sine]) };
        }
    }
}

/// The rotation that lays a vector along +z, in each lane.
pub struct Rotation<P> {
    /// e^{imα}: brings the vector into the plane x = 0.
    first: Vec<Complex<Batch<P>>>,
    /// e^{imβ}: after a swap, brings it onto the x axis.
    second: Vec<Complex<Batch<P>>>,
    swapped: Vec<Complex<Batch<P>>>,
}

impl<P: Pack> Rotation<P> {
    pub fn new(degrees: usize) -> Self {
        let terms = || vec![Complex::default(); degrees.max(2)];
        Self { first: terms(), second: terms(), swapped: terms() }
    }

    /// Returns the length of the vector. Call `prepare` when every lane is aimed.
    #[inline(always)]
    pub fn aim(&mut self, lane: usize, [x, y, z]: Vector) -> f64 {
        let (across, length) = ((x * x + y * y).sqrt(), (x * x + y * y + z * z).sqrt());
        for (powers, real, imaginary, size) in [(&mut self.first, y, x, across), (&mut self.second, z, -across, length)]
        {
            let [cosine, sine] = if size > 0.0 { [real / size, imaginary / size] } else { [1.0, 0.0] };
            powers[1][0].set(lane, cosine);
            powers[1][1].set(lane, sine);
        }
        length
    }

    pub fn prepare(&mut self, degrees: usize) {
        for powers in [&mut self.first, &mut self.second] {
            for m in 2..degrees {
                powers[m] = multiply(powers[m / 2], powers[m - m / 2]);
            }
        }
    }

    /// Only the first `orders` of each degree of the result are written.
    pub fn forward(
        &mut self,
        swaps: &Swaps<P>,
        kind: Kind,
        expansion: &mut [Complex<Batch<P>>],
        degrees: usize,
        orders: usize,
    ) {
        for n in 1..degrees {
            let (terms, swapped) = (&mut expansion[term(n, 0)..=term(n, n)], &mut self.swapped[..=n]);
            turn::<P, false>(terms, &self.first);
            swaps.apply(kind, n, terms, swapped);
            turn::<P, false>(swapped, &self.second);
            swaps.apply(kind, n, swapped, &mut terms[..orders.min(n + 1)]);
        }
    }

    /// Only the first `orders` of each degree are read.
    pub fn back(
        &mut self,
        swaps: &Swaps<P>,
        kind: Kind,
        expansion: &mut [Complex<Batch<P>>],
        degrees: usize,
        orders: usize,
    ) {
        for n in 1..degrees {
            let (terms, swapped) = (&mut expansion[term(n, 0)..=term(n, n)], &mut self.swapped[..=n]);
            swaps.apply(kind, n, &terms[..orders.min(n + 1)], swapped);
            turn::<P, true>(swapped, &self.second);
            swaps.apply(kind, n, swapped, terms);
            turn::<P, true>(terms, &self.first);
        }
    }
}
