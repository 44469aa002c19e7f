//! What ranks send each other in an evaluation: the multipoles of an essential tree, then the sources of its leaves.

use crate::direct::Source;
use crate::harmonics::packs_for;
use crate::plan::Plan;
use wave_runtime::Pack;

const fn words_of<T>(count: usize) -> usize {
    count * size_of::<T>() / size_of::<u64>()
}

/// Copies values to the start of a message, and moves past them.
fn put<T: Copy>(values: &[T], message: &mut &mut [u64]) {
    let part = message.split_off_mut(..words_of::<T>(values.len())).expect("room in the message");
    // Safety: the part has the size of the values.
    unsafe { part.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(values.as_ptr().cast(), size_of_val(values)) };
}

/// # Safety
/// The message starts with what `put` wrote of such values.
unsafe fn take<T: Copy>(values: &mut [T], message: &mut &[u64]) {
    let part = message.split_off(..words_of::<T>(values.len())).expect("a whole message");
    unsafe { values.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(part.as_ptr().cast(), size_of_val(values)) };
}

impl<P: Pack> Plan<P> {
    /// The words to each rank and from it, for the strengths now loaded.
    pub fn count_words(&self, out: &mut [[u32; 2]]) {
        let stride = packs_for::<P>(self.degrees());
        let words = |cells: usize, points| (words_of::<P>(stride * cells) + words_of::<Source<P::Real>>(points)) as u32;
        for (out, link) in out.iter_mut().zip(&self.links) {
            let points = link.sent_leaves(&self.geometry.sources).map(|leaf| leaf.points.len()).sum();
            *out = [words(link.sent.len(), points), words(link.cells.len(), link.points.len())];
        }
    }

    pub fn pack(&self, mut messages: &mut [u64]) {
        let stride = packs_for::<P>(self.degrees());
        for link in &self.links {
            link.sent.iter().for_each(|&(cell, _)| put(&self.multipoles[cell * stride..][..stride], &mut messages));
            for leaf in link.sent_leaves(&self.geometry.sources) {
                put(&self.sources[leaf.points.clone()], &mut messages);
            }
        }
    }

    /// # Safety
    /// The other ranks packed these messages for this one.
    pub unsafe fn unpack(&mut self, mut messages: &[u64]) {
        let stride = packs_for::<P>(self.degrees());
        for link in &self.links {
            unsafe {
                take(&mut self.multipoles[link.cells.start * stride..link.cells.end * stride], &mut messages);
                take(&mut self.sources[link.points.clone()], &mut messages);
            }
            for index in link.cells.clone().filter(|&index| self.geometry.sources.cells[index].is_leaf()) {
                let sources = &self.sources[self.geometry.sources.cells[index].points.clone()];
                self.has_dipoles[index] = sources.iter().any(Source::has_dipole);
            }
        }
    }
}
