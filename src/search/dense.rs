//! A structure whose weights are whole rows of a matrix.

use std::borrow::Cow;

use super::{Cells, Structure};
use crate::Result;
use crate::hash::keyed32;
use crate::runtime::Run;
use crate::runtime::memory::collect;

/// Weighs by the cells from the splitter. If a cell's value does not decide that of its transpose,
/// refinement is weaker, and no less sound.
pub struct Dense<'a, T: Copy> {
    pub cells: Cow<'a, [T]>,
    pub keys: Vec<u32>,
}

impl<T: Copy + Into<u32> + PartialEq> Dense<'_, T> {
    #[inline(always)]
    fn row(&self, u: u32) -> &[T] {
        &self.cells[u as usize * self.keys.len()..][..self.keys.len()]
    }
}

impl<T: Copy + Into<u32> + PartialEq> Structure for Dense<'_, T> {
    fn vertex_count(&self) -> usize {
        self.keys.len()
    }

    fn keys(&self) -> &[u32] {
        &self.keys
    }

    fn weigh(&self, run: Run, splitter: &[u32], cells: &mut Cells) -> usize {
        let sums = cells.all_sums();
        vectorized!(run, {
            // Once the call is cancelled, the weights no longer matter.
            let rows = (1..).zip(splitter).take_while(|row| run.tick_at(row.0 << 6).is_ok());
            for (_, &u) in rows {
                for (sum, &value) in sums.iter_mut().zip(self.row(u)) {
                    *sum = sum.wrapping_add(keyed32(value.into(), 0x5bd1_e995));
                }
            }
        });
        splitter.len() * self.keys.len() / 2
    }

    fn is_linked(&self, splitter: &[u32], v: usize) -> bool {
        let mut values = splitter.iter().filter(|&&u| u as usize != v).map(|&u| self.row(u)[v]);
        values.next().is_some_and(|first| values.any(|value| value != first))
    }
}

/// Whether a permutation takes one matrix to another. If they are the same, the cost is n for each
/// vertex that it moves.
pub fn maps<T: Copy + PartialEq>(run: Run, [from, to]: [&[T]; 2], images: &[u32]) -> Result<bool> {
    let (n, is_same) = (images.len(), std::ptr::eq(from, to));
    let moved = collect((0..n).filter(|&v| !is_same || images[v] as usize != v))?;
    // The moved rows come first: a wrong guess nearly always fails there.
    for (step, &u) in moved.iter().enumerate() {
        run.tick_at(step << 8)?;
        let (row, image) = (&from[u * n..][..n], &to[images[u] as usize * n..][..n]);
        if !row.iter().zip(images).fold(true, |all, (&x, &v)| all & (x == image[v as usize])) {
            return Ok(false);
        }
    }
    for u in (0..n).filter(|&u| is_same && images[u] as usize == u) {
        run.tick_at(u << 8)?;
        let row = &from[u * n..][..n];
        if moved.iter().any(|&v| row[v] != row[images[v] as usize]) {
            return Ok(false);
        }
    }
    Ok(true)
}
