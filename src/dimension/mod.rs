//! Weisfeiler-Leman in the folklore dimensions 1 to 4, and the t-vertex condition.

mod comparison;
mod equitable;
mod fingerprint;
mod numbers;
pub mod refinement;
mod setting;
mod symmetry;

pub mod tuples;
mod vertex_condition;
mod vertices;

pub use comparison::compare_in_dimension;
pub use fingerprint::{Fingerprint, fingerprint};
pub use refinement::{Refinement, refine};
pub use vertex_condition::{Violation, vertex_condition};
