//! What a call found, and how far to trust it.

/// What a call found, and how far to trust it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The number of classes, diagonal ones included. 0 if a matrix was found not coherent.
    pub rank: usize,
    /// The number of diagonal classes.
    pub fibers: usize,
    /// For the classical method, the rounds that split a class; otherwise the squarings made.
    pub rounds: u32,
    /// The seed: give it again to repeat the run.
    pub seed: u64,
    /// The bound achieved; infinite if certain. For every B, a call is wrong and reports at least B
    /// with probability at most 2^-B.
    pub error_bits: f64,
    /// False only if `max_rounds` stopped the run before the colouring was coherent.
    pub stable: bool,
}

impl Report {
    /// Whether the answer owes nothing to chance.
    pub fn is_certain(&self) -> bool {
        self.error_bits == f64::INFINITY
    }

    pub(crate) fn certain(rank: usize, fibers: usize) -> Self {
        Self { rank, fibers, rounds: 0, seed: 0, error_bits: f64::INFINITY, stable: true }
    }
}
