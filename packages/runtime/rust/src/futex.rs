//! Sleeping until a counter changes.
//!
//! Node 20's baseline compiler spills the address of `memory.atomic.wait32` as 64 bits into a 32-bit slot, which
//! zeroes one of the function's locals. So that instruction stands alone in a function with nothing to lose, and
//! kernels use no `Condvar`, channel or contended `Mutex`, whose waits would be inlined.

use std::sync::atomic::{AtomicU32, Ordering::SeqCst};

/// Polls before sleeping: loops come in quick succession, and a wake-up costs as much as a short one.
const SPINS: usize = 200_000;

/// Returns the first value of `counter` that is `wanted`.
pub fn wait_for(counter: &AtomicU32, wanted: impl Fn(u32) -> bool) -> u32 {
    let mut polls = 0;
    loop {
        let value = counter.load(SeqCst);
        if wanted(value) {
            return value;
        }
        polls += 1;
        if polls > SPINS {
            sleep(counter, value);
        }
    }
}

#[cfg(target_arch = "wasm32")]
#[inline(never)]
fn sleep(counter: &AtomicU32, value: u32) {
    // Safety: the pointer comes from a reference.
    unsafe { std::arch::wasm32::memory_atomic_wait32(counter.as_ptr().cast(), value as i32, -1) };
}

#[cfg(target_arch = "wasm32")]
pub fn wake_all(counter: &AtomicU32) {
    // Safety: the pointer comes from a reference.
    unsafe { std::arch::wasm32::memory_atomic_notify(counter.as_ptr().cast(), u32::MAX) };
}

#[cfg(not(target_arch = "wasm32"))]
fn sleep(_: &AtomicU32, _: u32) {
    std::thread::yield_now();
}

#[cfg(not(target_arch = "wasm32"))]
pub fn wake_all(_: &AtomicU32) {}
