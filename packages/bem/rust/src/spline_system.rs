//! The blocks of the preconditioner, on splines. They are integrated with bilinear densities, whose unknowns act
//! locally, unlike those of a spline.

use crate::boundary::{Boundary, Image};
use crate::element::combine;
use crate::influence::{Influences, TargetBlock};
use crate::near::NearField;
use crate::preconditioner::{ABSENT, System};
use crate::rule::GAUSS_2;
use wave_runtime::{LANES, Pack, Singles, Vector};

pub struct SplineSystem<'a> {
    pub boundary: &'a Boundary,
    pub near: &'a NearField,
    /// For each element, the unknown at each corner; `ABSENT` where the density is known.
    pub corners: &'a [[u32; 4]],
    pub flux_count: usize,
}

impl SplineSystem<'_> {
    /// The rows of an element's corners, each with the kind of integral that it takes and its sign.
    fn rows(&self, places: &[u32], element: usize) -> impl Iterator<Item = (usize, usize, usize, f32)> {
        self.corners[element].into_iter().enumerate().filter_map(move |(corner, unknown)| {
            let row = *places.get(unknown as usize).filter(|&&place| place != ABSENT)? as usize;
            Some(if (unknown as usize) < self.flux_count { (corner, row, 0, 1.0) } else { (corner, row, 1, -1.0) })
        })
    }

    fn add_far_rule(&self, members: &[u32], elements: &[u32], places: &[u32], matrix: &mut [Singles]) {
        let (boundary, width) = (self.boundary, members.len().div_ceil(LANES));
        let linear = |end: usize, point: usize| GAUSS_2[1 - (end ^ point)];
        let bilinear = |k: usize| Singles::from_fn(|point| linear(k & 1, point & 1) * linear(k >> 1, point >> 1));
        let shapes = [0, 1, 2, 3].map(bilinear);
        for (pack, targets) in members.chunks(LANES).enumerate() {
            let (block, mut values) = (
                TargetBlock::new(boundary, |lane| targets[lane.min(targets.len() - 1)] as usize),
                [Influences::default()],
            );
            for element in elements.iter().map(|&element| element as usize) {
                block.influences(boundary, element, &mut values);
                for (corner, row, kind, sign) in self.rows(places, element) {
                    matrix[row * width + pack] += combine(&values[0][kind], &shapes[corner]) * sign;
                }
            }
        }
    }

    fn add_near_field(&self, width: usize, elements: &[u32], places: &[u32], matrix: &mut [Singles]) {
        // The controls of 1 − t and of t. Both families of elements have theirs at t = −1, 0, 1, 2.
        let linear = [[2.0, 1.0, 0.0, -1.0], [-1.0, 0.0, 1.0, 2.0]].map(Singles::from_array);
        let matrix = Singles::flatten_mut(matrix);
        for element in elements.iter().map(|&element| element as usize) {
            let (targets, integrals) = self.near.of(element);
            let own = targets.iter().map(|&target| places[target as usize]);
            for (place, integrals) in own.zip(integrals).filter(|&(place, _)| place != ABSENT) {
                for (corner, row, kind, sign) in self.rows(places, element) {
                    let integral = (combine(&integrals[kind], &linear[corner >> 1]) * linear[corner & 1]).total();
                    matrix[row * width * LANES + place as usize] += sign * integral;
                }
            }
        }
    }
}

impl System for SplineSystem<'_> {
    fn targets(&self) -> &[Vector] {
        &self.boundary.targets
    }

    fn images(&self) -> &[Image] {
        &self.boundary.images
    }

    fn flux_areas(&self) -> Vec<f64> {
        let mut areas = vec![0.0; self.flux_count];
        for (corners, points) in self.corners.iter().zip(&self.boundary.far_points) {
            for corner in corners.iter().map(|&corner| corner as usize).filter(|&corner| corner < self.flux_count) {
                areas[corner] += std::f64::consts::PI * f64::from(points.area.total());
            }
        }
        areas
    }

    fn add_elements(&self, members: &[u32], elements: &[u32], places: &[u32], matrix: &mut [Singles]) {
        self.add_far_rule(members, elements, places, matrix);
        self.add_near_field(members.len().div_ceil(LANES), elements, places, matrix);
    }
}
