//! Freivalds's test that X·Yᵀ = T, modulo 2^32, in one trial or in several at once.
//!
//! The three matrices are given by one value for each class, and the vector z by one for each
//! vertex.

use super::labels::Labels;
use crate::Result;
use crate::runtime::lanes::{Eight, Lanes};
use crate::runtime::memory::{collect, filled, zeroed};
use crate::runtime::{Run, no_scratch};

/// Arithmetic on one value for each of `N` trials.
pub trait Trials<const N: usize>: Copy + Sync {
    type Sum: Copy;

    fn of(self, value: &[u32; N]) -> Self::Sum;
    fn of_factor(self, factor: &[i16; N]) -> Self::Sum;
    fn plus_product(self, sum: Self::Sum, a: Self::Sum, b: Self::Sum) -> Self::Sum;
    fn values(self, sum: Self::Sum) -> [u32; N];
}

#[derive(Clone, Copy)]
pub struct Single;

impl Trials<1> for Single {
    type Sum = u32;

    #[inline(always)]
    fn of(self, value: &[u32; 1]) -> u32 {
        value[0]
    }

    #[inline(always)]
    fn of_factor(self, factor: &[i16; 1]) -> u32 {
        i32::from(factor[0]) as u32
    }

    #[inline(always)]
    fn plus_product(self, sum: u32, a: u32, b: u32) -> u32 {
        sum.wrapping_add(a.wrapping_mul(b))
    }

    #[inline(always)]
    fn values(self, sum: u32) -> [u32; 1] {
        [sum]
    }
}

impl<L: Lanes + Sync> Trials<8> for L {
    type Sum = L::Vector;

    #[inline(always)]
    fn of(self, value: &Eight) -> L::Vector {
        self.load(value)
    }

    #[inline(always)]
    fn of_factor(self, factor: &[i16; 8]) -> L::Vector {
        self.widen(factor)
    }

    #[inline(always)]
    fn plus_product(self, sum: L::Vector, a: L::Vector, b: L::Vector) -> L::Vector {
        self.add_product(sum, a, b)
    }

    #[inline(always)]
    fn values(self, sum: L::Vector) -> Eight {
        self.store(sum)
    }
}

/// The rows in which X·(Yᵀ·z) and T·z differ in some trial.
pub fn flawed_rows<const N: usize>(
    run: Run,
    trials: impl Trials<N>,
    labels: &Labels,
    [x, y]: [&[[i16; N]]; 2],
    [t, z]: [&[[u32; N]]; 2],
) -> Result<Vec<u32>> {
    let (n, yz) = (labels.order(), column_sums(run, trials, labels, y, z)?);
    let mut is_flawed = filled(n, false)?;
    run.for_each(is_flawed.iter_mut().enumerate(), 3 * n, no_scratch, |(), (u, is_flawed)| {
        let (x, t) = (labels.table_for_row(x, u), labels.table_for_row(t, u));
        *is_flawed = vectorized!(run, {
            let (t, [mut left, mut right]) = (&t[..x.len()], [trials.of(&[0; N]); 2]);
            for (&label, (yz, z)) in labels.row(u).iter().zip(yz.iter().zip(z)) {
                left = trials.plus_product(
                    left,
                    trials.of_factor(&x[usize::from(label)]),
                    trials.of(yz),
                );
                right = trials.plus_product(right, trials.of(&t[usize::from(label)]), trials.of(z));
            }
            trials.values(left) != trials.values(right)
        });
        Ok(())
    })?;
    collect((0..n as u32).filter(|&u| is_flawed[u as usize]))
}

/// Yᵀ·z. Each thread sums a block of rows, and the blocks are added at the end.
fn column_sums<const N: usize>(
    run: Run,
    trials: impl Trials<N>,
    labels: &Labels,
    y: &[[i16; N]],
    z: &[[u32; N]],
) -> Result<Vec<[u32; N]>> {
    /// Taking several rows at a time cuts the traffic to the sums.
    const GROUP: usize = 4;
    let n = labels.order();
    let height = n.div_ceil(run.workers(n, 2 * n)).next_multiple_of(GROUP);
    let mut sums = zeroed::<[u32; N]>(n.div_ceil(height) * n)?;
    let blocks = sums.chunks_mut(n).enumerate();
    run.for_each(blocks, 2 * n * height, no_scratch, |(), (block, sums)| {
        for first in (block * height..n.min((block + 1) * height)).step_by(GROUP) {
            run.tick()?;
            // Rows past the end repeat the last one, with a weight of zero.
            let rows: [_; GROUP] = std::array::from_fn(|index| {
                let v = (first + index).min(n - 1);
                (
                    labels.row(v),
                    labels.table_for_row(y, v),
                    *z.get(first + index).unwrap_or(&[0; N]),
                )
            });
            vectorized!(run, add_rows(trials, rows, sums));
        }
        Ok(())
    })?;
    let (total, others) = sums.split_at_mut(n);
    for block in others.chunks(n) {
        let parts = total.as_flattened_mut().iter_mut().zip(block.as_flattened());
        parts.for_each(|(sum, &part)| *sum = sum.wrapping_add(part));
    }
    sums.truncate(n);
    Ok(sums)
}

/// A row's labels, its table of y, and its z.
type WeightedRow<'a, const N: usize> = (&'a [u16], &'a [[i16; N]], [u32; N]);

#[inline(always)]
fn add_rows<const N: usize>(
    trials: impl Trials<N>,
    [a, b, c, d]: [WeightedRow<N>; 4],
    sums: &mut [[u32; N]],
) {
    let n = sums.len();
    let rows = [
        (&a.0[..n], a.1, trials.of(&a.2)),
        (&b.0[..n], b.1, trials.of(&b.2)),
        (&c.0[..n], c.1, trials.of(&c.2)),
        (&d.0[..n], d.1, trials.of(&d.2)),
    ];
    for (w, slot) in sums.iter_mut().enumerate() {
        let mut sum = trials.of(slot);
        for (labels, y, z) in rows {
            sum = trials.plus_product(sum, trials.of_factor(&y[usize::from(labels[w])]), z);
        }
        *slot = trials.values(sum);
    }
}
