//! What every Wave WebAssembly module shares: threads, memory handed to JavaScript, and panic reports.

#![cfg_attr(target_arch = "wasm32", feature(stdarch_wasm_atomic_wait))]

mod futex;
mod host;
mod lanes;
mod pack;
mod pool;
mod shared;

pub use host::{borrow, borrow_mut};
pub use lanes::{LANES, Lanes, Vector, distance, load_padded, splat, sum, widen};
pub use pack::{Arithmetic, Doubles, Pack, Singles, dot};
pub use pool::{for_each, for_each_range, thread_count};
pub use shared::{PerThread, Shared, build};
