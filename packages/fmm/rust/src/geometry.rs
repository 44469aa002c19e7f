//! The two trees, and the units in which the kernels see them.

use crate::accuracy::Accuracy;
use crate::tree::{Cell, Tree};
use std::array::from_fn;
use wave_runtime::{Vector, distance};

pub struct Geometry {
    pub sources: Tree,
    /// Absent when the sources are the targets.
    separate_targets: Option<Tree>,
    /// Whether single precision serves.
    pub single: bool,
    /// A power of two, so that scaling is exact, which brings the size of the whole near 1.
    pub per_unit: f64,
}

/// In units of the whole. Smaller cells would take powers of their size out of the range of each precision.
const SMALLEST_SCALE: [f64; 2] = [1e-60, 1e-6];

impl Geometry {
    pub fn new(sources: &[Vector], targets: Option<&[Vector]>, accuracy: &Accuracy) -> Self {
        let leaf_size = accuracy.leaf_size();
        let (sources, targets) = (Tree::new(sources, leaf_size), targets.map(|points| Tree::new(points, leaf_size)));
        let (from, to) = (&sources.cells[0], &targets.as_ref().unwrap_or(&sources).cells[0]);
        let size = (distance(from.centre, to.centre) + from.radius + to.radius).max(1e-100);
        let per_unit = 1.0 / f64::from_bits(size.to_bits() & f64::INFINITY.to_bits());
        let mut cells = sources.cells.iter().chain(targets.iter().flat_map(|tree| &tree.cells));
        let single =
            accuracy.allows_single() && cells.all(|cell| cell.is_leaf() || cell.radius * per_unit > SMALLEST_SCALE[1]);
        Self { sources, separate_targets: targets, single, per_unit }
    }

    pub fn targets(&self) -> &Tree {
        self.separate_targets.as_ref().unwrap_or(&self.sources)
    }

    /// Whether these two cells hold the same points.
    pub fn same(&self, target: usize, source: usize) -> bool {
        self.separate_targets.is_none() && target == source
    }

    /// The length that makes a cell's expansions dimensionless: its radius, but never zero.
    #[inline(always)]
    pub fn scale(&self, cell: &Cell) -> f64 {
        let (radius, smallest) = (cell.radius * self.per_unit, SMALLEST_SCALE[usize::from(self.single)]);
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
