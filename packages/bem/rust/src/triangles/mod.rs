//! The same integrals over flat triangles with linear densities (Dombre et al. 2019, eqs. 5–8). Their far rule has a
//! point at each vertex and at each centroid. Images are in the plane y = 0 and in a level bed.

mod dense;
mod facet;
mod interior;
mod mesh;
mod near;
mod system;

use crate::boundary::Densities;
use crate::preconditioner::Preconditioner;
use crate::share::Share;
use dense::DenseMatrices;
use mesh::Mesh;
use near::NearField;
use system::TriangleSystem;
use wasm_bindgen::prelude::wasm_bindgen;
use wave_runtime::{Vector, borrow, borrow_mut};

struct Kernel {
    mesh: Mesh,
    near: NearField,
    preconditioner: Option<Preconditioner>,
    dense: Option<DenseMatrices>,
}

unsafe fn kernel_at<'a>(address: usize) -> &'a mut Kernel {
    unsafe { &mut *(address as *mut Kernel) }
}

unsafe fn densities<'a>(mesh: &Mesh, potential: usize, flux: usize) -> Densities<'a> {
    unsafe { Densities { potential: borrow(potential, mesh.vertices.len()), flux: borrow(flux, mesh.flux_count()) } }
}

/// Returns the address of a kernel, which lives as long as the module.
///
/// # Safety
/// `counts` holds five 32-bit numbers: of the vertices and those on the free surface, of the triangles and those on
/// the free surface, and of the images. `triangles` holds three for each triangle, and `images` 12 doubles for each.
#[wasm_bindgen]
pub unsafe fn create_triangles(counts: usize, triangles: usize, images: usize) -> usize {
    let [vertex_count, surface_vertices, triangle_count, surface_triangles, image_count] =
        unsafe { borrow::<[u32; 5]>(counts, 1) }[0].map(|count| count as usize);
    let mesh = Mesh {
        triangles: unsafe { borrow(triangles, triangle_count) }.to_vec(),
        surface_vertices,
        surface_triangles,
        images: unsafe { borrow(images, image_count) }.to_vec(),
        vertices: vec![Vector::default(); vertex_count],
        facets: vec![Default::default(); triangle_count],
        share: Share::default(),
    };
    Box::into_raw(Box::new(Kernel { mesh, near: NearField::default(), preconditioner: None, dense: None })) as usize
}

/// As `share_elements`.
///
/// # Safety
/// `triangles` holds `count` 32-bit indices.
#[wasm_bindgen]
pub unsafe fn share_triangles(kernel: usize, triangles: usize, count: usize, rank: usize, ranks: usize) {
    unsafe { kernel_at(kernel).mesh.share = Share { elements: borrow(triangles, count).to_vec(), rank, ranks } };
}

/// Moves the boundary and integrates; with `dense`, for all pairs and not only the near ones.
///
/// # Safety
/// `vertices` holds three doubles for each.
#[wasm_bindgen]
pub unsafe fn assemble_triangles(kernel: usize, vertices: usize, dense: bool) {
    let Kernel { mesh, near, dense: matrices, .. } = unsafe { kernel_at(kernel) };
    mesh.place(unsafe { borrow(vertices, mesh.vertices.len()) });
    near.assemble(mesh);
    if dense {
        matrices.get_or_insert_with(|| DenseMatrices::new(mesh)).assemble(mesh);
    }
}

/// Writes ∫ (G ∂φ/∂n − φ ∂G/∂n) at each vertex: all of it after a dense assembly, else the near correction.
///
/// # Safety
/// The densities are as `Mesh` describes them, and `out` holds a double for each vertex.
#[wasm_bindgen]
pub unsafe fn integrate_triangles(kernel: usize, potential: usize, flux: usize, out: usize) {
    let Kernel { mesh, near, dense, .. } = unsafe { kernel_at(kernel) };
    let (densities, out) = unsafe { (densities(mesh, potential, flux), borrow_mut(out, mesh.vertices.len())) };
    out.fill(0.0);
    near.add_product(mesh, densities, out);
    if let Some(matrices) = dense {
        matrices.add_product(mesh, densities, out);
    }
}

/// # Safety
/// `out` holds three doubles for each vertex and each triangle.
#[wasm_bindgen]
pub unsafe fn triangle_positions(kernel: usize, out: usize) {
    let Mesh { vertices, facets, .. } = &unsafe { kernel_at(kernel) }.mesh;
    let points = vertices.iter().chain(facets.iter().map(|facet| &facet.centroid));
    unsafe { borrow_mut(out, vertices.len() + facets.len()) }.iter_mut().zip(points).for_each(|(out, &own)| *out = own);
}

/// # Safety
/// The densities are as `Mesh` describes them; `charges` holds one and `dipoles` three for each vertex and triangle.
#[wasm_bindgen]
pub unsafe fn triangle_strengths(kernel: usize, potential: usize, flux: usize, charges: usize, dipoles: usize) {
    let mesh = &unsafe { kernel_at(kernel) }.mesh;
    let count = mesh.vertices.len() + mesh.facets.len();
    let (densities, charges, dipoles) =
        unsafe { (densities(mesh, potential, flux), borrow_mut(charges, count), borrow_mut(dipoles, count)) };
    charges.fill(0.0);
    dipoles.fill(Vector::default());
    mesh.add_charges(0, densities, charges);
    mesh.add_dipoles(densities.potential, dipoles);
}

/// Builds the preconditioner for the boundary as last assembled.
///
/// # Safety
/// `blocks` holds four 32-bit positions in `indices` for each block, and `solid_angles` a double for each vertex.
#[wasm_bindgen]
pub unsafe fn invert_triangle_blocks(
    kernel: usize,
    blocks: usize,
    block_count: usize,
    indices: usize,
    index_count: usize,
    solid_angles: usize,
) {
    unsafe {
        let Kernel { mesh, near, preconditioner, .. } = kernel_at(kernel);
        let (system, angles) = (TriangleSystem(mesh, near), borrow(solid_angles, mesh.vertices.len()));
        *preconditioner =
            Some(Preconditioner::new(&system, angles, borrow(blocks, block_count), borrow(indices, index_count)));
    }
}

/// # Safety
/// `residual` and `out` hold a double for each vertex.
#[wasm_bindgen]
pub unsafe fn precondition_triangles(kernel: usize, residual: usize, out: usize) {
    let Kernel { mesh, preconditioner, .. } = unsafe { kernel_at(kernel) };
    let (count, preconditioner) = (mesh.vertices.len(), preconditioner.as_ref().expect("inverted blocks"));
    unsafe { preconditioner.apply(borrow(residual, count), borrow_mut(out, count)) };
}

/// The potential, its gradient and its Hessian (13 doubles) at points inside the water.
///
/// # Safety
/// The densities are as `Mesh` describes them; `points` holds three doubles and `out` 13 for each point.
#[wasm_bindgen]
pub unsafe fn inside_triangles(kernel: usize, potential: usize, flux: usize, points: usize, count: usize, out: usize) {
    unsafe {
        let mesh = &kernel_at(kernel).mesh;
        let densities = densities(mesh, potential, flux);
        let sums = |target| interior::sums(mesh, densities, target);
        crate::interior::evaluate(&mesh.images, sums, borrow(points, count), borrow_mut(out, count));
    }
}
