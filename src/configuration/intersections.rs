//! Intersection numbers, counted on demand at the first cell of a class.

use super::{Configuration, NO_SUCH_CLASS};
use crate::Result;
use crate::runtime::memory::collect;

/// A non-zero intersection number of a class c.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntersectionNumber {
    /// The class of (u,w).
    pub a: u32,
    /// The class of (w,v).
    pub b: u32,
    /// The number of such w, for any (u,v) in c.
    pub count: usize,
}

impl Configuration<'_> {
    /// The number of w with (u,w) in class `a` and (w,v) in class `b`, for any (u,v) in class `c`.
    pub fn intersection_number(&self, a: u32, b: u32, c: u32) -> Result<usize> {
        if a.max(b) as usize >= self.rank() {
            return Err(NO_SUCH_CLASS);
        }
        Ok(self.paths(c)?.filter(|&path| path == (a, b)).count())
    }

    /// The non-zero intersection numbers of class `c`, at most n, sorted by `a` and then `b`.
    pub fn intersection_numbers(&self, c: u32) -> Result<Vec<IntersectionNumber>> {
        let mut pairs = collect(self.paths(c)?)?;
        pairs.sort_unstable();
        let runs = pairs.chunk_by(|x, y| x == y);
        collect(runs.map(|run| IntersectionNumber { a: run[0].0, b: run[0].1, count: run.len() }))
    }

    /// For the first cell (u,v) of a class and each w, the classes of (u,w) and (w,v).
    fn paths(&self, c: u32) -> Result<impl Iterator<Item = (u32, u32)>> {
        let (u, v) = self.class(c)?.cell;
        let row = self.colors.root_row(u).iter().enumerate();
        Ok(row.map(move |(w, &a)| (a, self.colors.at(w, v))))
    }
}
