//! Translations between cells in O(p³): rotate onto z, shift along z, rotate back. One pair to a lane.

use crate::harmonics::{Complex, ZERO, term};
use crate::rotation::{Kind, Rotation, Swaps};
use crate::tree::Cell;
use wave_runtime::{LANES, Lanes, splat};

#[derive(Clone, Copy)]
pub struct Pair<'a> {
    pub from: &'a Cell,
    pub to: &'a Cell,
    pub expansion: &'a [Complex<f64>],
}

pub struct Translator {
    rotation: Rotation,
    input: Vec<Complex<Lanes>>,
    output: Vec<Complex<Lanes>>,
    /// The terms of one order m, by degree.
    column: Vec<Complex<Lanes>>,
    input_factors: Vec<Lanes>,
    output_factors: Vec<Lanes>,
    shifts: Vec<Lanes>,
    factorials: Vec<f64>,
}

fn fill_powers(powers: &mut [Lanes], first: Lanes, ratio: Lanes) {
    let mut power = first;
    for slot in powers {
        *slot = power;
        power *= ratio;
    }
}

impl Translator {
    pub fn new(degrees: usize) -> Self {
        Self {
            rotation: Rotation::new(degrees),
            input: vec![ZERO; term(degrees, 0)],
            output: vec![ZERO; term(degrees, 0)],
            column: vec![ZERO; degrees],
            input_factors: vec![Lanes::ZERO; degrees],
            output_factors: vec![Lanes::ZERO; degrees],
            shifts: vec![Lanes::ZERO; degrees],
            factorials: (0..2 * degrees).map(|n| (1..=n).map(|factor| factor as f64).product()).collect(),
        }
    }

    /// Translates up to `LANES` expansions. Spare lanes of the result repeat the last pair.
    pub fn translate(&mut self, swaps: &Swaps, kinds: [Kind; 2], pairs: &[Pair], degrees: usize) -> &[Complex<Lanes>] {
        let pairs: [Pair; LANES] = std::array::from_fn(|lane| pairs[lane.min(pairs.len() - 1)]);
        let count = term(degrees, 0);
        let [a, b, c, d] = pairs.map(|pair| &pair.expansion[..count]);
        for (index, slot) in self.input[..count].iter_mut().enumerate() {
            *slot =
                [0, 1].map(|part| Lanes::from_array([a[index][part], b[index][part], c[index][part], d[index][part]]));
        }
        let offset =
            [0, 1, 2].map(|axis| Lanes::from_array(pairs.map(|pair| pair.to.centre[axis] - pair.from.centre[axis])));
        let (from, to) =
            (Lanes::from_array(pairs.map(|pair| pair.from.scale)), Lanes::from_array(pairs.map(|pair| pair.to.scale)));
        let length = self.rotation.aim(offset, degrees);
        self.rotation.forward(swaps, kinds[0], &mut self.input, degrees);
        match kinds {
            [Kind::Multipole, Kind::Local] => self.convert(length, from, to, degrees),
            [Kind::Multipole, Kind::Multipole] => self.shift_multipole(-length / to, from / to, degrees),
            _ => self.shift_local(length / from, to / from, degrees),
        }
        self.rotation.back(swaps, kinds[1], &mut self.output, degrees);
        &self.output[..count]
    }

    fn load_column(&mut self, m: usize, degrees: usize) {
        for n in m..degrees {
            self.column[n] = self.input[term(n, m)].map(|part| part * self.input_factors[n]);
        }
    }

    /// ℓₖᵐ = (2 − δₘ₀) (−1)ᵏ⁺ᵐ Σₙ Mₙᵐ (n + k)! / Rⁿ⁺ᵏ⁺¹
    fn convert(&mut self, length: Lanes, from: Lanes, to: Lanes, degrees: usize) {
        let inverse = Lanes::ONE / length;
        fill_powers(&mut self.input_factors[..degrees], Lanes::ONE, from * inverse);
        fill_powers(&mut self.output_factors[..degrees], inverse, -to * inverse);
        for m in 0..degrees {
            self.load_column(m, degrees);
            let weight = splat(match m {
                0 => 1.0,
                _ if m % 2 == 1 => -2.0,
                _ => 2.0,
            });
            for k in m..degrees {
                let factorials = self.factorials[m + k..].iter().map(|&factorial| splat(factorial));
                let factor = weight * self.output_factors[k];
                self.output[term(k, m)] = weighted_sum(&self.column[m..degrees], factorials).map(|part| part * factor);
            }
        }
    }

    /// dʲ/j!
    fn fill_shifts(&mut self, shift: Lanes, degrees: usize) {
        fill_powers(&mut self.shifts[..degrees], Lanes::ONE, shift);
        for (slot, factorial) in self.shifts.iter_mut().zip(&self.factorials) {
            *slot /= splat(*factorial);
        }
    }

    /// Mₙᵐ ← Σⱼ Mₙ₋ⱼᵐ dʲ/j!
    fn shift_multipole(&mut self, shift: Lanes, ratio: Lanes, degrees: usize) {
        self.fill_shifts(shift, degrees);
        fill_powers(&mut self.input_factors[..degrees], Lanes::ONE, ratio);
        for m in 0..degrees {
            self.load_column(m, degrees);
            for n in m..degrees {
                self.output[term(n, m)] =
                    weighted_sum(&self.column[m..=n], self.shifts[..=n - m].iter().rev().copied());
            }
        }
    }

    /// ℓₙᵐ ← Σⱼ ℓₙ₊ⱼᵐ dʲ/j!
    fn shift_local(&mut self, shift: Lanes, ratio: Lanes, degrees: usize) {
        self.fill_shifts(shift, degrees);
        self.input_factors.fill(Lanes::ONE);
        fill_powers(&mut self.output_factors[..degrees], Lanes::ONE, ratio);
        for m in 0..degrees {
            self.load_column(m, degrees);
            for n in m..degrees {
                let total = weighted_sum(&self.column[n..degrees], self.shifts.iter().copied());
                self.output[term(n, m)] = total.map(|part| part * self.output_factors[n]);
            }
        }
    }
}

#[inline(always)]
fn weighted_sum(values: &[Complex<Lanes>], weights: impl Iterator<Item = Lanes>) -> Complex<Lanes> {
    let mut total = ZERO;
    for (value, weight) in values.iter().zip(weights) {
        total[0] += weight * value[0];
        total[1] += weight * value[1];
    }
    total
}
