//! The blocking loops and the register tile, written once for all instruction sets.

use crate::Result;
use crate::product::pack::Pair;
use crate::product::panel::{Panel, Shape};
use crate::runtime::Run;

/// The rows of a tile.
pub const ROWS: usize = 6;
/// The values in a cache line, of either factor's pairs or of the sums.
const LINE: usize = 16;

/// A register of 32-bit sums. Each method needs a processor with its instructions; `load` and
/// `add_to` also need `LANES` values at the pointer.
pub trait Vector: Copy {
    /// A pair of factors for each lane.
    type Pairs: Copy;

    const LANES: usize;
    const SHAPE: Shape;
    /// The pairs in a block of the depth loop: so many of a right strip fit the first-level cache.
    const BLOCK_PAIRS: usize;

    unsafe fn zero() -> Self;
    unsafe fn splat(pair: Pair) -> Self::Pairs;
    unsafe fn load(pairs: *const Pair) -> Self::Pairs;
    /// Adds to each lane the dot product of the pairs in that lane of `a` and `b`, wrapping.
    unsafe fn add_dot(self, a: Self::Pairs, b: Self::Pairs) -> Self;
    unsafe fn add_to(self, sums: *mut u32);
}

/// The processor must have `V`'s instructions. A tile is `WIDTH` registers wide.
#[inline(always)]
pub unsafe fn multiply<V: Vector, const WIDTH: usize>(run: Run, panel: Panel) -> Result<()> {
    const { assert!(V::SHAPE.rows == ROWS && V::SHAPE.columns == WIDTH * V::LANES) };
    let Panel { left, right, pairs, columns, sums, stride } = panel;
    let width = V::SHAPE.columns;
    let tiles = left.len() / (ROWS * pairs);
    for start in (0..pairs).step_by(V::BLOCK_PAIRS) {
        run.tick()?;
        let depth = V::BLOCK_PAIRS.min(pairs - start);
        let lines_per_tile = (depth * width / LINE).div_ceil(tiles);
        for strip in columns.start / width..columns.end.div_ceil(width) {
            let block = &right[(strip * pairs + start) * width..][..depth * width];
            // The next block comes from far away; each tile fetches its share.
            let mut ahead = block.as_ptr().wrapping_add(pairs * width);
            for tile in 0..tiles {
                let left = &left[(tile * pairs + start) * ROWS..][..depth * ROWS];
                let sums = &mut sums[tile * ROWS * stride + strip * width..];
                for _ in 0..lines_per_tile {
                    prefetch(ahead.cast(), Cache::Second);
                    ahead = ahead.wrapping_add(LINE);
                }
                // SAFETY: the caller's promise.
                unsafe { add_tile::<V, WIDTH>(left, block, sums, stride) };
            }
        }
    }
    Ok(())
}

/// The processor must have `V`'s instructions.
#[inline(always)]
unsafe fn add_tile<V: Vector, const WIDTH: usize>(
    left: &[Pair],
    right: &[Pair],
    sums: &mut [u32],
    stride: usize,
) {
    let width = WIDTH * V::LANES;
    assert!((ROWS - 1) * stride + width <= sums.len());
    let sums = sums.as_mut_ptr();
    // SAFETY: the instructions are the caller's promise. Loads stay within a chunk of `right`, and
    // the assertion keeps the tile within `sums`.
    unsafe {
        for row in 0..ROWS {
            for line in 0..width / LINE {
                prefetch(sums.add(row * stride + line * LINE).cast(), Cache::First);
            }
        }
        let mut tile = [[V::zero(); WIDTH]; ROWS];
        for (left, right) in left.chunks_exact(ROWS).zip(right.chunks_exact(width)) {
            let mut columns = [V::splat([0, 0]); WIDTH];
            for (index, column) in columns.iter_mut().enumerate() {
                *column = V::load(right.as_ptr().add(index * V::LANES));
            }
            for (row, &pair) in tile.iter_mut().zip(left) {
                let pair = V::splat(pair);
                for (sum, &column) in row.iter_mut().zip(&columns) {
                    *sum = sum.add_dot(pair, column);
                }
            }
        }
        for (row, vectors) in tile.iter().enumerate() {
            for (index, vector) in vectors.iter().enumerate() {
                vector.add_to(sums.add(row * stride + index * V::LANES));
            }
        }
    }
}

enum Cache {
    First,
    Second,
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn prefetch(line: *const i8, cache: Cache) {
    use std::arch::x86_64::{_MM_HINT_T0, _MM_HINT_T1, _mm_prefetch};
    // SAFETY: a prefetch never faults.
    unsafe {
        match cache {
            Cache::First => _mm_prefetch::<_MM_HINT_T0>(line),
            Cache::Second => _mm_prefetch::<_MM_HINT_T1>(line),
        }
    }
}

/// Stable Rust has no prefetch for other processors.
#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
fn prefetch(_: *const i8, _: Cache) {}
