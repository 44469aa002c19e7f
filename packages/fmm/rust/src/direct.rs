//! The sum over pairs of points that are too close for expansions.

use std::array::from_fn;
use std::borrow::Borrow;
use wave_runtime::{Pack, dot};

/// Laid out as the WebGPU kernel reads it.
#[derive(Clone, Copy, Default)]
#[repr(C, align(16))]
pub struct Source<Real> {
    /// From the origin of its leaf.
    pub position: [Real; 3],
    pub charge: Real,
    pub dipole: [Real; 3],
}

impl<Real: Copy + Into<f64>> Source<Real> {
    pub fn has_dipole(&self) -> bool {
        self.dipole.map(Into::into) != [0.0; 3]
    }
}

/// Σ q/r + d·r/r³ and its gradient, for one target in each lane; and how many pairs were left out because r² is
/// below `closest`.
#[inline(always)]
pub fn sum_sources<P: Pack, const DIPOLES: bool, const GRADIENT: bool>(
    target: [P; 3],
    sources: impl Iterator<Item = impl Borrow<Source<P::Real>>>,
    closest: P,
) -> ([P; 4], P) {
    let (mut total, mut skipped, one) = ([P::default(); 4], P::default(), P::constant(1.0));
    for source in sources {
        let source = source.borrow();
        let r = from_fn(|axis| target[axis] - P::splat(source.position[axis]));
        let squared = dot(r, r);
        let close = squared.below(closest);
        skipped += close & one;
        let inverse = (one / squared.sqrt()) & !close;
        let inverse_squared = inverse * inverse;
        let (charge, dipole) = (P::splat(source.charge), source.dipole.map(P::splat));
        let along = dot(dipole, r) * inverse_squared;
        total[0] += inverse * if DIPOLES { charge + along } else { charge };
        if GRADIENT {
            let radial = if DIPOLES { charge + P::constant(3.0) * along } else { charge };
            let cubed = inverse * inverse_squared;
            for axis in 0..3 {
                let push = if DIPOLES { dipole[axis] - radial * r[axis] } else { -radial * r[axis] };
                total[axis + 1] += push * cubed;
            }
        }
    }
    (total, skipped)
}
