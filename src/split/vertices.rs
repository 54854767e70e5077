//! Colour refinement of the vertices.
//!
//! It cannot split too far: the rows of one fibre hold each class of the closure equally often, so
//! they have the same sum of any function of the classes.

use rand::Rng;

use super::Candidate;
use crate::Result;
use crate::hash::keyed32;
use crate::runtime::draws::Draws;
use crate::runtime::memory::zeroed;
use crate::runtime::{Run, no_scratch};
use crate::tuning::FAST_GROWTH;

/// Refines until a pass splits nothing, and then returns true, or until `patience` passes have
/// split only a little.
pub fn refine(
    run: Run,
    candidate: &mut Candidate,
    mut patience: usize,
    draws: &mut Draws,
) -> Result<bool> {
    run.stage(c"refining vertices")?;
    let n = candidate.order();
    let mut sums = zeroed::<u32>(n)?;
    while !candidate.partition.is_discrete() {
        if patience == 0 {
            return Ok(false);
        }
        let partition = &candidate.partition;
        let (tags, key) = (partition.tags(draws.next_u32())?, draws.next_u32());
        run.for_each(sums.iter_mut().enumerate(), n, no_scratch, |(), (u, sum)| {
            if partition.size(partition.class(u)) > 1 {
                let row = candidate.row(u);
                let terms = row.iter().zip(&tags).map(|(&hash, &tag)| keyed32(hash, tag));
                let total = vectorized!(run, terms.fold(keyed32(row[u], key), u32::wrapping_add));
                *sum = total & run.tuning.hash_mask;
            }
            Ok(())
        })?;
        if (0..n).all(|v| sums[v] == sums[partition.leader(partition.class(v))]) {
            break;
        }
        let refined = partition.refined(|v| sums[v])?;
        patience -= usize::from((refined.len() as f64) < FAST_GROWTH * partition.len() as f64);
        candidate.partition = refined;
    }
    Ok(true)
}
