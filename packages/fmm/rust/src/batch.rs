//! Several packs side by side. A translation works on one pair of cells in each lane of a batch, so that every
//! coefficient that it loads serves many products.

use std::array::from_fn;
use std::ops::{Add, AddAssign, Mul, Sub};
use wave_runtime::{Arithmetic, Pack};

pub const PACKS: usize = 4;
/// The lanes of a batch of the narrowest numbers.
pub const MOST_LANES: usize = 4 * PACKS;

#[derive(Clone, Copy, Default)]
pub struct Batch<P>(pub [P; PACKS]);

pub type Complex<T> = [T; 2];

#[inline(always)]
pub fn multiply<T: Arithmetic>(a: Complex<T>, b: Complex<T>) -> Complex<T> {
    [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]]
}

impl<P: Pack> Batch<P> {
    pub const LANES: usize = PACKS * P::WIDTH;

    #[inline(always)]
    pub fn splat(value: P::Real) -> Self {
        Self([P::splat(value); PACKS])
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, value: f64) {
        P::flatten_mut(&mut self.0)[lane] = P::round(value);
    }
}

macro_rules! lane_by_lane {
    ($($name:ident $method:ident),*) => {$(
        impl<P: Pack> $name for Batch<P> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(from_fn(|pack| self.0[pack].$method(other.0[pack])))
            }
        }
    )*};
}

lane_by_lane!(Add add, Sub sub, Mul mul);

impl<P: Pack> AddAssign for Batch<P> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}
