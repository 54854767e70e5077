//! Looking briefly for automorphisms of the input. With large orbits, one row for each will do.
//!
//! Each is checked on the input exactly. On the way the vertices are refined along the input's arcs,
//! which is colour refinement and so cannot split too far.

use std::borrow::Cow;

use super::Candidate;
use crate::input::restriction::find_moved_cell;
use crate::runtime::Run;
use crate::runtime::draws::Draws;
use crate::runtime::memory::collect;
use crate::search::dense::Dense;
use crate::search::layers::Layers;
use crate::search::sparse::{Sparse, guess_background, seems_sparse};
use crate::search::{Check, Tree};
use crate::tuning::SPARSE_SAMPLING_SHARE;
use crate::{Group, Result};

/// Whether the candidate is the whole input, and its vertex classes leave room for large orbits.
pub fn is_promising(run: Run, candidate: &Candidate) -> bool {
    candidate.input().is_whole()
        && candidate.partition.len() * run.tuning.small_orbit <= candidate.order()
}

/// The outcome of a look at a sparse input.
pub enum Look {
    NotSparse,
    Found(Option<Group>),
}

/// The candidate is the whole input. If that is sparse, its vertex classes are made stable, and the
/// look then takes about `work` cycles at most.
pub fn in_sparse_input(
    run: Run,
    candidate: &mut Candidate,
    work: usize,
    draws: &mut Draws,
) -> Result<Look> {
    let (n, partition) = (candidate.order(), candidate.partition.duplicate()?);
    let (matrices, vertices) =
        (collect([candidate.input.cells()])?, collect([partition.classes()])?);
    let layers = Layers { order: n, matrices, vertices };
    let background = guess_background(&layers)?;
    let most = (SPARSE_SAMPLING_SHARE * (n * n) as f64) as usize;
    if !seems_sparse(&layers, &background, SPARSE_SAMPLING_SHARE) {
        return Ok(Look::NotSparse);
    }
    run.stage(c"refining vertices")?;
    let Some(sparse) = Sparse::new(run, &layers, &background, most)? else {
        return Ok(Look::NotSparse);
    };
    let tree = Tree::new(run, &sparse)?;
    candidate.partition = partition.refined(|v| tree.cell_of(v))?;
    if !is_promising(run, candidate) {
        return Ok(Look::Found(None));
    }
    run.stage(c"seeking automorphisms")?;
    let check = |images: &[u32]| Ok(sparse.maps([&layers, &layers], images));
    sample(run, tree, &check, work, draws).map(Look::Found)
}

/// The same by whole rows. The candidate's vertex classes are stable.
pub fn in_dense_input(
    run: Run,
    candidate: &Candidate,
    work: usize,
    draws: &mut Draws,
) -> Result<Option<Group>> {
    run.stage(c"seeking automorphisms")?;
    let keys = collect(candidate.partition.classes().iter().copied())?;
    let dense = Dense { cells: Cow::Borrowed(&*candidate.hashes), keys };
    let check = |images: &[u32]| Ok(find_moved_cell(run, candidate.input, images)?.is_none());
    sample(run, Tree::of_equitable(run, &dense)?, &check, work, draws)
}

fn sample(
    run: Run,
    mut tree: Tree,
    check: Check,
    work: usize,
    draws: &mut Draws,
) -> Result<Option<Group>> {
    tree.sample(check, work, draws)?;
    let firsts = tree.orbits.firsts();
    let orbits = firsts.iter().zip(0..).filter(|&(&first, v)| first == v).count();
    let are_large = orbits < firsts.len() && orbits * run.tuning.small_orbit <= firsts.len();
    are_large.then(|| Group::grown(run, firsts.len(), &tree.generators.images)).transpose()
}
