//! The hot loops of the spectral solver.

mod pairs;
mod transforms;
