//! The elements in their current place, with the Gauss points that many targets share.

use crate::element::{Basis, Bicubic, Controls, Element, cubic};
use crate::piece::WHOLE;
use crate::rule::{QUARTER_OVER_PI, Shapes, Source, Targets, apply_rule, place_sources, shapes};
use std::array::from_fn;
use wave_runtime::{LANES, Lanes, Shared, Vector, for_each, load_padded, splat};

#[derive(Clone, Copy)]
pub struct Densities<'a> {
    pub potential: &'a [f64],
    pub flux: &'a [f64],
}

/// A reflection x ↦ matrix·x + offset under which the flow is even. The first is the identity.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Image {
    pub matrix: [Vector; 3],
    pub offset: Vector,
}

impl Image {
    #[inline(always)]
    pub fn apply(&self, x: Vector) -> Vector {
        from_fn(|i| self.offset[i] + self.matrix[i][0] * x[0] + self.matrix[i][1] * x[1] + self.matrix[i][2] * x[2])
    }
}

/// One Gauss rule laid on every whole element.
pub struct PlacedRule {
    pub order: usize,
    pub shapes: Shapes,
    pub sources: Vec<Source>,
}

impl PlacedRule {
    fn new(basis: &Basis, order: usize, elements: usize) -> Self {
        Self { order, shapes: shapes(basis, WHOLE, order), sources: vec![Source::default(); elements * order * order] }
    }

    #[inline(always)]
    pub fn apply(
        &self,
        element: usize,
        shapes: &Shapes,
        images: &[Targets],
        add: impl FnMut(usize, usize, usize, Lanes),
    ) {
        let sources = &self.sources[element * self.order * self.order..];
        match self.order {
            2 => apply_rule::<2>(sources, shapes, images, add),
            3 => apply_rule::<3>(sources, shapes, images, add),
            _ => apply_rule::<4>(sources, shapes, images, add),
        }
    }
}

pub struct Boundary {
    pub controls: Vec<Controls>,
    pub control_count: usize,
    pub basis: Basis,
    pub images: Vec<Image>,
    /// A target within this many of an element's longer sides is near it.
    pub near_reach: f64,
    pub elements: Vec<Element>,
    pub far: PlacedRule,
    /// The 4 × 4 rule, for near targets that need no subdivision.
    pub close: PlacedRule,
    /// Each run of `LANES` is integrated together, so the closer its points are the better.
    pub targets: Vec<Vector>,
}

const ELEMENTS_PER_TASK: usize = 32;

impl Boundary {
    pub fn new(controls: &[Controls], basis: Basis, images: &[Image], far_order: usize, near_reach: f64) -> Self {
        Self {
            control_count: controls.as_flattened().as_flattened().iter().max().map_or(0, |&last| last as usize + 1),
            controls: controls.to_vec(),
            basis,
            images: images.to_vec(),
            near_reach,
            elements: vec![Element::default(); controls.len()],
            far: PlacedRule::new(&basis, far_order, controls.len()),
            close: PlacedRule::new(&basis, 4, controls.len()),
            targets: Vec::new(),
        }
    }

    pub fn place(&mut self, positions: &[Vector], targets: &[Vector]) {
        self.targets.clear();
        self.targets.extend_from_slice(targets);
        let (count, elements) = (self.elements.len(), Shared::new(&mut self.elements));
        let rules = [&mut self.far, &mut self.close].map(|rule| (rule.order, Shared::new(&mut rule.sources)));
        for_each(count.div_ceil(ELEMENTS_PER_TASK), |task, _| {
            for index in task * ELEMENTS_PER_TASK..count.min((task + 1) * ELEMENTS_PER_TASK) {
                // Safety: each task writes its own elements and their points.
                let element = unsafe { &mut elements.part(index..index + 1)[0] };
                *element = Element::new(&self.basis, &self.controls[index], positions);
                for (order, sources) in &rules {
                    let own = unsafe { sources.part(index * order * order..(index + 1) * order * order) };
                    place_sources(element, WHOLE, *order, own);
                }
            }
        });
    }

    pub fn block_count(&self) -> usize {
        self.targets.len().div_ceil(LANES)
    }

    /// Each image of up to `LANES` targets. An element's image acts on a target as the element acts on its image.
    pub fn images_of(&self, count: usize, target: impl Fn(usize) -> usize) -> impl Iterator<Item = Targets> {
        let points: [Vector; LANES] = from_fn(|lane| self.targets[target(lane.min(count - 1))]);
        self.images.iter().map(move |image| load_padded(&points.map(|point| image.apply(point))))
    }

    pub fn images_of_block(&self, block: usize) -> impl Iterator<Item = Targets> {
        self.images_of(self.targets.len() - block * LANES, move |lane| block * LANES + lane)
    }

    /// φ and ∂φ/∂n over one element.
    pub fn densities_on(&self, element: usize, densities: Densities) -> [Bicubic; 2] {
        [densities.potential, densities.flux]
            .map(|values| Bicubic::new(&self.basis, &self.controls[element], |i| values[i]))
    }

    /// Charges ∂φ/∂n dΓ and dipoles −φ n dΓ at the points of the far rule.
    pub fn far_strengths(&self, densities: Densities, charges: &mut [f64], dipoles: &mut [Vector]) {
        let (order, (u, _)) = (self.far.order, WHOLE.across(self.far.order));
        for element in 0..self.elements.len() {
            let sections = self.densities_on(element, densities).map(|density| density.at_u(u));
            for (row, (v, _)) in WHOLE.along(order).enumerate() {
                let [potential, flux] = sections.map(|section| (cubic(section, splat(v)) / QUARTER_OVER_PI).to_array());
                for lane in 0..order {
                    let at = (element * order + row) * order + lane;
                    charges[at] = flux[lane] * self.far.sources[at].area;
                    dipoles[at] = self.far.sources[at].normal.map(|part| -potential[lane] * part);
                }
            }
        }
    }
}
