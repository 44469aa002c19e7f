//! Finds the targets near a point, through a hierarchy of bounding boxes that follows them as they move.

use std::array::from_fn;
use wave_runtime::{LANES, Lanes, Vector, dot, load_padded, splat};

/// In depth-first order, so that a search needs no stack.
#[derive(Default)]
struct Node {
    low: Vector,
    high: Vector,
    after_subtree: usize,
    /// A leaf has `count` targets, and other nodes none.
    count: usize,
    targets: [usize; LANES],
    positions: [Lanes; 3],
}

#[derive(Default)]
pub struct Neighbours {
    nodes: Vec<Node>,
}

pub fn longest_axis((low, high): (Vector, Vector)) -> usize {
    (0..3).max_by(|&a, &b| (high[a] - low[a]).total_cmp(&(high[b] - low[b]))).unwrap()
}

pub fn bounds(points: impl Iterator<Item = Vector>) -> (Vector, Vector) {
    let pick = |first: bool, a: f64, b: f64| if first { a } else { b };
    points.fold(([f64::MAX; 3], [f64::MIN; 3]), |(low, high), point| {
        (
            from_fn(|k| pick(point[k] < low[k], point[k], low[k])),
            from_fn(|k| pick(point[k] > high[k], point[k], high[k])),
        )
    })
}

impl Neighbours {
    /// The first call also groups the targets.
    pub fn follow(&mut self, targets: &[Vector]) {
        if self.nodes.is_empty() {
            self.add_node(&mut (0..targets.len()).collect::<Vec<_>>(), targets);
        }
        for index in (0..self.nodes.len()).rev() {
            let points = if self.nodes[index].count > 0 {
                let points = self.nodes[index].targets.map(|target| targets[target]);
                self.nodes[index].positions = load_padded(&points);
                points
            } else {
                let (first, second) = (&self.nodes[index + 1], &self.nodes[self.nodes[index + 1].after_subtree]);
                [first.low, first.high, second.low, second.high]
            };
            (self.nodes[index].low, self.nodes[index].high) = bounds(points.into_iter());
        }
    }

    fn add_node(&mut self, members: &mut [usize], targets: &[Vector]) {
        let (index, count) = (self.nodes.len(), members.len());
        if count <= LANES {
            self.nodes.push(Node { count, targets: from_fn(|lane| members[lane.min(count - 1)]), ..Node::default() });
        } else {
            let axis = longest_axis(bounds(members.iter().map(|&member| targets[member])));
            let half = (count / 2).next_multiple_of(LANES);
            members.select_nth_unstable_by(half, |&a, &b| targets[a][axis].total_cmp(&targets[b][axis]));
            self.nodes.push(Node::default());
            let (first, second) = members.split_at_mut(half);
            [first, second].into_iter().for_each(|part| self.add_node(part, targets));
        }
        self.nodes[index].after_subtree = self.nodes.len();
    }

    /// Visits the targets inside a sphere.
    #[inline(always)]
    pub fn visit(&self, centre: Vector, radius: f64, mut visitor: impl FnMut(usize)) {
        let (low, high, mut index) = (centre.map(|part| part - radius), centre.map(|part| part + radius), 0);
        while let Some(node) = self.nodes.get(index) {
            let overlaps = |k: usize| (node.low[k] <= high[k]) & (node.high[k] >= low[k]);
            if !(overlaps(0) & overlaps(1) & overlaps(2)) {
                index = node.after_subtree;
                continue;
            }
            if node.count > 0 {
                let r = from_fn(|axis| node.positions[axis] - splat(centre[axis]));
                let mut inside = dot(r, r).simd_lt(splat(radius * radius)).to_bitmask() % (1 << node.count);
                while inside != 0 {
                    visitor(node.targets[inside.trailing_zeros() as usize]);
                    inside &= inside - 1;
                }
            }
            index += 1;
        }
    }
}
