//! The two trees, and the units in which the kernels see them.

use crate::accuracy::Accuracy;
use crate::tree::{Cell, Tree};
use std::array::from_fn;
use wave_runtime::{Vector, distance};

pub struct Geometry {
    pub sources: Tree,
    /// Absent when the tree of the sources serves.
    separate_targets: Option<Tree>,
    /// Whether the sources are the targets.
    same_points: bool,
    /// Whether single precision serves.
    pub single: bool,
    /// A power of two, so that scaling is exact, which brings the size of the whole near 1.
    pub per_unit: f64,
}

/// In units of the whole. Smaller cells would take powers of their size out of the range of each precision.
const SMALLEST_SCALE: [f64; 2] = [1e-60, 1e-6];

/// What the units and the precision follow from.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Extent {
    /// The centre and radius of the sources, and of the targets.
    spheres: [[f64; 4]; 2],
    /// The least radius of a cell that is split.
    finest: f64,
}

impl Geometry {
    pub fn new(sources: &[Vector], targets: Option<&[Vector]>, accuracy: &Accuracy) -> Self {
        let leaf_size = accuracy.leaf_size();
        let (sources, targets) = (Tree::new(sources, leaf_size), targets.map(|points| Tree::new(points, leaf_size)));
        let mut geometry =
            Self { sources, same_points: targets.is_none(), separate_targets: targets, single: false, per_unit: 1.0 };
        geometry.measure(&[geometry.extent()], accuracy);
        geometry
    }

    /// Readies it for the sources of other ranks, given the count of all sources and of all targets.
    pub fn become_part(&mut self, totals: [f64; 2]) {
        let targets = self.separate_targets.get_or_insert_with(|| self.sources.clone());
        [self.sources.total, targets.total] = totals.map(|total| total as u64);
    }

    pub fn extent(&self) -> Extent {
        let trees = [&self.sources, self.targets()];
        let split = trees.iter().flat_map(|tree| &tree.cells).filter(|cell| !cell.is_leaf());
        Extent {
            spheres: trees.map(|tree| &tree.cells[0]).map(|&Cell { centre: [x, y, z], radius, .. }| [x, y, z, radius]),
            finest: split.fold(f64::MAX, |least, cell| least.min(cell.radius)),
        }
    }

    /// Sets the units and the precision, from the extent of each rank.
    pub fn measure(&mut self, extents: &[Extent], accuracy: &Accuracy) {
        let [x, y, z, own] = extents[0].spheres[0];
        let reach = |&[a, b, c, radius]: &[f64; 4]| distance([x, y, z], [a, b, c]) + own + radius;
        let spheres = extents.iter().flat_map(|extent| &extent.spheres).skip(1);
        let size = spheres.map(reach).fold(1e-100, f64::max);
        self.per_unit = 1.0 / f64::from_bits(size.to_bits() & f64::INFINITY.to_bits());
        let coarse = |extent: &Extent| extent.finest * self.per_unit > SMALLEST_SCALE[1];
        self.single = accuracy.allows_single() && extents.iter().all(coarse);
    }

    pub fn targets(&self) -> &Tree {
        self.separate_targets.as_ref().unwrap_or(&self.sources)
    }

    /// Whether these two cells hold the same points.
    pub fn same(&self, target: usize, source: usize) -> bool {
        self.same_points && target == source
    }

    /// The length that makes a cell's expansions dimensionless: its radius, but never zero.
    #[inline(always)]
    pub fn scale(&self, cell: &Cell) -> f64 {
        self.scale_of(cell.radius)
    }

    #[inline(always)]
    pub fn scale_of(&self, radius: f64) -> f64 {
        let (radius, smallest) = (radius * self.per_unit, SMALLEST_SCALE[usize::from(self.single)]);
        if radius > smallest { radius } else { smallest }
    }

    #[inline(always)]
    pub fn offset(&self, from: Vector, to: Vector) -> Vector {
        from_fn(|axis| (to[axis] - from[axis]) * self.per_unit)
    }

    /// Where a leaf's points are measured from. Singles need the centre; doubles stay exact without it.
    #[inline(always)]
    pub fn origin(&self, leaf: &Cell) -> Vector {
        if self.single { leaf.centre } else { [0.0; 3] }
    }
}
