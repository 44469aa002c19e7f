//! A binary tree of points, split across the longest side of each cell's bounding box.

use std::ops::Range;
use wave_runtime::{Vector, distance};

#[derive(Clone, Default)]
pub struct Cell {
    pub centre: Vector,
    /// Of the sphere about `centre` that holds every point.
    pub radius: f64,
    /// The length that makes this cell's expansions dimensionless; never zero.
    pub scale: f64,
    pub points: Range<usize>,
    pub parent: usize,
    /// The second child follows the first. Zero in a leaf.
    pub first_child: usize,
}

impl Cell {
    pub fn is_leaf(&self) -> bool {
        self.first_child == 0
    }
}

#[derive(Clone)]
pub struct Tree {
    /// In breadth-first order.
    pub cells: Vec<Cell>,
    pub levels: Vec<Range<usize>>,
    /// Sorted so that each cell's points are adjacent.
    pub points: Vec<Vector>,
    /// The caller's index of each sorted point.
    pub order: Vec<u32>,
}

impl Tree {
    pub fn new(points: &[Vector], leaf_size: usize) -> Self {
        let root = Cell { points: 0..points.len(), ..Cell::default() };
        let order = (0..points.len() as u32).collect();
        let mut tree = Self { cells: vec![root], levels: Vec::new(), points: points.to_vec(), order };
        let mut level = 0..1;
        while !level.is_empty() {
            level.clone().for_each(|index| tree.fit_and_split(index, leaf_size));
            tree.levels.push(level.clone());
            level = level.end..tree.cells.len();
        }
        tree
    }

    fn fit_and_split(&mut self, index: usize, leaf_size: usize) {
        let range = self.cells[index].points.clone();
        let (low, high) = bounds(&self.points[range.clone()]);
        let centre: Vector = std::array::from_fn(|axis| 0.5 * (low[axis] + high[axis]));
        let radius = self.points[range.clone()].iter().map(|&point| distance(point, centre)).fold(0.0, f64::max);
        let parent_scale = if index == 0 { 1.0 } else { self.cells[self.cells[index].parent].scale };
        let cell = &mut self.cells[index];
        (cell.centre, cell.radius) = (centre, radius);
        cell.scale = if radius > 0.0 { radius } else { 1e-20 * parent_scale };
        if range.len() <= leaf_size || radius == 0.0 {
            return;
        }
        let axis = (0..3).max_by(|&a, &b| (high[a] - low[a]).total_cmp(&(high[b] - low[b]))).unwrap();
        // Between neighbouring doubles the centre rounds to one of them; the upper one still separates.
        let cut = if centre[axis] > low[axis] { centre[axis] } else { high[axis] };
        let middle = self.partition(range.clone(), axis, cut);
        self.cells[index].first_child = self.cells.len();
        for points in [range.start..middle, middle..range.end] {
            self.cells.push(Cell { points, parent: index, ..Cell::default() });
        }
    }

    fn partition(&mut self, range: Range<usize>, axis: usize, cut: f64) -> usize {
        let mut middle = range.start;
        for index in range {
            let below = self.points[index][axis] < cut;
            self.points.swap(index, middle);
            self.order.swap(index, middle);
            middle += usize::from(below);
        }
        middle
    }
}

fn bounds(points: &[Vector]) -> (Vector, Vector) {
    let (mut low, mut high) = (points[0], points[0]);
    for point in points {
        for axis in 0..3 {
            low[axis] = if point[axis] < low[axis] { point[axis] } else { low[axis] };
            high[axis] = if point[axis] > high[axis] { point[axis] } else { high[axis] };
        }
    }
    (low, high)
}
