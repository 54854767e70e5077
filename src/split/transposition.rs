//! Mixing each cell with its transpose.
//!
//! It cannot split too far: the transpose of a class of the closure is a class, and the diagonal
//! and the input's colours are unions of classes.

use std::borrow::Cow;

use rand::Rng;

use super::Candidate;
use crate::Result;
use crate::hash::keyed32;
use crate::runtime::Run;
use crate::runtime::draws::Draws;
use crate::runtime::memory::zeroed;

/// The side of a block that is transposed at once: one cache line.
const SIDE: usize = 16;
/// The rows of a task; the columns that it reads span several lines.
const BAND: usize = 64;

/// Also marks the diagonal, and mixes the input in again, which restores whatever collisions lost.
pub fn mix_in_transposes(run: Run, candidate: &mut Candidate, draws: &mut Draws) -> Result<()> {
    if candidate.transposed_in {
        return Ok(());
    }
    let (n, input, mask) = (candidate.order(), candidate.input(), run.tuning.hash_mask);
    let [own_key, mate_key, input_key, diagonal_key] = std::array::from_fn(|_| draws.next_u32());
    let mut mixed = zeroed::<u32>(n * n)?;
    let bands = mixed.chunks_mut(BAND * n).enumerate();
    run.for_each(
        bands,
        4 * BAND * n,
        || zeroed(input.buffer_len()),
        |buffer, (band, rows)| {
            vectorized!(run, transpose_into(&candidate.hashes, n, band * BAND, rows));
            for (u, row) in (band * BAND..).zip(rows.chunks_mut(n)) {
                let sources = candidate.row(u).iter().zip(input.row(u, buffer));
                vectorized!(run, {
                    for (cell, (&own, &color)) in row.iter_mut().zip(sources) {
                        let both = keyed32(own, own_key).wrapping_add(keyed32(*cell, mate_key));
                        *cell = both.wrapping_add(keyed32(color, input_key)) & mask;
                    }
                });
                row[u] = keyed32(row[u], diagonal_key) & mask;
            }
            Ok(())
        },
    )?;
    candidate.hashes = Cow::Owned(mixed);
    candidate.transposed_in = true;
    Ok(())
}

/// Fills `rows` with the columns of `matrix` from `first` on.
#[inline(always)]
fn transpose_into(matrix: &[u32], n: usize, first: usize, rows: &mut [u32]) {
    let height = rows.len() / n;
    // A private copy avoids the cache conflicts of strides that are powers of two.
    let mut block = [[0; BAND]; SIDE];
    for start in (0..n).step_by(SIDE) {
        let width = SIDE.min(n - start);
        for (line, source) in block.iter_mut().zip(matrix[start * n..].chunks(n)) {
            line[..height].copy_from_slice(&source[first..first + height]);
        }
        for (index, row) in rows.chunks_mut(n).enumerate().take(BAND) {
            for (cell, line) in row[start..start + width].iter_mut().zip(&block) {
                *cell = line[index];
            }
        }
    }
}
