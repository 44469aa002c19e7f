//! The near field as flat lists, for the WebGPU kernel in `src/near-field.ts`.

use crate::plan::Plan;
use wave_runtime::Pack;

#[repr(C, align(16))]
pub struct Target {
    /// From the centre of its leaf.
    position: [f32; 3],
    /// Those of its leaf.
    first_neighbour: u32,
    neighbour_end: u32,
}

#[repr(C, align(16))]
pub struct DeviceNeighbour {
    shift: [f32; 3],
    closest: f32,
    first_source: u32,
    source_end: u32,
    same: u32,
}

pub struct DeviceLists {
    /// In the order of the target tree.
    pub targets: Vec<Target>,
    pub neighbours: Vec<DeviceNeighbour>,
    /// The address of the plan's sources, which each evaluation loads anew.
    pub sources: usize,
}

pub fn list_for_device<P: Pack>(plan: &Plan<P>) -> DeviceLists {
    let (geometry, tree) = (&plan.geometry, plan.geometry.targets());
    let mut leaves: Vec<usize> = (0..tree.cells.len()).filter(|&index| tree.cells[index].is_leaf()).collect();
    leaves.sort_by_key(|&index| tree.cells[index].points.start);
    let (mut targets, mut neighbours) = (Vec::with_capacity(tree.points.len()), Vec::new());
    for index in leaves {
        let (leaf, first_neighbour) = (&tree.cells[index], neighbours.len() as u32);
        neighbours.extend(plan.neighbours(index).map(|neighbour| DeviceNeighbour {
            shift: neighbour.shift.map(|part| part as f32),
            closest: neighbour.closest as f32,
            first_source: neighbour.sources.start as u32,
            source_end: neighbour.sources.end as u32,
            same: neighbour.same.into(),
        }));
        targets.extend(tree.points_of(leaf).iter().map(|point| Target {
            position: geometry.offset(leaf.centre, point.position).map(|part| part as f32),
            first_neighbour,
            neighbour_end: neighbours.len() as u32,
        }));
    }
    DeviceLists { targets, neighbours, sources: plan.sources.as_ptr() as usize }
}
