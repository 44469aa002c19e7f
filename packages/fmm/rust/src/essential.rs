//! Local essential trees (Warren and Salmon 1992; Harris et al. 2022, §2.4.3). Each rank sends each other the top of
//! its source tree, down to the cells that all of that rank's targets will take as multipoles.

use crate::accuracy::Accuracy;
use crate::geometry::{Extent, Geometry};
use crate::traversal::{degrees_between, extra_bits};
use crate::tree::{Cell, Point, Tree, bounds};
use std::array::from_fn;
use std::ops::Range;
use wave_runtime::{Vector, dot};

/// A box of targets, with the worst of its leaves. An unused one has a negative radius.
#[derive(Clone, Copy)]
#[repr(C)]
struct Cover {
    low: Vector,
    high: Vector,
    leaf_radius: f64,
    leaf_bits: f64,
}

const COVERS: usize = 32;

/// What every rank knows of every other.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Outline {
    extent: Extent,
    covers: [Cover; COVERS],
}

/// What passes between this rank and one other in each evaluation.
#[derive(Default)]
pub struct Link {
    /// Own cells, in breadth-first order, and whether each is opened.
    pub sent: Vec<(usize, bool)>,
    /// Where the other's cells and points stand in the source tree, after our own.
    pub cells: Range<usize>,
    pub points: Range<usize>,
}

impl Link {
    /// The leaves whose points are sent.
    pub fn sent_leaves<'a>(&'a self, tree: &'a Tree) -> impl Iterator<Item = &'a Cell> {
        self.sent
            .iter()
            .filter(|(_, opened)| *opened)
            .map(|&(index, _)| &tree.cells[index])
            .filter(|cell| cell.is_leaf())
    }
}

impl Cover {
    const UNUSED: Self = Self { low: [0.0; 3], high: [0.0; 3], leaf_radius: -1.0, leaf_bits: 0.0 };

    fn new(tree: &Tree, top: usize) -> Self {
        let ((low, high), mut pending) = (bounds(tree.points_of(&tree.cells[top])), vec![top]);
        let mut cover = Self { low, high, ..Self::UNUSED };
        while let Some(cell) = pending.pop().map(|index| &tree.cells[index]) {
            if cell.is_leaf() {
                cover.leaf_radius = cover.leaf_radius.max(cell.radius);
                cover.leaf_bits = cover.leaf_bits.max(extra_bits(cell, tree));
            } else {
                pending.extend([cell.first_child, cell.first_child + 1]);
            }
        }
        cover
    }

    /// The traversal splits a source cell only for a leaf or a smaller cell. Whether none of those here will.
    fn accepts(&self, source: &Cell, geometry: &Geometry, accuracy: &Accuracy) -> bool {
        let gap =
            from_fn(|axis| (self.low[axis] - source.centre[axis]).max(source.centre[axis] - self.high[axis]).max(0.0));
        let scales = [source.radius, source.radius.max(self.leaf_radius)].map(|radius| geometry.scale_of(radius));
        let bits = extra_bits(source, &geometry.sources).max(self.leaf_bits);
        degrees_between(scales, dot(gap, gap).sqrt() * geometry.per_unit, bits, accuracy).is_some()
    }
}

impl Outline {
    pub fn new(geometry: &Geometry) -> Self {
        let (tree, mut tops) = (geometry.targets(), vec![0]);
        let radius = |index: usize| if tree.cells[index].is_leaf() { -1.0 } else { tree.cells[index].radius };
        while tops.len() < COVERS {
            let largest = tops.iter_mut().max_by(|a, b| radius(**a).total_cmp(&radius(**b))).unwrap();
            let first = tree.cells[*largest].first_child;
            if first == 0 {
                break;
            }
            *largest = first;
            tops.push(first + 1);
        }
        let covers = from_fn(|index| tops.get(index).map_or(Cover::UNUSED, |&top| Cover::new(tree, top)));
        Self { extent: geometry.extent(), covers }
    }

    fn essential_cells(&self, geometry: &Geometry, accuracy: &Accuracy) -> Vec<(usize, bool)> {
        let (mut sent, mut next) = (vec![(0, false)], 0);
        while let Some(cell) = sent.get(next).map(|&(index, _)| &geometry.sources.cells[index]) {
            let opened =
                self.covers.iter().any(|cover| cover.leaf_radius >= 0.0 && !cover.accepts(cell, geometry, accuracy));
            sent[next].1 = opened;
            if opened && !cell.is_leaf() {
                sent.extend([(cell.first_child, false), (cell.first_child + 1, false)]);
            }
            next += 1;
        }
        sent
    }
}

/// How a cell that is sent goes on.
const CLOSED: f64 = 0.0;
const PARENT: f64 = 1.0;
const LEAF: f64 = 2.0;
/// The centre, the radius, the count of points and one of the above.
const CELL_VALUES: usize = 6;

/// The trees of one rank, before it has those of the others.
pub struct Draft {
    pub geometry: Geometry,
    pub accuracy: Accuracy,
    pub links: Vec<Link>,
}

impl Draft {
    /// Agrees on units and precision, and chooses what to send.
    pub fn meet(&mut self, outlines: &[Outline], rank: usize) {
        let Self { geometry, accuracy, .. } = self;
        geometry.measure(&outlines.iter().map(|outline| outline.extent).collect::<Vec<_>>(), accuracy);
        let link = |(other, outline): (usize, &Outline)| Link {
            sent: if other == rank { Vec::new() } else { outline.essential_cells(geometry, accuracy) },
            ..Link::default()
        };
        self.links = outlines.iter().enumerate().map(link).collect();
    }

    /// The count of cells, the cells, and the points of the opened leaves. Empty for this rank itself.
    pub fn describe<'a>(&'a self, link: &'a Link) -> impl Iterator<Item = f64> + 'a {
        let tree = &self.geometry.sources;
        let cells = link.sent.iter().flat_map(|&(index, opened)| {
            let cell @ Cell { centre: [x, y, z], .. } = &tree.cells[index];
            let kind = [CLOSED, if cell.is_leaf() { LEAF } else { PARENT }][usize::from(opened)];
            [*x, *y, *z, cell.radius, cell.points.len() as f64, kind]
        });
        let points = link.sent_leaves(tree).flat_map(|leaf| tree.points_of(leaf)).flat_map(|point| point.position);
        let count = (!link.sent.is_empty()).then_some(link.sent.len() as f64);
        count.into_iter().chain(cells).chain(points)
    }

    /// Adds the other ranks' descriptions, given in their order, to the source tree as further roots.
    pub fn graft(&mut self, mut descriptions: &[f64]) {
        let tree = &mut self.geometry.sources;
        for link in self.links.iter_mut().filter(|link| !link.sent.is_empty()) {
            let (cells, rest) = descriptions[1..].split_at(CELL_VALUES * descriptions[0] as usize);
            (link.cells, link.points) = graft_cells(tree, cells.as_chunks().0);
            let (points, rest) = rest.split_at(3 * link.points.len());
            tree.points.extend(points.as_chunks().0.iter().map(|&position| Point { position, index: usize::MAX }));
            descriptions = rest;
        }
    }
}

fn graft_cells(tree: &mut Tree, cells: &[[f64; CELL_VALUES]]) -> (Range<usize>, Range<usize>) {
    let (root, first_point) = (tree.cells.len(), tree.points.len());
    let (mut next_child, mut next_point) = (root + 1, first_point);
    tree.roots.push(root);
    for &[x, y, z, radius, count, kind] in cells {
        let (first_child, points) =
            (if kind == PARENT { next_child } else { 0 }, next_point..next_point + count as usize);
        next_child += if kind == PARENT { 2 } else { 0 };
        next_point = if kind == LEAF { points.end } else { next_point };
        tree.cells.push(Cell {
            centre: [x, y, z],
            radius,
            points,
            first_child,
            closed: kind == CLOSED,
            ..Cell::default()
        });
    }
    (root..tree.cells.len(), first_point..next_point)
}
