//! Freivalds's test that X·Yᵀ = T, modulo 2^32, in several independent trials at once.
//!
//! The three matrices are given by one value for each class, and the vector z by one for each
//! vertex. Each lane is a trial.

use super::labels::Labels;
use crate::Result;
use crate::runtime::memory::zeroed;
use crate::runtime::{Run, no_scratch};

/// One value for each of `L` trials.
pub type Lanes<const L: usize> = [u32; L];

/// A table's entry: a value for each trial, perhaps stored narrowly.
pub trait Entry<const L: usize>: Copy + Sync {
    fn lanes(self) -> Lanes<L>;
}

impl<const L: usize> Entry<L> for [u32; L] {
    #[inline(always)]
    fn lanes(self) -> Lanes<L> {
        self
    }
}

impl<const L: usize> Entry<L> for [i16; L] {
    #[inline(always)]
    fn lanes(self) -> Lanes<L> {
        std::array::from_fn(|lane| i32::from(self[lane]) as u32)
    }
}

#[inline(always)]
pub fn add_product<const L: usize>(sum: Lanes<L>, a: impl Entry<L>, b: impl Entry<L>) -> Lanes<L> {
    let (a, b) = (a.lanes(), b.lanes());
    std::array::from_fn(|lane| sum[lane].wrapping_add(a[lane].wrapping_mul(b[lane])))
}

/// The first row in which X·(Yᵀ·z) and T·z differ in some trial.
pub fn find_flawed_row<const L: usize>(
    run: Run,
    labels: &Labels,
    [x, y]: [&[[i16; L]]; 2],
    t: &[Lanes<L>],
    z: &[Lanes<L>],
) -> Result<Option<usize>> {
    let (n, yz) = (labels.order(), column_sums(run, labels, y, z)?);
    run.find_map(0..n, 3 * n, no_scratch, |(), u| {
        let (x, t) = (labels.table_for_row(x, u), labels.table_for_row(t, u));
        let (mut left, mut right) = ([0; L], [0; L]);
        vectorized!(run, {
            for (&label, (&yz, &z)) in labels.row(u).iter().zip(yz.iter().zip(z)) {
                left = add_product(left, x[usize::from(label)], yz);
                right = add_product(right, t[usize::from(label)], z);
            }
        });
        Ok((left != right).then_some(u))
    })
}

/// Yᵀ·z. Each thread sums a block of rows, and the blocks are added at the end.
fn column_sums<const L: usize>(
    run: Run,
    labels: &Labels,
    y: &[[i16; L]],
    z: &[Lanes<L>],
) -> Result<Vec<Lanes<L>>> {
    let n = labels.order();
    let height = n.div_ceil(run.workers(n, 2 * n)).next_multiple_of(2);
    let mut sums = zeroed::<Lanes<L>>(n.div_ceil(height) * n)?;
    run.for_each(
        sums.chunks_mut(n).enumerate(),
        2 * n * height,
        no_scratch,
        |(), (block, sums)| {
            // Two rows at a time halve the traffic to `sums`; a last odd row is paired with zero.
            for v in (block * height..n.min((block + 1) * height)).step_by(2) {
                if v % 64 == 0 {
                    run.tick()?;
                }
                let (next, next_z) = if v + 1 < n { (v + 1, z[v + 1]) } else { (v, [0; L]) };
                let (y, next_y, z) =
                    (labels.table_for_row(y, v), labels.table_for_row(y, next), z[v]);
                vectorized!(run, {
                    for (sum, (&a, &b)) in
                        sums.iter_mut().zip(labels.row(v).iter().zip(labels.row(next)))
                    {
                        *sum = add_product(
                            add_product(*sum, y[usize::from(a)], z),
                            next_y[usize::from(b)],
                            next_z,
                        );
                    }
                });
            }
            Ok(())
        },
    )?;
    let (total, others) = sums.split_at_mut(n);
    for block in others.chunks(n) {
        total
            .iter_mut()
            .zip(block)
            .for_each(|(sum, &part)| *sum = add_product(*sum, part, [1u32; L]));
    }
    sums.truncate(n);
    Ok(sums)
}
