//! The sum over pairs of points that are too close for expansions.

use wave_runtime::{Lanes, Vector, splat};

/// Strengths include the factor 1/4π.
#[derive(Clone, Copy, Default)]
pub struct Source {
    pub position: Vector,
    pub charge: f64,
    pub dipole: Vector,
}

/// Adds q/r + d·r/r³ and its gradient to `field`, for one target in each lane.
#[inline(never)]
pub fn add_sources<const DIPOLES: bool, const GRADIENT: bool>(
    target: &[Lanes; 3],
    sources: &[Source],
    field: &mut [Lanes; 4],
) {
    let mut total = *field;
    for source in sources {
        let r = [0, 1, 2].map(|axis| target[axis] - splat(source.position[axis]));
        let squared = r[0] * r[0] + r[1] * r[1] + r[2] * r[2];
        let inverse = squared.simd_gt(Lanes::ZERO) & (Lanes::ONE / squared.sqrt());
        let inverse_squared = inverse * inverse;
        let (charge, dipole) = (splat(source.charge), source.dipole.map(splat));
        let along = (dipole[0] * r[0] + dipole[1] * r[1] + dipole[2] * r[2]) * inverse_squared;
        total[0] += inverse * if DIPOLES { charge + along } else { charge };
        if GRADIENT {
            let radial = if DIPOLES { charge + splat(3.0) * along } else { charge };
            for axis in 0..3 {
                let pull = if DIPOLES { radial * r[axis] - dipole[axis] } else { radial * r[axis] };
                total[axis + 1] -= pull * inverse * inverse_squared;
            }
        }
    }
    *field = total;
}
