//! The exact inverse of the stiffness matrix under still water, in the eigenvectors of each axis (Lynch, Rice and
//! Thomas 1964).

use crate::mesh::{Four, Mesh};
use crate::product::multiply;
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{Lanes, PerThread, Shared, borrow, borrow_mut, for_each, splat};

/// Vᵀ, V and the eigenvalues, one after another.
struct Axis<'a> {
    matrices: [&'a [f64]; 2],
    values: &'a [f64],
}

impl<'a> Axis<'a> {
    fn take(all: &mut &'a [f64], size: usize) -> Self {
        let [forward, back, values] = [size * size, size * size, size].map(|length| all.split_off(..length).unwrap());
        Self { matrices: [forward, back], values }
    }
}

struct Inverse<'a> {
    mesh: Mesh,
    axes: [Axis<'a>; 3],
    work: PerThread<[Vec<Four>; 2]>,
}

impl Inverse<'_> {
    /// Along x and upward, in each row of columns.
    fn transform_rows(&self, direction: usize, rows: usize, data: &Shared<Four>) {
        let (along, tiers) = (self.mesh.nodes[0], self.mesh.tiers);
        let upward = self.axes[2].matrices[1 - direction].as_chunks().0;
        for_each(rows, |row, thread| {
            let work = &mut self.work.get(thread)[0];
            // Safety: each task has its own row.
            let own = unsafe { data.part(row * along * tiers..(row + 1) * along * tiers) };
            multiply(own.as_flattened(), 4 * tiers, upward, tiers, |i, tier, sum| {
                work[i * tiers + tier] = sum.to_array()
            });
            multiply(self.axes[0].matrices[direction], along, work, tiers, |i, tier, sum| {
                own[i * tiers + tier] = sum.to_array();
            });
        });
    }

    /// Along y, then the division by the eigenvalues, and back.
    fn divide(&self, count: usize, data: &Shared<Four>) {
        let ([along, across], tiers, [x, y, z]) = (self.mesh.nodes, self.mesh.tiers, &self.axes);
        for_each(count * along, |task, thread| {
            let ([given, modes], i) = (&mut *self.work.get(thread), task % along);
            // Safety: each task has its own columns.
            let at = |j: usize, tier: usize| unsafe { data.at(((task - i) * across + j * along + i) * tiers + tier) };
            (0..across).for_each(|j| (0..tiers).for_each(|tier| given[j * tiers + tier] = *at(j, tier)));
            multiply(y.matrices[0], across, given, tiers, |j, tier, sum| {
                let value = splat(x.values[i] + y.values[j]) + Lanes::from_array(z.values.as_chunks().0[tier]);
                modes[j * tiers + tier] = (sum / value).to_array();
            });
            multiply(y.matrices[1], across, modes, tiers, |j, tier, sum| *at(j, tier) = sum.to_array());
        });
    }
}

/// In place.
///
/// # Safety
/// The addresses hold a mesh, the three axes, and `count` vectors.
#[wasm_bindgen]
pub unsafe fn solve_flat(mesh: usize, axes: usize, data: usize, count: usize) {
    let mesh = unsafe { *(mesh as *const Mesh) };
    let sizes = [mesh.nodes[0], mesh.nodes[1], 4 * mesh.tiers];
    let mut tables = unsafe { borrow::<f64>(axes, sizes.iter().map(|size| size * (2 * size + 1)).sum()) };
    let data = Shared::new(unsafe { borrow_mut::<Four>(data, count * mesh.columns() * mesh.tiers) });
    let work = PerThread::new(|| [0, 1].map(|_| vec![[0.0; 4]; sizes[0].max(sizes[1]) * mesh.tiers]));
    let inverse = Inverse { mesh, axes: sizes.map(|size| Axis::take(&mut tables, size)), work };
    inverse.transform_rows(0, count * sizes[1], &data);
    inverse.divide(count, &data);
    inverse.transform_rows(1, count * sizes[1], &data);
}
