//! One SIMD register of either precision, for kernels that are written once for both.

use std::ops::{Add, AddAssign, BitAnd, Div, Mul, Neg, Not, Sub};
use wide::{f32x4, f64x2};

pub trait Arithmetic:
    Copy + Default + Send + Sync + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + AddAssign
{
}

impl<T> Arithmetic for T where
    T: Copy + Default + Send + Sync + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + AddAssign
{
}

pub trait Pack:
    Arithmetic + Div<Output = Self> + Neg<Output = Self> + BitAnd<Output = Self> + Not<Output = Self>
{
    type Real: Arithmetic + Into<f64>;
    const WIDTH: usize;

    fn round(value: f64) -> Self::Real;
    fn splat(value: Self::Real) -> Self;
    fn from_fn(lane: impl Fn(usize) -> Self::Real) -> Self;
    fn lanes(&self) -> &[Self::Real];
    fn sqrt(self) -> Self;
    /// All bits set in the lanes that are less than `other`'s.
    fn below(self, other: Self) -> Self;
    /// Whether any lane differs from `other`'s.
    fn differs(self, other: Self) -> bool;
    /// Reads `WIDTH` rows and writes as many columns.
    fn transpose(row: impl Fn(usize) -> Self, column: impl FnMut(usize, Self));

    #[inline(always)]
    fn constant(value: f64) -> Self {
        Self::splat(Self::round(value))
    }

    /// Adds the lanes in an order that is the same on every target.
    #[inline(always)]
    fn total(self) -> Self::Real {
        self.lanes()[1..].iter().fold(self.lanes()[0], |total, &lane| total + lane)
    }

    #[inline(always)]
    fn flatten(packs: &[Self]) -> &[Self::Real] {
        // Safety: a pack is its lanes and nothing else.
        unsafe { std::slice::from_raw_parts(packs.as_ptr().cast(), packs.len() * Self::WIDTH) }
    }

    #[inline(always)]
    fn flatten_mut(packs: &mut [Self]) -> &mut [Self::Real] {
        // Safety: as above.
        unsafe { std::slice::from_raw_parts_mut(packs.as_mut_ptr().cast(), packs.len() * Self::WIDTH) }
    }
}

pub type Singles = f32x4;
pub type Doubles = f64x2;

macro_rules! implement {
    ($pack:ty, $real:ty, $width:literal) => {
        impl Pack for $pack {
            type Real = $real;
            const WIDTH: usize = $width;

            #[inline(always)]
            fn round(value: f64) -> $real {
                value as $real
            }

            #[inline(always)]
            fn splat(value: $real) -> Self {
                <$pack>::splat(value)
            }

            #[inline(always)]
            fn from_fn(lane: impl Fn(usize) -> $real) -> Self {
                <$pack>::from_array(std::array::from_fn(lane))
            }

            #[inline(always)]
            fn lanes(&self) -> &[$real] {
                self.as_array()
            }

            #[inline(always)]
            fn sqrt(self) -> Self {
                <$pack>::sqrt(self)
            }

            #[inline(always)]
            fn below(self, other: Self) -> Self {
                self.simd_lt(other)
            }

            #[inline(always)]
            fn differs(self, other: Self) -> bool {
                self.simd_ne(other).any()
            }

            #[inline(always)]
            fn transpose(row: impl Fn(usize) -> Self, mut column: impl FnMut(usize, Self)) {
                let columns = <$pack>::transpose(std::array::from_fn(row));
                (0..$width).for_each(|index| column(index, columns[index]));
            }
        }
    };
}

implement!(Singles, f32, 4);
implement!(Doubles, f64, 2);

#[inline(always)]
pub fn dot<T: Arithmetic>(a: [T; 3], b: [T; 3]) -> T {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
