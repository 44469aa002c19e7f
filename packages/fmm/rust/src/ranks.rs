//! The exports by which ranks make and evaluate a plan together. The caller carries their messages.

use crate::accuracy::Accuracy;
use crate::essential::{Draft, Outline};
use crate::geometry::Geometry;
use crate::{Handle, handle_at, plan};
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{borrow, borrow_mut};

unsafe fn draft_at<'a>(address: usize) -> &'a mut Draft {
    unsafe { &mut *(address as *mut Draft) }
}

/// In doubles.
#[wasm_bindgen]
pub fn outline_length() -> usize {
    size_of::<Outline>() / size_of::<f64>()
}

/// Returns the address of a draft, and writes its outline.
///
/// # Safety
/// The points are as for `create_plan`. `totals` holds two doubles: the sources and the targets of all ranks.
#[wasm_bindgen]
pub unsafe fn create_draft(
    sources: usize,
    source_count: usize,
    targets: usize,
    target_count: usize,
    tolerance: f64,
    totals: usize,
    outline: usize,
) -> usize {
    let (separate, accuracy) =
        ((targets != sources).then(|| unsafe { borrow(targets, target_count) }), Accuracy::new(tolerance));
    let mut geometry = Geometry::new(unsafe { borrow(sources, source_count) }, separate, &accuracy);
    geometry.become_part(unsafe { borrow(totals, 1) }[0]);
    unsafe { borrow_mut(outline, 1)[0] = Outline::new(&geometry) };
    Box::into_raw(Box::new(Draft { geometry, accuracy, links: Vec::new() })) as usize
}

/// Takes the outlines of all ranks, and writes the length of the description for each.
///
/// # Safety
/// `draft` is alive. `lengths` holds a double for each rank.
#[wasm_bindgen]
pub unsafe fn meet_ranks(draft: usize, outlines: usize, ranks: usize, rank: usize, lengths: usize) {
    let (draft, lengths) = unsafe { (draft_at(draft), borrow_mut::<f64>(lengths, ranks)) };
    draft.meet(unsafe { borrow(outlines, ranks) }, rank);
    lengths.iter_mut().zip(&draft.links).for_each(|(length, link)| *length = draft.describe(link).count() as f64);
}

/// # Safety
/// `draft` has met its ranks, and `out` holds `length` doubles: the descriptions for all of them.
#[wasm_bindgen]
pub unsafe fn describe_draft(draft: usize, out: usize, length: usize) {
    let (draft, out) = unsafe { (draft_at(draft), borrow_mut::<f64>(out, length)) };
    draft.links.iter().flat_map(|link| draft.describe(link)).zip(out).for_each(|(value, out)| *out = value);
}

/// Returns the address of a plan, and frees the draft.
///
/// # Safety
/// `descriptions` holds `length` doubles: those that the other ranks wrote for this one, in their order.
#[wasm_bindgen]
pub unsafe fn complete_draft(draft: usize, descriptions: usize, length: usize) -> usize {
    let mut draft = *unsafe { Box::from_raw(draft as *mut Draft) };
    draft.graft(unsafe { borrow(descriptions, length) });
    Handle::create(plan::plan(draft))
}

/// Writes the 8-byte words to send to each rank and to receive from it.
///
/// # Safety
/// The strengths of `plan` are loaded, and `out` holds two 32-bit numbers for each rank.
#[wasm_bindgen]
pub unsafe fn count_words(plan: usize, out: usize, ranks: usize) {
    unsafe { handle_at(plan).plan.message_words(borrow_mut(out, ranks)) };
}

/// The first half of `expand`, which writes the messages for all ranks.
///
/// # Safety
/// The strengths of `plan` are loaded, and `messages` holds `words`.
#[wasm_bindgen]
pub unsafe fn rise(plan: usize, messages: usize, words: usize) {
    unsafe { handle_at(plan).plan.rise(borrow_mut(messages, words)) };
}

/// The second half, which reads the messages from all ranks.
///
/// # Safety
/// `plan` has risen, and `messages` holds the `words` that the others wrote for this rank.
#[wasm_bindgen]
pub unsafe fn descend(plan: usize, messages: usize, words: usize) {
    unsafe { handle_at(plan).plan.descend(borrow(messages, words)) };
}
