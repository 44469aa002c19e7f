//! The part of the integrals that falls to one rank. The caller adds up the ranks' products.

use std::ops::Range;
use wave_runtime::{LANES, Shared, for_each_range};

#[derive(Default)]
pub struct Share {
    /// Those whose near field it integrates.
    pub elements: Vec<u32>,
    pub rank: usize,
    pub ranks: usize,
}

impl Share {
    /// Its rows of the dense matrices, in blocks of `LANES`.
    pub fn blocks(&self, target_count: usize) -> Range<usize> {
        let bound = |rank: usize| target_count.div_ceil(LANES) * rank / self.ranks;
        bound(self.rank)..bound(self.rank + 1)
    }

    /// Calls `action` with each element's index and the thread's.
    #[inline(always)]
    pub fn for_each_element(&self, per_task: usize, action: impl Fn(usize, usize) + Sync) {
        for_each_range(0..self.elements.len(), per_task, |range, thread| {
            self.elements[range].iter().for_each(|&index| action(index as usize, thread));
        });
    }

    /// Sets where each element's pairs start in a list of all, from how many `count` finds. Other ranks' have none.
    #[inline(always)]
    pub fn place_pairs(&self, starts: &mut [usize], count: impl Fn(usize) -> usize + Sync) {
        starts.fill(0);
        let lengths = Shared::new(&mut starts[1..]);
        // Safety: each task writes its own lengths.
        self.for_each_element(64, |index, _| unsafe { *lengths.at(index) = count(index) });
        (1..starts.len()).for_each(|index| starts[index] += starts[index - 1]);
    }

    /// Adds to each of its blocks of rows what `product` gives for that block's place in its matrices.
    #[inline(always)]
    pub fn add_rows(&self, out: &mut [f64], product: impl Fn(usize, &mut [f64]) + Sync) {
        let (count, blocks, out) = (out.len(), self.blocks(out.len()), Shared::new(out));
        for_each_range(blocks.clone(), 8, |range, _| {
            for index in range {
                // Safety: each task writes its own rows.
                product(index - blocks.start, unsafe { out.part(index * LANES..count.min((index + 1) * LANES)) });
            }
        });
    }
}
