//! What the driver and the kernels agree on.

use std::ops::Range;

use super::pack::Pair;

/// The tile of the product that a kernel computes at once.
#[derive(Clone, Copy)]
pub struct Shape {
    pub rows: usize,
    pub columns: usize,
    /// Roughly, for choosing between ways to split.
    pub products_per_cycle: usize,
}

/// Some rows of a product, to be added to `sums`.
pub struct Panel<'a> {
    pub left: &'a [Pair],
    pub right: &'a [Pair],
    /// The pairs in a row of either factor.
    pub pairs: usize,
    pub columns: Range<usize>,
    pub sums: &'a mut [u32],
    pub stride: usize,
}
