//! Products in doubles, by `matrixmultiply`: the published method's.

use crate::Result;
use crate::runtime::Run;
use crate::runtime::memory::with_capacity;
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
