//! A binary tree of points, split across the longest side of each cell's bounding box.

use std::array::from_fn;
use std::ops::Range;
use wave_runtime::{Doubles, Shared, Vector, build, dot, for_each_range};

#[derive(Clone, Default)]
pub struct Cell {
    pub centre: Vector,
    /// Of the sphere about `centre` that holds every point.
    pub radius: f64,
    pub points: Range<usize>,
    pub parent: usize,
    /// The second child follows the first. Zero in a leaf.
    pub first_child: usize,
    /// Where the second child's points begin; the start of `points` in a leaf.
    pub middle: usize,
    /// Another rank's, of which only the multipole comes. Of such a cell and its parents, `points` is a count alone.
    pub closed: bool,
}

impl Cell {
    pub fn is_leaf(&self) -> bool {
        self.first_child == 0 && !self.closed
    }
}

#[derive(Clone, Copy)]
pub struct Point {
    pub position: Vector,
    /// The caller's.
    pub index: usize,
}

#[derive(Clone)]
pub struct Tree {
    /// In breadth-first order. Those of other ranks follow, and are in no level.
    pub cells: Vec<Cell>,
    /// Our own, and then each other rank's.
    pub roots: Vec<usize>,
    /// The points of all ranks.
    pub total: u64,
    pub levels: Vec<Range<usize>>,
    /// Sorted so that each cell's points are adjacent.
    pub points: Vec<Point>,
}

/// Runs of a level's cells, short enough to balance the threads.
pub fn task_size(level: &Range<usize>) -> usize {
    level.len().div_ceil(64).min(32)
}

impl Tree {
    pub fn new(positions: &[Vector], leaf_size: usize) -> Self {
        let root = Cell { points: 0..positions.len(), ..Cell::default() };
        let points = build(positions.len(), |index| Point { position: positions[index], index });
        let mut tree =
            Self { cells: vec![root], roots: vec![0], total: points.len() as u64, levels: Vec::new(), points };
        let mut level = 0..1;
        while !level.is_empty() {
            let (cells, points) = (Shared::new(&mut tree.cells), Shared::new(&mut tree.points));
            for_each_range(level.clone(), task_size(&level), |range, _| {
                // Safety: each task has its own cells, and the cells of a level share no point.
                for cell in unsafe { cells.part(range) } {
                    fit_and_split(cell, unsafe { points.part(cell.points.clone()) }, leaf_size);
                }
            });
            level.clone().for_each(|index| tree.add_children(index));
            tree.levels.push(level.clone());
            level = level.end..tree.cells.len();
        }
        tree
    }

    fn add_children(&mut self, parent: usize) {
        let Cell { points: Range { start, end }, middle, .. } = self.cells[parent];
        if middle > start {
            self.cells[parent].first_child = self.cells.len();
            self.cells.extend([start..middle, middle..end].map(|points| Cell { points, parent, ..Cell::default() }));
        }
    }

    pub fn own_cells(&self) -> Range<usize> {
        0..self.levels[self.levels.len() - 1].end
    }

    pub fn points_of(&self, cell: &Cell) -> &[Point] {
        &self.points[cell.points.clone()]
    }
}

fn fit_and_split(cell: &mut Cell, points: &mut [Point], leaf_size: usize) {
    let (low, high) = bounds(points);
    let centre: Vector = from_fn(|axis| 0.5 * (low[axis] + high[axis]));
    let furthest = points.iter().fold(0.0_f64, |furthest, point| {
        let offset = from_fn(|axis| point.position[axis] - centre[axis]);
        let squared = dot(offset, offset);
        if squared > furthest { squared } else { furthest }
    });
    (cell.centre, cell.radius, cell.middle) = (centre, furthest.sqrt(), cell.points.start);
    if points.len() > leaf_size && furthest > 0.0 {
        let axis = (0..3).max_by(|&a, &b| (high[a] - low[a]).total_cmp(&(high[b] - low[b]))).unwrap();
        // Between neighbouring doubles the centre rounds to one of them; the upper one still separates.
        let cut = if centre[axis] > low[axis] { centre[axis] } else { high[axis] };
        cell.middle += partition(points, axis, cut);
    }
}

fn partition(points: &mut [Point], axis: usize, cut: f64) -> usize {
    let mut middle = 0;
    for index in 0..points.len() {
        let below = points[index].position[axis] < cut;
        points.swap(index, middle);
        middle += usize::from(below);
    }
    middle
}

pub fn bounds(points: &[Point]) -> (Vector, Vector) {
    let halves = |&Point { position: [x, y, z], .. }: &Point| [Doubles::from_array([x, y]), Doubles::splat(z)];
    let (mut low, mut high) = (halves(&points[0]), halves(&points[0]));
    for point in points.iter().map(halves) {
        low = from_fn(|half| low[half].fast_min(point[half]));
        high = from_fn(|half| high[half].fast_max(point[half]));
    }
    let whole = |[level, up]: [Doubles; 2]| [level.as_array()[0], level.as_array()[1], up.as_array()[0]];
    (whole(low), whole(high))
}
