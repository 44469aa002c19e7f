//! Between populations and their moments up to the second, for four cells at once.
//!
//! In the basis that is orthogonal under the weights (O'Reilly et al. 2022), the equilibrium of every higher moment is
//! zero. So these ten moments are all that a collision needs when the others relax at the rate 1.

use crate::layout::DIRECTIONS;
use crate::state::{State, Words};
use wave_runtime::Singles;

#[inline(always)]
pub fn splat(value: f32) -> Singles {
    Singles::splat(value)
}

#[inline(always)]
pub fn first(lanes: Singles) -> f32 {
    lanes.as_array()[0]
}

#[derive(Clone, Copy, Default)]
pub struct Moments {
    pub density: Singles,
    pub momentum: [Singles; 3],
    /// Σ f e e less the isotropic ρ/3: xx, yy, zz.
    pub normal: [Singles; 3],
    /// xy, yz, xz.
    pub shear: [Singles; 3],
}

impl Moments {
    /// The incompressible equilibrium (Janßen and Krafczyk 2011, eq. 3.11).
    #[inline(always)]
    pub fn equilibrium(density: Singles, [u, v, w]: [Singles; 3]) -> Self {
        Self { density, momentum: [u, v, w], normal: [u * u, v * v, w * w], shear: [u * v, v * w, u * w] }
    }

    /// With `share` of the second moments of `other` added.
    #[inline(always)]
    pub fn stressed(self, share: Singles, other: &Self) -> Self {
        Self {
            normal: std::array::from_fn(|axis| self.normal[axis] + share * other.normal[axis]),
            shear: std::array::from_fn(|axis| self.shear[axis] + share * other.shear[axis]),
            ..self
        }
    }

    /// With the symmetric product a b + b a added to the second moments.
    #[inline(always)]
    pub fn with_product(self, a: [Singles; 3], b: [Singles; 3]) -> Self {
        let both = |i: usize, j: usize| a[i] * b[j] + a[j] * b[i];
        Self {
            normal: std::array::from_fn(|axis| self.normal[axis] + both(axis, axis)),
            shear: std::array::from_fn(|axis| self.shear[axis] + both(axis, (axis + 1) % 3)),
            ..self
        }
    }

    /// The second moments as a tensor, times a vector.
    #[inline(always)]
    pub fn stress_on<T: Into<Singles> + Copy>(&self, vector: [T; 3]) -> [Singles; 3] {
        std::array::from_fn(|axis| {
            let (next, last) = ((axis + 1) % 3, (axis + 2) % 3);
            self.normal[axis] * vector[axis].into()
                + self.shear[axis] * vector[next].into()
                + self.shear[last] * vector[last].into()
        })
    }

    /// Writes the populations of the first lane to one cell.
    #[inline(always)]
    pub fn write<const Q: usize>(&self, planes: &[Words; Q], cell: usize) {
        let rest = self.expand::<Q>(1.0, 1.0, |i, even, odd| {
            planes[i].set(cell, first(even + odd));
            planes[i + 1].set(cell, first(even - odd));
        });
        planes[0].set(cell, first(rest));
    }

    #[inline(always)]
    pub fn of<const Q: usize>(population: impl Fn(usize) -> Singles) -> Self {
        let pair = |i: usize| {
            let (along, against) = (population(i), population(i + 1));
            (along + against, along - against)
        };
        // Two diagonal pairs in one plane: their sum, their shear and their momenta along its two axes.
        let diagonals = |i: usize| {
            let (rising, falling) = (pair(i), pair(i + 2));
            (rising.0 + falling.0, rising.0 - falling.0, rising.1 + falling.1, rising.1 - falling.1)
        };
        let (x, z, xz, zero) = (pair(1), pair(3), diagonals(5), Singles::ZERO);
        let (xx, zz) = (x.0 + xz.0, z.0 + xz.0);
        if Q == 9 {
            let density = population(0) + xx + z.0;
            let third = density * splat(1.0 / 3.0);
            let (momentum, normal) = ([x.1 + xz.2, zero, z.1 + xz.3], [xx - third, zero, zz - third]);
            return Self { density, momentum, normal, shear: [zero, zero, xz.1] };
        }
        let (y, xy, yz) = (pair(9), diagonals(11), diagonals(15));
        let (xx, y_and_yz) = (xx + xy.0, y.0 + yz.0);
        let density = (population(0) + z.0) + (xx + y_and_yz);
        let third = density * splat(1.0 / 3.0);
        Self {
            density,
            momentum: [x.1 + xz.2 + xy.2, y.1 + xy.3 + yz.2, z.1 + xz.3 + yz.3],
            normal: [xx - third, y_and_yz + xy.0 - third, zz + yz.0 - third],
            shear: [xy.1, yz.1, xz.1],
        }
    }

    /// f = w (ρ + 3 e·j + 4.5 (e e − I/3) : Π), times `even` and `odd` for its two parts. Calls `pair` with each odd
    /// direction and those parts, and returns the population at rest.
    #[inline(always)]
    pub fn expand<const Q: usize>(
        &self,
        even: f32,
        odd: f32,
        mut pair: impl FnMut(usize, Singles, Singles),
    ) -> Singles {
        let [rest, axis, diagonal] = [0, 1, 5].map(|i| State::<Q>::WEIGHTS[i]);
        let [xx, yy, zz] = self.normal;
        let isotropic = self.density - splat(1.5) * if Q == 9 { xx + zz } else { xx + yy + zz };
        let (base, ratio) = (isotropic * splat(even * diagonal), splat(axis / diagonal));
        let normal = self.normal.map(|part| part * splat(4.5 * even * diagonal));
        let momentum = self.momentum.map(|part| part * splat(3.0 * odd * diagonal));
        let mut plane = |axial: usize, first: usize, a: usize, b: usize, shear: Singles| {
            let along = base + normal[a];
            pair(axial, ratio * along, ratio * momentum[a]);
            if first > 0 {
                let (middle, shear) = (along + normal[b], shear * splat(9.0 * even * diagonal));
                let across = if a < b { momentum[a] - momentum[b] } else { momentum[b] - momentum[a] };
                pair(first, middle + shear, momentum[a] + momentum[b]);
                pair(first + 2, middle - shear, across);
            }
        };
        plane(1, 5, 0, 2, self.shear[2]);
        plane(3, if Q == 9 { 0 } else { 15 }, 2, 1, self.shear[1]);
        if Q == 19 {
            plane(9, 11, 1, 0, self.shear[0]);
        }
        isotropic * splat(even * rest)
    }
}

/// Σ f eᵢ eᵢ eⱼ less jⱼ/3, for each i and j that differ.
pub struct Third(pub [[Singles; 3]; 3]);

impl Third {
    /// What these add to the population of a direction, and take from its opposite.
    #[inline(always)]
    pub fn odd_part<const Q: usize>(&self, direction: usize) -> Singles {
        let e = DIRECTIONS[direction];
        let (j, k) = match e {
            [_, _, 0] if e[0] != 0 => (0, 1),
            [_, 0, _] if e[0] != 0 => (0, 2),
            [0, _, _] if e[1] != 0 => (1, 2),
            _ => (2, 0),
        };
        if e[k] != 0 {
            return splat(0.25 * e[j] as f32) * self.0[k][j] + splat(0.25 * e[k] as f32) * self.0[j][k];
        }
        let [next, last] = [(j + 1) % 3, (j + 2) % 3].map(|i| self.0[i][j]);
        splat(-0.5) * if Q == 9 { self.0[2 - j][j] } else { next + last }
    }
}
