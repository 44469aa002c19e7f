//! The sparse near field (Harris et al. 2022, eq. 33): accurate integrals less what the far rule gives for them.

use crate::boundary::{Boundary, Densities};
use crate::element::Basis;
use crate::neighbours::Neighbours;
use crate::piece::{WHOLE, within};
use crate::quadrature::{Quadrature, REACH};
use crate::rule::{Integrals, NO_INTEGRALS, Targets, shapes};
use wave_runtime::{LANES, Lanes, PerThread, Shared, for_each, splat};

/// A row serves a block of `LANES` targets.
#[derive(Clone, Copy, Default)]
pub struct Entry {
    pub control: u32,
    /// Of G and of ∂G/∂n.
    pub integrals: [Lanes; 2],
}

/// Where each control stands in the row being built; valid where `visit` is that row's.
#[derive(Clone, Copy, Default)]
struct Slot {
    visit: u64,
    position: usize,
}

struct RowIndex {
    slots: Vec<Slot>,
    visit: u64,
    length: usize,
}

impl RowIndex {
    fn restart(&mut self) {
        self.visit += 1;
        self.length = 0;
    }

    #[inline(always)]
    fn position(&mut self, control: u32) -> usize {
        let slot = &mut self.slots[control as usize];
        if slot.visit != self.visit {
            *slot = Slot { visit: self.visit, position: self.length };
            self.length += 1;
        }
        slot.position
    }
}

pub struct NearMatrices {
    neighbours: Neighbours,
    indices: PerThread<RowIndex>,
    starts: Vec<usize>,
    entries: Vec<Entry>,
}

impl NearMatrices {
    pub fn new(control_count: usize) -> Self {
        let indices = PerThread::new(|| RowIndex { slots: vec![Slot::default(); control_count], visit: 0, length: 0 });
        Self { neighbours: Neighbours::default(), indices, starts: Vec::new(), entries: Vec::new() }
    }

    pub fn row(&self, block: usize) -> &[Entry] {
        &self.entries[self.starts[block]..self.starts[block + 1]]
    }

    pub fn assemble(&mut self, boundary: &Boundary) {
        self.neighbours.rebuild(boundary);
        self.size_rows(boundary);
        let entries = Shared::new(&mut self.entries);
        for_each(boundary.block_count(), |block, thread| {
            // Safety: each index writes its own row.
            let row = unsafe { entries.part(self.starts[block]..self.starts[block + 1]) };
            row.fill(Entry::default());
            let mut index = self.indices.get(thread);
            index.restart();
            for targets in boundary.images_of_block(block) {
                self.neighbours.visit(&targets, |element| {
                    let [single, double] = &correction(boundary, element, &targets);
                    for (k, &control) in boundary.controls[element].as_flattened().iter().enumerate() {
                        let entry = &mut row[index.position(control)];
                        entry.control = control;
                        entry.integrals[0] += single.as_flattened()[k];
                        entry.integrals[1] += double.as_flattened()[k];
                    }
                });
            }
        });
    }

    fn size_rows(&mut self, boundary: &Boundary) {
        let count = boundary.block_count();
        self.starts.resize(count + 1, 0);
        let lengths = Shared::new(&mut self.starts[1..]);
        for_each(count, |block, thread| {
            let mut index = self.indices.get(thread);
            index.restart();
            for targets in boundary.images_of_block(block) {
                self.neighbours.visit(&targets, |element| {
                    for &control in boundary.controls[element].as_flattened() {
                        index.position(control);
                    }
                });
            }
            // Safety: each index writes its own length.
            unsafe { lengths.part(block..block + 1)[0] = index.length };
        });
        for block in 0..count {
            self.starts[block + 1] += self.starts[block];
        }
        if self.starts[count] > self.entries.len() {
            // Freed first, and with room for the surface to move, so that memory is neither doubled nor regrown.
            self.entries = Vec::new();
            self.entries = vec![Entry::default(); self.starts[count] + self.starts[count] / 8];
        }
    }

    pub fn multiply(&self, densities: Densities, out: &mut [f64]) {
        write_blocks(out, |block| {
            self.row(block).iter().fold(Lanes::ZERO, |total, &Entry { control, integrals }| {
                let (flux, potential) = (densities.flux[control as usize], densities.potential[control as usize]);
                total + (integrals[0] * splat(flux) - integrals[1] * splat(potential))
            })
        });
    }
}

/// Fills `out` in parallel from the value of each block of targets.
pub fn write_blocks(out: &mut [f64], value: impl Fn(usize) -> Lanes + Sync) {
    const BLOCKS_PER_TASK: usize = 8;
    let (count, rows, out) = (out.len(), LANES * BLOCKS_PER_TASK, Shared::new(out));
    for_each(count.div_ceil(rows), |task, _| {
        // Safety: each task writes its own rows.
        let own = unsafe { out.part(task * rows..count.min((task + 1) * rows)) };
        for (index, out) in own.chunks_mut(LANES).enumerate() {
            out.iter_mut().zip(value(task * BLOCKS_PER_TASK + index).to_array()).for_each(|(out, value)| *out = value);
        }
    });
}

fn is_close(boundary: &Boundary, element: usize, targets: &Targets) -> bool {
    let middle = &boundary.elements[element].middle;
    within(targets, middle.position, REACH * middle.longer_side()).any()
}

#[inline(never)]
fn correction(boundary: &Boundary, element: usize, targets: &Targets) -> Integrals {
    let (Boundary { far, close, basis, .. }, mut out) = (boundary, NO_INTEGRALS);
    far.apply(element, &far.shapes, &[*targets], |kind, j, i, value| out[kind][j][i] = -value);
    if is_close(boundary, element, targets) {
        Quadrature { element: &boundary.elements[element], basis }.add_element(targets, &mut out);
    } else {
        close.apply(element, &close.shapes, &[*targets], |kind, j, i, value| out[kind][j][i] += value);
    }
    out
}

const BILINEAR: Basis = [[1.0, -1.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0; 4], [0.0; 4]];

/// Influence of elements on targets for densities that are bilinear, and so local to their corner nodes.
pub fn bilinear_block(boundary: &Boundary, rows: &[u32], elements: &[u32], out: &mut [[[f64; 4]; 2]]) {
    let (out, far_shapes) = (Shared::new(out), shapes(&BILINEAR, WHOLE, boundary.far.order));
    for_each(rows.len().div_ceil(LANES), |block, _| {
        let (first, count) = (block * LANES, LANES.min(rows.len() - block * LANES));
        // Safety: each index writes its own rows.
        let out = unsafe { out.part(first * elements.len()..(first + count) * elements.len()) };
        for (column, element) in elements.iter().map(|&element| element as usize).enumerate() {
            let mut total = NO_INTEGRALS;
            for targets in boundary.images_of(count, |lane| rows[first + lane] as usize) {
                if is_close(boundary, element, &targets) {
                    Quadrature { element: &boundary.elements[element], basis: &BILINEAR }
                        .add_element(&targets, &mut total);
                } else {
                    boundary
                        .far
                        .apply(element, &far_shapes, &[targets], |kind, j, i, value| total[kind][j][i] += value);
                }
            }
            for lane in 0..count {
                out[lane * elements.len() + column] =
                    total.map(|kind| [0, 1, 2, 3].map(|k| kind[k >> 1][k & 1].as_array()[lane]));
            }
        }
    });
}
