//! The elements and the targets in their current place.

use crate::element::{Basis, Controls, Element, Functions, Points};
use crate::rule::FarRule;
use crate::share::Share;
use std::array::from_fn;
use wave_runtime::{Lanes, Shared, Vector, dot, for_each_range, splat, widen};

#[derive(Clone, Copy)]
pub struct Densities<'a> {
    pub potential: &'a [f64],
    pub flux: &'a [f64],
}

/// A reflection x ↦ matrix·x + offset under which the flow is even. It is its own inverse.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Image {
    pub matrix: [Vector; 3],
    pub offset: Vector,
}

impl Image {
    #[inline(always)]
    pub fn apply(&self, x: Vector) -> Vector {
        from_fn(|i| self.offset[i] + dot(self.matrix[i], x))
    }
}

pub const ELEMENTS_PER_TASK: usize = 16;

pub struct Boundary {
    pub controls: Vec<Controls>,
    pub control_count: usize,
    pub basis: Basis,
    pub functions: Functions,
    pub far_rule: FarRule,
    /// An element's image acts on a target as the element acts on the target's image.
    /// The identity comes first. Images in a level bed come last, in the order of those above them.
    pub images: Vec<Image>,
    /// A target within this many of an element's longer sides is near it.
    pub near_reach: f64,
    pub elements: Vec<Element>,
    pub far_points: Vec<Points>,
    pub targets: Vec<Vector>,
    pub share: Share,
}

impl Boundary {
    pub fn new(controls: &[Controls], basis: Basis, images: &[Image], near_reach: f64) -> Self {
        let functions = Functions::new(&basis);
        Self {
            control_count: controls.as_flattened().as_flattened().iter().max().map_or(0, |&last| last as usize + 1),
            controls: controls.to_vec(),
            basis,
            functions,
            far_rule: FarRule::new(&functions),
            images: images.to_vec(),
            near_reach,
            elements: vec![Element::default(); controls.len()],
            far_points: vec![Points::default(); controls.len()],
            targets: Vec::new(),
            share: Share::default(),
        }
    }

    pub fn place(&mut self, positions: &[Vector], targets: &[Vector]) {
        self.targets.clear();
        self.targets.extend_from_slice(targets);
        let (elements, far_points) = (Shared::new(&mut self.elements), Shared::new(&mut self.far_points));
        for_each_range(0..self.controls.len(), 4 * ELEMENTS_PER_TASK, |range, _| {
            for index in range {
                // Safety: each task writes its own elements and their points.
                let (element, points) = unsafe { (elements.at(index), far_points.at(index)) };
                *element = Element::new(&self.functions, &self.controls[index], positions);
                *points = FarRule::place(element);
            }
        });
    }

    /// An element's control values: `[along v]`, and along u in the lanes.
    #[inline(always)]
    pub fn controls_of(&self, element: usize, values: &[f64]) -> [Lanes; 4] {
        from_fn(|j| Lanes::from_array(from_fn(|i| values[self.controls[element][j][i] as usize])))
    }

    /// A density at the points of the far rule.
    #[inline(always)]
    pub fn at_far_points(&self, element: usize, values: &[f64]) -> Lanes {
        let [a, b] = self.far_rule.shapes.map(|shapes| widen(shapes).to_array());
        let at = |j: usize, i: usize| splat(values[self.controls[element][j][i] as usize]);
        (0..4).fold(Lanes::ZERO, |total, j| {
            let row = (0..4).fold(Lanes::ZERO, |row, i| row + at(j, i) * Lanes::from_array([a[i], b[i], a[i], b[i]]));
            total + row * Lanes::from_array([a[j], a[j], b[j], b[j]])
        })
    }

    /// Charges ∂φ/∂n dΓ and dipoles −φ n dΓ at the points of the far rule, for this rank's elements.
    pub fn far_strengths(&self, densities: Densities, charges: &mut [[f64; 4]], dipoles: &mut [[Vector; 4]]) {
        let (charges, dipoles) = (Shared::new(charges), Shared::new(dipoles));
        for_each_range(0..self.share.elements.len(), 16 * ELEMENTS_PER_TASK, |range, _| {
            for (slot, index) in range.map(|slot| (slot, self.share.elements[slot] as usize)) {
                // The points' weights hold the factor 1/4π, which the caller's sum has too.
                let at = |values: &[f64]| self.at_far_points(index, values) * (4.0 * std::f64::consts::PI);
                let (points, potential) = (&self.far_points[index], -at(densities.potential));
                let dipole = points.normal.map(|part| (widen(part) * potential).to_array());
                // Safety: each task writes its own elements.
                unsafe {
                    *charges.at(slot) = (at(densities.flux) * widen(points.area)).to_array();
                    *dipoles.at(slot) = from_fn(|point| dipole.map(|part| part[point]));
                }
            }
        });
    }
}
