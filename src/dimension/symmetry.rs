//! Automorphisms that save work, from a search of bounded length. They have been checked exactly,
//! and no result depends on which are found.

use std::borrow::Cow;

use crate::input::rows::Storage;
use crate::isomorphism::known_generators;
use crate::runtime::Run;
use crate::runtime::memory::{collect, extend};
use crate::search::dense::{self, Dense};
use crate::search::{Limit, Tree};
use crate::{Coloring, Group, Result};

/// Some automorphisms of `colors`, found within `work` cycles. The group of `given` is among them;
/// it has been checked on the whole matrix.
pub fn group(run: Run, colors: Coloring, given: Storage, work: usize) -> Result<Group> {
    run.stage(c"seeking automorphisms")?;
    let (n, cells, known) = (colors.order(), colors.cells(), known_generators(given)?);
    let keys = collect((0..n).map(|v| colors.at(v, v)))?;
    let structure = Dense { cells: Cow::Borrowed(cells), keys };
    let check = |images: &[u32]| dense::maps(run, [cells, cells], images);
    let mut tree = Tree::new(run, &structure)?;
    let work = (run.tuning.tuple_search_share * work as f64) as usize;
    if !tree.find_group(&check, &known, &mut Limit { work, is_final: &mut || Ok(true) })? {
        extend(&mut tree.generators.images, &known.images)?;
    }
    Group::grown(run, n, &tree.generators.images)
}

/// About what a round costs in a dimension, in cycles.
pub fn round_cost(order: usize, dimension: usize) -> usize {
    order.saturating_pow(dimension as u32).saturating_mul(16 + order / 8)
}
