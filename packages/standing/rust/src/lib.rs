//! Laplace's equation under a surface, on columns of quartic elements (Rycroft and Wilkening 2013).
//!
//! With s the height over the local depth, the stiffness matrix is a sum of five products of a horizontal matrix and a
//! vertical one (their Appendix B). Only those factors are kept. A vector holds each column of nodes in turn, from the
//! bed up and without its surface node, and several vectors follow one another.

mod assemble;
mod flat;
mod mesh;
mod product;
mod stiffness;
