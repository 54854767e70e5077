//! graph6 and digraph6: a bit for each pair of vertices.

use super::damage::Damage;

/// graph6 lists the upper triangle column by column, which is the lower one row by row. digraph6
/// lists whole rows.
#[derive(Clone, Copy, Debug)]
pub struct Pairs {
    order: usize,
    directed: bool,
    /// The pair of the next bit, unless that lies beyond the row's end.
    row: usize,
    column: usize,
    missing: u64,
}

impl Pairs {
    pub fn new(order: usize, directed: bool) -> Self {
        let n = order as u64;
        let bits = if directed { n * n } else { n * n.saturating_sub(1) / 2 };
        Self { order, directed, row: 0, column: 0, missing: bits.div_ceil(6) }
    }

    /// Whether just `count` characters are still to come.
    pub fn check_rest(&self, count: usize) -> Result<(), Damage> {
        match (count as u64).cmp(&self.missing) {
            core::cmp::Ordering::Less => Err(Damage::Truncated(self.order)),
            core::cmp::Ordering::Equal => Ok(()),
            core::cmp::Ordering::Greater => Err(Damage::TooLong(self.order)),
        }
    }

    #[inline]
    pub fn enter(&mut self, sextet: u8, cells: &mut [u32]) -> Result<(), Damage> {
        let n = self.order;
        self.missing = self.missing.checked_sub(1).ok_or(Damage::TooLong(n))?;
        for shift in (0..6).rev() {
            if self.column == if self.directed { n } else { self.row } {
                (self.row, self.column) = (self.row + 1, 0);
            }
            if sextet >> shift & 1 == 1 {
                // Only padding lies beyond the last row.
                *cells.get_mut(self.row * n + self.column).ok_or(Damage::Padding)? = 1;
                if !self.directed {
                    *cells.get_mut(self.column * n + self.row).ok_or(Damage::Room)? = 1;
                }
            }
            self.column += 1;
        }
        Ok(())
    }
}
