//! Overlapping blocks of the system, each inverted (restricted additive Schwarz). They are integrated with bilinear
//! densities, whose unknowns act locally, unlike those of a spline.

use crate::aggregates::Aggregates;
use crate::boundary::Boundary;
use crate::dense::product;
use crate::element::combine;
use crate::influence::{Influences, TargetBlock};
use crate::inverse::invert;
use crate::near::NearField;
use crate::rule::GAUSS_2;
use std::array::from_fn;
use std::ops::Range;
use wave_runtime::{LANES, Pack, PerThread, Shared, Singles, build, for_each, for_each_range};

/// Positions in a list of indices: the unknowns that a block answers for, those that it overlaps, and the elements
/// around them all.
pub type Ranges = [u32; 4];

struct Block {
    /// The equations: its own first, and last one for each of the `patches`.
    members: Vec<u32>,
    own_count: usize,
    patches: Vec<usize>,
    /// Of its rows for its own unknowns, `LANES` at a time.
    inverse: Range<usize>,
}

/// What the blocks are made from.
pub struct System<'a> {
    pub boundary: &'a Boundary,
    pub near: &'a NearField,
    /// For each element, the unknown at each corner; `ABSENT` where the density is known.
    pub corners: &'a [[u32; 4]],
    /// The first unknowns are fluxes, and the rest potentials.
    pub flux_count: usize,
    pub solid_angles: &'a [f64],
}

const ABSENT: u32 = u32::MAX;

struct Workspace {
    /// Transposed: a row for each unknown, and the equations in the lanes.
    matrix: Vec<Singles>,
    pivots: Vec<usize>,
    /// Where each unknown stands in the block.
    places: Vec<u32>,
}

pub struct Preconditioner {
    blocks: Vec<Block>,
    inverses: Vec<Singles>,
    gathered: PerThread<Vec<f64>>,
}

impl Workspace {
    /// The rows of an element's corners, each with the kind of integral that it takes and its sign.
    fn rows(places: &[u32], system: &System, element: usize) -> impl Iterator<Item = (usize, usize, usize, f32)> {
        system.corners[element].into_iter().enumerate().filter_map(move |(corner, unknown)| {
            let row = *places.get(unknown as usize).filter(|&&place| place != ABSENT)? as usize;
            Some(if (unknown as usize) < system.flux_count { (corner, row, 0, 1.0) } else { (corner, row, 1, -1.0) })
        })
    }

    fn add_far_rule(&mut self, system: &System, members: &[u32], elements: &[u32]) {
        let (boundary, width) = (system.boundary, members.len().div_ceil(LANES));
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
                for (corner, row, kind, sign) in Self::rows(&self.places, system, element) {
                    self.matrix[row * width + pack] += combine(&values[0][kind], &shapes[corner]) * sign;
                }
            }
        }
    }

    fn add_near_field(&mut self, system: &System, width: usize, elements: &[u32]) {
        // The controls of 1 − t and of t. Both families of elements have theirs at t = −1, 0, 1, 2.
        let linear = [[2.0, 1.0, 0.0, -1.0], [-1.0, 0.0, 1.0, 2.0]].map(Singles::from_array);
        let matrix = Singles::flatten_mut(&mut self.matrix);
        for element in elements.iter().map(|&element| element as usize) {
            let (targets, integrals) = system.near.of(element);
            let places = targets.iter().map(|&target| self.places[target as usize]);
            for (place, integrals) in places.zip(integrals).filter(|&(place, _)| place != ABSENT) {
                for (corner, row, kind, sign) in Self::rows(&self.places, system, element) {
                    let integral = (combine(&integrals[kind], &linear[corner >> 1]) * linear[corner & 1]).total();
                    matrix[row * width * LANES + place as usize] += sign * integral;
                }
            }
        }
    }

    fn set_patches(&mut self, system: &System, aggregates: &Aggregates, Block { members, patches, .. }: &Block) {
        let (first, width) = (members.len() - patches.len(), members.len().div_ceil(LANES));
        for (pack, targets) in members.chunks(LANES).enumerate() {
            let points = from_fn(|lane| system.boundary.targets[targets[lane.min(targets.len() - 1)] as usize]);
            for (row, &patch) in (first..).zip(patches) {
                let values = aggregates.influence(system.boundary, patch, &points).to_array();
                self.matrix[row * width + pack] = Singles::from_fn(|lane| values[lane] as f32);
            }
        }
    }

    fn invert_block(
        &mut self,
        system: &System,
        aggregates: &Aggregates,
        block: &Block,
        elements: &[u32],
        out: &mut [Singles],
    ) {
        let members = &block.members;
        let (size, width) = (members.len(), members.len().div_ceil(LANES));
        members.iter().zip(0..).for_each(|(&member, place)| self.places[member as usize] = place);
        self.matrix[..size * width].fill(Singles::ZERO);
        self.add_far_rule(system, members, elements);
        self.add_near_field(system, width, elements);
        self.set_patches(system, aggregates, block);
        for (place, member) in members.iter().map(|&member| member as usize).enumerate() {
            let angle = if member < system.flux_count { 0.0 } else { system.solid_angles[member] as f32 };
            Singles::flatten_mut(&mut self.matrix)[place * width * LANES + place] -= angle;
            self.places[member] = ABSENT;
        }
        invert(&mut self.matrix, width, &mut self.pivots[..size]);
        for (pack, rows) in out.chunks_exact_mut(size).enumerate() {
            (0..size).for_each(|column| rows[column] = self.matrix[column * width + pack]);
        }
    }
}

fn list_blocks(system: &System, aggregates: &Aggregates, ranges: &[Ranges], indices: &[u32]) -> Vec<Block> {
    let mut filled = 0;
    let block = |[start, own_end, member_end, _]: [usize; 4]| {
        let (mut members, own_count) = (indices[start..member_end].to_vec(), own_end - start);
        let own: Vec<_> =
            indices[start..own_end].iter().map(|&member| system.boundary.targets[member as usize]).collect();
        // A block without overlap is meant to be the diagonal alone.
        let patches = if member_end > own_end { aggregates.around(&members, &own) } else { Vec::new() };
        members.extend(patches.iter().map(|&patch| aggregates.middle(patch)));
        let inverse = filled..filled + own_count.div_ceil(LANES) * members.len();
        filled = inverse.end;
        Block { members, own_count, patches, inverse }
    };
    ranges.iter().map(|ranges| ranges.map(|position| position as usize)).map(block).collect()
}

impl Preconditioner {
    pub fn new(system: &System, ranges: &[Ranges], indices: &[u32]) -> Self {
        let aggregates = Aggregates::new(system.boundary, system.corners, system.flux_count);
        let blocks = list_blocks(system, &aggregates, ranges, indices);
        let largest = blocks.iter().map(|block| block.members.len()).max().unwrap_or(0);
        let workspaces = PerThread::new(|| Workspace {
            matrix: vec![Singles::ZERO; largest * largest.div_ceil(LANES)],
            pivots: vec![0; largest],
            places: vec![ABSENT; system.solid_angles.len()],
        });
        let mut inverses = build(blocks.last().map_or(0, |block| block.inverse.end), |_| Singles::ZERO);
        let shared = Shared::new(&mut inverses);
        for_each(blocks.len(), |index, thread| {
            // Safety: each index writes its own inverse.
            let (block, out) = (&blocks[index], unsafe { shared.part(blocks[index].inverse.clone()) });
            let elements = &indices[ranges[index][2] as usize..ranges[index][3] as usize];
            workspaces.get(thread).invert_block(system, &aggregates, block, elements, out);
        });
        Self { blocks, inverses, gathered: PerThread::new(|| vec![0.0; largest]) }
    }

    pub fn apply(&self, residual: &[f64], out: &mut [f64]) {
        let out = Shared::new(out);
        for_each_range(0..self.blocks.len(), 2, |range, thread| {
            for Block { members, own_count, inverse, .. } in &self.blocks[range] {
                let gathered = &mut self.gathered.get(thread)[..members.len()];
                gathered.iter_mut().zip(members).for_each(|(value, &member)| *value = residual[member as usize]);
                let rows = self.inverses[inverse.clone()].chunks_exact(members.len());
                for (own, rows) in members[..*own_count].chunks(LANES).zip(rows) {
                    for (&unknown, value) in own.iter().zip(product(rows, gathered).to_array()) {
                        // Safety: each unknown is owned by one block.
                        unsafe { *out.at(unknown as usize) = value };
                    }
                }
            }
        });
    }
}
