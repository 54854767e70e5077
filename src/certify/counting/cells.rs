//! Comparing the counts of given cells, in a colouring that may be stored by rows.

use crate::Result;
use crate::input::rows::Rows;
use crate::runtime::memory::{collect, zeroed};
use crate::runtime::{Run, gather};

pub type CellPair = [(usize, usize); 2];

/// The first pair of cells that differ in a count. All lie in the rows of roots.
pub fn first_unlike(
    run: Run,
    labels: Rows,
    pairs: impl ExactSizeIterator<Item = CellPair> + Send,
) -> Result<Option<CellPair>> {
    let n = labels.order();
    let scratch = || Ok((labels.reader()?, Counts::new(n)?, Counts::new(n)?));
    run.find_map(pairs, 40 * n, scratch, |(reader, model, other), pair| {
        for (counts, (u, v)) in [&mut *model, &mut *other].into_iter().zip(pair) {
            if counts.cell != Some((u, v)) {
                counts.count((u, v), labels.root_row(u), reader.row(v));
            }
        }
        Ok((model.left != other.left || model.right != other.right).then_some(pair))
    })
}

/// For a cell (u,v), the sorted pairs of the labels of (u,w) and (v,w).
struct Counts {
    cell: Option<(usize, usize)>,
    /// The w, sorted by `left`.
    columns: Vec<u32>,
    left: Vec<u32>,
    right: Vec<u32>,
}

impl Counts {
    fn new(n: usize) -> Result<Self> {
        Ok(Self { cell: None, columns: collect(0..n as u32)?, left: zeroed(n)?, right: zeroed(n)? })
    }

    fn count(&mut self, cell: (usize, usize), left: &[u32], right: &[u32]) {
        if self.cell.replace(cell).is_none_or(|last| last.0 != cell.0) {
            self.columns.sort_unstable_by_key(|&w| left[w as usize]);
            gather(left, &self.columns, &mut self.left);
        }
        gather(right, &self.columns, &mut self.right);
        let mut start = 0;
        for group in self.left.chunk_by(u32::eq) {
            self.right[start..start + group.len()].sort_unstable();
            start += group.len();
        }
    }
}
