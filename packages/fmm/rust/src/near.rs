//! The last pass: each leaf evaluates its local expansion and adds the sources that are near it.

use crate::direct::{Source, sum_sources};
use crate::harmonics::packs_for;
use crate::plan::{Field, Plan};
use crate::tree::Point;
use std::array::from_fn;
use std::ops::Range;
use wave_runtime::{Doubles, Pack, Shared, Vector, for_each_range};

/// Targets in hand at once. Only a leaf of coincident points holds many more.
const RUN: usize = 128;

/// One target in each lane.
#[derive(Clone, Copy, Default)]
struct Group<P> {
    position: [P; 3],
    field: [P; 4],
    /// Whether the near field came from elsewhere.
    complete: bool,
}

pub struct NearWorkspace<P> {
    groups: Vec<Group<P>>,
    /// For each target, what had to be summed in doubles.
    close: [[f64; 4]; RUN],
}

impl<P: Pack> NearWorkspace<P> {
    pub fn new() -> Self {
        Self { groups: Vec::with_capacity(RUN), close: [[0.0; 4]; RUN] }
    }
}

/// A near pair of leaves, as the direct sum needs it.
pub struct Neighbour {
    /// From the origin of the sources to that of the targets.
    pub shift: Vector,
    /// The least squared distance at which the plan's precision serves.
    pub closest: f64,
    pub sources: Range<usize>,
    /// Whether each target meets itself.
    pub same: bool,
    has_dipoles: bool,
}

impl<P: Pack> Plan<P> {
    pub fn neighbours(&self, leaf: usize) -> impl Iterator<Item = Neighbour> {
        let (geometry, target) = (&self.geometry, &self.geometry.targets().cells[leaf]);
        self.interactions.near(leaf).iter().map(move |partner| {
            let source = &geometry.sources.cells[partner.cell()];
            let closest = self.accuracy.closest_for_single() * (geometry.scale(target) + geometry.scale(source));
            Neighbour {
                shift: geometry.offset(geometry.origin(source), geometry.origin(target)),
                closest: if geometry.single { (closest * closest).max(1e-16) } else { f64::MIN_POSITIVE },
                sources: source.points.clone(),
                same: geometry.same(leaf, partner.cell()),
                has_dipoles: self.has_dipoles[partner.cell()],
            }
        })
    }

    /// `given` is empty, or holds the near field of each target in the tree's order, with a negative last value
    /// where it is still to be summed.
    pub fn evaluate_leaves<const GRADIENT: bool>(&self, locals: &[P], given: &[[f32; 5]], field: Field) {
        let (potential, gradient) = (Shared::new(field.potential), Shared::new(field.gradient));
        let (tree, stride) = (self.geometry.targets(), packs_for::<P>(self.degrees()));
        for_each_range(0..tree.cells.len(), 4, |cells, thread| {
            let (expander, workspace) = (&mut self.far.get(thread).expander, &mut *self.near.get(thread));
            for index in cells.filter(|&index| tree.cells[index].is_leaf()) {
                let leaf = &tree.cells[index];
                expander.load_local(&locals[index * stride..][..stride], self.degrees());
                for (run, points) in tree.points_of(leaf).chunks(RUN).enumerate() {
                    workspace.groups.clear();
                    workspace.groups.extend(points.chunks(P::WIDTH).enumerate().map(|(group, points)| {
                        let position = self.positions::<P>(points, self.geometry.origin(leaf));
                        let mut field = expander.evaluate_local::<GRADIENT>(self.stretched(leaf, position));
                        field[1..].iter_mut().for_each(|slope| *slope = *slope * self.stretch(leaf));
                        let first = leaf.points.start + run * RUN + group * P::WIDTH;
                        let complete =
                            given.get(first..first + points.len()).is_some_and(|near| add_given(near, &mut field));
                        Group { position, field, complete }
                    }));
                    self.add_neighbours::<GRADIENT>(index, points, workspace);
                    for (at, point) in points.iter().enumerate() {
                        let value = |part: usize| {
                            let lane: f64 = workspace.groups[at / P::WIDTH].field[part].lanes()[at % P::WIDTH].into();
                            (lane + workspace.close[at][part]) * self.field_unit
                        };
                        // Safety: every target lies in one leaf.
                        unsafe { *potential.at(point.index) = value(0) };
                        if GRADIENT {
                            unsafe {
                                *gradient.at(point.index) = from_fn(|axis| value(axis + 1) * self.geometry.per_unit)
                            };
                        }
                    }
                }
            }
        });
    }

    /// The last point fills any spare lanes.
    #[inline(always)]
    fn positions<Q: Pack>(&self, points: &[Point], origin: Vector) -> [Q; 3] {
        let offset = |lane: usize| self.geometry.offset(origin, points[lane.min(points.len() - 1)].position);
        from_fn(|axis| Q::from_fn(|lane| Q::round(offset(lane)[axis])))
    }

    #[inline(never)]
    fn add_neighbours<const GRADIENT: bool>(&self, leaf: usize, points: &[Point], workspace: &mut NearWorkspace<P>) {
        workspace.close[..points.len()].fill([0.0; 4]);
        for Neighbour { shift, closest, sources, same, has_dipoles } in self.neighbours(leaf) {
            let sum = if has_dipoles { sum_leaf::<P, true, GRADIENT> } else { sum_leaf::<P, false, GRADIENT> };
            let (shift, closest, expected) =
                (shift.map(P::constant), P::constant(closest), P::constant(f64::from(same)));
            for (index, group) in workspace.groups.iter_mut().enumerate().filter(|(_, group)| !group.complete) {
                let target = from_fn(|axis| group.position[axis] + shift[axis]);
                let (field, skipped) = sum(target, &self.sources[sources.clone()], closest);
                if self.geometry.single && skipped.differs(expected) {
                    let own = index * P::WIDTH..points.len().min((index + 1) * P::WIDTH);
                    self.add_in_doubles::<GRADIENT>(&points[own.clone()], sources.clone(), &mut workspace.close[own]);
                } else {
                    (0..if GRADIENT { 4 } else { 1 }).for_each(|part| group.field[part] += field[part]);
                }
            }
        }
    }

    #[inline(never)]
    fn add_in_doubles<const GRADIENT: bool>(&self, targets: &[Point], sources: Range<usize>, out: &mut [[f64; 4]]) {
        let points = &self.geometry.sources.points[sources.clone()];
        let sources = self.sources[sources].iter().zip(points).map(|(source, point)| Source {
            position: self.geometry.offset([0.0; 3], point.position),
            charge: source.charge.into(),
            dipole: source.dipole.map(Into::into),
        });
        for (targets, out) in targets.chunks(2).zip(out.chunks_mut(2)) {
            let (target, closest) = (self.positions(targets, [0.0; 3]), Doubles::splat(f64::MIN_POSITIVE));
            let (field, _) = sum_sources::<Doubles, true, GRADIENT>(target, sources.clone(), closest);
            for (lane, out) in out.iter_mut().enumerate() {
                (0..4).for_each(|part| out[part] += field[part].lanes()[lane]);
            }
        }
    }
}

/// A function of its own, so that its loop has the registers to itself.
#[inline(never)]
fn sum_leaf<P: Pack, const DIPOLES: bool, const GRADIENT: bool>(
    target: [P; 3],
    sources: &[Source<P::Real>],
    closest: P,
) -> ([P; 4], P) {
    sum_sources::<P, DIPOLES, GRADIENT>(target, sources.iter(), closest)
}

fn add_given<P: Pack>(near: &[[f32; 5]], field: &mut [P; 4]) -> bool {
    let usable = near.iter().all(|values| values[4] >= 0.0);
    for part in (0..4).filter(|_| usable) {
        field[part] += P::from_fn(|lane| P::round(near[lane.min(near.len() - 1)][part].into()));
    }
    usable
}
