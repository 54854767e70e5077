//! What every format makes of its text: a coloured graph.

pub mod arcs;
pub mod colors;
pub mod edge_list;
pub mod input;
pub mod names;
pub mod network;
