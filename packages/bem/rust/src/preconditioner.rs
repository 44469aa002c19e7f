//! Overlapping blocks of the system, each inverted (restricted additive Schwarz).

use crate::aggregates::Aggregates;
use crate::boundary::Image;
use crate::dense::product;
use crate::inverse::invert;
use std::array::from_fn;
use std::ops::Range;
use wave_runtime::{LANES, Pack, PerThread, Shared, Singles, Vector, build, for_each, for_each_range};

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
pub trait System: Sync {
    fn targets(&self) -> &[Vector];
    fn images(&self) -> &[Image];
    /// The first unknowns are fluxes, each over an area of the free surface, and the rest potentials.
    fn flux_areas(&self) -> Vec<f64>;
    /// Adds what the elements give to the equations of `members`, as `Workspace` holds them.
    fn add_elements(&self, members: &[u32], elements: &[u32], places: &[u32], matrix: &mut [Singles]);
}

pub const ABSENT: u32 = u32::MAX;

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
    fn set_patches(&mut self, system: &impl System, aggregates: &Aggregates, Block { members, patches, .. }: &Block) {
        let (first, width) = (members.len() - patches.len(), members.len().div_ceil(LANES));
        for (pack, targets) in members.chunks(LANES).enumerate() {
            let points = from_fn(|lane| system.targets()[targets[lane.min(targets.len() - 1)] as usize]);
            for (row, &patch) in (first..).zip(patches) {
                let values = aggregates.influence(system.images(), patch, &points).to_array();
                self.matrix[row * width + pack] = Singles::from_fn(|lane| values[lane] as f32);
            }
        }
    }

    fn invert_block(
        &mut self,
        system: &impl System,
        aggregates: &Aggregates,
        diagonal: &[f32],
        block: &Block,
        elements: &[u32],
        out: &mut [Singles],
    ) {
        let members = &block.members;
        let (size, width) = (members.len(), members.len().div_ceil(LANES));
        members.iter().zip(0..).for_each(|(&member, place)| self.places[member as usize] = place);
        self.matrix[..size * width].fill(Singles::ZERO);
        system.add_elements(members, elements, &self.places, &mut self.matrix);
        self.set_patches(system, aggregates, block);
        for (place, member) in members.iter().map(|&member| member as usize).enumerate() {
            Singles::flatten_mut(&mut self.matrix)[place * width * LANES + place] -= diagonal[member];
            self.places[member] = ABSENT;
        }
        invert(&mut self.matrix, width, &mut self.pivots[..size]);
        for (pack, rows) in out.chunks_exact_mut(size).enumerate() {
            (0..size).for_each(|column| rows[column] = self.matrix[column * width + pack]);
        }
    }
}

fn list_blocks(system: &impl System, aggregates: &Aggregates, ranges: &[Ranges], indices: &[u32]) -> Vec<Block> {
    let mut filled = 0;
    let block = |[start, own_end, member_end, _]: [usize; 4]| {
        let (mut members, own_count) = (indices[start..member_end].to_vec(), own_end - start);
        let own: Vec<_> = indices[start..own_end].iter().map(|&member| system.targets()[member as usize]).collect();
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
    pub fn new(system: &impl System, solid_angles: &[f64], ranges: &[Ranges], indices: &[u32]) -> Self {
        let areas = system.flux_areas();
        let aggregates = Aggregates::new(system.targets(), &areas);
        let diagonal: Vec<_> =
            solid_angles.iter().zip(0..).map(|(&own, k)| if k < areas.len() { 0.0 } else { own as f32 }).collect();
        let blocks = list_blocks(system, &aggregates, ranges, indices);
        let largest = blocks.iter().map(|block| block.members.len()).max().unwrap_or(0);
        let workspaces = PerThread::new(|| Workspace {
            matrix: vec![Singles::ZERO; largest * largest.div_ceil(LANES)],
            pivots: vec![0; largest],
            places: vec![ABSENT; diagonal.len()],
        });
        let mut inverses = build(blocks.last().map_or(0, |block| block.inverse.end), |_| Singles::ZERO);
        let shared = Shared::new(&mut inverses);
        for_each(blocks.len(), |index, thread| {
            // Safety: each index writes its own inverse.
            let (block, out) = (&blocks[index], unsafe { shared.part(blocks[index].inverse.clone()) });
            let elements = &indices[ranges[index][2] as usize..ranges[index][3] as usize];
            workspaces.get(thread).invert_block(system, &aggregates, &diagonal, block, elements, out);
        });
        Self { blocks, inverses, gathered: PerThread::new(|| vec![0.0; largest]) }
    }

    pub fn apply(&self, residual: &[f64], out: &mut [f64]) {
        out.fill(0.0);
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
