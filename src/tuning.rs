//! Every threshold that chooses between ways of working. None affects a result or the error bound.
//!
//! Costs are in rough processor cycles.

/// Batches of work hold about this much, so that threads rarely meet at the queue.
pub const BATCH_COST: usize = 100_000;
/// A refinement pass is slow if it multiplies the number of vertex classes by less than this.
pub const FAST_GROWTH: f64 = 1.5;
/// Slow refinement passes allowed while a walk may still do their work.
pub const SLOW_PASSES_BEFORE_WALK: usize = 2;
/// Afterwards, one more is allowed for this many vertices: in all, about half a squaring.
pub const VERTICES_PER_SLOW_PASS: usize = 128;
/// Summands are split off, and matched fibres dropped, if at most this share of vertices is left.
pub const WORTHWHILE_REMAINDER: f64 = 0.875;
/// A class with this share of the vertices is left out of the first squaring after it forms.
pub const DOMINANT_CLASS: f64 = 0.75;
/// The rows from which a walk judges which colours are rare.
pub const SAMPLE_ROWS: usize = 8;
/// Among many rare colours, a walk takes the rarest until their average degree reaches this.
pub const RARE_DEGREE: usize = 8;
/// A vertex joined to more than this share of all is a hub, and walks leave it out.
pub const HUB_SHARE: f64 = 0.08;
/// The cost of following an arc in all lanes of a walk.
pub const ARC_COST: usize = 7;
/// The cost of settling a vertex in all lanes of a walk.
pub const VERTEX_COST: usize = 24;
/// The sweeps after a walk may cost this share of a squaring.
pub const SWEEP_SHARE: f64 = 0.3;
/// The cost for each cell of the passes that surround a squaring.
pub const ROUND_COST_PER_CELL: usize = 40;
/// The cost for each cell of the passes in one trial of the certificate for many fibres.
pub const TRIAL_COST_PER_CELL: usize = 8;
/// The trials that the default bound takes.
pub const USUAL_TRIALS: usize = 5;
/// The most rows in a panel of a product: with the kernel's depth, it fits the second-level cache.
pub const PANEL_ROWS: usize = 192;
/// Calls that need less memory than this do not ask the system how much there is.
pub const UNCHECKED_BYTES: u64 = 16 << 20;
/// Buffers of at least this size ask for huge pages.
pub const HUGE_BYTES: usize = 4 << 20;

/// The thresholds that tests move, so as to reach every path at small orders.
pub struct Tuning {
    /// Calls up to this order start no thread.
    pub serial_order: usize,
    /// A pass starts one thread for this much work.
    pub thread_cost: usize,
    /// Walks are tried from this order on.
    pub walk_order: usize,
    /// A walk is made if it costs at most this share of the squarings it is likely to save.
    pub walk_share: f64,
    /// Up to this order, counting is cheaper than drawing.
    pub exact_order: usize,
    /// Up to this many classes for each vertex, the certificate needs no matrix product.
    pub few_classes_per_vertex: usize,
    /// Beyond that, so many cells in each of so many rows are counted first.
    pub probes: usize,
    /// The cost of counting one triple in a sparse block, if counting may replace those trials.
    pub triple_cost: Option<usize>,
    /// The bits of each cell's hash that are kept.
    pub hash_mask: u32,
    /// The certificate draws its factors from 2^draw_bits consecutive integers; at most 16.
    pub draw_bits: u32,
}

impl Tuning {
    pub const DEFAULT: Self = Self {
        serial_order: 96,
        thread_cost: 300_000,
        walk_order: 48,
        walk_share: 0.7,
        exact_order: 12,
        few_classes_per_vertex: 12,
        probes: 8,
        triple_cost: Some(16),
        hash_mask: u32::MAX,
        draw_bits: 16,
    };

    /// Takes at small orders the paths that the default takes at large ones.
    #[cfg(any(test, feature = "internals"))]
    pub const EAGER: Self = Self {
        walk_order: 0,
        walk_share: f64::INFINITY,
        exact_order: 0,
        few_classes_per_vertex: 1,
        probes: 1,
        triple_cost: None,
        ..Self::DEFAULT
    };
}
