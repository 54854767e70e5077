//! Walking a sparse relation: it does at once what log₂(diameter) squarings would.
//!
//! It cannot split too far. Put the values from all sources in a matrix. Each level of the search,
//! and each sweep, multiplies that matrix by the matrix of the arcs' weights, and then applies one
//! function to every entry. The closure's adjacency algebra is closed under both. For this, every
//! source gets the same number of sweeps.

use std::borrow::Cow;

use rand::Rng;

use super::Candidate;
use super::arcs::Arcs;
pub use super::arcs::Choice;
use super::search::{LANES, Search};
use crate::Result;
use crate::hash::keyed32;
use crate::product::cell_cost;
use crate::runtime::Run;
use crate::runtime::draws::Draws;
use crate::runtime::memory::{collect, rows_in_order, zeroed};
use crate::tuning::{ARC_COST, ROUND_COST_PER_CELL, SWEEP_SHARE, VERTEX_COST};

/// Walks if that promises to pay, and says whether it did.
pub fn walk(
    run: Run,
    candidate: &mut Candidate,
    choice: Choice,
    draws: &mut Draws,
) -> Result<bool> {
    let n = candidate.order();
    if n < run.tuning.walk_order {
        return Ok(false);
    }
    let Some(arcs) = Arcs::select(run, candidate, choice, draws.next_u32())? else {
        return Ok(false);
    };
    run.stage(c"walking")?;
    let (tags, sources) = (candidate.partition.tags(draws.next_u32())?, arcs.clustered(LANES)?);
    let Some(plan) = Plan::try_out(run, candidate, &arcs, &tags, &sources)? else {
        return Ok(false);
    };
    reached!(Walk);

    let (key, mask) = (draws.next_u32(), run.tuning.hash_mask);
    let (mut hashes, input) = candidate.take_hashes()?;
    let mut rows = rows_in_order(&mut hashes, n, &sources)?;
    let batches = rows.chunks_mut(LANES).zip(sources.chunks(LANES));
    run.for_each(
        batches,
        plan.batch_cost,
        || Search::new(n),
        |search, (rows, sources)| {
            vectorized!(run, search.search(&arcs, &tags, sources));
            for _ in 0..plan.sweeps {
                reached!(Sweep);
                run.tick()?;
                vectorized!(run, search.sweep(&arcs, &tags));
            }
            // So many vertices' values stay in the first-level cache while each lane is read off.
            const CHUNK: usize = 256;
            let mut lane_values = [0; CHUNK];
            for (start, values) in (0..).step_by(CHUNK).zip(search.values().chunks(CHUNK)) {
                for (lane, (u, row)) in rows.iter_mut().enumerate().take(LANES) {
                    let row = &mut row[start..start + values.len()];
                    if let Some(input) = input {
                        row.copy_from_slice(&input[*u * n + start..][..values.len()]);
                    }
                    lane_values
                        .iter_mut()
                        .zip(values)
                        .for_each(|(slot, lanes)| *slot = lanes[lane]);
                    vectorized!(run, {
                        for (hash, &value) in row.iter_mut().zip(&lane_values) {
                            *hash = keyed32(*hash, key).wrapping_add(value) & mask;
                        }
                    });
                }
            }
            Ok(())
        },
    )?;
    candidate.hashes = Cow::Owned(hashes);
    Ok(true)
}

struct Plan {
    sweeps: usize,
    batch_cost: usize,
}

impl Plan {
    /// Runs one batch to learn what all would cost, and how many sweeps still split something.
    fn try_out(
        run: Run,
        candidate: &Candidate,
        arcs: &Arcs,
        tags: &[u32],
        sources: &[u32],
    ) -> Result<Option<Self>> {
        let n = sources.len();
        let batch = &sources[n / LANES / 2 * LANES..];
        let batch = &batch[..LANES.min(batch.len())];
        let mut search = Search::new(n)?;
        let effort = vectorized!(run, search.search(arcs, tags, batch));

        let squaring = (LANES * n * (cell_cost(run, n) + ROUND_COST_PER_CELL)) as f64;
        // At depth 2 a walk sees less than one squaring does.
        let saved = (effort.depth as f64).log2() - 0.75;
        if effort.depth < 2 || effort.cost as f64 > run.tuning.walk_share * saved * squaring {
            return Ok(None);
        }

        let sweep_cost = (n * VERTEX_COST + arcs.count() * ARC_COST) / 2;
        let affordable = (SWEEP_SHARE * squaring) as usize / sweep_cost;
        let old_colors = |u: u32| candidate.row(u as usize).iter().zip(tags);
        let lanes = collect((0..batch.len()).step_by(LANES / 3))?;
        let mut colors = zeroed::<u32>(n)?;
        let mut count_colors = |search: &Search| {
            lanes.iter().fold(0, |count, &lane| {
                let cells = old_colors(batch[lane]).zip(search.values());
                for (color, ((&hash, &tag), values)) in colors.iter_mut().zip(cells) {
                    *color = keyed32(hash, tag) ^ values[lane];
                }
                colors.sort_unstable();
                count + colors.chunk_by(u32::eq).count()
            })
        };
        let (mut sweeps, mut count) = (0, count_colors(&search));
        while sweeps < affordable {
            run.tick()?;
            vectorized!(run, search.sweep(arcs, tags));
            let before = std::mem::replace(&mut count, count_colors(&search));
            if count <= before {
                break;
            }
            sweeps += 1;
        }
        Ok(Some(Self { sweeps, batch_cost: effort.cost + sweeps * sweep_cost + 2 * LANES * n }))
    }
}
