//! Regular solid harmonics Υₙᵐ = (−1)ᵐ rⁿ Pₙᵐ(cos θ) e^{imφ} / (n + m)! (Dehnen 2014), and the two ends of
//! the method: points to multipoles, and local expansions to points.
//!
//! An expansion stores real and imaginary parts for 0 ≤ m ≤ n, with its cell's scale counted as `STRETCH`.
//! A multipole is Σ q Υₙᵐ(source); a local expansion ℓ gives the potential Σ (ℓ.re Υ.re + ℓ.im Υ.im).
//!
//! Υₙᵐ = Rₙᵐ Eₘ, with the real Rₙᵐ and Eₘ = (x + iy)ᵐ / (2ᵐ m!). Their derivatives are
//!
//!   ∇Rₙᵐ = (−x Rₙ₋₁ᵐ⁺¹ / (2m + 2), −y Rₙ₋₁ᵐ⁺¹ / (2m + 2), Rₙ₋₁ᵐ)      ∇Eₘ = (1, i, 0) Eₘ₋₁ / 2

use crate::batch::{Complex, multiply};
use wave_runtime::{Pack, dot};

/// Offsets the factorials, so that terms of every degree stay well inside the range of singles.
pub const STRETCH: f64 = 8.0;

/// Position of the term (n, m); also, with m = 0, the number of terms below degree n.
#[inline(always)]
pub const fn term(n: usize, m: usize) -> usize {
    n * (n + 1) / 2 + m
}

/// The packs that hold an expansion.
#[inline(always)]
pub fn packs_for<P: Pack>(degrees: usize) -> usize {
    (2 * term(degrees, 0)).div_ceil(P::WIDTH)
}

/// (n² − m²) Rₙᵐ = (2n − 1) z Rₙ₋₁ᵐ − r² Rₙ₋₂ᵐ from Rₘᵐ = 1: the two factors that lead on from each term.
struct Recurrence<P>(Vec<Vec<[P; 2]>>);

/// Works on one point in each lane. Orders fall, so that each finds the Rₙᵐ⁺¹ in `column`.
pub struct Expander<P> {
    recurrence: Recurrence<P>,
    /// Eₘ₋₁ at index m.
    diagonal: Vec<Complex<P>>,
    /// 1 / (2m + 2)
    halves: Vec<P>,
    column: Vec<P>,
    /// The expansion in hand, order after order from the highest.
    terms: Vec<Complex<P>>,
    degrees: usize,
}

/// Positions of the terms in the order in which the expander keeps them.
fn falling_orders(degrees: usize) -> impl Iterator<Item = usize> {
    (0..degrees).rev().flat_map(move |m| (m..degrees).map(move |n| term(n, m)))
}

impl<P: Pack> Expander<P> {
    pub fn new(degrees: usize) -> Self {
        let factors =
            |n: usize, m: usize| [2 * n - 1, 1].map(|above| P::constant(above as f64 / (n * n - m * m) as f64));
        Self {
            recurrence: Recurrence((0..degrees).map(|m| (m..degrees).map(|n| factors(n + 1, m)).collect()).collect()),
            diagonal: vec![Complex::default(); degrees + 1],
            halves: (0..degrees).map(|m| P::constant(0.5 / (m + 1) as f64)).collect(),
            column: vec![P::default(); degrees + 1],
            terms: vec![Complex::default(); term(degrees, 0)],
            degrees,
        }
    }

    fn fill_diagonal(&mut self, x: P, y: P) {
        self.diagonal[1] = [P::constant(1.0), P::default()];
        for m in 1..self.degrees {
            self.diagonal[m + 1] = multiply(self.diagonal[m], [x * self.halves[m - 1], y * self.halves[m - 1]]);
        }
    }

    /// Calls `visit(term, Rₙᵐ, Rₙ₋₁ᵐ, Rₙ₋₁ᵐ⁺¹)` for the degrees of one order; the last only with `SLOPES`.
    #[inline(always)]
    fn walk<const SLOPES: bool>(
        &mut self,
        m: usize,
        z: P,
        squared: P,
        mut visit: impl FnMut(&mut Complex<P>, P, P, P),
    ) {
        let count = self.degrees - m;
        let (terms, column) = (&mut self.terms[term(count - 1, 0)..][..count], &mut self.column[m..][..count]);
        let (mut value, mut previous) = (P::constant(1.0), P::default());
        for ((term, slot), [along, across]) in terms.iter_mut().zip(column).zip(&self.recurrence.0[m]) {
            let beside = if SLOPES { std::mem::replace(slot, previous) } else { P::default() };
            visit(term, value, previous, beside);
            (previous, value) = (value, *along * z * value - *across * squared * previous);
        }
    }

    pub fn start_multipole(&mut self, degrees: usize) {
        self.degrees = degrees;
        self.terms[..term(degrees, 0)].fill(Complex::default());
    }

    /// Mₙᵐ += (q + d·∇) Υₙᵐ
    #[inline(never)]
    pub fn add_sources<const DIPOLES: bool>(&mut self, position: [P; 3], charge: P, dipole: [P; 3]) {
        let ([x, y, z], squared) = (position, dot(position, position));
        let (outward, half) = (dipole[0] * x + dipole[1] * y, [dipole[0], dipole[1]].map(|part| part * self.halves[0]));
        self.fill_diagonal(x, y);
        self.column.fill(P::default());
        for m in (0..self.degrees).rev() {
            let (own, turned) = (self.diagonal[m + 1], multiply(self.diagonal[m], half));
            let (weight, outward) = ([0, 1].map(|part| charge * own[part] + turned[part]), outward * self.halves[m]);
            self.walk::<DIPOLES>(m, z, squared, |term, value, previous, beside| {
                let slope = dipole[2] * previous - outward * beside;
                for part in 0..2 {
                    term[part] += if DIPOLES { value * weight[part] + slope * own[part] } else { value * weight[part] };
                }
            });
        }
    }

    pub fn finish_multipole(&self, out: &mut [P]) {
        let out = P::flatten_mut(out).as_chunks_mut().0;
        falling_orders(self.degrees).zip(&self.terms).for_each(|(index, term)| out[index] = term.map(P::total));
    }

    pub fn load_local(&mut self, local: &[P], degrees: usize) {
        let local = P::flatten(local).as_chunks().0;
        self.degrees = degrees;
        falling_orders(degrees).zip(&mut self.terms).for_each(|(index, term)| *term = local[index].map(P::splat));
    }

    /// The potential and, if asked, its gradient.
    #[inline(never)]
    pub fn evaluate_local<const GRADIENT: bool>(&mut self, position: [P; 3]) -> [P; 4] {
        let ([x, y, z], squared, mut field) = (position, dot(position, position), [P::default(); 4]);
        let weigh = |a: Complex<P>, b: Complex<P>| a[0] * b[0] + a[1] * b[1];
        self.fill_diagonal(x, y);
        self.column.fill(P::default());
        for m in (0..self.degrees).rev() {
            let [mut sum, mut upward, mut inward] = [Complex::<P>::default(); 3];
            self.walk::<GRADIENT>(m, z, squared, |term, value, previous, beside| {
                for part in 0..2 {
                    sum[part] += term[part] * value;
                    upward[part] += term[part] * previous;
                    inward[part] += term[part] * beside;
                }
            });
            let (own, lower) = (self.diagonal[m + 1], self.diagonal[m].map(|part| part * self.halves[0]));
            field[0] += weigh(sum, own);
            if GRADIENT {
                let inward = weigh(inward, own) * self.halves[m];
                field[1] += weigh(sum, lower) - x * inward;
                field[2] += weigh(sum, [-lower[1], lower[0]]) - y * inward;
                field[3] += weigh(upward, own);
            }
        }
        field
    }
}
