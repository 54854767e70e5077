//! The paper's step: substitute random numbers for the colours, and multiply.
//!
//! It cannot split too far: the adjacency algebra of the closure holds both factors, and so their
//! product, whose entries are therefore constant on its classes. Which cells take the product in
//! depends only on their vertices' classes.

use std::borrow::Cow;

use rand::Rng;

use super::Candidate;
use super::transposition::mix_in_transposes;
use crate::Result;
use crate::hash::keyed32;
use crate::product::Factor;
use crate::runtime::Run;
use crate::runtime::draws::Draws;
use crate::runtime::memory::{collect, rows_in_order, zeroed};

/// Which rows of the product to compute.
#[derive(Clone, Copy, PartialEq)]
pub enum Which {
    All,
    /// All but those of the largest class. Close to a coherent colouring, they often suffice.
    OfSmallClasses,
}

/// Of the blocks X × Y and Y × X it computes only the one whose rows are the smaller class; the
/// other learns of it by transposition.
pub fn square(run: Run, candidate: &mut Candidate, which: Which, draws: &mut Draws) -> Result<()> {
    reached!(Squaring);
    if which == Which::OfSmallClasses {
        reached!(SmallClasses);
    }
    run.stage(c"squaring")?;
    mix_in_transposes(run, candidate, draws)?;
    let (n, (mut hashes, _)) = (candidate.order(), candidate.take_hashes()?);
    let partition = &candidate.partition;

    let mut sorted = collect(partition.vertices().iter().copied())?;
    sorted.sort_unstable_by_key(|&v| {
        let class = partition.class(v as usize);
        (partition.size(class), class, v)
    });
    let mut position = zeroed::<u32>(n)?;
    (0..).zip(&sorted).for_each(|(index, &v)| position[v as usize] = index);
    let class_start = |u: usize| position[partition.leader(partition.class(u))] as usize;

    let (left_tags, right_tags) =
        (partition.tags(draws.next_u32())?, partition.tags(draws.next_u32())?);
    let substitute = |row: &[u32], tags: &[u32], values: &mut [i16]| {
        vectorized!(run, {
            for (value, (&hash, &tag)) in values.iter_mut().zip(row.iter().zip(tags)) {
                *value = (keyed32(hash, tag) >> 16) as i16;
            }
        })
    };
    let right = Factor::pack(run, (n, n), |index, values| {
        substitute(&hashes[sorted[index] as usize * n..][..n], &right_tags, values)
    })?;

    let skipped = if which == Which::All { 0 } else { partition.largest_size() };
    let (key, mask) = (draws.next_u32(), run.tuning.hash_mask);
    right.multiply(
        run,
        &mut rows_in_order(&mut hashes, n, &sorted[..n - skipped])?,
        |(_, row), values| substitute(row, &left_tags, values),
        |&(u, _)| class_start(u),
        |(u, row), sums| {
            let update =
                |hash: &mut u32, sum: u32| *hash = keyed32(*hash, key).wrapping_add(sum) & mask;
            if partition.len() == 1 {
                vectorized!(
                    run,
                    row.iter_mut().zip(sums).for_each(|(hash, &sum)| update(hash, sum))
                );
            } else {
                let columns = sorted.iter().zip(sums).skip(class_start(*u));
                columns.for_each(|(&v, &sum)| update(&mut row[v as usize], sum));
            }
            Ok(())
        },
    )?;
    drop(right);

    candidate.hashes = Cow::Owned(hashes);
    if candidate.partition.len() > 1 {
        reached!(HalfBlocks);
        mix_in_transposes(run, candidate, draws)?;
    }
    Ok(())
}
