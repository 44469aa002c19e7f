//! Finds the elements near a few points, through a hierarchy of bounding boxes.

use crate::boundary::Boundary;
use crate::piece::within;
use crate::rule::Targets;
use std::array::from_fn;
use std::ops::Range;
use wave_runtime::{Vector, splat};

/// The sphere within which an element is near.
#[derive(Clone, Copy)]
struct Zone {
    centre: Vector,
    radius: f64,
    element: usize,
}

/// In depth-first order, so that a search needs no stack.
struct Node {
    low: Vector,
    high: Vector,
    /// Empty unless this is a leaf.
    zones: Range<usize>,
    after_subtree: usize,
}

#[derive(Default)]
pub struct Neighbours {
    zones: Vec<Zone>,
    nodes: Vec<Node>,
}

const LEAF_SIZE: usize = 8;

impl Neighbours {
    pub fn rebuild(&mut self, boundary: &Boundary) {
        self.zones.clear();
        self.zones.extend(boundary.elements.iter().enumerate().map(|(index, element)| Zone {
            centre: element.middle.position,
            radius: boundary.near_reach * element.middle.longer_side(),
            element: index,
        }));
        self.nodes.clear();
        self.add_node(0..self.zones.len());
    }

    fn add_node(&mut self, range: Range<usize>) {
        let zones = &mut self.zones[range.clone()];
        let low: Vector = from_fn(|k| zones.iter().map(|zone| zone.centre[k] - zone.radius).fold(f64::MAX, f64::min));
        let high: Vector = from_fn(|k| zones.iter().map(|zone| zone.centre[k] + zone.radius).fold(f64::MIN, f64::max));
        let index = self.nodes.len();
        self.nodes.push(Node { low, high, zones: 0..0, after_subtree: 0 });
        if zones.len() <= LEAF_SIZE {
            self.nodes[index].zones = range;
        } else {
            let axis = (0..3).max_by(|&a, &b| (high[a] - low[a]).total_cmp(&(high[b] - low[b]))).unwrap();
            let half = zones.len() / 2;
            zones.select_nth_unstable_by(half, |a, b| a.centre[axis].total_cmp(&b.centre[axis]));
            self.add_node(range.start..range.start + half);
            self.add_node(range.start + half..range.end);
        }
        self.nodes[index].after_subtree = self.nodes.len();
    }

    /// Visits the elements that any of the targets is near.
    pub fn visit(&self, targets: &Targets, mut visitor: impl FnMut(usize)) {
        let mut index = 0;
        while let Some(node) = self.nodes.get(index) {
            let inside = |k: usize| targets[k].simd_ge(splat(node.low[k])) & targets[k].simd_le(splat(node.high[k]));
            if !(inside(0) & inside(1) & inside(2)).any() {
                index = node.after_subtree;
                continue;
            }
            for zone in &self.zones[node.zones.clone()] {
                if within(targets, zone.centre, zone.radius).any() {
                    visitor(zone.element);
                }
            }
            index += 1;
        }
    }
}
