//! One file or folder for each format. Each recognizes itself, by a `MARK` on its first line or by
//! what it `claims` of a sample of lines.

pub mod adjacency_lists;
pub mod digit_rows;
pub mod dimacs;
pub mod dot;
pub mod dreadnaut;
pub mod edges;
pub mod gap;
pub mod gml;
pub mod graphml;
pub mod mark;
pub mod matrix_market;
pub mod nauty;
pub mod neighbors;
pub mod pajek;
pub mod stabil;
pub mod stabilization;
pub mod table;
pub mod tuples;
