/// Four layers of nodes, which is one element of a column.
pub type Four = [f64; 4];

pub const TERMS: usize = 5;
/// Nodes along the side of an element, and in a layer of it.
pub const SIDE: usize = 5;
pub const FACE: usize = SIDE * SIDE;

/// As `src/elements/stiffness.ts` writes it.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Mesh {
    /// Along x and y. One node along y means that nothing varies with y.
    pub nodes: [usize; 2],
    /// Elements in a column.
    pub tiers: usize,
}

impl Mesh {
    pub fn elements(&self, axis: usize) -> usize {
        (self.nodes[axis] / 4).max(1)
    }

    /// The nodes of an element along y.
    pub fn across(&self) -> usize {
        if self.nodes[1] == 1 { 1 } else { SIDE }
    }

    pub fn columns(&self) -> usize {
        self.nodes[0] * self.nodes[1]
    }

    /// Of the horizontal factors of one element, which has a row for each node, and in it each term's columns.
    pub fn matrix_length(&self) -> usize {
        TERMS * (SIDE * self.across()).pow(2)
    }

    /// The column of each node of an element. The last element of a periodic axis ends at the first node.
    pub fn columns_of(&self, i: usize, j: usize) -> [usize; FACE] {
        let [nx, ny] = self.nodes;
        std::array::from_fn(|node| (4 * i + node % SIDE) % nx + nx * ((4 * j + node / SIDE) % ny))
    }
}
