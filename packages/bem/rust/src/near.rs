//! The sparse near field (Harris et al. 2022, eq. 33): accurate integrals less what the far rule gives for them.

use crate::boundary::{Boundary, Densities, ELEMENTS_PER_TASK, Image};
use crate::element::{Element, squared_length};
use crate::neighbours::Neighbours;
use crate::quadrature::{Quadrature, Target};
use crate::rule::Integrals;
use std::ops::Range;
use wave_runtime::{Lanes, PerThread, Shared, Singles, build, sum, widen};

/// The correction fades out within this share of the reach on either side. A target that crossed a sharp limit
/// would make the flow jump in time.
pub const FADE: f64 = 0.05;
/// The targets that go down a subdivision together.
const BATCH: usize = 256;

/// For each element, its near targets with their integrals.
pub struct NearField {
    neighbours: Neighbours,
    batches: PerThread<Vec<Target>>,
    starts: Vec<usize>,
    targets: Vec<u32>,
    /// In several allocations, of which a module allows none above 2 GiB.
    integrals: Vec<Vec<Integrals>>,
    /// What each pair adds in a product.
    terms: Vec<f64>,
}

const ELEMENTS_PER_ALLOCATION: usize = 256 * ELEMENTS_PER_TASK;

/// Frees too small a vector first, and leaves room for the surface to move, so that memory is seldom regrown.
pub fn make_room<T: Default + Send + Sync>(values: &mut Vec<T>, length: usize) {
    if length > values.len() {
        *values = Vec::new();
        *values = build(length + length / 8, |_| T::default());
    }
}

/// The first element whose integrals share an allocation with this one's.
fn first_with(element: usize) -> usize {
    element - element % ELEMENTS_PER_ALLOCATION
}

#[inline(always)]
fn visit_near(neighbours: &Neighbours, boundary: &Boundary, element: &Element, mut visitor: impl FnMut(usize, &Image)) {
    let centre = element.global(|axis| element.middle.position.as_array()[axis]);
    let radius = (1.0 + FADE) * boundary.near_reach * f64::from(element.longer_side);
    for image in &boundary.images {
        neighbours.visit(image.apply(centre), radius, |target| visitor(target, image));
    }
}

#[inline(never)]
fn start_with_far_rule(boundary: &Boundary, index: usize, batch: &[Target], out: &mut [Integrals]) {
    for target in batch {
        boundary.far_rule.write_negative(&boundary.far_points[index], &target.position, &mut out[target.slot]);
    }
}

#[inline(never)]
fn fade(boundary: &Boundary, element: &Element, batch: &[Target], out: &mut [Integrals]) {
    let reach = boundary.near_reach as f32 * element.longer_side;
    for target in batch {
        let squared = squared_length(target.position - element.middle.position);
        if squared > (reach * (1.0 - FADE as f32)).powi(2) {
            let t = (0.5 + (1.0 - squared.sqrt() / reach) * (0.5 / FADE as f32)).clamp(0.0, 1.0);
            out[target.slot]
                .as_flattened_mut()
                .iter_mut()
                .for_each(|value| *value *= Singles::splat(t * t * (3.0 - 2.0 * t)));
        }
    }
}

#[inline(never)]
fn correct(boundary: &Boundary, index: usize, batch: &mut Vec<Target>, out: &mut [Integrals]) {
    let element = &boundary.elements[index];
    start_with_far_rule(boundary, index, batch, out);
    Quadrature { element, functions: &boundary.functions }.add_element(batch, out);
    fade(boundary, element, batch, out);
    batch.clear();
}

impl NearField {
    pub fn new(element_count: usize) -> Self {
        Self {
            neighbours: Neighbours::default(),
            batches: PerThread::new(|| Vec::with_capacity(BATCH)),
            starts: vec![0; element_count + 1],
            targets: Vec::new(),
            integrals: vec![Vec::new(); element_count.div_ceil(ELEMENTS_PER_ALLOCATION)],
            terms: Vec::new(),
        }
    }

    fn pairs(starts: &[usize], element: usize) -> Range<usize> {
        starts[element]..starts[element + 1]
    }

    fn places(starts: &[usize], element: usize) -> Range<usize> {
        let first = starts[first_with(element)];
        starts[element] - first..starts[element + 1] - first
    }

    /// An element's targets, of which one may come again for another image, and their integrals.
    pub fn of(&self, element: usize) -> (&[u32], &[Integrals]) {
        let integrals = &self.integrals[element / ELEMENTS_PER_ALLOCATION];
        (&self.targets[Self::pairs(&self.starts, element)], &integrals[Self::places(&self.starts, element)])
    }

    pub fn assemble(&mut self, boundary: &Boundary) {
        self.neighbours.follow(&boundary.targets);
        self.count_pairs(boundary);
        let targets = Shared::new(&mut self.targets);
        let allocations: Vec<_> = self.integrals.iter_mut().map(|integrals| Shared::new(integrals)).collect();
        boundary.share.for_each_element(ELEMENTS_PER_TASK, |index, thread| {
            let batch = &mut *self.batches.get(thread);
            // Safety: each task writes the pairs of its own elements.
            let out = unsafe { allocations[index / ELEMENTS_PER_ALLOCATION].part(Self::places(&self.starts, index)) };
            let (targets, element) =
                (unsafe { targets.part(Self::pairs(&self.starts, index)) }, &boundary.elements[index]);
            let mut slot = 0;
            visit_near(&self.neighbours, boundary, element, |target, image| {
                targets[slot] = target as u32;
                batch.push(Target::new(element.local(image.apply(boundary.targets[target])), slot));
                slot += 1;
                if batch.len() == BATCH {
                    correct(boundary, index, batch, out);
                }
            });
            correct(boundary, index, batch, out);
        });
    }

    fn count_pairs(&mut self, boundary: &Boundary) {
        let count = boundary.elements.len();
        boundary.share.place_pairs(&mut self.starts, |index| {
            let mut length = 0;
            visit_near(&self.neighbours, boundary, &boundary.elements[index], |_, _| length += 1);
            length
        });
        for (integrals, first) in self.integrals.iter_mut().zip((0..count).step_by(ELEMENTS_PER_ALLOCATION)) {
            make_room(integrals, self.starts[count.min(first + ELEMENTS_PER_ALLOCATION)] - self.starts[first]);
        }
        make_room(&mut self.targets, self.starts[count]);
        make_room(&mut self.terms, self.starts[count]);
    }

    /// Adds ∫ (G ∂φ/∂n − φ ∂G/∂n), in doubles: a rounded φ would spoil the differences that the flux depends on.
    pub fn add_product(&mut self, boundary: &Boundary, densities: Densities, out: &mut [f64]) {
        let mut terms = std::mem::take(&mut self.terms);
        let shared = Shared::new(&mut terms);
        boundary.share.for_each_element(4 * ELEMENTS_PER_TASK, |index, _| {
            // Safety: each task writes the pairs of its own elements.
            let terms = unsafe { shared.part(Self::pairs(&self.starts, index)) };
            terms.fill(0.0);
            for (kind, values, sign) in [(0, densities.flux, 1.0), (1, densities.potential, -1.0)] {
                let values = boundary.controls_of(index, values).map(|row| row * sign);
                // Inside an iteration each density is zero wherever it is known.
                if values.iter().any(|row| row.simd_ne(Lanes::ZERO).any()) {
                    add_terms(self.of(index).1, kind, &values, terms);
                }
            }
        });
        let count = self.starts[boundary.elements.len()];
        self.targets[..count].iter().zip(&terms).for_each(|(&target, term)| out[target as usize] += term);
        self.terms = terms;
    }
}

#[inline(always)]
fn add_terms(integrals: &[Integrals], kind: usize, values: &[Lanes; 4], terms: &mut [f64]) {
    for (term, integrals) in terms.iter_mut().zip(integrals) {
        let row = |j: usize| widen(integrals[kind][j]) * values[j];
        *term += sum((row(0) + row(1)) + (row(2) + row(3)));
    }
}
