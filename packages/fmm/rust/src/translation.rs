//! Translations between cells in O(p³): rotate onto z, shift along z, rotate back. One pair to a lane.

use crate::batch::{Batch, Complex, MOST_LANES, PACKS};
use crate::geometry::Geometry;
use crate::harmonics::{STRETCH, packs_for, term};
use crate::rotation::{Kind, Rotation, Swaps};
use crate::tree::Cell;
use std::array::from_fn;
use wave_runtime::{Pack, Shared};

/// The expansions of one kind for all the cells of a tree.
pub struct Expansions<'a, P> {
    pub kind: Kind,
    pub cells: &'a [Cell],
    pub values: Shared<'a, P>,
    /// Packs to a cell.
    pub stride: usize,
}

impl<'a, P> Expansions<'a, P> {
    /// # Safety
    /// Nothing writes this cell meanwhile.
    #[inline(always)]
    pub unsafe fn read(&self, cell: usize) -> &'a [P] {
        unsafe { self.values.read(cell * self.stride..(cell + 1) * self.stride) }
    }

    /// # Safety
    /// Nothing else touches this cell meanwhile.
    #[inline(always)]
    pub unsafe fn write(&self, cell: usize) -> &'a mut [P] {
        unsafe { self.values.part(cell * self.stride..(cell + 1) * self.stride) }
    }
}

/// One pass of translations.
pub struct Route<'a, P: Pack> {
    pub geometry: &'a Geometry,
    pub swaps: &'a Swaps<P>,
    pub from: &'a Expansions<'a, P>,
    pub to: &'a Expansions<'a, P>,
}

/// Indices of two cells.
#[derive(Clone, Copy, Default)]
pub struct Pair {
    pub from: usize,
    pub to: usize,
}

pub struct Translator<P: Pack> {
    rotation: Rotation<P>,
    terms: Vec<Complex<Batch<P>>>,
    /// One part of the terms of one order m, by degree.
    column: Vec<Batch<P>>,
    input_factors: Vec<Batch<P>>,
    output_factors: Vec<Batch<P>>,
    /// dʲ/j!
    shifts: Vec<Batch<P>>,
    /// j!/STRETCHʲ
    factorials: Vec<P::Real>,
}

/// Continues a geometric series from its first term and, in the second place, its ratio.
fn fill_powers<P: Pack>(powers: &mut [Batch<P>]) {
    let ratio = powers[1];
    for n in 1..powers.len() {
        powers[n] = powers[n - 1] * ratio;
    }
}

impl<P: Pack> Translator<P> {
    pub fn new(degrees: usize) -> Self {
        let ones = || vec![Batch::splat(P::round(1.0)); degrees.max(2)];
        let factorial = |n: usize| (1..=n).map(|factor| factor as f64 / STRETCH).product();
        Self {
            rotation: Rotation::new(degrees),
            terms: vec![Complex::default(); term(degrees, 0) + 1],
            column: ones(),
            input_factors: ones(),
            output_factors: ones(),
            shifts: ones(),
            factorials: (0..2 * degrees).map(|n| P::round(factorial(n))).collect(),
        }
    }

    /// Translates up to a batch of expansions and adds them to their destinations. On the axis between the two
    /// cells, only the first `orders` are carried.
    ///
    /// # Safety
    /// Nothing else writes the pairs' origins or touches their destinations meanwhile.
    pub unsafe fn translate(&mut self, route: &Route<P>, pairs: &[Pair], degrees: usize, orders: usize) {
        let padded = |lane: usize| pairs[lane.min(pairs.len() - 1)];
        self.gather(from_fn(|lane| unsafe { route.from.read(padded(lane).from) }), degrees);
        (0..Batch::<P>::LANES).for_each(|lane| self.aim(route, lane, padded(lane)));
        self.rotation.prepare(degrees);
        fill_powers(&mut self.input_factors[..degrees.max(2)]);
        fill_powers(&mut self.output_factors[..degrees.max(2)]);
        self.rotation.forward(route.swaps, route.from.kind, &mut self.terms, degrees, orders);
        if route.from.kind == route.to.kind {
            self.shift(route.from.kind, degrees);
        } else {
            self.convert(degrees, orders);
        }
        self.rotation.back(route.swaps, route.to.kind, &mut self.terms, degrees, orders);
        unsafe { self.scatter(route.to, pairs, degrees) };
    }

    fn gather(&mut self, expansions: [&[P]; MOST_LANES], degrees: usize) {
        let count = packs_for::<P>(degrees);
        for pack in 0..PACKS {
            let rows: [&[P]; 4] = from_fn(|row| &expansions[pack * P::WIDTH + row % P::WIDTH][..count]);
            for (index, parts) in (0..count).zip(self.terms.as_flattened_mut().chunks_exact_mut(P::WIDTH)) {
                P::transpose(|row| rows[row][index], |part, value| parts[part].0[pack] = value);
            }
        }
    }

    unsafe fn scatter(&mut self, to: &Expansions<P>, pairs: &[Pair], degrees: usize) {
        let count = packs_for::<P>(degrees);
        // The last pack may reach one term into the next degree.
        self.terms[term(degrees, 0)] = Complex::default();
        for (pack, pairs) in pairs.chunks(P::WIDTH).enumerate() {
            // Pointers, because two lanes may have the same destination.
            let rows: [Option<*mut P>; 4] =
                from_fn(|row| pairs.get(row).map(|pair| unsafe { to.write(pair.to) }[..count].as_mut_ptr()));
            for (index, parts) in (0..count).zip(self.terms.as_flattened().chunks_exact(P::WIDTH)) {
                P::transpose(
                    |part| parts[part].0[pack],
                    |row, value| rows[row].into_iter().for_each(|start| unsafe { *start.add(index) += value }),
                );
            }
        }
    }

    #[inline(always)]
    fn aim(&mut self, route: &Route<P>, lane: usize, pair: Pair) {
        let (from, to, geometry) = (&route.from.cells[pair.from], &route.to.cells[pair.to], route.geometry);
        let length = self.rotation.aim(lane, geometry.offset(from.centre, to.centre));
        let (from, to) = (geometry.scale(from), geometry.scale(to));
        let [input, first_output, output, shift] = match (route.from.kind, route.to.kind) {
            (Kind::Multipole, Kind::Local) => [from, 1.0, -to, 0.0].map(|value| value * (1.0 / length)),
            (Kind::Multipole, _) => [from / to, 1.0, 1.0, -STRETCH * length / to],
            (Kind::Local, _) => [1.0, 1.0, to / from, STRETCH * length / from],
        };
        self.input_factors[1].set(lane, input);
        self.output_factors[0].set(lane, first_output);
        self.output_factors[1].set(lane, output);
        self.shifts[1].set(lane, shift);
    }

    #[inline(always)]
    fn load_column(&mut self, m: usize, part: usize, degrees: usize) {
        for n in m..degrees {
            self.column[n] = self.terms[term(n, m)][part] * self.input_factors[n];
        }
    }

    /// ℓₖᵐ = (2 − δₘ₀) (−1)ᵏ⁺ᵐ Σₙ Mₙᵐ (n + k)! / Rⁿ⁺ᵏ⁺¹
    #[inline(never)]
    fn convert(&mut self, degrees: usize, orders: usize) {
        for m in 0..orders {
            let weight = Batch::splat(P::round([2.0, -2.0][m % 2] - f64::from(m == 0)));
            // Order zero is real.
            for part in 0..=m.min(1) {
                self.load_column(m, part, degrees);
                for k in m..degrees {
                    let factorials = self.factorials[m + k..].iter().map(|&factorial| Batch::splat(factorial));
                    let total = weighted_sum(&self.column[m..degrees], factorials);
                    self.terms[term(k, m)][part] = total * weight * self.output_factors[k];
                }
            }
        }
    }

    /// Mₙᵐ ← Σⱼ Mₙ₋ⱼᵐ dʲ/j!, or ℓₙᵐ ← Σⱼ ℓₙ₊ⱼᵐ dʲ/j!
    #[inline(never)]
    fn shift(&mut self, kind: Kind, degrees: usize) {
        for j in 2..degrees {
            self.shifts[j] = self.shifts[j - 1] * self.shifts[1] * Batch::splat(P::round(1.0 / j as f64));
        }
        for (m, part) in (0..degrees).flat_map(|m| [(m, 0), (m, 1)]) {
            self.load_column(m, part, degrees);
            for n in m..degrees {
                let total = match kind {
                    Kind::Multipole => weighted_sum(&self.column[m..=n], self.shifts[..=n - m].iter().rev().copied()),
                    Kind::Local => weighted_sum(&self.column[n..degrees], self.shifts.iter().copied()),
                };
                self.terms[term(n, m)][part] = total * self.output_factors[n];
            }
        }
    }
}

#[inline(always)]
fn weighted_sum<P: Pack>(values: &[Batch<P>], weights: impl Iterator<Item = Batch<P>>) -> Batch<P> {
    values.iter().zip(weights).fold(Batch::default(), |total, (&value, weight)| total + weight * value)
}
