//! One file for each format.

pub mod dimacs;
pub mod edges;
pub mod gap;
pub mod matrix_market;
pub mod nauty;
pub mod stabil;
pub mod stabilization;
pub mod table;
