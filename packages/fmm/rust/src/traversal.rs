//! Dual-tree traversal (Dehnen 2002): which pairs of cells interact directly and which by expansions.

use crate::tree::{Cell, Tree};
use wave_runtime::distance;

/// Sets the degrees of the expansions: pairs that converge more slowly are split.
const LARGEST_RATIO: f64 = 0.45;

#[derive(Clone, Copy, Default)]
pub struct Partner {
    pub cell: u32,
    /// Degrees of the expansions that this pair needs for the potential of charges; 0 for a direct pair.
    pub degrees: u32,
}

/// For each target cell its source cells: those for expansions by falling degrees, then the direct ones.
pub struct Interactions {
    starts: Vec<usize>,
    partners: Vec<Partner>,
}

/// Degrees at which a series that converges as `ratio`^n meets the tolerance.
fn degrees_for(ratio: f64, tolerance: f64) -> usize {
    if ratio < 1.0 { (tolerance.ln() / ratio.ln()).ceil().max(1.0) as usize } else { usize::MAX }
}

pub fn most_degrees(tolerance: f64) -> usize {
    degrees_for(LARGEST_RATIO, tolerance)
}

/// The errors of many small pairs average out, but a few large cells can make up a whole field. Being few, they
/// cost little to hold to a tighter tolerance.
fn tightening(cell: &Cell, tree: &Tree) -> f64 {
    (300.0 * cell.points.len() as f64 / tree.points.len() as f64).clamp(1.0, 40.0)
}

/// Each of the two expansions converges as its own radius over the distance to the other sphere.
fn convergence_ratio(target: &Cell, source: &Cell) -> f64 {
    let gap = distance(target.centre, source.centre) - target.radius.min(source.radius);
    if gap > 0.0 { target.radius.max(source.radius) / gap } else { f64::INFINITY }
}

impl Interactions {
    pub fn new(targets: &Tree, sources: &Tree, tolerance: f64) -> Self {
        let mut lists = Self { starts: vec![0], partners: Vec::new() };
        // The source cells that each target cell leaves to its children.
        let mut handed_down: Vec<Vec<u32>> = vec![Vec::new(); targets.cells.len()];
        let (mut pending, most) = (vec![0], most_degrees(tolerance));
        for (index, target) in targets.cells.iter().enumerate() {
            if index > 0 {
                pending.extend(&handed_down[target.parent]);
                if index > targets.cells[target.parent].first_child {
                    handed_down[target.parent] = Vec::new();
                }
            }
            while let Some(cell) = pending.pop() {
                let source = &sources.cells[cell as usize];
                let tightest = tightening(target, targets).max(tightening(source, sources));
                let degrees = degrees_for(convergence_ratio(target, source), tolerance / tightest);
                if degrees <= most {
                    lists.partners.push(Partner { cell, degrees: degrees as u32 });
                } else if target.is_leaf() && source.is_leaf() {
                    // Two cells without extent that are not apart coincide, and such pairs are skipped.
                    if target.radius > 0.0 || source.radius > 0.0 {
                        lists.partners.push(Partner { cell, degrees: 0 });
                    }
                } else if target.is_leaf() || (!source.is_leaf() && source.radius > target.radius) {
                    pending.extend([source.first_child as u32, source.first_child as u32 + 1]);
                } else {
                    handed_down[index].push(cell);
                }
            }
            lists.partners[lists.starts[index]..].sort_by_key(|partner| std::cmp::Reverse(partner.degrees));
            lists.starts.push(lists.partners.len());
        }
        lists
    }

    /// The far and the direct partners of a target cell.
    pub fn of(&self, target: usize) -> (&[Partner], &[Partner]) {
        let partners = &self.partners[self.starts[target]..self.starts[target + 1]];
        partners.split_at(partners.partition_point(|partner| partner.degrees > 0))
    }
}
