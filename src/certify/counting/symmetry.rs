//! Automorphisms of a labelled colouring, from a search of bounded length. A row that one takes to a
//! row that is counted has the same counts, and needs no counting.

use std::borrow::Cow;

use crate::Result;
use crate::certify::labels::Labels;
use crate::runtime::Run;
use crate::runtime::memory::collect;
use crate::search::dense::{self, Dense};
use crate::search::{Limit, Tree};

/// For each vertex, the first of its orbit under the automorphisms found within `work` cycles.
pub fn orbits(run: Run, labels: &Labels, work: usize) -> Result<Vec<u32>> {
    run.stage(c"seeking automorphisms")?;
    let (cells, fibers) = (labels.cells(), labels.fibers.classes());
    let structure = Dense { cells: Cow::Borrowed(cells), keys: collect(fibers.iter().copied())? };
    // A class is a fibre and a label.
    let check = |images: &[u32]| {
        let keeps_fibers =
            images.iter().zip(fibers).all(|(&v, &fiber)| fibers[v as usize] == fiber);
        Ok(keeps_fibers && dense::maps(run, [cells, cells], images)?)
    };
    let mut tree = Tree::new(run, &structure)?;
    tree.find_orbits(&check, &mut Limit { work, is_final: &mut || Ok(true) })?;
    run.stage(c"proving")?;
    collect(tree.orbits.firsts().iter().copied())
}
