//! Writable data for the bodies of parallel loops.

use std::marker::PhantomData;
use std::ops::Range;
use std::sync::{Mutex, MutexGuard};

/// A slice of which each loop index writes its own part.
pub struct Shared<'a, T> {
    start: *mut T,
    length: usize,
    lifetime: PhantomData<&'a mut [T]>,
}

// Safety: `part` and `read` make their callers answer for overlap.
unsafe impl<T: Send + Sync> Sync for Shared<'_, T> {}

impl<'a, T> Shared<'a, T> {
    pub fn new(slice: &'a mut [T]) -> Self {
        Self { start: slice.as_mut_ptr(), length: slice.len(), lifetime: PhantomData }
    }

    /// # Safety
    /// Nothing else touches `range` while the result lives.
    #[inline(always)]
    pub unsafe fn part(&self, range: Range<usize>) -> &'a mut [T] {
        assert!(range.start <= range.end && range.end <= self.length);
        unsafe { std::slice::from_raw_parts_mut(self.start.add(range.start), range.len()) }
    }

    /// # Safety
    /// Nothing else touches `index` while the result lives.
    #[inline(always)]
    pub unsafe fn at(&self, index: usize) -> &'a mut T {
        unsafe { &mut self.part(index..index + 1)[0] }
    }

    /// # Safety
    /// Nothing writes `range` while the result lives.
    #[inline(always)]
    pub unsafe fn read(&self, range: Range<usize>) -> &'a [T] {
        assert!(range.start <= range.end && range.end <= self.length);
        unsafe { std::slice::from_raw_parts(self.start.add(range.start), range.len()) }
    }
}

/// A vector filled on all threads, which then also share the cost of touching new memory.
pub fn build<T: Send + Sync>(length: usize, value: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let mut values = Vec::with_capacity(length);
    let slots = Shared::new(&mut values.spare_capacity_mut()[..length]);
    crate::for_each_range(0..length, (1 << 16) / size_of::<T>() + 1, |range, _| {
        // Safety: each task writes its own range.
        for (slot, index) in unsafe { slots.part(range.clone()) }.iter_mut().zip(range) {
            slot.write(value(index));
        }
    });
    // Safety: every slot was written.
    unsafe { values.set_len(length) };
    values
}

/// Keeps the workspaces of two threads off one cache line.
#[repr(align(128))]
struct Slot<T>(Mutex<T>);

/// One workspace for each thread, allocated before the loop.
pub struct PerThread<T>(Vec<Slot<T>>);

impl<T> PerThread<T> {
    pub fn new(create: impl Fn() -> T) -> Self {
        Self((0..crate::thread_count()).map(|_| Slot(Mutex::new(create()))).collect())
    }

    pub fn get(&self, thread: usize) -> MutexGuard<'_, T> {
        self.0[thread].0.lock().unwrap()
    }
}
