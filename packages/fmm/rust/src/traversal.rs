//! Dual-tree traversal (Dehnen 2002): which pairs of cells interact directly and which by expansions.

use crate::accuracy::{Accuracy, rough_log2};
use crate::geometry::Geometry;
use crate::tree::{Cell, Tree, task_size};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use wave_runtime::{PerThread, Shared, build, distance, for_each_range};

/// A source cell, with the degrees that the pair needs for the potential of charges in the low bits.
#[derive(Clone, Copy, Default)]
pub struct Partner(u32);

impl Partner {
    const DEGREE_BITS: u32 = 6;

    fn new(cell: usize, degrees: usize) -> Self {
        Self((cell << Self::DEGREE_BITS | degrees) as u32)
    }

    pub fn cell(self) -> usize {
        (self.0 >> Self::DEGREE_BITS) as usize
    }

    pub fn degrees(self) -> usize {
        (self.0 % (1 << Self::DEGREE_BITS)) as usize
    }
}

/// The partners of one target cell, in the store of its level: the far ones, then the near ones. A leaf sums the
/// near ones directly; any other cell leaves them to its children.
#[derive(Clone, Default)]
struct Listing {
    level: usize,
    far: Range<usize>,
    near: Range<usize>,
    done: bool,
}

pub struct Interactions {
    listings: Vec<Listing>,
    stores: Vec<Vec<Partner>>,
}

/// Each has room for every source cell, and so never grows.
struct Lists {
    pending: Vec<Partner>,
    far: Vec<Partner>,
    near: Vec<Partner>,
}

/// The errors of many small pairs average out, but a few large cells can make up a whole field. Being few, they
/// cost little to hold to a tighter tolerance.
pub fn extra_bits(cell: &Cell, tree: &Tree) -> f64 {
    if 300 * cell.points.len() as u64 <= tree.total {
        return 0.0;
    }
    rough_log2((300.0 * cell.points.len() as f64 / tree.total as f64).min(40.0))
}

/// Each of the two expansions converges as its own radius over the distance to the other sphere.
#[inline(always)]
pub fn degrees_between([a, b]: [f64; 2], apart: f64, extra_bits: f64, accuracy: &Accuracy) -> Option<usize> {
    let (smaller, larger) = if a < b { (a, b) } else { (b, a) };
    if apart > smaller { accuracy.degrees_for(larger / (apart - smaller), extra_bits) } else { None }
}

impl Lists {
    fn classify(&mut self, target: &Cell, inherited: &[Partner], geometry: &Geometry, accuracy: &Accuracy) {
        let (target_scale, target_bits) = (geometry.scale(target), extra_bits(target, geometry.targets()));
        self.far.clear();
        self.near.clear();
        self.pending.extend(inherited);
        while let Some(partner) = self.pending.pop() {
            let source = &geometry.sources.cells[partner.cell()];
            let (source_scale, leaves) = (geometry.scale(source), target.is_leaf() && source.is_leaf());
            let apart = distance(target.centre, source.centre) * geometry.per_unit;
            let source_bits = extra_bits(source, &geometry.sources);
            let tightest = if source_bits > target_bits { source_bits } else { target_bits };
            // The sender has made sure that a leaf accepts a closed cell, but for rounding.
            let degrees = degrees_between([source_scale, target_scale], apart, tightest, accuracy)
                .or((source.closed && target.is_leaf()).then_some(accuracy.degrees));
            let pairs = target.points.len().saturating_mul(source.points.len());
            if let Some(degrees) = degrees.filter(|&degrees| !leaves || pairs > accuracy.pairs_per_translation(degrees))
            {
                self.far.push(Partner::new(partner.cell(), degrees));
            } else if source.first_child != 0 && (target.is_leaf() || source_scale > target_scale) {
                self.pending.extend([0, 1].map(|child| Partner::new(source.first_child + child, 0)));
            } else if apart > 0.0 || target.radius > 0.0 || source.radius > 0.0 {
                // What is left out is a pair of cells whose points all coincide.
                self.near.push(partner);
            }
        }
    }
}

impl Interactions {
    pub fn new(geometry: &Geometry, accuracy: &Accuracy) -> Self {
        let targets = geometry.targets();
        let list = || Vec::with_capacity(geometry.sources.cells.len());
        let lists = PerThread::new(|| Lists { pending: list(), far: list(), near: list() });
        let mut all = Self { listings: build(targets.cells.len(), |_| Listing::default()), stores: Vec::new() };
        let mut per_cell = 64;
        for level in &targets.levels {
            // A parallel loop may not allocate. It fills the room that there is, and a second round does the rest.
            let (mut store, used) = (vec![Partner::default(); per_cell * level.len()], AtomicUsize::new(0));
            all.fill_level(geometry, accuracy, &lists, &mut store, &used);
            let needed = used.load(Relaxed);
            let left = all.listings[level.clone()].iter().filter(|listing| !listing.done);
            if let Some(start) = left.map(|listing| listing.far.start).min() {
                store.resize(needed, Partner::default());
                all.fill_level(geometry, accuracy, &lists, &mut store, &AtomicUsize::new(start));
            }
            store.truncate(needed);
            store.shrink_to_fit();
            per_cell = 3 * needed / (2 * level.len()) + 16;
            all.stores.push(store);
        }
        all
    }

    fn fill_level(
        &mut self,
        geometry: &Geometry,
        accuracy: &Accuracy,
        lists: &PerThread<Lists>,
        store: &mut [Partner],
        used: &AtomicUsize,
    ) {
        let (level, targets, room) = (self.stores.len(), geometry.targets(), store.len());
        let roots: Vec<_> = geometry.sources.roots.iter().map(|&root| Partner::new(root, 0)).collect();
        let (range, listings, store) = (&targets.levels[level], Shared::new(&mut self.listings), Shared::new(store));
        for_each_range(range.clone(), task_size(range), |cells, thread| {
            let lists = &mut *lists.get(thread);
            for index in cells {
                // Safety: each task writes its own listings and the part of the store that it has claimed.
                let (target, listing) = (&targets.cells[index], unsafe { listings.at(index) });
                if listing.done {
                    continue;
                }
                let inherited = match level {
                    0 => &roots[..],
                    _ => {
                        &self.stores[level - 1]
                            [unsafe { listings.read(target.parent..target.parent + 1) }[0].near.clone()]
                    }
                };
                lists.classify(target, inherited, geometry, accuracy);
                let start = used.fetch_add(lists.far.len() + lists.near.len(), Relaxed);
                let (middle, end) = (start + lists.far.len(), start + lists.far.len() + lists.near.len());
                *listing = Listing { level, far: start..middle, near: middle..end, done: end <= room };
                if listing.done {
                    unsafe { store.part(start..middle) }.copy_from_slice(&lists.far);
                    unsafe { store.part(middle..end) }.copy_from_slice(&lists.near);
                }
            }
        });
    }

    pub fn far(&self, target: usize) -> &[Partner] {
        let listing = &self.listings[target];
        &self.stores[listing.level][listing.far.clone()]
    }

    pub fn near(&self, leaf: usize) -> &[Partner] {
        let listing = &self.listings[leaf];
        &self.stores[listing.level][listing.near.clone()]
    }
}
