//! Products in doubles, by `matrixmultiply`: the portable kernel, and the published method's.

use super::pack::Pair;
use super::panel::Panel;
use crate::Result;
use crate::runtime::Run;
use crate::runtime::memory::{with_capacity, zeroed};
use crate::runtime::system::address_space_is_capped;

/// The most columns, and the greatest depth, of one call to `matrixmultiply`.
pub const BLOCK: usize = 256;

/// `matrixmultiply` aborts if it cannot allocate its buffer. `multiply_add` first makes sure that
/// it can, which holds only if no other thread of ours allocates in between.
pub fn guarded(run: Run) -> Run {
    if run.threads > 1 && address_space_is_capped() { run.serial() } else { run }
}

/// A matrix of doubles within a slice: the distances between its rows and between its columns.
pub type Strided<T> = (T, [usize; 2]);

/// Adds to `sums` the product of an m × k and a k × n matrix, where k and n are at most `BLOCK`.
pub fn multiply_add(
    [m, k, n]: [usize; 3],
    (left, a): Strided<&[f64]>,
    (right, b): Strided<&[f64]>,
    (sums, stride): (&mut [f64], usize),
) -> Result<()> {
    let fits = |len, rows: usize, columns: usize, [down, across]: [usize; 2]| {
        rows > 0 && columns > 0 && (rows - 1) * down + (columns - 1) * across < len
    };
    assert!(fits(left.len(), m, k, a) && fits(right.len(), k, n, b));
    assert!(fits(sums.len(), m, n, [stride, 1]) && n <= stride);

    // Its buffer holds a block of each factor; the rest is for the allocator's own padding.
    const SLACK: usize = 1 << 18;
    drop(std::hint::black_box(with_capacity::<u8>(16 * k * (n + 128) + SLACK)?));
    let [a, b] = [a, b].map(|strides| strides.map(|stride| stride as isize));
    let (left, right, sums) = (left.as_ptr(), right.as_ptr(), sums.as_mut_ptr());
    // SAFETY: the three matrices lie within their slices, and the rows of `sums` are disjoint.
    unsafe {
        let stride = stride as isize;
        matrixmultiply::dgemm(
            m, k, n, 1.0, left, a[0], a[1], right, b[0], b[1], 1.0, sums, stride, 1,
        )
    };
    Ok(())
}

/// Blocks of a 16-bit product as doubles. Sums stay below 2^30 · 2^16, so they are exact.
pub struct Blocks {
    left: Vec<f64>,
    right: Vec<f64>,
    sums: Vec<f64>,
}

impl Blocks {
    pub fn new(rows: usize, columns: usize, pairs: usize) -> Result<Self> {
        let (depth, columns) = (BLOCK.min(2 * pairs), BLOCK.min(columns));
        Ok(Self {
            left: zeroed(rows * depth)?,
            right: zeroed(columns * depth)?,
            sums: zeroed(rows * columns)?,
        })
    }

    /// The panel's strips hold one row each.
    pub fn multiply(&mut self, run: Run, panel: Panel) -> Result<()> {
        let (pairs, rows) = (panel.pairs, panel.left.len() / panel.pairs);
        for first in panel.columns.clone().step_by(BLOCK) {
            let width = BLOCK.min(panel.columns.end - first);
            let sums = &mut self.sums[..rows * width];
            sums.fill(0.0);
            for start in (0..2 * pairs).step_by(BLOCK) {
                run.tick()?;
                let depth = BLOCK.min(2 * pairs - start);
                let widen = |packed: &[Pair], block: &mut [f64]| {
                    for (row, wide) in packed.chunks(pairs).zip(block.chunks_mut(depth)) {
                        let values = &row.as_flattened()[start..];
                        wide.iter_mut().zip(values).for_each(|(wide, &x)| *wide = f64::from(x));
                    }
                };
                widen(panel.left, &mut self.left);
                widen(&panel.right[first * pairs..][..width * pairs], &mut self.right);
                let (left, right) = ((&*self.left, [depth, 1]), (&*self.right, [1, depth]));
                multiply_add([rows, depth, width], left, right, (sums, width))?;
            }
            for (row, wide) in panel.sums.chunks_mut(panel.stride).zip(sums.chunks(width)) {
                row[first..].iter_mut().zip(wide).for_each(|(sum, &x)| *sum = x as i64 as u32);
            }
        }
        Ok(())
    }
}
