//! A parallel loop on the workers that JavaScript starts.
//!
//! A general scheduler would wait for ever on a worker that has trapped. Here that worker's JavaScript calls
//! `abandon`, which releases the caller.
//!
//! Loop bodies must not allocate: V8 tells other threads late that shared memory has grown, and a bulk copy
//! into the new pages meanwhile traps.

use crate::futex::{wait_for, wake_all};
use std::ops::Range;
use std::ptr::{from_ref, null_mut};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicU32, AtomicUsize, Ordering::SeqCst};
use wasm_bindgen::prelude::wasm_bindgen;

struct Job<'a> {
    body: &'a (dyn Fn(usize, usize) + Sync),
    count: usize,
    next_index: AtomicUsize,
}

impl Job<'_> {
    fn take_indices(&self, thread: usize) {
        loop {
            let index = self.next_index.fetch_add(1, SeqCst);
            if index >= self.count {
                return;
            }
            (self.body)(index, thread);
        }
    }
}

static JOB: AtomicPtr<Job> = AtomicPtr::new(null_mut());
static JOBS_POSTED: AtomicU32 = AtomicU32::new(0);
static BUSY_WORKERS: AtomicU32 = AtomicU32::new(0);
static WORKERS: AtomicUsize = AtomicUsize::new(0);
static ABANDONED: AtomicBool = AtomicBool::new(false);

/// The caller and its workers.
pub fn thread_count() -> usize {
    WORKERS.load(SeqCst) + 1
}

/// Calls `body(index, thread)` for every index below `count`, with `thread` below [`thread_count`].
pub fn for_each(count: usize, body: impl Fn(usize, usize) + Sync) {
    run(&Job { body: &body, count, next_index: AtomicUsize::new(0) });
}

/// Calls `body(range, thread)` for runs of `size` indices, the last perhaps shorter, that make up `all`.
pub fn for_each_range(all: Range<usize>, size: usize, body: impl Fn(Range<usize>, usize) + Sync) {
    for_each(all.len().div_ceil(size), |task, thread| {
        let start = all.start + task * size;
        body(start..all.end.min(start + size), thread);
    });
}

fn run(job: &Job) {
    if job.count < 2 || thread_count() == 1 {
        return job.take_indices(0);
    }
    JOB.store(from_ref(job).cast_mut().cast(), SeqCst);
    JOBS_POSTED.fetch_add(1, SeqCst);
    wake_all(&JOBS_POSTED);
    job.take_indices(0);
    JOB.store(null_mut(), SeqCst);
    wait_for(&BUSY_WORKERS, |busy| busy == 0);
    if ABANDONED.load(SeqCst) {
        // Not a panic, which would overwrite the worker's message.
        std::process::abort();
    }
}

fn leave_job() {
    BUSY_WORKERS.fetch_sub(1, SeqCst);
    wake_all(&BUSY_WORKERS);
}

/// Declares how many workers will call `serve`, before any does.
#[wasm_bindgen]
pub fn expect_workers(count: usize) {
    WORKERS.store(count, SeqCst);
}

/// The life of worker `thread` (counted from 1). Never returns.
#[wasm_bindgen]
pub fn serve(thread: usize) {
    let mut seen = 0;
    loop {
        seen = wait_for(&JOBS_POSTED, |posted| posted != seen);
        BUSY_WORKERS.fetch_add(1, SeqCst);
        // Safety: the caller withdraws its job, and then waits for the busy workers, before the job is dropped.
        if let Some(job) = unsafe { JOB.load(SeqCst).as_ref() } {
            job.take_indices(thread);
        }
        leave_job();
    }
}

/// Called by a worker whose `serve` has trapped.
#[wasm_bindgen]
pub fn abandon() {
    ABANDONED.store(true, SeqCst);
    leave_job();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn visits_every_index_once() {
        expect_workers(2);
        for thread in 1..=2 {
            std::thread::spawn(move || serve(thread));
        }
        for count in (0..300).chain([100_000]) {
            let visits: Vec<AtomicUsize> = (0..count).map(|_| AtomicUsize::new(0)).collect();
            for_each(count, |index, thread| {
                assert!(thread < 3);
                visits[index].fetch_add(1, SeqCst);
            });
            assert!(visits.iter().all(|visit| visit.load(SeqCst) == 1));
        }
    }
}
