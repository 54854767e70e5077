//! The integer product L·Rᵀ: 16-bit factors, and sums that wrap at 32 bits.
//!
//! Every kernel gives exactly the same sums. Neither L nor the product is ever stored whole: the
//! caller fills in a row of L when asked, and takes the row of the product soon after.

pub mod doubles;
mod kernel;
mod pack;
mod panel;

use crate::Result;
use crate::runtime::Run;
use crate::runtime::memory::{Aligned, zeroed};
use crate::tuning::PANEL_ROWS;
use pack::{Pair, pack_strip};
use panel::{Panel, Shape};

/// The right factor, packed for a kernel.
pub struct Factor {
    packed: Aligned<Pair>,
    rows: usize,
    /// The length of a row.
    depth: usize,
}

/// The cost in cycles of one cell of a product whose factors have rows of length `depth`.
pub fn cell_cost(run: Run, depth: usize) -> usize {
    depth.div_ceil(Shape::of(run.cpu).products_per_cycle)
}

impl Factor {
    /// `fill(i, row)` writes row `i`. Neither dimension may be 0.
    pub fn pack(
        run: Run,
        (rows, depth): (usize, usize),
        fill: impl Fn(usize, &mut [i16]) + Sync,
    ) -> Result<Self> {
        let height = Shape::of(run.cpu).columns;
        let strip_len = height * depth.div_ceil(2);
        let mut packed = Aligned::zeroed(rows.div_ceil(height) * strip_len)?;
        let strips = packed.chunks_mut(strip_len).enumerate();
        run.for_each(
            strips,
            4 * strip_len,
            || zeroed(strip_len),
            |plain, (index, strip)| {
                let rows = index * height..rows.min((index + 1) * height);
                pack_strip(strip, plain, depth, rows, &fill);
                Ok(())
            },
        )?;
        Ok(Self { packed, rows, depth })
    }

    /// Multiplies by one row of L for each item. `fill` writes the item's row of L, and `take` gets
    /// its row of the product, which has a meaning only from `first_column(item)` on. That column
    /// must not decrease from one item to the next.
    pub fn multiply<T: Send>(
        &self,
        run: Run,
        items: &mut [T],
        fill: impl Fn(&T, &mut [i16]) + Sync,
        first_column: impl Fn(&T) -> usize + Sync,
        take: impl Fn(&mut T, &[u32]) -> Result<()> + Sync,
    ) -> Result<()> {
        let shape = Shape::of(run.cpu);
        let row_cost = self.rows * (cell_cost(run, self.depth) + 2);
        // Several panels for each thread even out their loads, and bound their buffers.
        let workers = run.workers(items.len(), row_cost);
        let panels = if workers == 1 { 4 } else { 4 * workers };
        let height = items.len().div_ceil(panels).clamp(1, PANEL_ROWS).next_multiple_of(shape.rows);
        let pairs = self.depth.div_ceil(2);
        // A line of padding keeps the rows of a tile in different cache sets.
        let stride = self.rows.next_multiple_of(shape.columns.max(16)) + 16;

        let scratch = || {
            let plain = zeroed::<Pair>(shape.rows * pairs)?;
            Ok((plain, Aligned::zeroed(height * pairs)?, Aligned::zeroed(height * stride)?))
        };
        run.for_each(items.chunks_mut(height), height * row_cost, scratch, |scratch, items| {
            let (plain, left, sums) = scratch;
            let rows = items.len().next_multiple_of(shape.rows);
            let (left, sums) = (&mut left[..rows * pairs], &mut sums[..rows * stride]);
            for (strip, items) in left.chunks_mut(shape.rows * pairs).zip(items.chunks(shape.rows))
            {
                pack_strip(strip, plain, self.depth, items.iter(), &fill);
            }
            sums.fill(0);
            let columns = first_column(&items[0])..self.rows;
            let panel = Panel { left, right: &self.packed, pairs, columns, sums, stride };
            kernel::multiply(run, panel)?;
            let mut rows = items.iter_mut().zip(sums.chunks(stride));
            rows.try_for_each(|(item, sums)| take(item, &sums[..self.rows]))
        })
    }
}
