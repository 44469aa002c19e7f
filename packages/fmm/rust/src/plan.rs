//! A set of sources and targets, sorted and paired, in the precision that its tolerance allows.

use crate::accuracy::{Accuracy, extra_degrees};
use crate::device::{DeviceLists, list_for_device};
use crate::direct::Source;
use crate::essential::{Draft, Link};
use crate::far::FarWorkspace;
use crate::geometry::Geometry;
use crate::harmonics::packs_for;
use crate::near::NearWorkspace;
use crate::rotation::Swaps;
use crate::traversal::Interactions;
use std::mem::take;
use wave_runtime::{Doubles, Pack, PerThread, Shared, Singles, Vector, build, for_each_range};

/// Either may be empty.
pub struct Strengths<'a> {
    pub charges: &'a [f64],
    pub dipoles: &'a [Vector],
    /// The largest size of a charge, and of a component of a dipole.
    pub largest: [f64; 2],
}

/// The gradient may be empty.
pub struct Field<'a> {
    pub potential: &'a mut [f64],
    pub gradient: &'a mut [Vector],
}

/// An evaluation is `load`, `rise`, `descend` and `finish`, in that order.
pub trait Summation {
    /// Of sources and of targets.
    fn counts(&self) -> (usize, usize);
    fn load(&mut self, strengths: Strengths, gradient: bool, tolerance: f64);
    /// To each rank and from it.
    fn message_words(&self, out: &mut [[u32; 2]]);
    fn rise(&mut self, outgoing: &mut [u64]);
    /// # Safety
    /// `incoming` is what the other ranks' `rise` wrote for this one.
    unsafe fn descend(&mut self, incoming: &[u64]);
    fn finish(&self, near: &[[f32; 5]], field: Field);
    /// Absent unless the plan is in single precision.
    fn device_lists(&self) -> Option<DeviceLists>;
}

/// Without `targets`, the sources are the targets. Neither may be empty.
pub fn plan_alone(sources: &[Vector], targets: Option<&[Vector]>, tolerance: f64) -> Box<dyn Summation> {
    let accuracy = Accuracy::new(tolerance);
    plan(Draft { geometry: Geometry::new(sources, targets, &accuracy), accuracy, links: Vec::new() })
}

pub fn plan(draft: Draft) -> Box<dyn Summation> {
    if draft.geometry.single { Box::new(Plan::<Singles>::new(draft)) } else { Box::new(Plan::<Doubles>::new(draft)) }
}

pub struct Plan<P: Pack> {
    pub geometry: Geometry,
    pub accuracy: Accuracy,
    pub interactions: Interactions,
    pub swaps: Swaps<P>,
    pub far: PerThread<FarWorkspace<P>>,
    pub near: PerThread<NearWorkspace<P>>,
    /// In the order of the source tree.
    pub sources: Vec<Source<P::Real>>,
    /// For each leaf of the source tree, whether any of its dipoles is not zero.
    pub has_dipoles: Vec<bool>,
    gradient: bool,
    pub extra_degrees: usize,
    /// Of the planned degrees, in the present evaluation.
    share: f64,
    /// The potential that the kernels count as 1.
    pub field_unit: f64,
    /// One for each rank; none for a plan that is not shared.
    pub links: Vec<Link>,
    pub multipoles: Vec<P>,
    locals: Vec<P>,
}

impl<P: Pack> Plan<P> {
    fn new(Draft { geometry, accuracy, links }: Draft) -> Self {
        let capacity = accuracy.degrees + extra_degrees(true, true);
        Self {
            interactions: Interactions::new(&geometry, &accuracy),
            swaps: Swaps::new(capacity),
            far: PerThread::new(|| FarWorkspace::new(capacity)),
            near: PerThread::new(NearWorkspace::new),
            sources: build(geometry.sources.points.len(), |_| Source::default()),
            has_dipoles: vec![false; geometry.sources.cells.len()],
            geometry,
            accuracy,
            links,
            extra_degrees: 0,
            share: 1.0,
            gradient: false,
            field_unit: 1.0,
            multipoles: Vec::new(),
            locals: Vec::new(),
        }
    }

    /// What the present tolerance leaves of some planned degrees.
    #[inline(always)]
    pub fn reduced(&self, degrees: usize) -> usize {
        (self.share * degrees as f64).ceil() as usize
    }

    pub fn degrees(&self) -> usize {
        self.reduced(self.accuracy.degrees) + self.extra_degrees
    }
}

/// Frees too small a vector before it makes a larger one.
fn at_least<P: Pack>(values: Vec<P>, length: usize) -> Vec<P> {
    if values.len() >= length {
        return values;
    }
    drop(values);
    build(length, |_| P::default())
}

impl<P: Pack> Summation for Plan<P> {
    fn counts(&self) -> (usize, usize) {
        (self.geometry.sources.cells[0].points.len(), self.geometry.targets().points.len())
    }

    fn load(&mut self, Strengths { charges, dipoles, largest }: Strengths, gradient: bool, tolerance: f64) {
        let (geometry, tree, sources) = (&self.geometry, &self.geometry.sources, Shared::new(&mut self.sources));
        let has_dipoles = Shared::new(&mut self.has_dipoles);
        let strongest = largest[0].max(largest[1] * geometry.per_unit).max(1e-200);
        let (per_charge, per_dipole) = (1.0 / strongest, geometry.per_unit / strongest);
        for_each_range(tree.own_cells(), 64, |cells, _| {
            for index in cells.filter(|&index| tree.cells[index].is_leaf()) {
                let (leaf, mut any) = (&tree.cells[index], false);
                // Safety: every source lies in one leaf.
                for (source, point) in unsafe { sources.part(leaf.points.clone()) }.iter_mut().zip(tree.points_of(leaf))
                {
                    source.position = geometry.offset(geometry.origin(leaf), point.position).map(P::round);
                    source.charge = P::round(charges.get(point.index).unwrap_or(&0.0) * per_charge);
                    source.dipole =
                        dipoles.get(point.index).unwrap_or(&[0.0; 3]).map(|part| P::round(part * per_dipole));
                    any |= source.has_dipole();
                }
                unsafe { *has_dipoles.at(index) = any };
            }
        });
        self.field_unit = 0.25 * std::f64::consts::FRAC_1_PI * strongest * geometry.per_unit;
        (self.gradient, self.extra_degrees) = (gradient, extra_degrees(largest[1] > 0.0, gradient));
        self.share = self.accuracy.share_for(tolerance);
    }

    fn message_words(&self, out: &mut [[u32; 2]]) {
        self.count_words(out);
    }

    fn rise(&mut self, outgoing: &mut [u64]) {
        let length = packs_for::<P>(self.degrees()) * self.geometry.sources.cells.len();
        let mut multipoles = at_least(take(&mut self.multipoles), length);
        self.pass_upward(&mut multipoles);
        self.multipoles = multipoles;
        self.pack(outgoing);
    }

    unsafe fn descend(&mut self, incoming: &[u64]) {
        unsafe { self.unpack(incoming) };
        let length = packs_for::<P>(self.degrees()) * self.geometry.targets().cells.len();
        let (mut multipoles, mut locals) = (take(&mut self.multipoles), at_least(take(&mut self.locals), length));
        self.pass_downward(&mut multipoles, &mut locals);
        (self.multipoles, self.locals) = (multipoles, locals);
    }

    fn finish(&self, near: &[[f32; 5]], field: Field) {
        if self.gradient {
            self.evaluate_leaves::<true>(&self.locals, near, field)
        } else {
            self.evaluate_leaves::<false>(&self.locals, near, field)
        }
    }

    fn device_lists(&self) -> Option<DeviceLists> {
        self.geometry.single.then(|| list_for_device(self))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::array::from_fn;
    use wave_runtime::dot;

    #[test]
    fn agrees_with_the_direct_sum_in_both_precisions() {
        // An additive recurrence fills the cube evenly without a random generator.
        let spread = |index: usize, roots: Vector| roots.map(|root: f64| (index as f64 * root.sqrt()).fract() - 0.5);
        let points: Vec<Vector> = (0..8000).map(|index| spread(index, [2.0, 3.0, 5.0])).collect();
        let dipoles: Vec<Vector> = (0..points.len()).map(|index| spread(index, [7.0, 11.0, 13.0])).collect();
        let charges: Vec<f64> = dipoles.iter().map(|dipole| 40.0 * dipole[0] * dipole[1]).collect();
        let exact = |target: usize| -> f64 {
            let term = |source: usize| {
                let r = from_fn(|axis| points[target][axis] - points[source][axis]);
                (charges[source] + dot(dipoles[source], r) / dot(r, r)) / dot(r, r).sqrt()
            };
            (0..points.len()).filter(|&source| source != target).map(term).sum::<f64>() / (4.0 * std::f64::consts::PI)
        };
        for tolerance in [1e-4, 1e-8] {
            let (mut plan, mut potential) = (plan_alone(&points, None, tolerance), vec![0.0; points.len()]);
            plan.load(Strengths { charges: &charges, dipoles: &dipoles, largest: [10.0, 0.5] }, false, tolerance);
            plan.rise(&mut []);
            // Safety: there are no other ranks.
            unsafe { plan.descend(&[]) };
            plan.finish(&[], Field { potential: &mut potential, gradient: &mut [] });
            for index in (0..points.len()).step_by(97) {
                assert!((exact(index) - potential[index]).abs() < 100.0 * tolerance, "at {index}");
            }
        }
    }
}
