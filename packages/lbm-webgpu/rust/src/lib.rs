//! The passes of the lattice Boltzmann solver. Each has a twin in `src/wgsl`.
//!
//! Within a pass a cell reads its neighbours and writes only what is its own, so results depend neither on the
//! order of cells nor on the number of threads.

mod background;
mod collide;
mod convert;
mod friction;
mod halo;
#[allow(dead_code)]
#[rustfmt::skip]
mod layout;
mod links;
mod moments;
mod plic;
mod seams;
mod skin;
mod state;
mod surface;
mod survey;
mod sweep;
mod two_phase;
mod walls;

use layout::*;
use state::{State, Words};
use wasm_bindgen::prelude::wasm_bindgen;

fn run_on<const Q: usize>(pass: usize, state: &State<Q>) {
    match pass {
        PASS_START => convert::start(state),
        PASS_SHIFT => skin::shift(state),
        PASS_PRESS => skin::press(state),
        PASS_WEIGH => skin::weigh(state),
        PASS_RECONSTRUCT => plic::reconstruct(state),
        PASS_ADVECT => plic::advect(state),
        PASS_DECIDE => convert::decide(state),
        PASS_CONCEDE => convert::concede(state),
        PASS_SHARE => convert::share(state),
        PASS_GATHER => convert::gather(state),
        PASS_COMMIT => convert::commit(state),
        PASS_LINKS => links::links(state),
        PASS_WALLS => walls::walls(state),
        PASS_SENSE => walls::sense(state),
        PASS_OFFER => seams::offer(state),
        PASS_ACCEPT => seams::accept(state),
        PASS_INTERACT => background::interact(state),
        PASS_COLLIDE => collide::collide(state),
        PASS_FRICTION => friction::friction(state),
        PASS_SURVEY => survey::survey(state),
        _ => sweep::classify_all(state),
    }
}

/// Runs a pass. A number beyond the last pass marks the rows and groups anew, after the planes were written.
///
/// # Safety
/// The addresses hold what `parameters` describes; `marks` holds two bytes for each group and for each row.
#[wasm_bindgen]
pub unsafe fn run(pass: usize, parameters: usize, planes: usize, tables: usize, marks: usize) {
    let parameters = unsafe { *(parameters as *const Parameters) };
    if parameters.directions == 9 {
        run_on(pass, &unsafe { State::<9>::new(parameters, planes, tables, marks) })
    } else {
        run_on(pass, &unsafe { State::<19>::new(parameters, planes, tables, marks) })
    }
}

/// Copies four columns into a message, or out of it, and returns its length in words.
///
/// # Safety
/// As for `run`; the grid holds those columns, and the message has room for all their planes.
#[wasm_bindgen]
pub unsafe fn copy_columns(
    packs: bool,
    column: usize,
    message: usize,
    parameters: usize,
    planes: usize,
    marks: usize,
) -> usize {
    fn copy<const Q: usize>(packs: bool, state: &State<Q>, column: usize, message: Words) -> usize {
        if packs { halo::pack(state, column, message) } else { halo::unpack(state, column, message) }
    }
    let parameters = unsafe { *(parameters as *const Parameters) };
    if parameters.directions == 9 {
        copy(packs, &unsafe { State::<9>::new(parameters, planes, 0, marks) }, column, Words(message))
    } else {
        copy(packs, &unsafe { State::<19>::new(parameters, planes, 0, marks) }, column, Words(message))
    }
}
